"""An open plan: its tables, with room for a picture of it beside them."""

from functools import partial
from pathlib import Path
from typing import cast

from PySide6.QtWidgets import QApplication, QSplitter, QTabWidget, QWidget

from ...errors import FileError, ModelError
from ...files import tables
from ...kinds.plan.kind import PlanKind
from ...kinds.plan.merging import is_headed_by_id, merge_in_words
from ...kinds.plan.model import P
from ...kinds.plan.run import PlanRun
from ...kinds.plan.spreading import USUAL_SPREAD, fixed_jobs, read_spread, spread
from ...model.fields import text_at
from ...words import counted, first_lines
from ..document.changes import Change
from ..document.document import Document
from ..document.offers import offers_of
from ..document.safekeeping import Claim
from ..document.tab import Tab
from ..kit import dialogs
from ..kit.widgets.hint import Hint
from ..kit.widgets.plain import button, column, holding, named
from .importing import FILTER, read_plan
from .sheet_view import SheetView


class PlanTab(Tab[P, PlanRun]):
    kind: PlanKind[P, PlanRun]

    def __init__(self, document: Document[P], claim: Claim | None = None) -> None:
        super().__init__(document, claim)
        self.pages = named(QTabWidget(documentMode=True), "Tables of the plan")
        self.views = [SheetView(document, sheet, self._paste_whole_table) for sheet in self.kind.sheets(document.model)]
        self._offered_on: P | None = None
        """The plan that the banner offers to replace. Any later edit would be lost with it."""
        self.fault = Hint()
        """Of the current cell."""
        self.fault.setContentsMargins(6, 2, 6, 4)
        self.tables = holding(column(self.pages, self.fault, spacing=0))
        for view in self.views:
            self.pages.addTab(view, view.cells.sheet.title)
            view.refused.connect(self.banner.announce)
            view.moved.connect(self._explain)
            view.offer_wanted.connect(self.fault.take)
            self.flushing.connect(view.flush)
        tip = "Read the activities from a table, or from another program's schedule"
        self.import_button = button("Import…", self.browse, tip=tip)
        tip = "The same plan, to animate or to extend"
        self.diagram_button = button("Open as diagram", self.open_as_diagram, tip=tip)
        splitter = QSplitter(childrenCollapsible=False)
        for side in self.sides():
            splitter.addWidget(side)
        splitter.setSizes([5700, 4300])
        self.column.addWidget(splitter, 1)
        self.setFocusProxy(self.views[0])
        self.pages.currentChanged.connect(self._explain)
        self.changed.connect(self.reflect)
        self.reflect(Change.MODEL)

    @property
    def transposes(self) -> bool:
        return False

    def sides(self) -> list[QWidget]:
        """The tables and the picture, from the left."""
        raise NotImplementedError

    def made_ready(self, run: PlanRun) -> PlanRun:
        for section in self.kind.sections(run):
            section.exhibits()
        return run

    def open_as_diagram(self) -> None:
        self.flushing.emit()
        plan = self.document.model
        run = None if self.is_stale("run") else self.last_run
        name = self.document.stem
        self.task.start(
            lambda control: self.kind.diagram(plan, control, run).with_lookups(),
            lambda diagram: self.generated.emit(diagram, f"{name} diagram"),
            lambda why: self.banner.announce(why.partition("\n")[0]),
        )

    def reveal(self, key: int) -> None:
        path = next((problem.path for problem in self.problems if problem.element.key == key), "")
        for view in self.views:
            if view.go_to(key, path):
                self.pages.setCurrentWidget(view)

    def paste(self) -> None:
        view = self.pages.currentWidget()
        if isinstance(view, SheetView):
            view.paste()

    def browse(self) -> None:
        for path in dialogs.files_to_open(self, "Import activities", FILTER)[:1]:
            self.read(path)

    def read(self, path: Path | None) -> None:
        """Merges a table into the activities, as one undo step. With no path, from the clipboard."""
        self.flushing.emit()
        plan = self.document.model
        try:
            reading = read_plan(self, path, plan, self.transposes)
        except FileError as error:
            self.banner.announce("\n".join(first_lines(str(error).split("\n"), 4, "error")))
            return
        if reading is None:
            return
        merged, notes, alone = cast("tuple[P, list[str], tuple[P, list[str]] | None]", reading)
        if not {job.key for job in plan.activities} & {job.key for job in merged.activities}:
            self._replace(merged, notes)
            return
        self.document.edit("Merge table", merged)
        drops_rows = alone and len(alone[0].activities) < len(merged.activities)
        choices = {"Replace instead": partial(self._replace, *alone)} if alone and drops_rows else {}
        self.banner.announce_with_notes(merge_in_words(self.kind.sheets(merged)[0], plan, merged), notes, choices)
        self._offered_on = self.document.model if choices else None

    def _replace(self, plan: P, notes: list[str]) -> None:
        self._offered_on = None
        self.document.edit("Import", plan)
        self.announce_import(f"Read {self.kind.size(plan)}.", notes)

    def announce_import(self, message: str, notes: list[str]) -> None:
        plan = self.document.model
        is_fixed = fixed_jobs(plan) and not any("[" in text_at(job, "duration") for job in plan.activities)
        self.banner.announce_with_notes(message, notes, {"Let durations vary…": self.spread} if is_fixed else {})

    def spread(self) -> None:
        self.flushing.emit()
        prompt = "Each fixed duration becomes the most likely one of a Triangular, from:"
        if text := dialogs.ask_text(self, prompt, "-{:g}% to +{:g}%".format(*USUAL_SPREAD)):
            try:
                count = len(fixed_jobs(self.document.model))
                plan = spread(self.document.model, *read_spread(text))
            except ModelError as error:
                self.banner.announce(str(error))
                return
            self.document.edit("Let durations vary", plan)
            self.banner.announce(f"{counted(count, 'duration')} can now vary.", {"Run": self.run})

    def export(self) -> None:
        self.flushing.emit()
        make = partial(self.kind.exported, self.document.model.titled(self.document.stem))
        if path := dialogs.export(self, "Export", self.document.stem, dict(self.kind.exports), make):
            self.said.emit(f"Exported {path}, with the likely durations.")

    def _paste_whole_table(self) -> bool:
        try:
            sheet = tables.sheet_from_text(QApplication.clipboard().text(), "The clipboard", ".")
        except FileError:
            return False
        plan = self.document.model
        if whole := self.kind.is_whole_table(sheet, plan) or bool(plan.activities and is_headed_by_id(sheet)):
            self.read(None)
        return whole

    def reflect(self, change: Change) -> None:
        if self._offered_on is not None and self._offered_on is not self.document.model:
            self._offered_on = None
            self.banner.hide()
        if change & (Change.MODEL | Change.PROBLEMS):
            for view, sheet in zip(self.views, self.kind.sheets(self.document.model), strict=True):
                view.cells.follow(sheet)
                view.cells.mark(self.problems)
                view.viewport().update()
            self._explain()

    def _explain(self) -> None:
        """Enter leaves a cell at once, so with no error in the current one it tells of the table's first."""
        view = self.views[self.pages.currentIndex()]
        fault = view.cells.fault(view.currentIndex()) if view.currentIndex().isValid() else None
        keys = {row.key for row in view.cells.rows}
        fault = fault or next((p for p in self.problems if p.offers and p.element.key in keys), None)
        self.fault.say(str(fault or ""), "error", offers_of(self.document, fault) if fault else None)
