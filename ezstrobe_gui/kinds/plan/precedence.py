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

_LAG = re.compile(r"(.*?)\s*([+-])\s*(\d+\.?\d*|\.\d+)\s*([^\W\d]*|%)\??")
_ITEM = re.compile(r'(?:"(?:[^"]|"")*"|[^,;])+')


class Tie(NamedTuple):
    """A link from an earlier activity."""

    source: int
    kind: str = "FS"
    lag: float = 0.0

    @property
    def suffix(self) -> str:
        return "" if self[1:] == ("FS", 0) else self.kind + (f"{self.lag:+.10g}" if self.lag else "")


@dataclass(frozen=True, kw_only=True)
class LinkedJob(Job):
    predecessors: str = ""


@dataclass(frozen=True, kw_only=True)
class LinkedPlan(Plan):
    activities: tuple[LinkedJob, ...] = ()

    has_steps: ClassVar[bool] = False
    """Whether the columns of its network are sequence steps."""

    def with_ids(self, new: NewIds) -> Self:
        def link(item: str) -> str | None:
            tie = tie_or_none(self, item)
            if tie is None or tie.source not in new:
                return item
            return (identifier := new[tie.source]) and quoted(identifier) + tie.suffix

        def following(job: LinkedJob) -> LinkedJob:
            before = items_of(job.predecessors) if self.row_of(job.predecessors) is None else [quoted(job.predecessors)]
            after = list(filter(None, map(link, before)))
            return job if after == before else replace(job, predecessors=", ".join(after))

        return replace(self, activities=tuple(map(following, self.activities)))


def items_of(text: str) -> list[str]:
    return [item.strip() for item in _ITEM.findall(text) if item.strip()]


def quoted(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"' if re.search('[,;"]', identifier) else identifier


def unquoted(text: str) -> str:
    text = text.strip()
    return text[1:-1].replace('""', '"') if len(text) > 1 and text[0] == text[-1] == '"' else text


def read_tie(plan: Plan, item: str) -> Tie:
    """The longest id wins, so that A-1 and GLASS are never read as a lag or a link type. Raises ModelError."""
    lagged = _LAG.fullmatch(item) if len(item) < 300 else None
    for rest, lag in ((item, None), *([(lagged[1], lagged)] if lagged else ())):
        typed = rest[-2:].upper() in ("FS", "SS", "FF", "SF")
        for identifier, kind in ((rest, "FS"), *([(rest[:-2], rest[-2:].upper())] if typed else ())):
            if (source := plan.row_of(unquoted(identifier))) is not None:
                return Tie(source, kind, _days(item, *lag.groups()[1:]) if lag else 0.0)
    known = (job.id for job in plan.activities[:500])
    remedy = suggestion(item, known, 'Use ids from the table, as in "3, 4SS+2".')
    raise ModelError(f'No activity has the id "{shorten(item)}". {remedy}')


def _days(item: str, sign: str, size: str, unit: str) -> float:
    if unit and unit.lower() not in DAYS_IN:
        raise ModelError(f'The lag in "{item}" is in {unit}. Give it in working days, as in 3FS+2.')
    return float(sign + size) * DAYS_IN.get(unit.lower(), 1)


def read_ties(plan: Plan, text: str) -> list[Tie]:
    if (source := plan.row_of(text)) is not None:
        return [Tie(source)]
    return list(dict.fromkeys(read_tie(plan, item) for item in items_of(text)))


def ties_of(plan: LinkedPlan) -> list[list[Tie]]:
    """For each activity. Those that cannot be read are left out, and the checks report them."""
    found = []
    for job in plan.activities:
        try:
            found.append(read_ties(plan, job.predecessors))
        except ModelError:
            found.append([tie for item in items_of(job.predecessors) if (tie := tie_or_none(plan, item))])
    return found


def tie_or_none(plan: Plan, item: str) -> Tie | None:
    try:
        return read_tie(plan, item)
    except ModelError:
        return None


def sources_of(ties: Iterable[Iterable[Tie]]) -> list[list[int]]:
    return [list(dict.fromkeys(tie.source for tie in row)) for row in ties]
