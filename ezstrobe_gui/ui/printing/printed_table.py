"""Prints a table so that nothing is cut off: long text wraps, spare columns follow, and headings repeat."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont

from ...exhibits.tables import Cell, Table
from ..kit.drawing.lettering import typeface
from ..kit.print_devices import PAPER
from .pages import WIDTH, Pages, leading, lines_of, width_of

_LARGEST_FONT = 11
_TITLE_FONT = 12
_NOTE_FONT = 11
_TITLE_HEIGHT = 24
_RULE_THICKNESS = 0.8
_PADDING = 9
_MOST_SPARE_WIDTH = 14
_LEAST_WRAPPED_WIDTH = 130
_NARROWING_STEP = 5
_MOST_ROWS_UNBROKEN = 12
_LEAST_ROWS_APART = 3
"""A break of page leaves at least this many rows at the start of a table, and at its end."""
_MOST_LINES_UNBROKEN = 6
"""A row begins on a new page unless this many of its lines fit, or all of them."""


class _Setting(NamedTuple):
    """Is one way to set a table."""

    font_size: int
    wraps_headings: bool


_SETTINGS = (
    _Setting(_LARGEST_FONT, wraps_headings=False),
    _Setting(_LARGEST_FONT, wraps_headings=True),
    _Setting(10, wraps_headings=True),
    _Setting(9, wraps_headings=True),
)
"""A table takes the first of these with which it fits across the page, or else the last."""


def first_height(table: Table) -> float:
    """Gives the room that a table needs to begin. A short table is not broken, so it needs room for all its rows."""
    rows = len(table.rows)
    if rows > _MOST_ROWS_UNBROKEN:
        rows = _LEAST_ROWS_APART
    lines_of_headings = 2
    return _TITLE_HEIGHT + (rows + lines_of_headings) * leading(typeface(_LARGEST_FONT))


def print_table(pages: Pages, table: Table) -> None:
    texts = [_texts_of(table, row) for row in table.rows]
    for setting in _SETTINGS:
        widths = _natural_widths(table, texts, setting)
        if sum(widths) <= WIDTH:
            break
    for number, columns in enumerate(_groups(widths)):
        group_widths = _fitted_to_page([widths[column] for column in columns])
        group = _ColumnGroup(pages, table, columns, group_widths, setting.font_size)
        group.print(texts, is_continued=number > 0)
        pages.y += 14
    if table.note:
        pages.y -= 11  # The note stays close to its table.
        pages.paragraph(table.note, typeface(_NOTE_FONT), PAPER.muted)
        pages.y += 9


def _texts_of(table: Table, row: Sequence[Cell]) -> list[str]:
    return [column.show(cell) for column, cell in zip(table.columns, row, strict=True)]


def _indent_of(table: Table, column: int) -> int:
    return _PADDING if table.is_indented(column) else 0


def _natural_widths(table: Table, texts: Sequence[Sequence[str]], setting: _Setting) -> list[float]:
    """Gives the width that each column needs if none of its cells wraps."""
    plain = typeface(setting.font_size)
    bold = typeface(setting.font_size, bold=True)
    widths = []
    for number, column in enumerate(table.columns):
        cells = {row[number] for row in texts}
        heading_pieces = column.heading.split() if setting.wraps_headings else [column.heading]
        needed = [width_of(cell, plain) for cell in cells]
        needed += [width_of(piece, bold) for piece in heading_pieces]
        widest = max(needed, default=0)
        widths.append(widest + _PADDING + _indent_of(table, number) + 1)
    return widths


def _groups(widths: Sequence[float]) -> Iterator[list[int]]:
    """Splits the columns into groups that fit across the page. Each begins with the first, which names the rows."""
    least_widths = [min(width, _LEAST_WRAPPED_WIDTH) for width in widths]
    group = [0]
    for column in range(1, len(widths)):
        taken = sum(least_widths[each] for each in group)
        if len(group) > 1 and taken + least_widths[column] > WIDTH:
            yield group
            group = [0]
        group.append(column)
    yield group


def _fitted_to_page(widths: list[float]) -> list[float]:
    """Narrows the widest columns, which then wrap, until all fit. If there is room to spare, each gets a little."""
    limit = float(WIDTH)
    while sum(min(width, limit) for width in widths) > WIDTH and limit > _LEAST_WRAPPED_WIDTH:
        limit = max(limit - _NARROWING_STEP, _LEAST_WRAPPED_WIDTH)
    room_left = max(0, WIDTH - sum(widths))
    spare = min(_MOST_SPARE_WIDTH, room_left / len(widths))
    return [min(width, limit) + spare for width in widths]


class _ColumnGroup:
    """Prints those columns of a table that stand side by side, down as many pages as they need."""

    def __init__(self, pages: Pages, table: Table, columns: list[int], widths: list[float], font_size: int) -> None:
        self._pages = pages
        self._table = table
        self._columns = columns
        self._widths = widths
        self._are_flush_left = [table.is_text(column) for column in columns]
        self._indents = [_indent_of(table, column) for column in columns]
        self._font = typeface(font_size)
        self._bold = typeface(font_size, bold=True)

    def print(self, texts: Sequence[Sequence[str]], is_continued: bool) -> None:
        """Prints this group's cells from every row of the table."""
        pages = self._pages
        pages.need(first_height(self._table))
        self._print_headings(is_continued)
        for number, row in enumerate(texts):
            rows_left = len(texts) - number
            if rows_left == _LEAST_ROWS_APART:
                self._make_room(rows_left)
            cells = [row[column] for column in self._columns]
            self._print_row(cells, is_striped=number % 2 == 1)

    def _make_room(self, lines: int) -> None:
        """Turns the page and repeats the headings, unless this many lines fit."""
        has_turned = self._pages.need(lines * leading(self._font))
        if has_turned:
            self._print_headings(is_continued=True)

    def _print_headings(self, is_continued: bool) -> None:
        pages = self._pages
        table = self._table
        title = f"{table.title} (continued)" if is_continued else table.title
        pages.paragraph(title, typeface(_TITLE_FONT, bold=True))
        pages.y -= 3
        headings = [table.columns[column].heading for column in self._columns]
        for line in self._lines(headings, self._bold):
            self._write(line, self._bold)
        self._fill_across(_RULE_THICKNESS, PAPER.muted)
        pages.y += 2

    def _print_row(self, cells: list[str], is_striped: bool) -> None:
        lines = self._lines(cells, self._font)
        for number, line in enumerate(lines):
            lines_together = min(len(lines), _MOST_LINES_UNBROKEN) if number == 0 else 1
            self._make_room(lines_together)
            if is_striped:
                self._fill_across(leading(self._font), PAPER.window)
            self._write(line, self._font)

    def _fill_across(self, height: float, colour: str) -> None:
        area = QRectF(0, self._pages.y, sum(self._widths), height)
        self._pages.painter.fillRect(area, QColor(colour))

    def _lines(self, cells: list[str], font: QFont) -> list[tuple[str, ...]]:
        """Wraps the cells of a row, and gives the texts that stand side by side on each line."""
        wrapped_cells = []
        for cell, width, indent in zip(cells, self._widths, self._indents, strict=True):
            wrapped_cells.append(lines_of(cell, font, width - _PADDING - indent))
        return list(zip_longest(*wrapped_cells, fillvalue=""))

    def _write(self, line: Sequence[str], font: QFont) -> None:
        """Writes one line across the columns, with text to the left and numbers to the right."""
        left = 0.0
        for index, text in enumerate(line):
            width = self._widths[index]
            offset: float = self._indents[index]
            if not self._are_flush_left[index]:
                offset = width - _PADDING - width_of(text, font)
            self._pages.write(left + _PADDING / 2 + offset, text, font)
            left += width
        self._pages.y += leading(font)
