"""Plans whose activities have predecessors, which are read as MS Project writes them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple, Self

from ...errors import ModelError
from ...formula.names import suggestion
from ...words import shorten
from .model import Job, NewIds, Plan
from .units import DAYS_IN

_WITH_LAG = re.compile(r"(?P<link>.*?)\s*(?P<sign>[+-])\s*(?P<size>\d+\.?\d*|\.\d+)\s*(?P<unit>[^\W\d]*|%)\??")
_LONGEST_WITH_LAG = 300
"""A longer item is not searched for a lag, since the search would be slow."""
_KINDS = ("FS", "SS", "FF", "SF")
_MOST_IDS_TO_SUGGEST_FROM = 500
_ITEM = re.compile(r'(?:"(?:[^"]|"")*"|[^,;])+')


class Tie(NamedTuple):
    """A link from an earlier activity."""

    source: int
    """The row of the earlier activity."""
    kind: str = "FS"
    """The end of the source and the end of the follower that it joins: S for the start, and F for the finish."""
    lag: float = 0.0

    @property
    def is_plain(self) -> bool:
        return self.kind == "FS" and self.lag == 0

    @property
    def is_from_finish(self) -> bool:
        return self.kind.startswith("F")

    @property
    def is_to_finish(self) -> bool:
        return self.kind.endswith("F")

    @property
    def suffix(self) -> str:
        """Gives what is written after the source's id, such as SS+2. A plain link needs nothing."""
        if self.is_plain:
            return ""
        if self.lag:
            return f"{self.kind}{self.lag:+.10g}"
        return self.kind


@dataclass(frozen=True, kw_only=True)
class LinkedJob(Job):
    predecessors: str = ""


@dataclass(frozen=True, kw_only=True)
class LinkedPlan(Plan):
    activities: tuple[LinkedJob, ...] = ()

    has_steps: ClassVar[bool] = False
    """Whether the columns of its network are sequence steps."""

    def with_ids(self, new: NewIds) -> Self:
        jobs = tuple(self._with_links_followed(job, new) for job in self.activities)
        return replace(self, activities=jobs)

    def _with_links_followed(self, job: LinkedJob, new: NewIds) -> LinkedJob:
        is_one_id = self.row_of(job.predecessors) is not None
        before = [quoted(job.predecessors)] if is_one_id else items_of(job.predecessors)
        after = []
        for item in before:
            tie = tie_or_none(self, item)
            if tie is None or tie.source not in new:
                after.append(item)
            elif identifier := new[tie.source]:
                after.append(quoted(identifier) + tie.suffix)
        if after == before:
            return job
        return replace(job, predecessors=", ".join(after))


def items_of(text: str) -> list[str]:
    """Splits a list at its commas and semicolons, except those in quotes."""
    return [item.strip() for item in _ITEM.findall(text) if item.strip()]


def quoted(identifier: str) -> str:
    """Puts an id in quotes if it could not otherwise be one item of a list."""
    return in_quotes(identifier) if re.search('[,;"]', identifier) else identifier


def in_quotes(text: str) -> str:
    escaped = text.replace('"', '""')
    return f'"{escaped}"'


def unquoted(text: str) -> str:
    text = text.strip()
    if len(text) > 1 and text.startswith('"') and text.endswith('"'):
        return text[1:-1].replace('""', '"')
    return text


def read_tie(plan: Plan, item: str) -> Tie:
    """Reads one link, such as 4SS+2. Raises ModelError.

    The longest id wins, so that A-1 and GLASS are never read as having a lag or a link type.
    """
    tie = _without_lag(plan, item)
    if tie:
        return tie
    lagged = _WITH_LAG.fullmatch(item) if len(item) < _LONGEST_WITH_LAG else None
    if lagged:
        tie = _without_lag(plan, lagged["link"])
        if tie:
            return tie._replace(lag=_days_of_lag(item, lagged))
    known = (job.id for job in plan.activities[:_MOST_IDS_TO_SUGGEST_FROM])
    remedy = suggestion(item, known, 'Use ids from the table, as in "3, 4SS+2".')
    raise ModelError(f'No activity has the id "{shorten(item)}". {remedy}')


def _without_lag(plan: Plan, text: str) -> Tie | None:
    """Reads an id alone or, failing that, an id and then a link type."""
    source = plan.row_of(unquoted(text))
    if source is not None:
        return Tie(source)
    kind = text[-2:].upper()
    if kind in _KINDS:
        source = plan.row_of(unquoted(text[:-2]))
        if source is not None:
            return Tie(source, kind)
    return None


def _days_of_lag(item: str, lagged: re.Match[str]) -> float:
    unit = lagged["unit"]
    if unit and unit.lower() not in DAYS_IN:
        raise ModelError(f'The lag in "{item}" is in {unit}. Give it in working days, as in 3FS+2.')
    return float(lagged["sign"] + lagged["size"]) * DAYS_IN.get(unit.lower(), 1)


def read_ties(plan: Plan, text: str) -> list[Tie]:
    """Reads a list of links, unless the whole text is one id. Raises ModelError."""
    source = plan.row_of(text)
    if source is not None:
        return [Tie(source)]
    return list(dict.fromkeys(read_tie(plan, item) for item in items_of(text)))


def ties_of(plan: LinkedPlan) -> list[list[Tie]]:
    """Gives the links to each activity. A link that cannot be read is left out, and the checks report it."""
    found = []
    for job in plan.activities:
        try:
            found.append(read_ties(plan, job.predecessors))
        except ModelError:
            ties = [tie_or_none(plan, item) for item in items_of(job.predecessors)]
            found.append([tie for tie in ties if tie])
    return found


def tie_or_none(plan: Plan, item: str) -> Tie | None:
    try:
        return read_tie(plan, item)
    except ModelError:
        return None


def sources_of(ties: Iterable[Iterable[Tie]]) -> list[list[int]]:
    """Gives the rows that each activity follows, each of them once."""
    return [list(dict.fromkeys(tie.source for tie in row)) for row in ties]
