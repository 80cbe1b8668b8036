"""Recognises numbers that carry their unit, such as 4.5 min, 1h 20m and 12 m3."""

import re
import unicodedata
from itertools import pairwise

from .clocks import clock_in
from .sheet import Cell, readings

MINUTES = {"s": 1 / 60, "min": 1, "h": 60, "d": 1440}
"""In each unit of time."""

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
_OTHERS = "m m2 mm cm km mi ft ft2 ft3 yd sf lf bcy lcy bcm lcm kg kn mpa psi gal mph kph ms % pcs ea"
_COUNTED = "unit truck load bucket cycle trip piece panel brick block pile worker pass passe"
_UNITS = (
    {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
    | {unit: unit for unit in _OTHERS.split()}
    | {noun + ending: noun + "s" for noun in _COUNTED.split() for ending in ("", "s")}
)
_UNIT = "|".join(map(re.escape, sorted(_UNITS, key=len, reverse=True)))
# The 3 of m3 is the unit's, but that of 4m30s begins the next number.
_TERM = re.compile(rf"([-+]?[.,]?\d[\d.,]{{0,24}}) ?({_UNIT})(?:(?<!\d)|(?!\d))(?![a-z])(?:/({_UNIT}))?\.? ?")


def unit_called(word: str) -> str | None:
    return _UNITS.get(word.casefold().removesuffix("."))


def terms_in(text: str) -> list[tuple[str, str]]:
    """Each number with its unit, or nothing. There are several only in a time such as 4 min 30 s."""
    text = unicodedata.normalize("NFKC", text.replace("″", '"')).casefold()
    terms = []
    at = 0
    while at < len(text):
        if not (term := _TERM.match(text, at)) or not readings(term[1]):
            return []
        terms.append((term[1], _UNITS[term[2]] + (f"/{_UNITS[term[3]]}" if term[3] else "")))
        at = term.end()
    if len(terms) > 1:
        terms = [(number, "min" if unit == "m" else unit) for number, unit in terms]
        sizes = [MINUTES.get(unit, 0) for _, unit in terms]
        if not all(larger > smaller > 0 for larger, smaller in pairwise(sizes)):
            return []
    return terms


def is_measure(text: str) -> bool:
    """A number, with or without a unit, or a clock time."""
    return bool(readings(text) or terms_in(text) or (":" in text and clock_in(text)))


def is_observation(cell: Cell) -> bool:
    """A workbook writes a date with the time 00:00:00, and a date is no observation."""
    return is_measure(cell.text) and not (":" in cell.text and (clock := clock_in(cell.text)) and clock.is_bare_date)
