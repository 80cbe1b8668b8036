"""A picture of any model, for the welcome page and the lab report."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from ..model.base import Model
from ..model.diagram import Diagram
from ..model.plans.kinds import Design, Plan
from ..model.plans.matrix import Matrix
from ..words import shorten
from . import paper
from .canvas import pictures
from .canvas.drawing import Drawing
from .canvas.geometry import to_qt
from .canvas.lettering import Style, width, write
from .canvas.strokes import pen
from .plans.matrix_view import paint_cell
from .plans.network import Network
from .theme import Theme

_CELL = 18


class Portrait(NamedTuple):
    size: QSizeF
    paint: Callable[[QPainter, Theme], None]
    """From the origin."""

    def paint_in(self, painter: QPainter, area: QRectF, theme: Theme = paper.PAPER) -> None:
        scale = min(area.width() / self.size.width(), area.height() / self.size.height())
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(area.center())
        painter.scale(scale, scale)
        painter.translate(-self.size.width() / 2, -self.size.height() / 2)
        self.paint(painter, theme)
        painter.restore()


def portraits(model: Model) -> list[Portrait]:
    """The pages of a diagram, the matrix of a design plan, or the network of another plan."""
    if isinstance(model, Diagram):
        return [Portrait(pictures.extent([page]), partial(_paint_page, page)) for page in pictures.drawings(model)]
    if isinstance(model, Design):
        margin = max((width(shorten(job.id, 16), Style.SMALL) for job in model.activities), default=0) + 12
        side = margin + _CELL * len(model.activities) + 8
        return [Portrait(QSizeF(side, side), partial(_paint_matrix, model, margin))]
    assert isinstance(model, Plan)
    network = Network(model)
    return [Portrait(network.bounds.rect.size(), partial(_paint_network, network))]


def _paint_page(page: Drawing, painter: QPainter, theme: Theme) -> None:
    size = pictures.extent([page])
    pictures.paint_pages(painter, [page], QRectF(0, 0, size.width(), size.height()), theme)


def _paint_network(network: Network, painter: QPainter, theme: Theme) -> None:
    painter.translate(to_qt(-network.bounds.corners[0]))
    network.paint(painter, theme)


def _paint_matrix(plan: Design, margin: float, painter: QPainter, theme: Theme) -> None:
    matrix, count = Matrix(plan), len(plan.activities)
    painter.translate(margin, margin)
    painter.setPen(pen(theme.line, 0.8))
    for edge in range(0, (count + 1) * _CELL, _CELL):
        painter.drawLine(edge, 0, edge, count * _CELL)
        painter.drawLine(0, edge, count * _CELL, edge)
    coupled = {row: block for block in matrix.blocks for row in block}
    for row, job in enumerate(plan.activities):
        for column in {row, *matrix.marks[row], *coupled.get(row, ())}:
            paint_cell(painter, QRectF(column * _CELL, row * _CELL, _CELL, _CELL), matrix, row, column, theme)
        text, middle = shorten(job.id, 16), (row + 0.5) * _CELL
        write(painter, complex(-width(text, Style.SMALL) / 2 - 4, middle), text, Style.SMALL, theme.ink)
        painter.rotate(-90)
        write(painter, complex(width(text, Style.SMALL) / 2 + 4, middle), text, Style.SMALL, theme.ink)
        painter.rotate(90)
