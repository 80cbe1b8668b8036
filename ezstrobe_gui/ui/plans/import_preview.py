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
_USUAL_UNIT = "days"
_MOST_ERRORS_SHOWN = 3
_USUAL_SIZE = QSize(1080, 680)
_ROOM_AROUND = QSize(30, 50)


def first_errors(error: FileError, most: int) -> str:
    """Gives the first few of a file's errors, one to a line, and says how many more there are."""
    return "\n".join(first_lines(error.errors, most, "error"))


class ImportPreview(QDialog, Generic[P]):
    """A dialog with the file above and the resulting activities below. It reads the file again after each choice."""

    def __init__(self, parent: QWidget, name: str, draft: Draft[P], into: P, choices: Choices, merging: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {name}")
        self._draft = draft
        self._into = into
        self._merging = merging
        self.choices = choices

        self.columns = ColumnsView(draft.roles, draft.timed_roles, self._set_use)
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
        self._lay_out(is_a_table=draft.layout(choices) is not None)

        self.unit.offer(list(DAYS_IN_UNIT), choices.time_unit or _USUAL_UNIT)
        for box in (self.has_summaries, self.spreads):
            box.clicked.connect(lambda *_: self._take_options())
        for share in (self.shorter, self.longer):
            share.valueChanged.connect(lambda *_: self._take_options())
        self._read_and_show()
        self.resize(_USUAL_SIZE.boundedTo(parent.window().size() - _ROOM_AROUND))

    def _lay_out(self, is_a_table: bool) -> None:
        file_half = self._file_half()
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(file_half)
        splitter.addWidget(self._outcome_half())
        splitter.setSizes([1000, 1100])
        file_half.setHidden(not is_a_table)
        spreading = row(self.spreads, self.shorter, label("% shorter to"), self.longer, label("% longer"), spacing=4)
        self._spreading = holding(spreading)
        foot = row(self._spreading, None, button("Cancel", self.reject), self.import_button)
        self.setLayout(column(splitter, foot, margin=10, spacing=8))
        self.import_button.setDefault(True)

    def _file_half(self) -> QWidget:
        options = holding(row(self.has_summaries, self.blank_rows, None, spacing=14))
        about = label("The file. If a column was guessed wrongly, choose what it is.", "muted")
        return holding(column(about, self.columns, options))

    def _outcome_half(self) -> QWidget:
        unit = holding(row(label("Times in", "muted"), self.unit))
        unit.setHidden(self._merging)
        heading = row(self.outcome, None, unit)
        return holding(column(heading, self.fault, self.notes, self.activities))

    def finished_plan(self, plan: P) -> P:
        """Gives the plan with its fixed durations spread, if the user has asked for that."""
        if self.spreads.isChecked():
            return spread(plan, count_in(self.shorter), count_in(self.longer))
        return plan

    def _set_use(self, column_key: str, use: Use) -> None:
        # The column is taken out and put back, so that the latest choice comes last.
        uses = dict(self.choices.uses)
        uses.pop(column_key, None)
        uses[column_key] = use
        self.choices = replace(self.choices, uses=uses)
        self._read_and_show()

    def _take_options(self) -> None:
        unit = self.unit.currentText()
        # The list shows the usual unit from the start, so that alone is not a choice.
        is_unit_chosen = bool(self.choices.time_unit) or unit != _USUAL_UNIT
        self.choices = replace(
            self.choices,
            time_unit=unit if is_unit_chosen else None,
            is_flat=not self.has_summaries.isChecked(),
            counts_blank_rows=_BLANK_ROWS[self.blank_rows.currentText()],
        )
        self._read_and_show()

    def _read_and_show(self) -> None:
        layout = self._draft.layout(self.choices)
        if layout:
            self.columns.present(layout)
            # Without ids, links are row numbers, and only then do blank rows matter.
            self.blank_rows.setVisible(layout.has_blank_rows and "id" not in layout.roles)
        self.fault.say("", "error", None)
        try:
            plan, notes = self._draft.read(self._into, self.choices, merging=self._merging)
        except Doubt as doubt:
            answers = {text: partial(self._set_use, doubt.column, use) for text, use in doubt.answers.items()}
            self._refuse("What is this column?", doubt.question, answers)
        except FileError as error:
            self._refuse("It cannot be read like this", first_errors(error, _MOST_ERRORS_SHOWN))
        else:
            self._show_plan(plan, notes)

    def _show_plan(self, plan: P, notes: list[str]) -> None:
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
