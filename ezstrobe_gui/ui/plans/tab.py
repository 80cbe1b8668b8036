"""An open plan: its tables, with its network or its matrix beside them."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QApplication, QCheckBox, QSplitter, QTabWidget, QWidget

from ...engine.control import Control
from ...errors import FileError
from ...files import tables
from ...files.importers import is_whole_table, read_plan
from ...model.checks import Problem
from ...model.diagram import Diagram
from ...model.overrides import with_overrides
from ...model.plans import editing
from ...model.plans.checks import check_plan
from ...model.plans.kinds import Design, Plan
from ...model.plans.matrix import Matrix
from ...model.plans.sequencing import sequenced
from ...model.plans.sheets import sheets_of
from ...projects.design.run import with_ranking
from ...projects.running import diagram_of, run_model
from ...projects.schedule.run import ScheduleRun
from ...reports.of_any import sections_of
from ...words import counted, first_lines
from .. import dialogs
from ..document import Document
from ..safekeeping import Claim
from ..tab import Tab
from ..table_input import read_table
from ..topics import Topic
from ..widgets.plain import button, column, holding, label, named, row
from .matrix_view import MatrixView
from .network_view import NetworkView
from .sheet_view import SheetView


class PlanTab(Tab):
    generated = Signal(Diagram, str)
    """A diagram to open, and its name."""

    def __init__(self, document: Document[Any], claim: Claim | None = None) -> None:
        super().__init__(document, claim)
        self.pages = named(QTabWidget(documentMode=True), "Tables of the plan")
        self.views = [SheetView(document, sheet, self._paste_whole_table) for sheet in sheets_of(document.model)]
        for view in self.views:
            self.pages.addTab(view, view.cells.sheet.title)
            view.refused.connect(self.banner.announce)
            view.explained.connect(self.said)
            self.flushing.connect(view.flush)
        self.transposed = named(
            QCheckBox("Transposed"), "Transposed", "In a pasted or imported matrix, a column depends on a row"
        )
        self.import_button = button("Import…", self.browse, tip="Read the activities from a CSV file or a workbook")
        self.diagram_button = button(
            "Open as diagram", self.open_as_diagram, tip="The same plan, to animate or to extend"
        )
        self.network: NetworkView | None = None
        self.matrix: MatrixView | None = None
        self._count = label(role="muted")
        splitter = QSplitter(childrenCollapsible=False)
        for side in self._sides():
            splitter.addWidget(side)
        splitter.setSizes([5700, 4300])
        self.column.addWidget(splitter, 1)
        self.setFocusProxy(self.views[0])
        self.changed.connect(self._reflect)
        self._reflect(Topic.MODEL)

    def _sides(self) -> list[QWidget]:
        if not isinstance(self.document.model, Design):
            self.network = NetworkView(self.document)
            self.network.picked.connect(self.reveal)
            return [
                self.pages,
                holding(column(row(None, self.import_button, self.diagram_button), self.network, spacing=3)),
            ]
        self.matrix = MatrixView(self.document)
        self.matrix.pasted.connect(lambda: self.read(None))
        self.sequence_button = button(
            "Sequence", self.sequence, tip="Reorder the rows to gather the blocks and reduce feedback"
        )
        tools = row(self.sequence_button, self.import_button, self.transposed, None, self.diagram_button)
        return [holding(column(tools, self.matrix, self._count, spacing=3)), self.pages]

    @staticmethod
    def behaviour_of(model: Plan) -> object:
        return editing.behaviour(model)

    @staticmethod
    def problems_of(model: Plan) -> list[Problem]:
        return check_plan(model)

    def run(self) -> None:
        self.flushing.emit()
        plan, level = with_overrides(self.document.model, seed=self.seed_for_run()), self.level

        def work(control: Control) -> Any:
            run = run_model(plan, control, level=level)
            for section in sections_of(run):  # What is slow to work out is then ready when it is looked at.
                section.exhibits()
            return run

        self.ask("run", work)

    def rank(self) -> None:
        run = self.answer("run")
        self.ask("run", lambda control: with_ranking(run, control), self.answers["run"].behaviour)

    def open_as_diagram(self) -> None:
        self.flushing.emit()
        plan, run, name = self.document.model, None if self.is_stale("run") else self.answer("run"), self.document.stem
        self.task.start(
            lambda control: diagram_of(plan, control, run),
            lambda diagram: self.generated.emit(diagram, f"{name} diagram"),
            lambda why: self.banner.announce(why.partition("\n")[0]),
        )

    def sequence(self) -> None:
        self.flushing.emit()
        before = self.document.model
        self.document.edit("Sequence", after := sequenced(before))
        counts = f"from {Matrix(before).feedback_count} to {Matrix(after).feedback_count}"
        self.said.emit("No better order was found." if after == before else f"The feedback marks went {counts}.")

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
        for path in dialogs.files_to_open(self, "Import activities", tables.FILTER)[:1]:
            self.read(path)

    def read(self, path: Path | None) -> None:
        """Replaces the activities, as one undo step. With no path, from the clipboard."""
        self.flushing.emit()
        plan, transposed = self.document.model, self.transposed.isChecked()
        try:
            found = read_table(self, path, lambda sheet: read_plan(sheet, plan, transposed=transposed))
        except FileError as error:
            self.banner.announce("\n".join(first_lines(str(error).split("\n"), 4, "error")))
            return
        if found:
            self.document.edit("Import", found[0])
            self.banner.announce_with_notes(f"Read {counted(len(found[0].activities), 'activity')}.", found[1])

    def _paste_whole_table(self) -> bool:
        try:
            sheet = tables.sheet_from_text(QApplication.clipboard().text(), "The clipboard", ".")
        except FileError:
            return False
        if whole := is_whole_table(sheet, self.document.model):
            self.read(None)
        return whole

    def _reflect(self, topic: Topic) -> None:
        plan, run = self.document.model, self.answer("run")
        for view, sheet in (
            zip(self.views, sheets_of(plan), strict=True) if topic & (Topic.MODEL | Topic.PROBLEMS) else ()
        ):
            view.cells.follow(sheet)
            view.cells.mark(self.problems)
            view.viewport().update()
        if self.network and topic & (Topic.RESULTS | Topic.STALENESS):
            self.network.heat = run.criticality() if isinstance(run, ScheduleRun) and not self.is_stale("run") else None
            self.network.viewport().update()
        if self.matrix and topic & Topic.MODEL:
            matrix = Matrix(plan)
            self._count.setText(
                f"● Row depends on column   ■ Feedback: {matrix.feedback_count}   Shaded blocks: {len(matrix.blocks)}"
            )
