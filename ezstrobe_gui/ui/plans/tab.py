"""An open plan: its tables, with room for a picture of it beside them."""

from pathlib import Path

from PySide6.QtWidgets import QApplication, QSplitter, QTabWidget, QWidget

from ...errors import FileError
from ...files import tables
from ...kinds.plan.kind import PlanKind
from ...kinds.plan.model import P
from ...kinds.plan.run import PlanRun
from ...words import first_lines
from ..document.changes import Change
from ..document.document import Document
from ..document.safekeeping import Claim
from ..document.tab import Tab
from ..document.table_input import read_table
from ..kit import dialogs
from ..kit.widgets.plain import button, named
from .sheet_view import SheetView


class PlanTab(Tab[P, PlanRun]):
    kind: PlanKind[P, PlanRun]

    def __init__(self, document: Document[P], claim: Claim | None = None) -> None:
        super().__init__(document, claim)
        self.pages = named(QTabWidget(documentMode=True), "Tables of the plan")
        self.views = [SheetView(document, sheet, self._paste_whole_table) for sheet in self.kind.sheets(document.model)]
        for view in self.views:
            self.pages.addTab(view, view.cells.sheet.title)
            view.refused.connect(self.banner.announce)
            view.explained.connect(self.said)
            self.flushing.connect(view.flush)
        self.import_button = button("Import…", self.browse, tip="Read the activities from a CSV file or a workbook")
        self.diagram_button = button(
            "Open as diagram", self.open_as_diagram, tip="The same plan, to animate or to extend"
        )
        splitter = QSplitter(childrenCollapsible=False)
        for side in self.sides():
            splitter.addWidget(side)
        splitter.setSizes([5700, 4300])
        self.column.addWidget(splitter, 1)
        self.setFocusProxy(self.views[0])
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
        plan, run, name = self.document.model, None if self.is_stale("run") else self.last_run, self.document.stem
        self.task.start(
            lambda control: self.kind.diagram(plan, control, run),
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
        for path in dialogs.files_to_open(self, "Import activities", tables.FILTER)[:1]:
            self.read(path)

    def read(self, path: Path | None) -> None:
        """Replaces the activities, as one undo step. With no path, from the clipboard."""
        self.flushing.emit()
        plan, transposed = self.document.model, self.transposes
        try:
            found = read_table(self, path, lambda sheet: self.kind.read(sheet, plan, transposed))
        except FileError as error:
            self.banner.announce("\n".join(first_lines(str(error).split("\n"), 4, "error")))
            return
        if found:
            self.document.edit("Import", found[0])
            self.banner.announce_with_notes(f"Read {self.kind.size(found[0])}.", found[1])

    def _paste_whole_table(self) -> bool:
        try:
            sheet = tables.sheet_from_text(QApplication.clipboard().text(), "The clipboard", ".")
        except FileError:
            return False
        if whole := self.kind.is_whole_table(sheet, self.document.model):
            self.read(None)
        return whole

    def reflect(self, change: Change) -> None:
        if change & (Change.MODEL | Change.PROBLEMS):
            for view, sheet in zip(self.views, self.kind.sheets(self.document.model), strict=True):
                view.cells.follow(sheet)
                view.cells.mark(self.problems)
                view.viewport().update()
