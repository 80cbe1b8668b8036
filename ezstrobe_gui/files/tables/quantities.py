"""Recognises numbers that carry their unit, such as 4.5 min, 1h 20m and 12 m3."""

import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from .clocks import clock_in
from .sheet import Cell, readings

MINUTES = {"s": 1 / 60, "min": 1, "h": 60, "d": 1440}
"""The number of minutes in each unit of time."""

_SPELLINGS = {
    "s": "s sec secs second seconds seg sek \" ″ '' 초 秒",
    "min": "min mins minute minutes minuten minutos mn ' ′ ’ 분 分",
    "h": "h hr hrs hour hours std horas 시간",
    "d": "d day days",
    "t": "t ton tons tonne tonnes",
    "m3": "m3 m^3 cum cbm",
    "yd3": "yd3 cy",
    "lb": "lb lbs",
    "l": "l litre litres liter liters",
    "wk": "wk wks week weeks",
}
_WITH_ONE_SPELLING = "m m2 mm cm km mi ft ft2 ft3 yd sf lf bcy lcy bcm lcm kg kn mpa psi gal mph kph ms % pcs ea"
_COUNTED_NOUNS = "unit truck load bucket cycle trip piece panel brick block pile worker pass passe"


def _units_by_spelling() -> dict[str, str]:
    units = {}
    for unit, spellings in _SPELLINGS.items():
        for spelling in spellings.split():
            units[spelling] = unit
    for unit in _WITH_ONE_SPELLING.split():
        units[unit] = unit
    for noun in _COUNTED_NOUNS.split():
        units[noun] = units[noun + "s"] = noun + "s"
    return units


_UNITS = _units_by_spelling()
_UNIT = "|".join(map(re.escape, sorted(_UNITS, key=len, reverse=True)))
# The 3 of m3 is the unit's, but that of 4m30s begins the next number.
_TERM = re.compile(rf"([-+]?[.,]?\d[\d.,]{{0,24}}) ?({_UNIT})(?:(?<!\d)|(?!\d))(?![a-z])(?:/({_UNIT}))?\.? ?")


class Term(NamedTuple):
    """This is a number, as it was written, with the standard name of its unit."""

    number: str
    unit: str


def unit_called(word: str) -> str | None:
    """Gives the standard name of the unit that a word spells, if it spells one."""
    return _UNITS.get(word.casefold().removesuffix("."))


def terms_in(text: str) -> list[Term]:
    """Gives each number with its unit, or nothing if the text holds anything else.

    There are several terms only in a time such as 4 min 30 s.
    """
    text = unicodedata.normalize("NFKC", text.replace("″", '"')).casefold()
    terms = []
    position = 0
    while position < len(text):
        match = _TERM.match(text, position)
        if not match:
            return []
        number, spelling, per_spelling = match.groups()
        if not readings(number):
            return []
        unit = _UNITS[spelling]
        if per_spelling:
            unit = f"{unit}/{_UNITS[per_spelling]}"
        terms.append(Term(number, unit))
        position = match.end()
    return _as_one_time(terms) if len(terms) > 1 else terms


def _as_one_time(terms: list[Term]) -> list[Term]:
    """Gives the terms with m read as minutes, or nothing unless their units of time go from larger to smaller."""
    terms = [Term(number, "min" if unit == "m" else unit) for number, unit in terms]
    sizes = [MINUTES.get(term.unit, 0) for term in terms]
    if all(larger > smaller > 0 for larger, smaller in pairwise(sizes)):
        return terms
    return []


def is_measure(text: str) -> bool:
    """Tells whether a text is a number, with or without a unit, or a clock time."""
    if readings(text) or terms_in(text):
        return True
    return ":" in text and clock_in(text) is not None


def is_observation(cell: Cell) -> bool:
    """Tells whether a cell is a measure other than a date, which a workbook writes with the time 00:00:00."""
    if not is_measure(cell.text):
        return False
    clock = clock_in(cell.text) if ":" in cell.text else None
    return clock is None or not clock.is_bare_date
