"""Finds the rows of a schedule's table that hold tasks, and their levels in its outline."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ....files.tables import Cell, Sheet
from ....words import listed
from ...plan.columns import Columns, Row, without_totals
from ...plan.draft import IGNORED, Layout
from .link_text import folded
from .vocabulary import DURATIONS, TRUE

_LEAST_INDENT = 2
"""One space before a name is more likely a slip."""
_LONGEST_LONE_ID = 20
"""In a table with no names, a longer text that stands alone in its row is taken for a remark."""
_LONGEST_LABEL_QUOTED = 30
_MOST_LABELS_LISTED = 5


class TaskRows:
    """The rows of a table, whose cells are found by the roles of their columns."""

    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet = sheet
        self.heading = layout.heading
        self.uses = layout.uses
        self.used = [index for index, use in enumerate(self.uses) if use.role != IGNORED]
        """The columns that have a role."""
        self.columns: Columns = {}
        """The first column with each role."""
        for index in self.used:
            self.columns.setdefault(self.uses[index].role, index)
        self.link_columns = self.indices("predecessors", "successors")
        self.within = _block_around(self.heading, self.used)
        """The columns of the table itself, rather than of notes beside it."""
        inside = [self._without_side_notes(row) for row in layout.rows]
        self.rows = [row for row in without_totals(sheet, inside) if self._filled_cells(row)]
        beside = [index for index in range(len(self.heading)) if index not in self.within]
        if any(row[index].text for row in layout.rows for index in beside):
            sheet.warnings.append("The cells beside the table, past an empty column, were not used.")

    def _without_side_notes(self, row: Row) -> Row:
        return [cell if index in self.within else cell._replace(text="") for index, cell in enumerate(row)]

    def _filled_cells(self, row: Row) -> list[Cell]:
        """Lists the cells of a row that have a role and hold something."""
        return [row[index] for index in self.used if row[index].text]

    def cell(self, row: Row, role: str) -> Cell:
        """Gives a row's cell with this role or, if no column has the role, an empty cell at the start of the row."""
        if role in self.columns:
            return row[self.columns[role]]
        return Cell("", row[0].row, row[0].column)

    def text(self, row: Row, role: str) -> str:
        return self.cell(row, role).text

    def texts(self, role: str) -> list[str]:
        """Gives each row's text in the column with this role."""
        return [self.text(row, role) for row in self.rows]

    def labels(self) -> list[str]:
        """Gives each row's id or, if the table has no ids, its name."""
        return self.texts("id" if "id" in self.columns else "name")

    def indices(self, *roles: str) -> list[int]:
        """Lists all the columns that have any of these roles."""
        return [index for index, use in enumerate(self.uses) if use.role in roles]

    def says(self, row: Row, role: str) -> bool:
        """Tells whether a row says yes in the column with this role."""
        return self.text(row, role).casefold() in TRUE

    def is_timed(self, row: Row) -> bool:
        return any(self.text(row, role) for role in DURATIONS)

    def drop_labels(self, levels: list[int]) -> list[int]:
        """Removes the rows that are only a heading, a remark or a spacer, and gives the levels of those left."""
        kept = []
        labels = []
        for number, row in enumerate(self.rows):
            label = self._lone_label(row)
            if label is None or has_children(levels, number):
                kept.append(number)
            elif not label.readings:
                labels.append(f'{row[0].row} ("{label.text[:_LONGEST_LABEL_QUOTED]}")')
        if labels:
            examples = listed(labels, _MOST_LABELS_LISTED)
            self.sheet.warnings.append(f"These rows have no duration, and were left out: {examples}.")
        self.rows = [self.rows[number] for number in kept]
        return [levels[number] for number in kept]

    def _lone_label(self, row: Row) -> Cell | None:
        """Gives a row's only filled cell, unless that is a duration, or may be the id of a task that lacks one."""
        filled = self._filled_cells(row)
        if len(filled) != 1 or self.is_timed(row):
            return None
        if "name" in self.columns or len(filled[0].text) > _LONGEST_LONE_ID:
            return filled[0]
        return None

    def levels(self) -> list[int]:
        """Gives each row's level, by the best sign that the table has: levels, parents, codes such as 1.2, indents."""
        if stated := self._stated_levels():
            return stated
        if "parent" in self.columns:
            return self._levels_by_parents()
        by_wbs = _levels_by_codes(self.texts("wbs"))
        if any(by_wbs):
            return by_wbs
        by_id = _levels_by_codes(self.texts("id"))
        nested = sum(level != 0 for level in by_id)
        if nested and 2 * nested >= len(by_id):
            return by_id
        indents = [self.cell(row, "name").indent for row in self.rows]
        return [max(indent - indents[0], 0) // _LEAST_INDENT for indent in indents]

    def _stated_levels(self) -> list[int]:
        """Reads the column of levels, if there is one with any numbers. A row with none is at the deepest level."""
        if "level" not in self.columns:
            return []
        stated = [self.cell(row, "level").readings.get(".") for row in self.rows]
        if all(level is None for level in stated):
            return []
        deepest = max(level or 0 for level in stated)
        return [int(deepest if level is None else level) for level in stated]

    def _levels_by_parents(self) -> list[int]:
        ids = [label.casefold() for label in self.labels()]
        known = set(ids) - {""}
        levels = []
        above: list[str] = []  # The row before, and the rows that it is under, from the top down.
        for identifier, row in zip(ids, self.rows, strict=True):
            cell = self.cell(row, "parent")
            parent = cell.text.casefold()
            if parent not in known:
                level = 0
            elif parent in above:
                level = above.index(parent) + 1
            else:
                raise self.sheet.fault(cell, "Its parent stands elsewhere. Sort each task under it.")
            levels.append(level)
            above = [*above[:level], identifier]
        return levels


def has_children(levels: Sequence[int], number: int) -> bool:
    """Tells whether the row after this one is at a deeper level."""
    return number + 1 < len(levels) and levels[number + 1] > levels[number]


def _block_around(heading: Row, used: Sequence[int]) -> range:
    """Gives the used columns and their neighbours, up to the nearest empty column on each side."""

    def touches_next(index: int) -> bool:
        # A sheet leaves out its empty columns, but each cell remembers where it stood.
        return heading[index].column + 1 == heading[index + 1].column

    first = min(used, default=0)
    last = max(used, default=len(heading) - 1)
    while first > 0 and touches_next(first - 1):
        first -= 1
    while last + 1 < len(heading) and touches_next(last):
        last += 1
    return range(first, last + 1)


def _levels_by_codes(texts: Sequence[str]) -> list[int]:
    """Puts 1.2 under the 1 above it, and so on. A row with no code has the level of the row before."""
    codes = [_plain_code(text) for text in texts]
    if any(code and code == following for code, following in pairwise(codes)):
        return [0] * len(codes)  # Where rows share a code, it names their group and not themselves.
    levels = []
    level = 0
    above: list[str] = []
    for code in codes:
        if code:
            while above and not code.startswith(f"{above[-1]}."):
                above.pop()
            level = len(above)
            above.append(code)
        levels.append(level)
    if any(levels) and codes[0] == "0" and levels[1] == 0:
        levels[0] = -1  # MS Project gives the whole project the code 0.
    return levels


def _plain_code(text: str) -> str:
    """Writes 1,2 and 1.2. and 1.2.0 all as 1.2."""
    code = folded(text).replace(",", ".")
    return re.sub(r"(\.0)*\.?$", "", code)
