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


class Pair(NamedTuple):
    source: Cell
    target: Cell
    weight: Cell | None = None


def read_pairs(sheet: Sheet, pairs: Sequence[Pair]) -> tuple[list[Cell], list[tuple[int, int]]]:
    """The activities in order, and each one's row with a row that it depends on."""
    if not pairs:
        raise FileError(f"{sheet.source} has nothing under its headings. List each source beside its target.")
    ids: dict[str, Cell] = {}
    for source, target, _ in pairs:
        if not source.text or not target.text:
            sheet.warnings.append(f"Row {source.row} names only one activity, so it was added with no dependency.")
        for cell in (source, target):
            if cell.text and (first := ids.setdefault(cell.text.casefold(), cell)).text != cell.text:
                sheet.warnings.append(f'"{cell.text}" in row {cell.row} was read as "{first.text}".')
    rows = {name: row for row, name in enumerate(_in_order(sheet, list(ids), pairs))}
    ends = ((pair.target.text.casefold(), pair.source.text.casefold()) for pair in _dependencies(sheet, pairs))
    return [ids[name] for name in rows], [(rows[target], rows[source]) for target, source in ends if target != source]


def _dependencies(sheet: Sheet, pairs: Sequence[Pair]) -> list[Pair]:
    whole = [pair for pair in pairs if pair.source.text and pair.target.text]
    weights = [pair.weight for pair in whole if pair.weight and pair.weight.text]
    # Among ticks an empty cell is a no. Among weights it is only a weight that was not given.
    are_ticks = bool(weights) and all(read_mark(cell) and not cell.readings for cell in weights)
    kept = [p for p in whole if (is_marked(sheet, p.weight) if p.weight and p.weight.text else not are_ticks)]
    note_grades(sheet, weights)
    if len(kept) < len(whole):
        sheet.warnings.append(f"No dependency was made for {counted(len(whole) - len(kept), 'pair')} of no weight.")
    return kept


def _in_order(sheet: Sheet, names: list[str], pairs: Sequence[Pair]) -> list[str]:
    """The order decides which marks are feedback, so it is taken from wherever the list shows one."""
    ranks = [_rank(name) for name in names]
    if all(ranks) and len(set(ranks)) == len(names) and len({rank[0] for rank in ranks if rank}) == 1:
        order = sorted(names, key=lambda name: _rank(name) or ())
        basis = "their numbers or letters"
    else:
        sources = [p.source.text.casefold() for p in pairs]
        targets = [p.target.text.casefold() for p in pairs]
        if _is_grouped(targets) and not _is_grouped(sources):
            waiting = set(targets)
            order = [name for name in sources if name not in waiting] + targets
            basis = "the targets"
        else:
            order = sources + targets
            basis = "the sources"
        order = [name for name in dict.fromkeys(order) if name]
    if order != names:
        sheet.warnings.append(f"The activities were put in the order of {basis}.")
    return order


def _rank(name: str) -> tuple[str, tuple[int, ...]] | None:
    """The prefix and the place of a name such as 3 Loads, Task 12, 1.2 Grid or B."""
    if found := re.match(r"(\D{0,12})(\d{1,9}(?:\.\d{1,9})*)(?!\w)", name):
        return found[1], tuple(map(int, found[2].split(".")))
    return ("letter", (ord(name[0]),)) if re.match(r"[a-z]($|[.):] )", name) else None


def _is_grouped(names: list[str]) -> bool:
    runs = [name for name, _ in groupby(filter(None, names))]
    return len(runs) == len(set(runs))
