"""Reads a list of sources and targets, and finds the order of its activities."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from ...errors import FileError
from ...files.tables import Cell, Sheet
from ...words import counted
from .marks import is_marked, note_grades, read_mark

WEIGHTS = "weight strength value mark dependency dependence level rating score sensitivity"
"""Headings of the column that says how strong a dependency is."""
_NUMBERED = re.compile(r"(?P<prefix>\D{0,12})(?P<number>\d{1,9}(?:\.\d{1,9})*)(?!\w)")
_LETTERED = re.compile(r"[a-z]($|[.):] )")


class Pair(NamedTuple):
    """One row of the list, which says that the target depends on the source."""

    source: Cell
    target: Cell
    weight: Cell | None = None


class _Rank(NamedTuple):
    """Where a name stands in a series. For Task 1.2, the series is "task " and the place is (1, 2)."""

    series: str
    place: tuple[int, ...]


def read_pairs(sheet: Sheet, pairs: Sequence[Pair]) -> tuple[list[Cell], list[tuple[int, int]]]:
    """Gives the ids of the activities in order, and the marks: each is a row, and a row that it depends on."""
    if not pairs:
        raise FileError(f"{sheet.source} has nothing under its headings. List each source beside its target.")
    ids = _first_mentions(sheet, pairs)
    names = _in_order(sheet, list(ids), pairs)
    row_of = {name: row for row, name in enumerate(names)}
    marks = []
    for pair in _dependencies(sheet, pairs):
        target = row_of[pair.target.text.casefold()]
        source = row_of[pair.source.text.casefold()]
        if target != source:
            marks.append((target, source))
    return [ids[name] for name in names], marks


def _first_mentions(sheet: Sheet, pairs: Sequence[Pair]) -> dict[str, Cell]:
    """Gives the first cell that names each activity, by that name in lower case."""
    mentions: dict[str, Cell] = {}
    for source, target, _ in pairs:
        if not source.text or not target.text:
            sheet.warnings.append(f"Row {source.row} names only one activity, so it was added with no dependency.")
        for cell in (source, target):
            if not cell.text:
                continue
            first = mentions.setdefault(cell.text.casefold(), cell)
            if first.text != cell.text:
                sheet.warnings.append(f'"{cell.text}" in row {cell.row} was read as "{first.text}".')
    return mentions


def _dependencies(sheet: Sheet, pairs: Sequence[Pair]) -> list[Pair]:
    """Keeps the pairs that name two activities, and whose weight does not deny the dependency."""
    whole = [pair for pair in pairs if pair.source.text and pair.target.text]
    weights = [pair.weight for pair in whole if pair.weight and pair.weight.text]
    are_ticks = bool(weights) and all(read_mark(cell) and not cell.readings for cell in weights)

    def is_dependency(pair: Pair) -> bool:
        if pair.weight and pair.weight.text:
            return is_marked(sheet, pair.weight)
        # Among ticks an empty cell is a no. Among weights it is only a weight that was not given.
        return not are_ticks

    kept = [pair for pair in whole if is_dependency(pair)]
    note_grades(sheet, weights)
    if len(kept) < len(whole):
        sheet.warnings.append(f"No dependency was made for {counted(len(whole) - len(kept), 'pair')} of no weight.")
    return kept


def _in_order(sheet: Sheet, names: list[str], pairs: Sequence[Pair]) -> list[str]:
    """Puts the names in whatever order the list shows, since the order decides which marks are feedback."""
    sources = [pair.source.text.casefold() for pair in pairs if pair.source.text]
    targets = [pair.target.text.casefold() for pair in pairs if pair.target.text]
    if ranked := _by_rank(names):
        order = ranked
        note = "The activities were put in the order of their numbers or letters."
    elif _is_grouped(targets) and not _is_grouped(sources):
        dependent = set(targets)
        independent = [name for name in sources if name not in dependent]
        order = _without_repeats(independent + targets)
        note = "The activities were put in the order of the targets."
    else:
        order = _without_repeats(sources + targets)
        note = "The activities were put in the order of the sources."
    if order != names:
        sheet.warnings.append(note)
    return order


def _by_rank(names: list[str]) -> list[str] | None:
    """Sorts the names, if each has a place of its own in one series of numbers or letters."""
    name_at: dict[_Rank, str] = {}
    for name in names:
        rank = _rank(name)
        if rank is None or rank in name_at:
            return None
        name_at[rank] = name
    if len({rank.series for rank in name_at}) != 1:
        return None
    return [name_at[rank] for rank in sorted(name_at)]


def _rank(name: str) -> _Rank | None:
    """Reads the rank of a name such as 3 Loads, Task 12, 1.2 Grid or B, given in lower case."""
    if found := _NUMBERED.match(name):
        place = tuple(int(part) for part in found["number"].split("."))
        return _Rank(found["prefix"], place)
    if _LETTERED.match(name):
        return _Rank("letter", (ord(name[0]),))
    return None


def _is_grouped(names: list[str]) -> bool:
    """Tells whether equal names always stand together."""
    runs = [name for name, _ in groupby(names)]
    return len(runs) == len(set(runs))


def _without_repeats(names: list[str]) -> list[str]:
    return list(dict.fromkeys(names))
