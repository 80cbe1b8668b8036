"""Sets the blocks of a lab report on pages."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QColor, QFont, QPainter, QPicture

from ...exhibits.blocks import Answer, Block, Chapter, Heading, LabReport, Picture
from ...exhibits.plots import Plot
from ...exhibits.tables import Table
from ..kit.charts.pictures import paint_plot, printed_size
from ..kit.drawing.lettering import typeface
from ..kit.picture import ModelPicture
from ..kit.print_devices import PAPER
from .pages import HEIGHT, SPACE_AFTER_PARAGRAPH, WIDTH, Draw, Pages, leading, lines_of
from .printed_table import first_height, print_table

MOST_PAGES_OF_THE_BODY = 4
MOST_PICTURES = 12

_FONT_OF_HEADING_LEVEL = {1: 24, 2: 16, 3: 14}
_TEXT_FONT = 12
_ANSWER_FONT = 13
_CAPTION_FONT = 11

_HEADING_HEIGHT = 50
_SPACE_BEFORE_HEADING = 10
_CAPTION_HEIGHT = 24
_SHORT_PARAGRAPH_HEIGHT = 60
_LEAST_OVERVIEW_HEIGHT = 180
_MOST_OVERVIEW_HEIGHT = 480

_ANSWER_PAPER = "#eef3fd"
_ANSWER_BAR_WIDTH = 3
_ANSWER_INDENT = 14
_SPACE_BEFORE_ANSWER = 4
_ANSWER_PADDING_ABOVE = 10
_ANSWER_PADDING_BELOW = 5
_SPACE_AFTER_ANSWER = 11

_LEAST_READABLE_SCALE = 0.42
_LEAST_GAIN_FROM_TURNING = 1.1


def arranged(report: LabReport, draw: Draw) -> list[Block]:
    """Gives the blocks of a report in order. The chapters that would not fit the body's pages go to the appendix."""
    scrap = QPicture()
    with QPainter(scrap) as painter:
        trial = Typesetter(Pages(lambda: painter, ""), draw, is_trial=True)
        chapters_in_body = _count_fitting_chapters(trial, report)
    if trial.showed_all:
        # A drawing that could be read on the first page is not printed again.
        report = replace(report, chapters=[_without_pictures(chapter) for chapter in report.chapters])
    return report.blocks(chapters_in_body)


def _count_fitting_chapters(trial: "Typesetter", report: LabReport) -> int:
    """Sets the opening and then one chapter after another, until the pages of the body are full."""
    body = [chapter for chapter in report.chapters if not chapter.is_appendix]
    trial.set(report.opening)
    for count, chapter in enumerate(body):
        blocks = [block for block in chapter.blocks if block]
        trial.set([Heading(chapter.title), *blocks])
        if trial.pages.number > MOST_PAGES_OF_THE_BODY:
            return count
    return len(body)


def _without_pictures(chapter: Chapter) -> Chapter:
    blocks = [block for block in chapter.blocks if not isinstance(block, Picture)]
    return chapter._replace(blocks=blocks)


def title_of(blocks: Sequence[Block]) -> str:
    """Gives the text of the first heading."""
    return next(block.text for block in blocks if isinstance(block, Heading))


