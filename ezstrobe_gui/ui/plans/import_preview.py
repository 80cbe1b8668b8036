"""Shows what a file will become, and lets the user say what its columns are."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Generic

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QSplitter, QWidget

from ...errors import FileError
from ...exhibits.tables import Table
from ...kinds.plan.draft import Choices, Doubt, Draft, Use
from ...kinds.plan.model import P
from ...kinds.plan.spreading import USUAL_SPREAD, fixed_jobs, spread
from ...kinds.plan.units import DAYS_IN_UNIT
from ...words import first_lines
from ..kit.widgets.controls import Chooser, Warnings, count_in, counter
from ..kit.widgets.hint import Hint
from ..kit.widgets.plain import button, column, holding, label, row
from ..kit.widgets.table_view import TableView
from .import_columns import ColumnsView

_BLANK_ROWS = {"Guess if blank rows count": None, "Blank rows count": True, "Blank rows do not count": False}


class ImportPreview(QDialog, Generic[P]):
    def __init__(self, parent: QWidget, name: str, draft: Draft[P], into: P, choices: Choices, merging: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {name}")
        self._draft = draft
        self._into = into
        self._merging = merging
        self.choices = choices
        self.columns = ColumnsView(draft.roles, draft.timed_roles, self._use)
        self.outcome = label(role="heading")
        self.fault = Hint()
        self.notes = Warnings()
        self.activities = TableView()
        self.unit = Chooser("Time unit", self._take_options, list(DAYS_IN_UNIT))
        self.has_summaries = QCheckBox("Leave out summary rows")
        self.has_summaries.setChecked(True)
        self.blank_rows = Chooser("Blank rows", self._take_options, list(_BLANK_ROWS))
        self.spreads = QCheckBox("Let fixed durations vary, from")
        shorter, longer = map(int, USUAL_SPREAD)
        self.shorter = counter("Shorter", shorter, 0, 100)
        self.longer = counter("Longer", longer, 0, 999)
        self.import_button = button("Import", self.accept, "primary")
        self._lay_out(draft.layout(choices) is not None)
        self.unit.offer(list(DAYS_IN_UNIT), choices.time_unit or "days")
        for box in (self.has_summaries, self.spreads):
            box.clicked.connect(lambda *_: self._take_options())
        for share in (self.shorter, self.longer):
            share.valueChanged.connect(lambda *_: self._take_options())
        self._show()
        self.resize(QSize(1080, 680).boundedTo(parent.window().size() - QSize(30, 50)))

    def _lay_out(self, is_a_table: bool) -> None:
        unit = holding(row(label("Times in", "muted"), self.unit))
        unit.setHidden(self._merging)
        options = holding(row(self.has_summaries, self.blank_rows, None, spacing=14))
        about = label("The file. If a column was guessed wrongly, choose what it is.", "muted")
        source = holding(column(about, self.columns, options))
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(source)
        splitter.addWidget(holding(column(row(self.outcome, None, unit), self.fault, self.notes, self.activities)))
        splitter.setSizes([1000, 1100])
        source.setHidden(not is_a_table)
        spreading = (self.spreads, self.shorter, label("% shorter to"), self.longer, label("% longer"))
        self._spreading = holding(row(*spreading, spacing=4))
        foot = row(self._spreading, None, button("Cancel", self.reject), self.import_button)
        self.setLayout(column(splitter, foot, margin=10, spacing=8))
        self.import_button.setDefault(True)

    def finished_plan(self, plan: P) -> P:
        return spread(plan, count_in(self.shorter), count_in(self.longer)) if self.spreads.isChecked() else plan

    def _use(self, column_key: str, use: Use) -> None:
        others = {key: each for key, each in self.choices.uses.items() if key != column_key}
        self.choices = replace(self.choices, uses=others | {column_key: use})
        self._show()

    def _take_options(self) -> None:
        unit = self.unit.currentText()
        self.choices = replace(
            self.choices,
            time_unit=unit if self.choices.time_unit or unit != "days" else None,
            is_flat=not self.has_summaries.isChecked(),
            counts_blank_rows=_BLANK_ROWS[self.blank_rows.currentText()],
        )
        self._show()

    def _show(self) -> None:
        if layout := self._draft.layout(self.choices):
            self.columns.present(layout)
            self.blank_rows.setVisible(layout.has_blank_rows and all(use.role != "id" for use in layout.uses))
        self.fault.say("", "error", None)
        try:
            plan, notes = self._draft.read(self._into, self.choices, merging=self._merging)
        except Doubt as doubt:
            answers = {text: partial(self._use, doubt.column, use) for text, use in doubt.answers.items()}
            self._refuse("What is this column?", doubt.question, answers)
        except FileError as error:
            self._refuse("It cannot be read like this", "\n".join(first_lines(str(error).split("\n"), 3, "error")))
        else:
            words, table = self._draft.outcome(self.finished_plan(plan))
            self.outcome.setText(words)
            self.activities.present(table)
            self.notes.tell(notes)
            self._spreading.setEnabled(bool(fixed_jobs(plan)))
            self.import_button.setEnabled(True)

    def _refuse(self, heading: str, why: str, answers: Mapping[str, Callable[[], None]] | None = None) -> None:
        self.outcome.setText(heading)
        self.fault.say(why, "error", answers)
        self.notes.tell([])
        self.activities.present(Table("Activities", (), ()))
        self.import_button.setEnabled(False)
