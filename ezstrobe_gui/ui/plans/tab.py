"""Shows an open plan as its tables, with room for a picture of it beside them."""

from functools import partial
from pathlib import Path
from typing import cast

from PySide6.QtWidgets import QApplication, QSplitter, QTabWidget, QWidget

from ...errors import EzstrobeError, FileError, ModelError
from ...files import tables
from ...kinds.plan.kind import PlanKind
from ...kinds.plan.merging import is_headed_by_id, merge_in_words
from ...kinds.plan.model import P
from ...kinds.plan.run import PlanRun
from ...kinds.plan.spreading import USUAL_SPREAD, fixed_jobs, read_spread, spread
from ...model.checks import Problem
from ...model.fields import text_at
from ...words import counted
from ..document.changes import Change
from ..document.document import Document
from ..document.offers import offers_of
from ..document.safekeeping import Claim
from ..document.tab import Tab
from ..kit import dialogs
from ..kit.widgets.hint import Hint
from ..kit.widgets.plain import button, column, holding, named
from .import_preview import first_errors
from .importing import FILTER, Reading, read_plan
from .sheet_view import SheetView

_MOST_ERRORS_SHOWN = 4


class PlanTab(Tab[P, PlanRun]):
    """The editor that the kinds of plan share. A subclass adds the picture, in `sides`."""

    kind: PlanKind[P, PlanRun]

    def __init__(self, document: Document[P], claim: Claim | None = None) -> None:
        super().__init__(document, claim)
        self._offered_on: P | None = None
        """The plan that the banner offers to replace. Any later edit would be lost with it."""
        self.pages = named(QTabWidget(documentMode=True), "Tables of the plan")
        sheets = self.kind.sheets(document.model)
        self.views = [SheetView(document, sheet, self._paste_whole_table) for sheet in sheets]
        self.fault = Hint()
        """Explains the error in the current cell."""
        self.fault.setContentsMargins(6, 2, 6, 4)
        self.tables = holding(column(self.pages, self.fault, spacing=0))

        tip = "Read the activities from a table, or from another program's schedule"
        self.import_button = button("Import…", self.browse, tip=tip)
        tip = "The same plan, to animate or to extend"
        self.diagram_button = button("Open as diagram", self.open_as_diagram, tip=tip)

        splitter = QSplitter(childrenCollapsible=False)
        for side in self.sides():
            splitter.addWidget(side)
        splitter.setSizes([5700, 4300])  # Qt keeps only their proportion.
        self.column.addWidget(splitter, 1)
        # The tables go in last, since Qt styles a widget anew each time that one of its parents is moved.
        for view in self.views:
            self._add_page(view)

        self.setFocusProxy(self.views[0])
        self.pages.currentChanged.connect(self._explain_fault)
        self.changed.connect(self.reflect)
        self.reflect(Change.MODEL)

    def _add_page(self, view: SheetView[P]) -> None:
        self.pages.addTab(view, view.cells.sheet.title)
        view.refused.connect(self.banner.announce)
        view.moved.connect(self._explain_fault)
        view.offer_wanted.connect(self.fault.take)
        self.flushing.connect(view.flush)

    @property
    def transposes(self) -> bool:
        """Tells whether a mark in an imported matrix means that its column depends on its row."""
        return False

    def sides(self) -> list[QWidget]:
        """Gives the tables and the picture, in order from the left."""
        raise NotImplementedError

    def made_ready(self, run: PlanRun) -> PlanRun:
        """Builds every section once, so that the run has worked out its figures before the window asks for them."""
        for section in self.kind.sections(run):
            section.exhibits()
        return run

    def open_as_diagram(self) -> None:
        self.flushing.emit()
        plan = self.document.model
        run = None if self.is_stale("run") else self.last_run
        name = self.document.stem
        self.task.start(
            work=lambda control: self.kind.diagram(plan, control, run).with_lookups(),
            done=lambda diagram: self.generated.emit(diagram, f"{name} diagram"),
            failed=self._announce_first_error,
        )

    def _announce_first_error(self, error: EzstrobeError) -> None:
        self.banner.announce(error.errors[0])

    def reveal(self, key: int) -> None:
        """Goes to an element's row, and to the cell of its first problem if it has one."""
        paths = [problem.path for problem in self.problems if problem.element.key == key]
        path = paths[0] if paths else ""
        for view in self.views:
            if view.go_to(key, path):
                self.pages.setCurrentWidget(view)

    def paste(self) -> None:
        view = self.pages.currentWidget()
        if isinstance(view, SheetView):
            view.paste()

    def browse(self) -> None:
        """Asks for a file, and imports its activities."""
        paths = dialogs.files_to_open(self, "Import activities", FILTER)
        if paths:
            self.read(paths[0])

    def read(self, path: Path | None) -> None:
        """Merges a table into the activities, as one undo step. With no path, it reads the clipboard."""
        self.flushing.emit()
        plan = self.document.model
        try:
            reading = read_plan(self, path, plan, self.transposes)
        except FileError as error:
            self.banner.announce(first_errors(error, _MOST_ERRORS_SHOWN))
            return
        if reading is None:
            return
        old_keys = {job.key for job in plan.activities}
        keeps_any_activity = any(job.key in old_keys for job in reading.plan.activities)
        if keeps_any_activity:
            self._merge(plan, reading)
        else:
            self._replace(reading)

    def _merge(self, before: P, reading: Reading) -> None:
        """Takes the merged plan. If the table lacks some of the activities, it offers to keep only the table's."""
        merged = cast(P, reading.plan)
        self.document.edit("Merge table", merged)
        choices = {}
        alone = reading.alone
        if alone and len(alone.plan.activities) < len(merged.activities):
            choices["Replace instead"] = partial(self._replace, alone)
        activities_sheet = self.kind.sheets(merged)[0]
        message = merge_in_words(activities_sheet, before, merged)
        self.banner.announce_with_notes(message, reading.notes, choices)
        self._offered_on = self.document.model if choices else None

    def _replace(self, reading: Reading) -> None:
        plan = cast(P, reading.plan)
        self._offered_on = None
        self.document.edit("Import", plan)
        self.announce_import(f"Read {self.kind.size(plan)}.", reading.notes)

    def announce_import(self, message: str, notes: list[str]) -> None:
        """Tells of an import. If no duration is a distribution, it offers to let them vary."""
        plan = self.document.model
        choices = {}
        if fixed_jobs(plan) and not any("[" in text_at(job, "duration") for job in plan.activities):
            choices["Let durations vary…"] = self.spread
        self.banner.announce_with_notes(message, notes, choices)

    def spread(self) -> None:
        """Asks for a range, and turns each fixed duration into a distribution over it."""
        self.flushing.emit()
        prompt = "Each fixed duration becomes the most likely one of a Triangular, from:"
        usual_shorter, usual_longer = USUAL_SPREAD
        text = dialogs.ask_text(self, prompt, f"-{usual_shorter:g}% to +{usual_longer:g}%")
        if not text:
            return
        try:
            count = len(fixed_jobs(self.document.model))
            shorter, longer = read_spread(text)
            plan = spread(self.document.model, shorter, longer)
        except ModelError as error:
            self.banner.announce_error(error)
            return
        self.document.edit("Let durations vary", plan)
        self.banner.announce(f"{counted(count, 'duration')} can now vary.", {"Run": self.run})

    def export(self) -> None:
        """Saves the plan in another program's format."""
        self.flushing.emit()
        name = self.document.stem
        make = partial(self.kind.exported, self.document.model.titled(name))
        path = dialogs.export(self, "Export", name, dict(self.kind.exports), make)
        if path:
            self.said.emit(f"Exported {path}, with the likely durations.")

    def _paste_whole_table(self) -> bool:
        """Imports the clipboard if it holds a table with headings, and tells whether it does."""
        try:
            sheet = tables.sheet_from_text(QApplication.clipboard().text(), "The clipboard", ".")
        except FileError:
            return False
        if not self._is_for_importing(sheet):
            return False
        self.read(None)
        return True

    def _is_for_importing(self, sheet: tables.Sheet) -> bool:
        """Tells whether a pasted table is a whole plan, or can be merged by id into the activities that there are."""
        plan = self.document.model
        if self.kind.is_whole_table(sheet, plan):
            return True
        return bool(plan.activities) and is_headed_by_id(sheet)

    def reflect(self, change: Change) -> None:
        """Brings the tables up to date, and withdraws an offer that an edit has overtaken."""
        if self._offered_on is not None and self._offered_on is not self.document.model:
            self._offered_on = None
            self.banner.hide()
        if change & (Change.MODEL | Change.PROBLEMS):
            sheets = self.kind.sheets(self.document.model)
            for view, sheet in zip(self.views, sheets, strict=True):
                view.cells.follow(sheet)
                view.cells.mark(self.problems)
                view.viewport().update()
            self._explain_fault()

    def _explain_fault(self) -> None:
        fault = self._fault_to_explain()
        if fault:
            self.fault.say(str(fault), "error", offers_of(self.document, fault))
        else:
            self.fault.say("", "error")

    def _fault_to_explain(self) -> Problem | None:
        """Gives the current cell's error or, failing that, the table's first problem that has a remedy to offer.

        Enter leaves a cell at once, so the error that was just typed is seldom in the current one.
        """
        view = self.views[self.pages.currentIndex()]
        current = view.currentIndex()
        fault = view.cells.fault(current) if current.isValid() else None
        if fault:
            return fault
        keys = {row.key for row in view.cells.rows}
        for problem in self.problems:
            if problem.offers and problem.element.key in keys:
                return problem
        return None
