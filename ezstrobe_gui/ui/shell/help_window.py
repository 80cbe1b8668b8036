"""The manual, which needs no network."""

import re
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QImage, QTextCursor, QTextDocument, QTextFormat, QTextFrameFormat, QTextTable
from PySide6.QtWidgets import QLineEdit, QTextBrowser, QWidget

from ... import folders
from ..kit import theme
from ..kit.widgets.name_list import NameList
from ..kit.widgets.plain import column, named, row

_ORDER = """first-lab second-lab editor answers resources hours output-analysis deciding schedules importing
repetitive-projects design-plans lab-course install formulas statistics
event-order command-line file-format differences"""
_WIDEST_PICTURE = 700


def manual_pages() -> dict[str, Path]:
    """By their titles, the guides first."""
    order = _ORDER.split()
    paths = sorted(
        folders.manual().glob("*.md"), key=lambda p: (order.index(p.stem) if p.stem in order else len(order), p.stem)
    )
    return {path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# "): path for path in paths}


def _rule(table: QTextTable, colour: QColor) -> None:
    style = table.format()
    style.setBorderCollapse(True)
    style.setBorder(0)
    style.setCellPadding(5)
    style.setTopMargin(6)
    style.setBottomMargin(10)
    table.setFormat(style)
    for cell in (table.cellAt(r, c) for r in range(table.rows()) for c in range(table.columns())):
        edge = cell.format().toTableCellFormat()
        edge.setBottomBorder(1)
        edge.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        edge.setBottomBorderBrush(colour)
        cell.setFormat(edge)


class HelpWindow(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.pages = manual_pages()
        self.contents = NameList("Pages of the manual")
        self.search = named(
            QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True), "Search the manual"
        )
        self.browser = named(QTextBrowser(openExternalLinks=True), "Manual")
        self.browser.document().setDocumentMargin(18)
        self.setWindowTitle("EZStrobe manual")
        self.setLayout(row(self.contents, column(self.search, self.browser), margin=6))
        self.resize(1000, 680)
        self.contents.present(list(self.pages))
        self.contents.chosen.connect(self._turn)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find)
        self.browser.sourceChanged.connect(self._dress)
        self.browser.sourceChanged.connect(self._go_to_heading)
        self._turn()

    def _turn(self) -> None:
        for title in self.contents.choice:
            self.browser.setSource(QUrl.fromLocalFile(self.pages[title]), QTextDocument.ResourceType.MarkdownResource)
            self._find()

    def _filter(self, text: str) -> None:
        wanted = text.casefold()
        found = [title for title, path in self.pages.items() if wanted in path.read_text(encoding="utf-8").casefold()]
        self.contents.present(found or list(self.pages))
        self.browser.moveCursor(QTextCursor.MoveOperation.Start)
        self._turn()

    def _find(self) -> None:
        if self.search.text() and not self.browser.find(self.search.text()):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self.search.text())

    def _dress(self, url: QUrl) -> None:
        """Markdown arrives with bare tables, and with pictures at their full size."""
        document = self.browser.document()
        colours = theme.current()
        titles = [title for title, page in self.pages.items() if page.name == url.fileName()]
        self.contents.present(self.contents.names, titles)
        for table in (frame for frame in document.rootFrame().childFrames() if isinstance(frame, QTextTable)):
            _rule(table, QColor(colours.line))
        block = document.begin()
        while block.isValid():
            cursor = QTextCursor(block)
            spacing = block.blockFormat()
            if spacing.hasProperty(QTextFormat.Property.BlockCodeFence):
                spacing.setBackground(QColor(colours.window))
                spacing.setNonBreakableLines(False)
            elif spacing.headingLevel():
                spacing.setTopMargin(16)
                spacing.setBottomMargin(6)
            cursor.setBlockFormat(spacing)
            cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
            if block.text() == "\ufffc" and (picture := cursor.charFormat().toImageFormat()).isValid():
                self._shrink(folders.manual() / picture.name(), picture.name())
            block = block.next()
        document.markContentsDirty(0, document.characterCount())

    def _go_to_heading(self, url: QUrl) -> None:
        """Qt gives the headings of Markdown no anchors."""
        block = self.browser.document().begin()
        while url.fragment() and block.isValid():
            anchor = re.sub(r"[^\w -]", "", block.text()).lower().replace(" ", "-")
            if block.blockFormat().headingLevel() and anchor == url.fragment():
                # Coming from below leaves the heading at the top.
                self.browser.moveCursor(QTextCursor.MoveOperation.End)
                self.browser.setTextCursor(QTextCursor(block))
                return
            block = block.next()

    def _shrink(self, path: Path, name: str) -> None:
        image = QImage(str(path))
        ratio = self.devicePixelRatioF()
        if image.width() > _WIDEST_PICTURE:
            image = image.scaledToWidth(round(_WIDEST_PICTURE * ratio), Qt.TransformationMode.SmoothTransformation)
            image.setDevicePixelRatio(ratio)
            document = self.browser.document()
            document.addResource(QTextDocument.ResourceType.ImageResource, document.baseUrl().resolved(name), image)
