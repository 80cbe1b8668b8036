"""Sets the blocks of a lab report on pages."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPicture

from ...exhibits.blocks import Answer, Block, Heading, LabReport, Picture
from ...exhibits.plots import Plot
from ...exhibits.tables import Table
from ..kit.charts.pictures import paint_plot, printed_size
from ..kit.drawing.lettering import typeface
from ..kit.picture import ModelPicture
from ..kit.print_devices import PAPER
from .pages import HEIGHT, WIDTH, Draw, Pages, leading, lines_of
from .printed_table import first_height, print_table

MOST_PAGES_OF_THE_BODY = 4
MOST_PICTURES = 12
_HEADING = 50
_CAPTION = 24
_SMALLEST_UPRIGHT = 0.42
_SMALLEST_OVERVIEW = 180
_HEADINGS = {1: 24, 2: 16, 3: 14}


def arranged(report: LabReport, draw: Draw) -> list[Block]:
    """The chapters that would not fit the pages of the body go to the appendix."""
    body = [each for each in report.chapters if not each.is_appendix]
    scrap = QPicture()
    with QPainter(scrap) as painter:
        setter = Typesetter(Pages(lambda: painter, ""), draw, is_trial=True)
        setter.set(report.opening)
        fitting = 0
        for chapter in body:
            setter.set([Heading(chapter.title), *filter(None, chapter.blocks)])
            if setter.pages.number > MOST_PAGES_OF_THE_BODY:
                break
            fitting += 1
    # A drawing that could be read on the first page is not printed again.
    repeated = [] if not setter.showed_all else [Picture]
    chapters = [each._replace(blocks=[b for b in each.blocks if type(b) not in repeated]) for each in report.chapters]
    return replace(report, chapters=chapters).blocks(fitting)


def title_of(blocks: Sequence[Block]) -> str:
    return next(block.text for block in blocks if isinstance(block, Heading))


class Typesetter:
    """A trial only finds where things fall, and paints no chart."""

    def __init__(self, pages: Pages, draw: Draw, *, is_trial: bool = False) -> None:
        self.pages = pages
        self._is_trial = is_trial
        self._draw = draw
        self.showed_all = False
        """Whether the overview was the whole drawing, large enough to read."""

    def set(self, blocks: Sequence[Block]) -> None:
        pages = self.pages
        for number, block in enumerate(blocks):
            if isinstance(block, Heading):
                following = blocks[number + 1 : number + 3]
                pages.need(HEIGHT if block.turns_page else _HEADING + self._first_height(following))
                pages.y += 10 * bool(pages.y)
                pages.paragraph(block.text, typeface(_HEADINGS[block.level], bold=True), PAPER.accent)
            elif isinstance(block, str):
                pages.paragraph(block, typeface(12))
            elif isinstance(block, Answer):
                self._answer(block)
            elif isinstance(block, Picture):
                self._overview(block) if block.is_overview else self._pictures(block)
            elif isinstance(block, Plot):
                self._plot(block)
            else:
                print_table(pages, block)

    def _first_height(self, following: Sequence[Block]) -> float:
        """What must stay on the page of a heading."""
        for block in following:
            if isinstance(block, Plot | Table):
                height = _plot_height(block) + _CAPTION if isinstance(block, Plot) else first_height(block)
                return min(height + 60 * (block is not following[0]), HEIGHT - _HEADING)
            if not isinstance(block, str):
                break
        return 60

    def _answer(self, answer: Answer) -> None:
        pages = self.pages
        fonts = [typeface(13, bold=True), *[typeface(13)] * len(answer.sentences)]
        fonts = fonts if answer.sentences[1:] else fonts[1:]
        parts = list(zip(answer.sentences, fonts, strict=False))
        height = sum(len(lines_of(words, font, WIDTH - 28)) * leading(font) + 5 for words, font in parts) + 15
        pages.need(height + 4)
        pages.y += 4
        pages.painter.fillRect(QRectF(0, pages.y, WIDTH, min(height, HEIGHT)), QColor("#eef3fd"))
        pages.painter.fillRect(QRectF(0, pages.y, 3, min(height, HEIGHT)), QColor(PAPER.accent))
        pages.y += 10
        for words, font in parts:
            pages.paragraph(words, font, indent=14)
        pages.y += 16

    def _caption(self, text: str) -> None:
        self.pages.y += 2
        self.pages.paragraph(text, typeface(11), PAPER.muted)
        self.pages.y += 4

    def _overview(self, block: Picture) -> None:
        pages = self.pages
        pictures = self._draw(block.model)
        pages.need(_SMALLEST_OVERVIEW + _CAPTION)
        size = pictures[0].size
        scale = min(WIDTH / size.width(), min(HEIGHT - pages.y - _CAPTION - 8, 480) / size.height(), 1)
        self.showed_all = len(pictures) == 1 and scale >= _SMALLEST_UPRIGHT
        if not self._is_trial:
            pictures[0].paint_in(pages.painter, QRectF(0, pages.y, WIDTH, scale * size.height()))
        pages.y += scale * size.height()
        self._caption(block.title + f", the first of {len(pictures)} pages" * (len(pictures) > 1))

    def _pictures(self, block: Picture) -> None:
        pages = self.pages
        pictures = self._draw(block.model)
        for picture in pictures[:MOST_PICTURES]:
            height, is_turned = _placing(picture)
            pages.need(height + _CAPTION)
            pages.painter.save()
            pages.painter.translate(0, pages.y + height * is_turned)
            pages.painter.rotate(-90 * is_turned)
            picture.paint_in(pages.painter, QRectF(0, 0, *((height, WIDTH) if is_turned else (WIDTH, height))))
            pages.painter.restore()
            pages.y += height
        self._caption(block.title + f", {MOST_PICTURES} of {len(pictures)} pages" * (len(pictures) > MOST_PICTURES))

    def _plot(self, plot: Plot) -> None:
        pages = self.pages
        size = printed_size(plot)
        height = _plot_height(plot)
        pages.need(height + _CAPTION)
        if not self._is_trial:
            pages.painter.save()
            pages.painter.translate(0, pages.y)
            pages.painter.scale(WIDTH / size.width(), WIDTH / size.width())
            paint_plot(pages.painter, replace(plot, title=""), size)
            pages.painter.restore()
        pages.y += height
        self._caption(plot.title)


def _plot_height(plot: Plot) -> float:
    size = printed_size(plot)
    return size.height() * WIDTH / size.width()


def _placing(picture: ModelPicture) -> tuple[float, bool]:
    """Its height on the page, and whether it is turned. It is turned only if otherwise too small to read."""
    wide = picture.size.width()
    high = picture.size.height()
    room = HEIGHT - 2 * _HEADING - _CAPTION
    upright = min(WIDTH / wide, room / high, 1)
    turned = min(room / wide, WIDTH / high, 1)
    return (wide * turned, True) if upright < min(_SMALLEST_UPRIGHT, turned / 1.1) else (high * upright, False)
