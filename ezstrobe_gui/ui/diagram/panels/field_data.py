"""Fits a distribution to observed times, and puts it into an activity."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent
from PySide6.QtGui import QKeyEvent, QKeySequence

from ....errors import FileError
from ....files import tables
from ....files.tables.observations import Columns, measured_columns, read_observations
from ....kinds.lab_report import Fitted
from ....model import edits
from ....model.elements import Activity
from ....studies.reports.fits import fit_advice, fits_table
from ....studies.reports.sample_plots import histogram_plot, quantile_plot
from ...document.changes import Change
from ...document.panel import DiagramPanel
from ...document.table_input import read_table
from ...document.tasks import Task
from ...document.workspace import Workspace
from ...kit import dialogs
from ...kit.exhibits import Exhibits
from ...kit.widgets.controls import Chooser, Warnings
from ...kit.widgets.plain import button, label, row
from ..tab import DiagramTab

if TYPE_CHECKING:
    from ....studies.fitting import Fit

_INVITATION = "Copy a column of observed times in a spreadsheet and press Paste, or open a CSV file or a workbook."


class FieldDataPanel(DiagramPanel[DiagramTab]):
    title = "Field data"
    changes = Change.SELECTION | Change.MODEL

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.columns: Columns = {}
        self.fits: list[Fit] = []
        self._chosen = 0
        self._task = Task(self, needs_kernel=False)
        self.column = Chooser("Column", self._fit, width=150)
        self.paste_button, self.open_button = button("Paste", self.paste), button("Open…", self._browse)
        self.count = label(role="muted")
        tip = "Make the selected formula the selected activity's duration"
        self.use_button = button("Use", self._use, "primary", tip)
        self.warnings, self.exhibits = Warnings(), Exhibits(charts=2)
        self.body.addLayout(row(self.paste_button, self.open_button, self.column, self.count, None, self.use_button))
        self.body.addWidget(self.warnings)
        self.body.addWidget(self.exhibits, 1)
        self.exhibits.present([_INVITATION])
        self.exhibits.picked.connect(self._draw)
        self.column.hide()

    def refresh(self, changes: Change) -> None:
        activity = self._activity()
        self.use_button.setVisible(bool(self.fits))
        self.use_button.setEnabled(activity is not None)
        self.use_button.setText(f"Use for {activity.name}" if activity else "Select an activity to use it")

    def paste(self) -> None:
        self.read(None)

    def event(self, event: QEvent) -> bool:
        """Here the keys for Paste take observations, rather than going to the Edit menu."""
        if isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Paste):
            if event.type() == QEvent.Type.KeyPress:
                self.paste()
            event.accept()
            return True
        return super().event(event)

    def _browse(self) -> None:
        for path in dialogs.files_to_open(self, "Open observations", tables.FILTER)[:1]:
            self.read(path)

    def read(self, path: Path | None) -> None:
        """A table that cannot be read leaves the last one in place."""
        try:
            found = read_table(self, path, read_observations)
        except FileError as error:
            self.warn(str(error))
            return
        if found:
            self.columns, warnings = found
            self.warn("")
            self.warnings.tell(warnings)
            self.column.offer(list(self.columns), measured_columns(self.columns)[0])
            self.column.setVisible(len(self.columns) > 1)
            self._fit()

    def _activity(self) -> Activity | None:
        return next((element for element in self.tab.document.chosen if isinstance(element, Activity)), None)

    def _fit(self) -> None:
        values = self.columns[self.column.currentText()]

        def work(_: object) -> list["Fit"]:
            from ....studies.fitting import fit_all

            return fit_all(values)

        self._show([], "Fitting…")
        self.count.setText(f"{len(values):,} observations")
        self._task.start(work, self._show, lambda why: self._show([], why))

    def _show(self, fits: list["Fit"], words: str = "") -> None:
        self.fits = fits
        if fits:
            self._draw(0)
        else:
            self.exhibits.present([words])
        self.invalidate()

    def _draw(self, number: int) -> None:
        self._chosen, name, fit = number, self.column.currentText(), self.fits[number]
        values = self.columns[name]
        if self.workspace.tab:
            self.workspace.tab.fitted[name] = Fitted(name, values, self.fits, number)
        plots = histogram_plot(name, values, fit.law), quantile_plot(values, fit.law)
        self.exhibits.present([*fit_advice(self.fits, values), *plots, fits_table(self.fits)])
        self.exhibits.views[0].highlight(fit.formula)

    def _use(self) -> None:
        document, formula = self.tab.document, self.fits[self._chosen].formula
        if activity := self._activity():
            document.edit("Use fitted duration", edits.set_field(document.model, activity.key, "duration", formula))
            self.tab.said.emit(f"{activity.name} now takes {formula}.")
