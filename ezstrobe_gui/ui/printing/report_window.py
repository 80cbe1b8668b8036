"""Where the student writes a conclusion, ticks the sections, sees the pages, and saves them."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import cast

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QCheckBox, QDialog, QLabel, QPlainTextEdit

from ...engine.control import Control
from ...exhibits.spreadsheets import file_name
from ...files import disk
from ...kinds.lab_report import Evidence, lab_report
from ...kinds.section_keys import keys_left_out, left_out_after_choosing
from ...model.diagram import Diagram
from ...model.edits import with_field
from ...model.scope import Scope
from ..document.form import Form
from ..document.tab import AnyTab
from ..document.tasks import Task
from ..kit import dialogs
from ..kit.widgets.plain import Scroller, button, column, holding, label, menu_text, row
from . import KINDS, report_file
from .press import Press
from .preview import SHEET, Sheet, preview_of

_PAGES_SHOWN = 6
_PREVIEW_WIDTH = 660


class ReportWindow(QDialog):
    def __init__(self, tab: AnyTab, evidence: Evidence, titles: Mapping[str, str]) -> None:
        super().__init__(tab)
        self.setWindowTitle("Hand in")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._tab = tab
        self._document = tab.document
        self._evidence: Evidence | None = evidence
        self._press = Press()
        self.previewing, self.saving = Task(self, needs_kernel=False), Task(self, needs_kernel=False)
        key = self._document.model.key
        self.form = Form(self._document, lambda: Scope(Diagram()))
        self.form.line(key, "title", "Title", placeholder="Untitled")
        self.form.line(key, "author", "Author")
        self.form.paragraphs(key, "report.conclusion", "Your conclusion", 150)
        self.form.heading("Sections")
        self.sections = {section: QCheckBox(menu_text(title)) for section, title in titles.items()}
        left_out = keys_left_out(self._document.model.report)
        for section, box in self.sections.items():
            box.setChecked(section not in left_out)
            box.clicked.connect(partial(self._tick, section))
            self.form.rows.addRow(box)
        self.form.words(
            lambda: "Advice, a search, a comparison, batch means and fits are offered once you have run them."
        )
        self.preview = Scroller()
        self.sheets = list[QImage]()
        self.save_button = button("Save…", self._save, "primary", "As a PDF, or as a web page")
        self.save_button.setAutoDefault(False)
        closer = button("Close", self.close)
        closer.setAutoDefault(False)
        self.stop_button = button("Stop", self.saving.stop)
        self.stop_button.setAutoDefault(False)
        self.doing = label(role="muted")
        side = holding(column(Scroller(self.form), row(self.doing, None, closer, self.stop_button, self.save_button)))
        side.setFixedWidth(330)
        self.setLayout(row(side, self.preview, margin=8))
        self.resize(QSize(_PREVIEW_WIDTH + 410, 900).boundedTo(tab.window().size() - QSize(30, 50)))
        self._due = QTimer(self, singleShot=True, interval=300)
        self._due.timeout.connect(self._show_pages)
        self._document.edited.connect(self._due.start)
        cast(QPlainTextEdit, self.form.fields["report.conclusion"]).textChanged.connect(self._due.start)
        for task in (self.previewing, self.saving):
            task.ticked.connect(self._show_progress)
        self.destroyed.connect(self._press.close)
        self._say("The pages are being prepared…")
        self.form.follow()
        self._show_pages()

    def _tick(self, section: str) -> None:
        model = self._document.model
        is_wanted = self.sections[section].isChecked()
        without = left_out_after_choosing(model.report, section, is_wanted)
        self._document.edit("Choose the report's sections", with_field(model, model.key, "report.without", without))

    def _show_pages(self) -> None:
        if self._evidence is None:
            return
        if self.previewing.busy:
            self._due.start()  # To stop the press would cost more time than to let it finish.
            return
        evidence = self._evidence
        model = self._document.with_drafts().titled(self._document.stem)
        press = self._press
        scale = self.devicePixelRatioF() * _PREVIEW_WIDTH / SHEET.width()

        def work(control: Control) -> list[Sheet] | None:
            return press.do(partial(preview_of, lab_report(evidence, model), _PAGES_SHOWN, scale), control)

        self.previewing.start(work, self._present, self._say)

    def _say(self, words: str) -> None:
        self.preview.present(holding(column(None, row(None, label(words, "muted"), None), None)))

    def _present(self, sheets: list[Sheet] | None) -> None:
        if sheets is None:
            return
        self.sheets = [sheet.image() for sheet in sheets]
        for sheet in self.sheets:
            sheet.setDevicePixelRatio(self.devicePixelRatioF())
        shown = [QLabel(pixmap=QPixmap.fromImage(sheet)) for sheet in self.sheets]
        if len(self.sheets) == _PAGES_SHOWN:
            shown.append(label("The preview ends here. The saved report has all its pages.", "muted"))
        place = self.preview.verticalScrollBar().value()
        self.preview.present(holding(column(*shown, spacing=12)))
        self.preview.verticalScrollBar().setValue(place)

    def _show_progress(self) -> None:
        self.stop_button.setVisible(self.saving.busy)
        self.save_button.setVisible(not self.saving.busy)
        if self.saving.busy:
            pages = self.saving.progress.done
            self.doing.setText(f"Saving page {pages:,}…" if pages else "Saving…")
        else:
            self.doing.setText("Updating…" if self.previewing.busy and self.sheets else "")

    def _save(self) -> None:
        self.form.flush()
        path = dialogs.file_to_save(self, "Lab report", file_name(self._document.stem), KINDS)
        if path is None or self._evidence is None:
            return
        evidence = self._evidence
        model = self._document.model.titled(self._document.stem)
        press = self._press

        def work(control: Control) -> Path | None:
            content = press.do(partial(report_file, lab_report(evidence, model), path.suffix), control)
            if content is None:
                return None
            disk.write_bytes(path, content)
            return path

        self.saving.start(work, self._saved, partial(dialogs.tell, self))

    def _saved(self, path: Path | None) -> None:
        if path:
            choices = {"Open it": lambda: dialogs.open_outside(path)}
            self._tab.banner.announce(f"The lab report is saved as {path}.", choices)
            self.close()

    def done(self, result: int) -> None:
        self.form.flush()
        if self.saving.busy:
            self._tab.banner.announce("The lab report was not saved, because Hand in was closed too soon.")
        self._due.stop()
        self.previewing.abandon()
        self.saving.abandon()
        self._press.close()
        # Python may keep this object long after Qt has closed it, so it lets go of all that is large.
        self.sheets.clear()
        self._evidence = None
        super().done(result)
