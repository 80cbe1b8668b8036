"""The rows of a schedule's table that hold tasks, and their place in its outline."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ....files.tables import Cell, Sheet
from ....words import listed
from ...plan.columns import Row, without_totals
from ...plan.draft import IGNORED, Layout
from .link_text import folded
from .vocabulary import ESTIMATES, TRUE

_LEAST_INDENT = 2
"""One space before a name is more likely a slip."""


class TaskRows:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet = sheet
        self.heading = layout.heading
        self.uses = layout.uses
        self.columns = {use.role: index for index, use in reversed(list(enumerate(self.uses))) if use.role != IGNORED}
        used = [index for index, use in enumerate(self.uses) if use.role != IGNORED]
        self.within = _block_around(self.heading, used)
        """The columns of the table itself, rather than of notes beside it."""
        inside = [
            [cell if index in self.within else cell._replace(text="") for index, cell in enumerate(row)]
            for row in layout.rows
        ]
        self.rows = [row for row in without_totals(sheet, inside) if any(row[index].text for index in used)]
        if any(cell.text for row in layout.rows for index, cell in enumerate(row) if index not in self.within):
            sheet.warnings.append("The cells beside the table, past an empty column, were not used.")

    def cell(self, row: Row, role: str) -> Cell:
        return row[self.columns[role]] if role in self.columns else row[0]._replace(text="", exact=False, indent=0)

    def texts(self, role: str) -> list[str]:
        return [self.cell(row, role).text for row in self.rows]

    def indices(self, *roles: str) -> list[int]:
        return [index for index, use in enumerate(self.uses) if use.role in roles]

    def says(self, row: Row, role: str) -> bool:
        return self.cell(row, role).text.casefold() in TRUE

    def is_timed(self, row: Row) -> bool:
        return any(self.cell(row, role).text for role in ("duration", *ESTIMATES))

    def drop_labels(self, levels: list[int]) -> list[int]:
        """A row with one lone cell and nothing under it is a heading, a remark or a spacer. Gives the levels left."""
        kept = list[int]()
        labels = list[str]()
        for number, row in enumerate(self.rows):
            filled = [row[index] for index in self.indices(*self.columns) if row[index].text]
            is_spacer = not self.cell(row, "name").text and ("name" in self.columns or len(filled[0].text) > 20)
            is_lone = len(filled) == 1 and (is_spacer or filled[0] == self.cell(row, "name"))
            has_children = levels[number + 1 : number + 2] > [levels[number]]
            if self.is_timed(row) or not is_lone or has_children:
                kept.append(number)
            elif not filled[0].readings:
                labels.append(f'{row[0].row} ("{filled[0].text[:30]}")')
        if labels:
            self.sheet.warnings.append(f"These rows have no duration, and were left out: {listed(labels, 5)}.")
        self.rows = [self.rows[number] for number in kept]
        return [levels[number] for number in kept]

    def levels(self) -> list[int]:
        if "level" in self.columns:
            stated = [self.cell(row, "level").readings.get(".") for row in self.rows]
            if any(level is not None for level in stated):
                deepest = max(level or 0 for level in stated)
                return [int(deepest if level is None else level) for level in stated]
        if "parent" in self.columns:
            return self._by_parents()
        by_id = _by_codes(self.texts("id"))
        candidates = (_by_codes(self.texts("wbs")), by_id if 2 * sum(map(bool, by_id)) >= len(by_id) else [])
        indents = [self.cell(row, "name").indent for row in self.rows]
        by_indent = [max(indent - indents[0], 0) // _LEAST_INDENT for indent in indents]
        return next((levels for levels in candidates if any(levels)), by_indent)

    def _by_parents(self) -> list[int]:
        ids = [text.casefold() for text in self.texts("id" if "id" in self.columns else "name")]
        known = set(ids) - {""}
        levels = list[int]()
        above = list[str]()
        for identifier, row in zip(ids, self.rows, strict=True):
            parent = (parent_cell := self.cell(row, "parent")).text.casefold()
            if parent in known and parent not in above:
                raise self.sheet.fault(parent_cell, "Its parent stands elsewhere. Sort each task under it.")
            levels.append(above.index(parent) + 1 if parent in known else 0)
            above[levels[-1] :] = [identifier]
        return levels


def _block_around(heading: Row, used: Sequence[int]) -> range:
    """Up to the nearest empty column on each side."""
    first = min(used, default=0)
    last = max(used, default=len(heading) - 1)
    while first and heading[first - 1].column == heading[first].column - 1:
        first -= 1
    while last + 1 < len(heading) and heading[last + 1].column == heading[last].column + 1:
        last += 1
    return range(first, last + 1)


def _by_codes(codes: Sequence[str]) -> list[int]:
    """1.2 is under the 1 above it. Where rows share a code, it names their group and not themselves."""
    codes = [re.sub(r"(\.0)*\.?$", "", folded(code).replace(",", ".")) for code in codes]
    levels = list[int]()
    above = list[str]()
    if any(code and code == following for code, following in pairwise(codes)):
        return [0] * len(codes)
    for code in codes:
        while code and above and not code.startswith(f"{above[-1]}."):
            above.pop()
        levels.append(len(above) if code else levels[-1] if levels else 0)
        above += [code] * bool(code)
    # MS Project gives the whole project the code 0.
    return [-1, *levels[1:]] if codes[:1] == ["0"] and any(levels) and not levels[1] else levels
