"""Reads links as MS Project, Primavera, GanttProject and people write them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ....errors import ModelError
from ....formula.names import suggestion
from ....words import shorten
from ...plan.precedence import items_of, unquoted
from ...plan.units import DAYS_IN, ELAPSED_DAYS_IN
from .outline import Link

_WORDS_FOR_KINDS = {
    "FS": "fs finishtostart finishstart endtostart prfs ea fd fc ti fi eb zr он",
    "SS": "ss starttostart startstart prss aa dd cc ii bb rr нн",
    "FF": "ff finishtofinish finishfinish endtoend prff ee tt zz оо",
    "SF": "sf starttofinish startfinish starttoend prsf ae df cf it if be rz но",
}
_KIND_OF = {word: kind for kind, words in _WORDS_FOR_KINDS.items() for word in words.split()}
_SHORT_KINDS = "|".join(word for word in _KIND_OF if len(word) == 2)
_WORDS_FOR_NO_LINKS = "- -- --- – — _ / none n/a na nil no start end 0 keine ninguna"
_NO_LINKS = set(_WORDS_FOR_NO_LINKS.split())

_SIZE_AND_UNIT = r"(?P<size>\d+\.?\d*|\.\d+)\s*(?P<unit>e?%|[^\W\d]*)\.?\??"
_LONE_LAG = re.compile(rf"(?P<sign>[+-]?)\s*{_SIZE_AND_UNIT}", re.IGNORECASE)
_TAIL = re.compile(
    r"\*?[\s:(\[-]*?"  # Whatever sets it off from the id.
    rf"(?:(?P<kind>{_SHORT_KINDS})[\s:,=>]*(?:lag\s*)?)?"
    rf"(?:(?P<sign>[+-]?)p?(?P<inner_sign>-?)\s*{_SIZE_AND_UNIT})?"  # GanttProject writes P2D and P-2D.
    r"[)\]]?",
    re.IGNORECASE,
)
"""Matches what may follow an id, such as SS+2d. Both the kind and the lag are optional."""
_LONGEST_TAIL = 40
_LOOSE_SEPARATOR = re.compile(r"\s*(?:[/&+|]|\band\b)\s*|\s+", re.IGNORECASE)
_COMMA_BEFORE_A_UNIT = re.compile(r"(?P<whole>[+-]\s*\d+),(?P<fraction>\d+\s*)(?P<unit>%|[^\W\d]+)")
_WHOLE_NUMBER_AS_FLOAT = re.compile(r"[0-9]+\.0+|[0-9](\.[0-9]+)?e\+0[0-9]")
_MOST_IDS_TO_SUGGEST_FROM = 500


class Lag(NamedTuple):
    """A lag, whose size is in days unless it is in percent."""

    size: float
    in_percent: bool = False


class Mention(NamedTuple):
    """One end of a link, as the other end names it. The kind and the lag are None if they are not written."""

    task: int | str
    kind: str | None = None
    lag: Lag | None = None

    def link(self, source: int | str, target: int) -> Link:
        """Makes a link with this kind and lag, which is finish to start with no lag if nothing else is said."""
        kind = self.kind or "FS"
        if self.lag is None:
            return Link(source, target, kind)
        return Link(source, target, kind, self.lag.size, self.lag.in_percent)


class LinkReader:
    """Reads lists of links to known ids. The longest id wins, so A-1 and GLASS are never read as a lag or a type."""

    def __init__(
        self,
        ids: Sequence[tuple[str, int | str]],
        bare_days: float = 1,
        days_in: Mapping[str, float] = DAYS_IN,
        has_decimal_commas: bool = False,
    ) -> None:
        """Takes each id with the task that it means. Of two equal ids, the first counts.

        `bare_days` is the days in a lag that has no unit, and `days_in` has the days in each unit.
        """
        self._exact = {text: task for text, task in reversed(ids) if text}
        self._folded = {folded(text): task for text, task in reversed(ids) if text}
        self._bare_days = bare_days
        self._days_in = days_in
        self._has_decimal_commas = has_decimal_commas
        self.met_elapsed_time = False

    def read(self, text: str) -> list[Mention]:
        """Reads a list such as "3, 4SS+2", unless the whole text is one id. Raises ModelError."""
        task = self._task(text)
        if task is not None:
            return [Mention(task)]
        if not is_filled(text):
            return []
        mentions = []
        for item in items_of(self._with_decimal_points(_with_plain_minus(text))):
            mentions += self._read_item(item)
        return mentions

    def lag(self, text: str, bare_days: float) -> Lag:
        """Reads a lag that stands alone. Raises ModelError."""
        match = _LONE_LAG.fullmatch(_with_plain_minus(text))
        if not match:
            raise ModelError(f'"{shorten(text)}" is not a lag. Write one such as 2, -1 day or 50%.')
        return self._lag_in(match, match["sign"] == "-", text, bare_days)

    def _task(self, text: str) -> int | str | None:
        """Gives the task with exactly this id or, failing that, with this id in another spelling."""
        text = unquoted(text)
        if text in self._exact:
            return self._exact[text]
        return self._folded.get(folded(text))

    def _with_decimal_points(self, text: str) -> str:
        """Turns the decimal commas of lags into points, so that every comma that is left separates two links."""
        text = _COMMA_BEFORE_A_UNIT.sub(self._with_point_if_decimal, text)
        if not self._has_decimal_commas:
            return text
        if ";" in text:  # The semicolons separate the links.
            return re.sub(r"([+-]\s*\d+),(\d)", r"\1.\2", text)
        if doubt := re.search(r"[+-]\s*\d+,\d+\b", text):
            raise ModelError(
                f'"{doubt[0]}" could be one lag, or a lag and another id. Write the lag with a decimal point or a unit.'
            )
        return text

    def _with_point_if_decimal(self, match: re.Match[str]) -> str:
        """Rewrites +1,5d as +1.5d, unless d is no unit or 5d is an id."""
        unit = match["unit"]
        after_comma = match["fraction"] + unit
        is_time = unit.lower() in self._days_in and self._task(after_comma) is None
        if is_time or unit == "%":
            return f"{match['whole']}.{after_comma}"
        return match[0]

    def _read_item(self, item: str) -> list[Mention]:
        """Reads what stands between two commas: one link, or several as in "A and B", "A/B" or "AB"."""
        if mention := self._read_one(item):
            return [mention]
        if mentions := self._read_all(_LOOSE_SEPARATOR.split(item)):
            return mentions
        is_capitals = item.isalpha() and item.isupper()
        if is_capitals and (mentions := self._read_all(list(item))):
            return mentions
        known = list(self._exact)[-_MOST_IDS_TO_SUGGEST_FROM:]
        remedy = suggestion(item, known, 'Use ids from the table, as in "3, 4SS+2".')
        raise ModelError(f'No activity has the id "{shorten(item)}". {remedy}')

    def _read_all(self, parts: list[str]) -> list[Mention]:
        """Reads each part as one link. Gives none unless every part is a link."""
        readings = [self._read_one(part) for part in parts if part]
        mentions = [mention for mention in readings if mention]
        return mentions if len(mentions) == len(readings) else []

    def _read_one(self, item: str) -> Mention | None:
        """Cuts an item into an id and a tail, trying the longest id first."""
        shortest = max(len(item) - _LONGEST_TAIL, 0)
        for cut in range(len(item), shortest, -1):
            task = self._task(item[:cut])
            if task is None:
                continue
            tail = _TAIL.fullmatch(item[cut:])
            if not tail:
                continue
            kind = _KIND_OF[tail["kind"].lower()] if tail["kind"] else None
            if not tail["size"]:
                return Mention(task, kind)
            if kind or self._is_a_lag(tail):
                is_negative = "-" in (tail["sign"], tail["inner_sign"])
                return Mention(task, kind, self._lag_in(tail, is_negative, item, self._bare_days))
        return None

    def _is_a_lag(self, tail: re.Match[str]) -> bool:
        """Tells whether the number in a tail with no kind is a lag. In 1+2a it is not, if 2a is an id."""
        if tail["sign"] == "+" and tail["unit"]:
            return self._task(tail["size"] + tail["unit"]) is None
        return bool(tail["sign"])

    def _lag_in(self, match: re.Match[str], is_negative: bool, item: str, bare_days: float) -> Lag:
        """Converts the size and the unit that were matched in an item. Raises ModelError."""
        size = -float(match["size"]) if is_negative else float(match["size"])
        unit = match["unit"].lower()
        if unit.endswith("%"):
            return Lag(size, in_percent=True)
        if unit and unit not in self._days_in:
            raise ModelError(f'The lag in "{shorten(item)}" is in {unit}. Give it in working days, as in 3FS+2.')
        if unit in ELAPSED_DAYS_IN:
            self.met_elapsed_time = True
        return Lag(size * self._days_in.get(unit, bare_days))


def _with_plain_minus(text: str) -> str:
    return text.replace("−", "-")


def kind_in(text: str) -> str | None:
    """Reads a type of link, as in SS, Start-to-start or PR_SS. It ignores anything from a bracket on."""
    before_bracket = re.sub(r"\(.*", "", text)
    letters = "".join(filter(str.isalpha, before_bracket.lower()))
    return _KIND_OF.get(letters)


def is_filled(text: str) -> bool:
    """Tells whether a cell holds links, rather than nothing or a word such as "none"."""
    return bool(text) and text.casefold() not in _NO_LINKS


def is_blank_or_dash(text: str) -> bool:
    return not text.strip("-–—")


def folded(identifier: str) -> str:
    """Gives one spelling for Dig and DIG, and for 12 and the 12.0 that a spreadsheet may write."""
    text = unicodedata.normalize("NFKC", identifier).casefold()
    if _WHOLE_NUMBER_AS_FLOAT.fullmatch(text):
        return f"{float(text):.15g}"
    return text