class Typesetter:
    """Sets blocks on pages, one below another. A trial only finds where things fall, and paints no chart."""

    def __init__(self, pages: Pages, draw: Draw, *, is_trial: bool = False) -> None:
        self.pages = pages
        self._is_trial = is_trial
        self._draw = draw
        self.showed_all = False
        """True if the overview was the whole drawing, large enough to read."""

    def set(self, blocks: Sequence[Block]) -> None:
        for number, block in enumerate(blocks):
            if isinstance(block, Heading):
                next_two = blocks[number + 1 : number + 3]
                self._set_heading(block, next_two)
            elif isinstance(block, str):
                self.pages.paragraph(block, typeface(_TEXT_FONT))
            elif isinstance(block, Answer):
                self._set_answer(block)
            elif isinstance(block, Picture):
                if block.is_overview:
                    self._set_overview(block)
                else:
                    self._set_pictures(block)
            elif isinstance(block, Plot):
                self._set_plot(block)
            else:
                print_table(self.pages, block)

    def _set_heading(self, heading: Heading, following: Sequence[Block]) -> None:
        pages = self.pages
        if heading.turns_page:
            pages.need(HEIGHT)
        else:
            pages.need(_HEADING_HEIGHT + _height_kept_with_heading(following))
        if pages.y:
            pages.y += _SPACE_BEFORE_HEADING
        font = typeface(_FONT_OF_HEADING_LEVEL[heading.level], bold=True)
        pages.paragraph(heading.text, font, PAPER.accent)

    def _set_answer(self, answer: Answer) -> None:
        """Sets the answer in a tinted box. Of several sentences, the first is bold."""
        pages = self.pages
        fonts = [typeface(_ANSWER_FONT) for _ in answer.sentences]
        if len(fonts) > 1:
            fonts[0] = typeface(_ANSWER_FONT, bold=True)
        paragraphs = list(zip(answer.sentences, fonts, strict=True))
        text_height = sum(_answer_paragraph_height(words, font) for words, font in paragraphs)
        height = text_height + (_ANSWER_PADDING_ABOVE + _ANSWER_PADDING_BELOW)
        pages.need(height + _SPACE_BEFORE_ANSWER)
        pages.y += _SPACE_BEFORE_ANSWER
        box_height = min(height, HEIGHT)
        pages.painter.fillRect(QRectF(0, pages.y, WIDTH, box_height), QColor(_ANSWER_PAPER))
        pages.painter.fillRect(QRectF(0, pages.y, _ANSWER_BAR_WIDTH, box_height), QColor(PAPER.accent))
        pages.y += _ANSWER_PADDING_ABOVE
        for words, font in paragraphs:
            pages.paragraph(words, font, indent=_ANSWER_INDENT)
        pages.y += _ANSWER_PADDING_BELOW + _SPACE_AFTER_ANSWER

    def _set_caption(self, text: str) -> None:
        self.pages.y += 2
        self.pages.paragraph(text, typeface(_CAPTION_FONT), PAPER.muted)
        self.pages.y += 4

    def _set_overview(self, block: Picture) -> None:
        """Sets the first page of a model's drawing, in the room that is left on this page."""
        pages = self.pages
        pictures = self._draw(block.model)
        picture = pictures[0]
        pages.need(_LEAST_OVERVIEW_HEIGHT + _CAPTION_HEIGHT)
        room_left = HEIGHT - pages.y - _CAPTION_HEIGHT - 8
        scale = _scale_to_fit(picture.size, WIDTH, min(room_left, _MOST_OVERVIEW_HEIGHT))
        height = scale * picture.size.height()
        self.showed_all = len(pictures) == 1 and scale >= _LEAST_READABLE_SCALE
        if not self._is_trial:
            picture.paint_in(pages.painter, QRectF(0, pages.y, WIDTH, height))
        pages.y += height
        if len(pictures) > 1:
            self._set_caption(f"{block.title}, the first of {len(pictures)} pages")
        else:
            self._set_caption(block.title)

    def _set_pictures(self, block: Picture) -> None:
        """Sets the pages of a model's drawing, each as large as will fit."""
        pictures = self._draw(block.model)
        for picture in pictures[:MOST_PICTURES]:
            self._set_picture(picture)
        if len(pictures) > MOST_PICTURES:
            self._set_caption(f"{block.title}, {MOST_PICTURES} of {len(pictures)} pages")
        else:
            self._set_caption(block.title)

    def _set_picture(self, picture: ModelPicture) -> None:
        pages = self.pages
        height, is_turned = _placing(picture)
        pages.need(height + _CAPTION_HEIGHT)
        painter = pages.painter
        painter.save()
        if is_turned:
            painter.translate(0, pages.y + height)
            painter.rotate(-90)
            picture.paint_in(painter, QRectF(0, 0, height, WIDTH))
        else:
            painter.translate(0, pages.y)
            picture.paint_in(painter, QRectF(0, 0, WIDTH, height))
        painter.restore()
        pages.y += height

    def _set_plot(self, plot: Plot) -> None:
        """Sets a plot across the page, with its title as the caption."""
        pages = self.pages
        height = _plot_height(plot)
        pages.need(height + _CAPTION_HEIGHT)
        if not self._is_trial:
            size = printed_size(plot)
            scale = WIDTH / size.width()
            pages.painter.save()
            pages.painter.translate(0, pages.y)
            pages.painter.scale(scale, scale)
            paint_plot(pages.painter, replace(plot, title=""), size)
            pages.painter.restore()
        pages.y += height
        self._set_caption(plot.title)


def _height_kept_with_heading(following: Sequence[Block]) -> float:
    """Gives how much must fit below a heading: its plot or the start of its table, with any words that lead to it."""
    words_height = 0
    for block in following:
        if isinstance(block, str):
            words_height = _SHORT_PARAGRAPH_HEIGHT
            continue
        if isinstance(block, Plot):
            height = _plot_height(block) + _CAPTION_HEIGHT
        elif isinstance(block, Table):
            height = first_height(block)
        else:
            break
        return min(height + words_height, HEIGHT - _HEADING_HEIGHT)
    return _SHORT_PARAGRAPH_HEIGHT


def _answer_paragraph_height(words: str, font: QFont) -> float:
    lines = lines_of(words, font, WIDTH - 2 * _ANSWER_INDENT)
    return len(lines) * leading(font) + SPACE_AFTER_PARAGRAPH


def _plot_height(plot: Plot) -> float:
    size = printed_size(plot)
    return size.height() * WIDTH / size.width()


def _scale_to_fit(size: QSizeF, width: float, height: float) -> float:
    """Gives the scale at which a picture fits into a rectangle. It never magnifies."""
    return min(width / size.width(), height / size.height(), 1)


class _Placing(NamedTuple):
    """Says how a picture lies on the page."""

    height: float
    is_turned: bool


def _placing(picture: ModelPicture) -> _Placing:
    """Turns a picture on its side only if it would be too small to read upright, and turning makes it larger."""
    size = picture.size
    room = HEIGHT - 2 * _HEADING_HEIGHT - _CAPTION_HEIGHT
    upright_scale = _scale_to_fit(size, WIDTH, room)
    turned_scale = _scale_to_fit(size, room, WIDTH)
    if upright_scale < _LEAST_READABLE_SCALE and upright_scale < turned_scale / _LEAST_GAIN_FROM_TURNING:
        return _Placing(size.width() * turned_scale, is_turned=True)
    return _Placing(size.height() * upright_scale, is_turned=False)
