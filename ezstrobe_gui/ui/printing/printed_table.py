"""Prints a table so that nothing is cut off: long text wraps, spare columns follow, and headings repeat."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont

from ...exhibits.tables import Table
from ..kit.drawing.lettering import typeface
from ..kit.print_devices import PAPER
from .pages import WIDTH, Pages, leading, lines_of, width_of

_SIZES = (11, 10, 9)
_PADDING = 9
_LEAST_WRAPPED = 130
_MOST_ROWS_UNBROKEN = 12
_LEAST_ROWS_APART = 3


def first_height(table: Table) -> float:
    """The room that it needs to begin. A short table is not broken."""
    rows = len(table.rows) if len(table.rows) <= _MOST_ROWS_UNBROKEN else _LEAST_ROWS_APART
    return 24 + (rows + 2) * leading(typeface(_SIZES[0]))


def print_table(pages: Pages, table: Table) -> None:
    texts = [[column.show(cell) for column, cell in zip(table.columns, row, strict=True)] for row in table.rows]
    for size, whole_headings in ((_SIZES[0], True), *((size, False) for size in _SIZES)):
        widths = _widths(table, texts, size, whole_headings)
        if sum(widths) <= WIDTH:
            break
    for number, columns in enumerate(_groups(widths)):
        sheet = _Sheet(pages, table, columns, _narrowed([widths[column] for column in columns]), size)
        pages.need(first_height(table))
        sheet.heading(continued=number > 0)
        for count, row in enumerate(texts):
            if len(texts) - count == _LEAST_ROWS_APART and pages.need(_LEAST_ROWS_APART * leading(sheet.font)):
                sheet.heading(continued=True)
            sheet.row([row[column] for column in columns], striped=count % 2 == 1)
        pages.y += 14
    if table.note:
        pages.y -= 11
        pages.paragraph(table.note, typeface(11), PAPER.muted)
        pages.y += 9


def _widths(table: Table, texts: Sequence[Sequence[str]], size: int, whole_headings: bool) -> list[float]:
    plain = typeface(size)
    bold = typeface(size, bold=True)
    widths = []
    for number, column in enumerate(table.columns):
        words = [column.heading] if whole_headings else column.heading.split()
        cells = (width_of(text, plain) for text in {row[number] for row in texts})
        widest = max([0, *cells, *(width_of(word, bold) for word in words)])
        widths.append(widest + _PADDING + _PADDING * table.is_indented(number) + 1)
    return widths


def _groups(widths: Sequence[float]) -> Iterator[list[int]]:
    """Columns that fit across the page. Each group begins with the first, which names the rows."""
    least = [min(width, _LEAST_WRAPPED) for width in widths]
    group = [0]
    for column in range(1, len(widths)):
        if len(group) > 1 and sum(least[each] for each in group) + least[column] > WIDTH:
            yield group
            group = [0]
        group.append(column)
    yield group


def _narrowed(widths: list[float]) -> list[float]:
    """The widest columns give way, and so wrap."""
    limit = float(WIDTH)
    while sum(min(width, limit) for width in widths) > WIDTH and limit > _LEAST_WRAPPED:
        limit = max(limit - 5, _LEAST_WRAPPED)
    spare = min(14, max(0, WIDTH - sum(widths)) / len(widths))
    return [min(width, limit) + spare for width in widths]


class _Sheet:
    def __init__(self, pages: Pages, table: Table, columns: list[int], widths: list[float], size: int) -> None:
        self._pages = pages
        self._table = table
        self._columns = columns
        self._widths = widths
        self._to_the_left = [table.is_text(column) for column in columns]
        self._indents = [_PADDING * table.is_indented(column) for column in columns]
        self.font = typeface(size)
        self._bold = typeface(size, bold=True)

    def heading(self, continued: bool) -> None:
        pages = self._pages
        pages.paragraph(self._table.title + " (continued)" * continued, typeface(12, bold=True))
        pages.y -= 3
        for line in self._lines([self._table.columns[column].heading for column in self._columns], self._bold):
            self._write(line, self._bold)
        pages.painter.fillRect(QRectF(0, pages.y, sum(self._widths), 0.8), QColor(PAPER.muted))
        pages.y += 2

    def row(self, cells: list[str], striped: bool) -> None:
        pages = self._pages
        height = leading(self.font)
        lines = self._lines(cells, self.font)
        for number, line in enumerate(lines):
            if pages.need(height * (min(len(lines), 6) if number == 0 else 1)):
                self.heading(continued=True)
            if striped:
                pages.painter.fillRect(QRectF(0, pages.y, sum(self._widths), height), QColor(PAPER.window))
            self._write(line, self.font)

    def _lines(self, cells: list[str], font: QFont) -> list[tuple[str, ...]]:
        places = zip(cells, self._widths, self._indents, strict=True)
        wrapped = (lines_of(cell, font, width - _PADDING - indent) for cell, width, indent in places)
        return list(zip_longest(*wrapped, fillvalue=""))

    def _write(self, line: Sequence[str], font: QFont) -> None:
        x = 0.0
        for text, width, indent, to_the_left in zip(line, self._widths, self._indents, self._to_the_left, strict=True):
            offset = indent if to_the_left else width - _PADDING - width_of(text, font)
            self._pages.write(x + _PADDING / 2 + offset, text, font)
            x += width
        self._pages.y += leading(font)
