"""Paints a dependency matrix, on the screen or on paper."""

from functools import partial

from PySide6.QtCore import QLineF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter

from ...kinds.design.matrix import Matrix
from ...kinds.design.model import Design
from ...words import shorten
from ..kit.drawing.lettering import Style, width, write
from ..kit.drawing.strokes import pen
from ..kit.picture import ModelPicture
from ..kit.theme import Theme, faded

_PRINTED_CELL = 18
_LONGEST_PRINTED_ID = 16
_SMALLEST_RULED = 7
"""Cells that are smaller than this are ruled only in tens, and a mark fills its cell."""

# These are numbers of the theme's series.
_MARK_COLOUR = 0
_FEEDBACK_COLOUR = 1
_BLOCK_COLOUR = 4


def cells_in_sight(offset: int, length: int, side: int, count: int) -> range:
    """Gives the rows, or the columns, that lie in `length` pixels from `offset`."""
    first = offset // side
    last = (offset + length) // side
    return range(first, min(last + 1, count))


def paint_cells(painter: QPainter, matrix: Matrix, side: int, rows: range, columns: range, colours: Theme) -> None:
    """Paints a part of a matrix. Only the cells that hold something cost time, so a large matrix scrolls smoothly."""
    painter.setPen(pen(colours.line, 0.8))
    painter.drawLines(_rules(side, rows, columns))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    block_of_row = {row: block for block in matrix.blocks for row in block}
    for row in rows:
        filled_columns = {row, *matrix.marks[row], *block_of_row.get(row, ())}
        for column in filled_columns:
            if column in columns:
                rect = QRectF(column * side, row * side, side, side)
                _paint_cell(painter, rect, matrix, row, column, colours)


def _rules(side: int, rows: range, columns: range) -> list[QLineF]:
    """Gives the lines between the cells."""
    left = side * columns.start
    right = side * columns.stop
    top = side * rows.start
    bottom = side * rows.stop
    spacing = side if side >= _SMALLEST_RULED else 10 * side
    upright = [QLineF(x, top, x, bottom) for x in range(left, right + 1, spacing)]
    level = [QLineF(left, y, right, y) for y in range(top, bottom + 1, spacing)]
    return upright + level


def _paint_cell(painter: QPainter, rect: QRectF, matrix: Matrix, row: int, column: int, colours: Theme) -> None:
    is_marked = column in matrix.marks[row]
    is_feedback = is_marked and matrix.is_feedback(row, column)
    if row == column:
        painter.fillRect(rect, faded(colours.muted, 0.45))
    elif is_feedback:
        painter.fillRect(rect, faded(colours.series[_FEEDBACK_COLOUR], 0.3))
    elif matrix.are_coupled(row, column):
        painter.fillRect(rect, faded(colours.series[_BLOCK_COLOUR], 0.2))
    if is_marked:
        _paint_mark(painter, rect, is_feedback, colours)


def _paint_mark(painter: QPainter, cell: QRectF, is_feedback: bool, colours: Theme) -> None:
    """Paints a dot or, for feedback, a square, so that the two differ in shape as well as in colour."""
    inset = 0.25 * cell.width() if cell.width() >= _SMALLEST_RULED else 0
    mark = cell.adjusted(inset, inset, -inset, -inset)
    painter.setPen(Qt.PenStyle.NoPen)
    if is_feedback:
        painter.setBrush(QColor(colours.series[_FEEDBACK_COLOUR]))
        painter.drawRect(mark)
    else:
        painter.setBrush(QColor(colours.series[_MARK_COLOUR]))
        painter.drawEllipse(mark)


def matrix_picture(plan: Design) -> ModelPicture:
    """Gives a picture of the whole matrix, with the ids along its top and down its side."""
    ids = [shorten(job.id, _LONGEST_PRINTED_ID) for job in plan.activities]
    widest_id = max((width(text, Style.SMALL) for text in ids), default=0)
    margin = widest_id + 12
    side = margin + _PRINTED_CELL * len(ids) + 8
    return ModelPicture(QSizeF(side, side), partial(_paint_whole, plan, ids, margin))


def _paint_whole(plan: Design, ids: list[str], margin: float, painter: QPainter, theme: Theme) -> None:
    everything = range(len(ids))
    painter.translate(margin, margin)
    paint_cells(painter, Matrix(plan), _PRINTED_CELL, everything, everything, theme)
    for row, text in enumerate(ids):
        middle = (row + 0.5) * _PRINTED_CELL
        from_edge = width(text, Style.SMALL) / 2 + 4
        write(painter, complex(-from_edge, middle), text, Style.SMALL, theme.ink)
        painter.rotate(-90)  # The same id runs upwards above its column.
        write(painter, complex(from_edge, middle), text, Style.SMALL, theme.ink)
        painter.rotate(90)
