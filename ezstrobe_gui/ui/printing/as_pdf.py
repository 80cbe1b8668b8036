"""The lab report as a PDF, with its pictures as lines and text."""

from collections.abc import Sequence

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QPainter

from ...exhibits.blocks import Block, Heading, Picture, repeats_heading
from ...exhibits.plots import Plot
from ...exhibits.tables import Table
from ..kit.charts.pictures import paint_plot, printed_size
from ..kit.drawing.lettering import typeface
from ..kit.picture import ModelPicture
from ..kit.print_devices import PAPER, PdfSheets
from .pages import HEIGHT, WIDTH, Draw, Pages
from .printed_table import first_height, print_table

_HEADING = 50
_SMALLEST_UPRIGHT = 0.42


def as_pdf(blocks: Sequence[Block], draw: Draw) -> bytes:
    title = next(block.text for block in blocks if isinstance(block, Heading))
    writer = PdfSheets(title, QMarginsF(15, 16, 12, 8))
    writer.setResolution(96)
    with QPainter(writer) as painter:
        pages = Pages(writer, painter, title)
        for number, block in enumerate(blocks):
            if isinstance(block, Heading):
                pages.need(_HEADING + _first_height(blocks[number + 1 : number + 3], draw))
                pages.y += 10 * bool(pages.y)
            _print(pages, block, draw, titled=not repeats_heading(blocks, number))
    return writer.content()


def _first_height(following: Sequence[Block], draw: Draw) -> float:
    """What must stay on the page of a heading."""
    for block in following:
        if isinstance(block, Plot):
            return min(_plot_height(block) + 60 * (block is not following[0]), HEIGHT - _HEADING)
        if isinstance(block, Picture):
            return _placing(draw(block.model)[0])[0]
        if isinstance(block, Table):
            return first_height(block) + 60 * (block is not following[0])
        if not isinstance(block, str):
            break
    return 110


def _plot_height(plot: Plot) -> float:
    size = printed_size(plot)
    return size.height() * WIDTH / size.width()


def _placing(picture: ModelPicture) -> tuple[float, bool]:
    """Its height on the page, and whether it is turned. It is turned only if otherwise too small to read."""
    wide, high, room = picture.size.width(), picture.size.height(), HEIGHT - _HEADING - 10
    upright, turned = min(WIDTH / wide, room / high, 1), min(room / wide, WIDTH / high, 1)
    return (wide * turned, True) if upright < min(_SMALLEST_UPRIGHT, turned / 1.1) else (high * upright, False)


def _print(pages: Pages, block: Block, draw: Draw, titled: bool) -> None:
    painter = pages.painter
    if isinstance(block, str):
        pages.paragraph(block, typeface(12))
    elif isinstance(block, Heading):
        pages.paragraph(block.text, typeface(24 if block.level == 1 else 16, bold=True), PAPER.accent)
    elif isinstance(block, Picture):
        for picture in draw(block.model):
            height, is_turned = _placing(picture)
            pages.need(height)
            painter.save()
            painter.translate(0, pages.y + height * is_turned)
            painter.rotate(-90 * is_turned)
            picture.paint_in(painter, QRectF(0, 0, *((height, WIDTH) if is_turned else (WIDTH, height))))
            painter.restore()
            pages.y += height + 10
    elif isinstance(block, Plot):
        size, height = printed_size(block), _plot_height(block)
        pages.need(height)
        painter.save()
        painter.translate(0, pages.y)
        painter.scale(WIDTH / size.width(), WIDTH / size.width())
        paint_plot(painter, block, size)
        painter.restore()
        pages.y += height + 12
    else:
        print_table(pages, block, titled=titled)
