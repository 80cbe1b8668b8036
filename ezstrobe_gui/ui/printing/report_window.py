"""Lets the student write a conclusion, tick the sections, see the pages, and save them."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import cast

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QCheckBox, QDialog, QLabel, QPlainTextEdit, QPushButton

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
_SIDE_WIDTH = 330
_CONCLUSION_HEIGHT = 150
_WANTED_SIZE = QSize(_PREVIEW_WIDTH + _SIDE_WIDTH + 80, 900)
_SMALLER_THAN_MAIN_WINDOW = QSize(30, 50)
_PREVIEW_DELAY_MS = 300


class ReportWindow(QDialog):
    """Is the Hand in dialog, with a form at the left and a preview at the right."""

    def __init__(self, tab: AnyTab, evidence: Evidence, titles: Mapping[str, str]) -> None:
        super().__init__(tab)
        self.setWindowTitle("Hand in")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._tab = tab
        self._document = tab.document
        self._evidence: Evidence | None = evidence
        """What the report is made from. It is None once the window has closed."""
        self._press = Press()
        self.previewing = Task(self, needs_kernel=False)
        self.saving = Task(self, needs_kernel=False)
        self.form = Form(self._document, lambda: Scope(Diagram()))
        self.sections = {section: QCheckBox(menu_text(title)) for section, title in titles.items()}
        self._fill_form()
        self.preview = Scroller()
        self.sheets: list[QImage] = []
        self.save_button = _button("Save…", self._save, "primary", "As a PDF, or as a web page")
        self._close_button = _button("Close", self.close)
        self.stop_button = _button("Stop", self.saving.stop)
        self.doing = label(role="muted")
        self._lay_out()
        self._preview_due = QTimer(self, singleShot=True, interval=_PREVIEW_DELAY_MS)
        self._connect_signals()
        self._say("The pages are being prepared…")
        self.form.follow()
        if self._document.model.title and self._document.model.author:
            self.form.fields["report.conclusion"].setFocus()  # Nothing else is left to type.
        self._start_preview()

    def _fill_form(self) -> None:
        form = self.form
        model = self._document.model
        form.line(model.key, "title", "Title", placeholder="Untitled")
        form.line(model.key, "author", "Author")
        form.paragraphs(model.key, "report.conclusion", "Your conclusion", _CONCLUSION_HEIGHT)
        form.heading("Sections")
        left_out = keys_left_out(model.report)
        for section, box in self.sections.items():
            box.setChecked(section not in left_out)
            box.clicked.connect(partial(self._tick, section))
            form.rows.addRow(box)
        form.words(lambda: "Advice, a search, a comparison, batch means and fits are offered once you have run them.")

    def _lay_out(self) -> None:
        buttons = row(self.doing, None, self._close_button, self.stop_button, self.save_button)
        side = holding(column(Scroller(self.form), buttons))
        side.setFixedWidth(_SIDE_WIDTH)
        self.setLayout(row(side, self.preview, margin=8))
        largest = self._tab.window().size() - _SMALLER_THAN_MAIN_WINDOW
        self.resize(_WANTED_SIZE.boundedTo(largest))

    def _connect_signals(self) -> None:
        self._preview_due.timeout.connect(self._start_preview)
        self._document.edited.connect(self._preview_due.start)
        conclusion = cast(QPlainTextEdit, self.form.fields["report.conclusion"])
        conclusion.textChanged.connect(self._preview_due.start)
        self.previewing.ticked.connect(self._show_progress)
        self.saving.ticked.connect(self._show_progress)
        self.destroyed.connect(self._press.close)

    def _tick(self, section: str) -> None:
        """Notes in the model whether a section is wanted, as its box now says."""
        model = self._document.model
        is_wanted = self.sections[section].isChecked()
        without = left_out_after_choosing(model.report, section, is_wanted)
        self._document.edit("Choose the report's sections", with_field(model, model.key, "report.without", without))

    def _start_preview(self) -> None:
        """Has the press make the first pages, with the text that is being typed."""
        if self._evidence is None:
            return
        if self.previewing.busy:
            self._preview_due.start()  # To stop the press would cost more time than to let it finish.
            return
        evidence = self._evidence
        model = self._document.with_drafts().titled(self._document.stem)
        press = self._press
        scale = self.devicePixelRatioF() * _PREVIEW_WIDTH / SHEET.width()

        def work(control: Control) -> list[Sheet] | None:
            order = partial(preview_of, lab_report(evidence, model), _PAGES_SHOWN, scale)
            return press.do(order, control)

        self.previewing.start(work, done=self._show_preview, failed=lambda error: self._say(str(error)))

    def _say(self, words: str) -> None:
        """Shows a sentence in the middle of the preview, in place of the pages."""
        line = row(None, label(words, "muted"), None)
        self.preview.present(holding(column(None, line, None)))

    def _show_preview(self, sheets: list[Sheet] | None) -> None:
        """Shows new pages, scrolled as far as the old ones were. None means that the press was stopped."""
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
        elif self.previewing.busy and self.sheets:
            self.doing.setText("Updating…")
        else:
            self.doing.setText("")

    def _save(self) -> None:
        self.form.flush()
        path = dialogs.file_to_save(self, "Lab report", file_name(self._document.stem), KINDS)
        if path is None or self._evidence is None:
            return
        evidence = self._evidence
        model = self._document.model.titled(self._document.stem)
        press = self._press

        def work(control: Control) -> Path | None:
            order = partial(report_file, lab_report(evidence, model), path.suffix)
            content = press.do(order, control)
            if content is None:
                return None
            disk.write_bytes(path, content)
            return path

        self.saving.start(work, done=self._saved, failed=lambda error: dialogs.tell(self, str(error)))

    def _saved(self, path: Path | None) -> None:
        if path:
            choices = {"Open it": lambda: dialogs.open_outside(path)}
            self._tab.banner.announce(f"The lab report is saved as {path}.", choices)
            self.close()

    def done(self, result: int) -> None:
        """Keeps what was typed and stops all work, however the dialog is closed."""
        self.form.flush()
        if self.saving.busy:
            self._tab.banner.announce("The lab report was not saved, because Hand in was closed too soon.")
        self._preview_due.stop()
        self.previewing.abandon()
        self.saving.abandon()
        self._press.close()
        # Python may keep this object long after Qt has closed it, so it lets go of all that is large.
        self.sheets.clear()
        self._evidence = None
        super().done(result)


def _button(text: str, act: Callable[[], object], role: str = "", tip: str = "") -> QPushButton:
    """Makes a button that Enter in a field does not press."""
    made = button(text, act, role, tip)
    made.setAutoDefault(False)
    return made
