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

_KINDS = {
    "FS": "fs finishtostart finishstart endtostart prfs ea fd fc ti fi eb zr он",
    "SS": "ss starttostart startstart prss aa dd cc ii bb rr нн",
    "FF": "ff finishtofinish finishfinish endtoend prff ee tt zz оо",
    "SF": "sf starttofinish startfinish starttoend prsf ae df cf it if be rz но",
}
KIND_OF = {word: kind for kind, words in _KINDS.items() for word in words.split()}
_NO_LINKS = "- -- --- – — _ / none n/a na nil no start end 0 keine ninguna"
_NONE = set(_NO_LINKS.split())
_LAG = r"(?P<size>\d+\.?\d*|\.\d+)\s*(?P<unit>e?%|[^\W\d]*)\.?\??"
_TAIL = re.compile(
    rf"\*?[\s:(\[-]*?(?:(?P<kind>{'|'.join(word for word in KIND_OF if len(word) == 2)})[\s:,=>]*(?:lag\s*)?)?"
    rf"(?:(?P<sign>[+-]?)p?(?P<inner>-?)\s*{_LAG})?[)\]]?",
    re.IGNORECASE,
)
_LOOSE_SEPARATOR = re.compile(r"\s*(?:[/&+|]|\band\b)\s*|\s+", re.IGNORECASE)
_LONGEST_TAIL = 40


class Named(NamedTuple):
    """One end of a link, as the other names it."""

    task: int | str
    kind: str | None = None
    lag: float | None = None
    in_percent: bool = False


class LinkReader:
    """The longest id wins, so that A-1 and GLASS are never read as a lag or a type."""

    def __init__(
        self,
        ids: Sequence[tuple[str, int | str]],
        bare: float = 1,
        days_in: Mapping[str, float] = DAYS_IN,
        has_decimal_commas: bool = False,
    ) -> None:
        """Of two equal `ids` the first counts. `bare` is the days in a lag that has no unit."""
        self._exact = {text: task for text, task in reversed(ids) if text}
        self._folded = {folded(text): task for text, task in reversed(ids) if text}
        self._bare = bare
        self._days_in = days_in
        self._has_decimal_commas = has_decimal_commas
        self.units = set[str]()
        """Those that it has met."""

    def _task(self, text: str) -> int | str | None:
        text = unquoted(text)
        return self._exact.get(text, self._folded.get(folded(text)))

    def read(self, text: str) -> list[Named]:
        """Raises ModelError."""
        if (task := self._task(text)) is not None:
            return [Named(task)]
        if not is_filled(text):
            return []
        return [named for item in items_of(self._with_points(text.replace("−", "-"))) for named in self._item(item)]

    def _with_points(self, text: str) -> str:
        def point(match: re.Match[str]) -> str:
            is_decimal = match[3].lower() in self._days_in and self._task(match[2] + match[3]) is None
            return f"{match[1]}.{match[2]}{match[3]}" if is_decimal or match[3] == "%" else match[0]

        text = re.sub(r"([+-]\s*\d+),(\d+\s*)(%|[^\W\d]+)", point, text)
        if self._has_decimal_commas and ";" in text:
            return re.sub(r"([+-]\s*\d+),(\d)", r"\1.\2", text)
        if self._has_decimal_commas and (doubt := re.search(r"[+-]\s*\d+,\d+\b", text)):
            raise ModelError(
                f'"{doubt[0]}" could be one lag, or a lag and another id. Write the lag with a decimal point or a unit.'
            )
        return text

    def _item(self, item: str) -> list[Named]:
        if named := self._one(item):
            return [named]
        letters = list(item) if item.isalpha() and item.isupper() else [item]
        for parts in (_LOOSE_SEPARATOR.split(item), letters):
            if all(several := [self._one(part) for part in parts if part]) and several:
                return list(filter(None, several))
        remedy = suggestion(item, list(self._exact)[-500:], 'Use ids from the table, as in "3, 4SS+2".')
        raise ModelError(f'No activity has the id "{shorten(item)}". {remedy}')

    def _one(self, item: str) -> Named | None:
        for cut in range(len(item), max(len(item) - _LONGEST_TAIL, 0), -1):
            if (task := self._task(item[:cut])) is None or not (tail := _TAIL.fullmatch(item[cut:])):
                continue
            if not tail["size"]:
                return Named(task, tail["kind"] and KIND_OF[tail["kind"].lower()])
            is_an_id = not tail["kind"] and self._task(tail["size"] + tail["unit"]) is not None and tail["sign"] != "-"
            if tail["kind"] or (tail["sign"] and not (is_an_id and tail["unit"])):
                lag = self._lag(item, tail["sign"] + tail["inner"], tail["size"], tail["unit"], self._bare)
                return Named(task, tail["kind"] and KIND_OF[tail["kind"].lower()], *lag)
        return None

    def lag(self, text: str, bare: float) -> tuple[float, bool]:
        """One that stands alone, and whether it is in percent. Raises ModelError."""
        if not (match := re.fullmatch(rf"([+-]?)\s*{_LAG}", text.replace("−", "-"), re.IGNORECASE)):
            raise ModelError(f'"{shorten(text)}" is not a lag. Write one such as 2, -1 day or 50%.')
        return self._lag(text, *match.groups(), bare)  # type: ignore[call-arg, arg-type]

    def _lag(self, item: str, sign: str, size: str, unit: str, bare: float) -> tuple[float, bool]:
        lag = float(size) * (-1 if "-" in sign else 1)
        unit = unit.lower()
        if unit.endswith("%"):
            return lag, True
        if unit and unit not in self._days_in:
            raise ModelError(f'The lag in "{shorten(item)}" is in {unit}. Give it in working days, as in 3FS+2.')
        self.units.add(unit)
        return lag * self._days_in.get(unit, bare), False

    @property
    def met_elapsed_time(self) -> bool:
        return not self.units.isdisjoint(ELAPSED_DAYS_IN)


def kind_in(text: str) -> str | None:
    """As in SS, Start-to-start and PR_SS."""
    return KIND_OF.get("".join(filter(str.isalpha, re.sub(r"\(.*", "", text).lower())))


def is_filled(text: str) -> bool:
    """Rather than saying that there are no links."""
    return bool(text) and text.casefold() not in _NONE


def folded(identifier: str) -> str:
    """Alike for Dig and DIG, and for 12 and 12.0, as a spreadsheet may write it."""
    text = unicodedata.normalize("NFKC", identifier).casefold()
    return f"{float(text):.15g}" if re.fullmatch(r"[0-9]+\.0+|[0-9](\.[0-9]+)?e\+0[0-9]", text) else text
