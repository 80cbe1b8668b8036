"""Shows the manual, which needs no network."""

import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QLineEdit, QTextBrowser, QWidget

from ... import folders
from ..kit import theme
from ..kit.widgets.name_list import NameList
from ..kit.widgets.plain import column, named, row

_ORDER = (
    "first-lab",
    "second-lab",
    "editor",
    "answers",
    "resources",
    "hours",
    "output-analysis",
    "deciding",
    "schedules",
    "importing",
    "repetitive-projects",
    "design-plans",
    "lab-course",
    "install",
    "formulas",
    "statistics",
    "event-order",
    "command-line",
    "file-format",
    "differences",
)
_WIDEST_PICTURE = 700
_OBJECT_CHARACTER = "\ufffc"
"""It stands for a picture in the text of a block."""


def manual_pages() -> dict[str, Path]:
    """Gives the files of the manual by their titles, with the guides first."""
    paths = sorted(folders.manual().glob("*.md"), key=_sort_key)
    return {_title_of(path): path for path in paths}


def _sort_key(path: Path) -> tuple[int, str]:
    rank = _ORDER.index(path.stem) if path.stem in _ORDER else len(_ORDER)
    return rank, path.stem


def _text_of(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _title_of(path: Path) -> str:
    first_line, _, _ = _text_of(path).partition("\n")
    return first_line.lstrip("# ")


class HelpWindow(QWidget):
    """Lists the pages of the manual beside the open one, and searches them."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.pages = manual_pages()
        self.contents = NameList("Pages of the manual")
        self.search = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        named(self.search, "Search the manual")
        self.browser = named(QTextBrowser(openExternalLinks=True), "Manual")
        self.browser.document().setDocumentMargin(18)
        self.setWindowTitle("EZStrobe manual")
        self.setLayout(row(self.contents, column(self.search, self.browser), margin=6))
        self.resize(1000, 680)
        self.contents.present(list(self.pages))
        self.contents.chosen.connect(self._open_chosen_page)
        self.search.textChanged.connect(self._filter_pages)
        self.search.returnPressed.connect(self._find_next)
        self.browser.sourceChanged.connect(self._choose_in_contents)
        self.browser.sourceChanged.connect(self._style_page)
        self.browser.sourceChanged.connect(self._go_to_heading)
        self._open_chosen_page()

    def _open_chosen_page(self) -> None:
        if self.contents.choice:
            path = self.pages[self.contents.choice[0]]
            self.browser.setSource(QUrl.fromLocalFile(path), QTextDocument.ResourceType.MarkdownResource)
            self._find_next()

    def _filter_pages(self, text: str) -> None:
        """Lists only the pages that hold a text, or all of them if none does."""
        wanted = text.casefold()
        found = [title for title, path in self.pages.items() if wanted in _text_of(path).casefold()]
        self.contents.present(found or list(self.pages))
        self.browser.moveCursor(QTextCursor.MoveOperation.Start)
        self._open_chosen_page()

    def _find_next(self) -> None:
        """Selects the next match in the page, going round to its start if need be."""
        text = self.search.text()
        if text and not self.browser.find(text):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(text)

    def _choose_in_contents(self, url: QUrl) -> None:
        """Keeps the list in step when a link leads to another page."""
        titles = [title for title, page in self.pages.items() if page.name == url.fileName()]
        self.contents.present(self.contents.names, titles)

    def _style_page(self) -> None:
        """Styles the open page, since Markdown arrives with bare tables, and with pictures at their full size."""
        document = self.browser.document()
        colours = theme.current()
        cursor = QTextCursor(document)
        cursor.beginEditBlock()  # The page is then laid out once, and not after every change.
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _style_table(frame, QColor(colours.line))
        for block in _blocks(document):
            _style_block(block, QColor(colours.window))
            if name := _picture_name(block):
                self._shrink_picture(name)
        cursor.endEditBlock()
        document.markContentsDirty(0, document.characterCount())

    def _go_to_heading(self, url: QUrl) -> None:
        """Scrolls to the heading that a link names. Qt gives the headings of Markdown no anchors."""
        if not url.fragment():
            return
        for block in _blocks(self.browser.document()):
            if block.blockFormat().headingLevel() and _anchor_of(block.text()) == url.fragment():
                # Coming from below leaves the heading at the top.
                self.browser.moveCursor(QTextCursor.MoveOperation.End)
                self.browser.setTextCursor(QTextCursor(block))
                return

    def _shrink_picture(self, name: str) -> None:
        """Replaces a picture that is too wide with a smaller copy, which is as sharp as the screen."""
        image = QImage(str(folders.manual() / name))
        if image.width() <= _WIDEST_PICTURE:
            return
        ratio = self.devicePixelRatioF()
        image = image.scaledToWidth(round(_WIDEST_PICTURE * ratio), Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(ratio)
        document = self.browser.document()
        document.addResource(QTextDocument.ResourceType.ImageResource, document.baseUrl().resolved(name), image)


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def _anchor_of(heading: str) -> str:
    """Gives the name by which a link in Markdown refers to a heading."""
    without_punctuation = re.sub(r"[^\w -]", "", heading)
    return without_punctuation.lower().replace(" ", "-")


def _style_table(table: QTextTable, line_colour: QColor) -> None:
    """Pads the cells of a table, and draws a line under each row."""
    style = table.format()
    style.setBorderCollapse(True)
    style.setBorder(0)
    style.setCellPadding(5)
    style.setTopMargin(6)
    style.setBottomMargin(10)
    table.setFormat(style)
    for row_number, column_number in product(range(table.rows()), range(table.columns())):
        cell = table.cellAt(row_number, column_number)
        edge = cell.format().toTableCellFormat()
        edge.setBottomBorder(1)
        edge.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        edge.setBottomBorderBrush(line_colour)
        cell.setFormat(edge)


def _style_block(block: QTextBlock, code_background: QColor) -> None:
    """Shades and wraps a block of code, and puts space around a heading."""
    style = block.blockFormat()
    if style.hasProperty(QTextFormat.Property.BlockCodeFence):
        style.setBackground(code_background)
        style.setNonBreakableLines(False)
    elif style.headingLevel():
        style.setTopMargin(16)
        style.setBottomMargin(6)
    QTextCursor(block).setBlockFormat(style)


def _picture_name(block: QTextBlock) -> str:
    """Gives the file name of a picture that stands alone in its block, and otherwise an empty text."""
    if block.text() != _OBJECT_CHARACTER:
        return ""
    cursor = QTextCursor(block)
    cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
    picture = cursor.charFormat().toImageFormat()
    return picture.name() if picture.isValid() else ""
