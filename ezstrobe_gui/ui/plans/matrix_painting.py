"""Paints a dependency matrix, on the screen or on paper."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from ...kinds.design.matrix import Matrix
from ...kinds.design.model import Design
from ...words import shorten
from ..kit.drawing.lettering import Style, width, write
from ..kit.drawing.strokes import pen
from ..kit.theme import Theme, faded

PRINTED_CELL = 18
_SMALLEST_RULED = 7


def paint_cells(painter: QPainter, matrix: Matrix, side: int, rows: range, columns: range, colours: Theme) -> None:
    """Only the cells that hold something cost time, so a large matrix scrolls as smoothly as a small one."""
    left, right, top, bottom = (side * edge for edge in (columns.start, columns.stop, rows.start, rows.stop))
    lines = [QLineF(x, top, x, bottom) for x in range(left, right + 1, side if side >= _SMALLEST_RULED else 10 * side)]
    lines += [QLineF(left, y, right, y) for y in range(top, bottom + 1, side if side >= _SMALLEST_RULED else 10 * side)]
    painter.setPen(pen(colours.line, 0.8))
    painter.drawLines(lines)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    coupled = {row: block for block in matrix.blocks for row in block}
    for row in rows:
        for column in {row, *matrix.marks[row], *coupled.get(row, ())}:
            if column in columns:
                _paint_cell(painter, QRectF(column * side, row * side, side, side), matrix, row, column, colours)


def _paint_cell(painter: QPainter, rect: QRectF, matrix: Matrix, row: int, column: int, colours: Theme) -> None:
    """A feedback mark differs in shape as well as in colour."""
    feedback = column in matrix.marks[row] and matrix.is_feedback(row, column)
    if row == column:
        painter.fillRect(rect, faded(colours.muted, 0.45))
    elif matrix.are_coupled(row, column):
        painter.fillRect(rect, faded(colours.series[1 if feedback else 4], 0.3 if feedback else 0.2))
    if column in matrix.marks[row]:
        inset = 0.25 * rect.width() if rect.width() >= _SMALLEST_RULED else 0
        mark = rect.adjusted(inset, inset, -inset, -inset)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours.series[1 if feedback else 0]))
        painter.drawRect(mark) if feedback else painter.drawEllipse(mark)


def paint_matrix(plan: Design, margin: float, painter: QPainter, theme: Theme) -> None:
    everything = range(len(plan.activities))
    painter.translate(margin, margin)
    paint_cells(painter, Matrix(plan), PRINTED_CELL, everything, everything, theme)
    for row, job in enumerate(plan.activities):
        text = shorten(job.id, 16)
        middle = (row + 0.5) * PRINTED_CELL
        write(painter, complex(-width(text, Style.SMALL) / 2 - 4, middle), text, Style.SMALL, theme.ink)
        painter.rotate(-90)
        write(painter, complex(width(text, Style.SMALL) / 2 + 4, middle), text, Style.SMALL, theme.ink)
        painter.rotate(90)
