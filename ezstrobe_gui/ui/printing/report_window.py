"""Where the student writes a conclusion, ticks the sections, sees the pages, and saves them."""

from functools import partial
from typing import cast

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QCheckBox, QDialog, QLabel, QPlainTextEdit

from ...kinds.lab_report import Evidence, lab_report, section_titles
from ...model.diagram import Diagram
from ...model.edits import with_field
from ...model.scope import Scope
from ..document.form import Form
from ..document.tab import AnyTab
from ..kit import dialogs
from ..kit.widgets.plain import Scroller, button, column, holding, label, menu_text, row
from . import KINDS, save_lab_report
from .pages import Draw
from .preview import SHEET, first_pages
from .typesetting import arranged

_PAGES_SHOWN = 6
_PREVIEW_WIDTH = 660


class ReportWindow(QDialog):
    def __init__(self, tab: AnyTab, evidence: Evidence, draw: Draw) -> None:
        super().__init__(tab)
        self.setWindowTitle("Hand in")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._tab, self._document, self._evidence, self._draw = tab, tab.document, evidence, draw
        key = self._document.model.key
        self.form = Form(self._document, lambda: Scope(Diagram()))
        self.form.line(key, "title", "Title", placeholder="Untitled")
        self.form.line(key, "author", "Author")
        self.form.paragraphs(key, "report.conclusion", "Your conclusion", 150)
        self.form.heading("Sections")
        self.sections = {title: QCheckBox(menu_text(title)) for title in section_titles(evidence)}
        for title, box in self.sections.items():
            box.setChecked(title not in self._document.model.report.without)
            box.clicked.connect(partial(self._tick, title))
            self.form.rows.addRow(box)
        self.form.words(
            lambda: "Advice, a search, a comparison, batch means and fits are offered once you have run them."
        )
        self.preview, self.sheets = Scroller(), list[QImage]()
        self.save_button = button("Save…", self._save, "primary", "As a PDF, or as a web page")
        self.save_button.setAutoDefault(False)
        closer = button("Close", self.close)
        closer.setAutoDefault(False)
        side = holding(column(Scroller(self.form), row(None, closer, self.save_button)))
        side.setFixedWidth(330)
        self.setLayout(row(side, self.preview, margin=8))
        self.resize(QSize(_PREVIEW_WIDTH + 410, 900).boundedTo(tab.window().size() - QSize(30, 50)))
        self._due = QTimer(self, singleShot=True, interval=300)
        self._due.timeout.connect(self._show_pages)
        self._document.edited.connect(self._due.start)
        cast(QPlainTextEdit, self.form.fields["report.conclusion"]).textChanged.connect(self._due.start)
        self.form.follow()
        self._show_pages()

    def _tick(self, title: str) -> None:
        model, is_wanted = self._document.model, self.sections[title].isChecked()
        without = tuple(each for each in model.report.without if each != title) + (title,) * (not is_wanted)
        self._document.edit("Choose the report's sections", with_field(model, model.key, "report.without", without))

    def _show_pages(self) -> None:
        model, ratio = self._document.model, self.devicePixelRatioF()
        typed = cast(QPlainTextEdit, self.form.fields["report.conclusion"]).toPlainText()
        report = lab_report(self._evidence, with_field(model, model.key, "report.conclusion", typed))
        blocks = arranged(report, self._draw)
        self.sheets = first_pages(blocks, self._draw, _PAGES_SHOWN, ratio * _PREVIEW_WIDTH / SHEET.width())
        for sheet in self.sheets:
            sheet.setDevicePixelRatio(ratio)
        shown = [QLabel(pixmap=QPixmap.fromImage(sheet)) for sheet in self.sheets]
        if len(self.sheets) == _PAGES_SHOWN:
            shown.append(label("The preview ends here. The saved report has all its pages.", "muted"))
        place = self.preview.verticalScrollBar().value()
        self.preview.present(holding(column(*shown, spacing=12)))
        self.preview.verticalScrollBar().setValue(place)

    def _save(self) -> None:
        self.form.flush()
        write = partial(save_lab_report, lab_report(self._evidence, self._document.model), draw=self._draw)
        if path := dialogs.export(self, "Lab report", self._document.stem, KINDS, write):
            choices = {"Open it": lambda: dialogs.open_outside(path)}
            self._tab.banner.announce(f"The lab report is saved as {path}.", choices)
            self.close()

    def done(self, result: int) -> None:
        self.form.flush()
        self._due.stop()
        super().done(result)
