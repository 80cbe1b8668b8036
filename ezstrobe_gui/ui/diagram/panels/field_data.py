"""Fits a distribution to observed times, and puts it into an activity."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QWidget

from ....datatypes import Array
from ....errors import FileError
from ....files import tables
from ....files.tables.observations import Columns, measured_columns, read_observations
from ....kinds.lab_report import Fitted
from ....model import edits
from ....model.elements import Activity
from ....studies.flaws import Flaw, find_flaws
from ....studies.reports.fits import fit_advice, fits_table
from ....studies.reports.flaws import flaw_warning, order_plot
from ....studies.reports.sample_plots import histogram_plot, quantile_plot
from ...document.changes import Change
from ...document.panel import DiagramPanel
from ...document.table_input import read_table
from ...document.tasks import Task
from ...document.workspace import Workspace
from ...kit import dialogs
from ...kit.exhibits import Exhibits
from ...kit.widgets.controls import Chooser, Warnings
from ...kit.widgets.plain import IconButton, Scroller, button, column, holding, label, row
from ..tab import DiagramTab

if TYPE_CHECKING:
    from ....studies.fitting import Fit

_INVITATION = "Copy a column of observed times in a spreadsheet and press Paste, or open a CSV file or a workbook."
_WIDTH_OF_WARNINGS = 310


class FieldDataPanel(DiagramPanel[DiagramTab]):
    """Reads a table of observations, and shows the fits and the flaws of one column at a time."""

    title = "Field data"
    changes = Change.SELECTION | Change.MODEL

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.columns: Columns = {}
        self._shown: Fitted | None = None
        self._fitted: dict[str, Fitted] = {}
        """The columns of this table that have been fitted. Each keeps its chosen formula and its dismissals."""
        self._task = Task(self, needs_kernel=False)
        self.column = Chooser("Column", self._fit, width=150)
        self.paste_button = button("Paste", self.paste)
        self.open_button = button("Open…", self._browse)
        self.count = label(role="muted")
        tip = "Make the selected formula the selected activity's duration"
        self.use_button = button("Use", self._use, "primary", tip)
        self.warnings = Warnings()
        self.exhibits = Exhibits()
        self.flaws = Scroller()
        self.flaws.setAccessibleName("Warnings about the data")
        self.flaws.setFixedWidth(_WIDTH_OF_WARNINGS)
        top = row(self.paste_button, self.open_button, self.column, self.count, None, self.use_button)
        self.body.addLayout(top)
        self.body.addWidget(self.warnings)
        self.body.addLayout(row(self.flaws, self.exhibits, growing=self.exhibits), 1)
        self.exhibits.present([_INVITATION])
        self.exhibits.picked.connect(self._choose)
        self.column.hide()
        self.flaws.hide()

    @property
    def fits(self) -> Sequence["Fit"]:
        return self._shown.fits if self._shown else ()

    def refresh(self, changes: Change) -> None:
        activity = self._activity()
        self.use_button.setVisible(bool(self.fits))
        self.use_button.setEnabled(activity is not None)
        self.use_button.setText(f"Use for {activity.name}" if activity else "Select an activity to use it")

    def paste(self) -> None:
        self.read(None)

    def event(self, event: QEvent) -> bool:
        """Takes the keys for Paste, so that here they read observations and do not go to the Edit menu."""
        if isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Paste):
            if event.type() == QEvent.Type.KeyPress:
                self.paste()
            event.accept()
            return True
        return super().event(event)

    def _browse(self) -> None:
        paths = dialogs.files_to_open(self, "Open observations", tables.FILTER)
        if paths:
            self.read(paths[0])

    def read(self, path: Path | None) -> None:
        """Reads a file or, for None, the clipboard. A table that cannot be read leaves the last one in place."""
        try:
            found = read_table(self, path, read_observations)
        except FileError as error:
            self.warn(str(error))
            return
        if found:
            self.columns, warnings = found
            self._fitted = {}
            self.warn("")
            self.warnings.tell(warnings)
            first_measured = measured_columns(self.columns)[0]
            self.column.offer(list(self.columns), first_measured)
            self.column.setVisible(len(self.columns) > 1)
            self._fit()

    def _activity(self) -> Activity | None:
        """Gives the first activity that is selected, if there is one."""
        for element in self.tab.document.chosen:
            if isinstance(element, Activity):
                return element
        return None

    def _fit(self) -> None:
        """Shows the fits of the chosen column. It works them out in the background the first time."""
        name = self.column.currentText()
        values = self.columns[name]
        self.count.setText(f"{len(values):,} observations")
        if name in self._fitted:
            self._task.abandon()
            self._show(self._fitted[name])
        else:
            self._say("Fitting…")
            self._task.start(
                work=lambda _: _fit_and_check(name, values),
                done=self._show,
                failed=lambda error: self._say(str(error)),
            )

    def _say(self, words: str) -> None:
        """Shows a sentence in place of the fits."""
        self._shown = None
        self.flaws.hide()
        self.exhibits.present([words])
        self.invalidate()

    def _show(self, fitted: Fitted) -> None:
        """Shows the fits of a column, and keeps them for this table and for the lab report."""
        self._shown = fitted
        self._fitted[fitted.name] = fitted
        if self.workspace.tab:
            self.workspace.tab.fitted[fitted.name] = fitted
        name = fitted.name
        values = fitted.values
        flaws = fitted.standing_flaws
        fit = fitted.fits[fitted.chosen]
        cards = [self._card(name, flaw) for flaw in flaws]
        self.flaws.present(holding(column(*cards, None, spacing=3)))
        self.flaws.setVisible(bool(flaws))
        histogram = histogram_plot(name, values, fit.law)
        plots = [histogram, quantile_plot(values, fit.law)]
        if flaws:
            # There is room for two charts, and the one that shows the flaws stands next to their warnings.
            plots = [order_plot(name, values, flaws), histogram]
        advice = fit_advice(fitted.fits, values, flaws)
        self.exhibits.present([*advice, *plots, fits_table(fitted.fits)])
        self.exhibits.views[0].highlight(fit.formula)
        self.invalidate()

    def _card(self, name: str, flaw: Flaw) -> QWidget:
        """Makes the warning about one flaw, with a button that dismisses it."""
        words = label(flaw_warning(name, flaw), wraps=True)
        dismiss = IconButton("close", "Dismiss this warning, here and in the lab report", partial(self._dismiss, flaw))
        layout = row(words, dismiss, margin=4, spacing=2, growing=words)
        layout.setAlignment(dismiss, Qt.AlignmentFlag.AlignTop)
        return holding(layout, "notice")

    def _dismiss(self, flaw: Flaw) -> None:
        if self._shown:
            self._show(self._shown.dismissing(flaw))

    def _choose(self, number: int) -> None:
        if self._shown:
            self._show(self._shown._replace(chosen=number))

    def _use(self) -> None:
        """Makes the chosen formula the duration of the selected activity."""
        document = self.tab.document
        activity = self._activity()
        if activity and self._shown:
            formula = self.fits[self._shown.chosen].formula
            model = edits.set_field(document.model, activity.key, "duration", formula)
            document.edit("Use fitted duration", model)
            self.tab.said.emit(f"{activity.name} now takes {formula}.")


def _fit_and_check(name: str, values: Array) -> Fitted:
    """Runs in the background, where loading SciPy's distributions does not hold up the window."""
    from ....studies.fitting import fit_all

    return Fitted(name, values, fit_all(values), flaws=find_flaws(values))
