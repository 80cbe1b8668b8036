"""Opening, saving and closing, in such a way that work is never lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtPrintSupport import QPrinter

from ...errors import FileError
from ...files import disk, examples, ezs, tables, visio
from ...files.importers import guess_kind, read_plan
from ...model.base import Model
from ...model.diagram import Diagram
from ...model.plans.kinds import PLAN_TYPES, Design, Plan, Repetitive, Schedule
from ...reports.spreadsheets import file_name
from .. import dialogs, settings
from ..canvas import pictures
from ..diagram_tab import DiagramTab
from ..document import Document
from ..plans.tab import PlanTab
from ..safekeeping import Claim, abandoned_work
from ..tab import Tab
from ..table_input import read_table
from ..workspace import Workspace

_BLANKS: dict[type[Model], Callable[[], Model]] = {
    Diagram: Diagram,
    Schedule: lambda: Schedule(time_unit="days"),
    Repetitive: lambda: Repetitive(time_unit="days", units=("Unit 1", "Unit 2", "Unit 3", "Unit 4")),
    Design: lambda: Design(time_unit="days"),
}
_OPENABLE = f"EZStrobe models and Visio drawings (*.ezs {visio.PATTERNS});;{tables.FILTER}"
_MODELS = {".ezs": "EZStrobe model"}


class FileCommands:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def show(self, document: Document[Any], claim: Claim | None = None) -> Tab:
        tab = PlanTab(document, claim) if isinstance(document.model, Plan) else DiagramTab(document, claim)
        if isinstance(tab, PlanTab):
            tab.generated.connect(lambda diagram, name: self.show(Document(diagram, name=name)))
        self._workspace.add(tab)
        return tab

    def new(self, kind: type[Model] = Diagram) -> Tab:
        taken = {tab.document.name for tab in self._workspace.tabs}
        names = ("Untitled", *(f"Untitled {number}" for number in range(2, len(taken) + 2)))
        return self.show(Document(_BLANKS[kind](), name=next(name for name in names if name not in taken)))

    def browse(self) -> None:
        for path in dialogs.files_to_open(self._workspace, "Open", _OPENABLE):
            self.open(path)

    def open(self, path: Path) -> Tab | None:
        """An example opens as a new, untitled copy."""
        path = path.absolute()
        if tab := self._tab_of(path):
            self._workspace.setCurrentWidget(tab)
            return tab
        try:
            if visio.is_drawing(path) or tables.is_table(path):
                return self._import(path)
            model = ezs.load(path)
        except FileError as error:
            dialogs.tell(self._workspace, str(error))
            return None
        if examples.is_example(path):
            return self.show(Document(model, name=path.stem))
        settings.remember_file(path)
        return self.show(Document(model, path))

    def _import(self, path: Path) -> Tab | None:
        """It opens as new, unsaved work, and the source is never written to."""
        found: tuple[Model, list[str]] | None
        if visio.is_drawing(path):
            found = visio.read_drawing(path)
        else:
            found = read_table(self._workspace, path, lambda sheet: read_plan(sheet, PLAN_TYPES[guess_kind(sheet)]()))
        if found is None:
            return None
        model, notes = found
        document = Document(model, name=path.stem)
        document.history.resetClean()
        tab = self.show(document)
        tab.keeper.autosave()
        tab.banner.announce_with_notes(f"Imported {path.name}.", notes)
        return tab

    def recover(self) -> None:
        for document, claim in abandoned_work():
            message = "This work was recovered after the editor closed unexpectedly. Save it to keep it."
            self.show(document, claim).banner.announce(message)

    def save(self, tab: Tab, *, elsewhere: bool = False) -> bool:
        tab.flushing.emit()
        document = tab.document
        path = None if elsewhere else document.path
        if path and disk.signature(path) not in (None, document.on_disk):
            question = f"{document.name} was changed by another program."
            answer = dialogs.ask(
                tab, question, "Saving would replace those changes.", ["Save As…", "Replace", dialogs.CANCEL]
            )
            if answer == dialogs.CANCEL:
                return False
            path = path if answer == "Replace" else None
        path = path or dialogs.file_to_save(tab, "Save", document.path or f"{file_name(document.stem)}.ezs", _MODELS)
        if path is None:
            return False
        try:
            if self._tab_of(path) not in (None, tab):
                raise FileError(f"{path.name} is open in another tab. Close that first, or choose another name.")
            document.save(path)
        except FileError as error:
            detail = "Your work is still open, and any earlier file is as it was."
            answer = dialogs.ask(tab, str(error), detail, ["Save As…", dialogs.CANCEL])
            return answer != dialogs.CANCEL and self.save(tab, elsewhere=True)
        settings.remember_file(path)
        tab.banner.hide()
        tab.said.emit(f"Saved {path}")
        return True

    def close(self, tab: Tab) -> None:
        if self._may_close(tab):
            self._workspace.remove(tab)

    def may_quit(self) -> bool:
        """Nothing is given up until every question has been answered."""
        if not all(map(self._may_close, self._workspace.tabs)):
            return False
        for tab in self._workspace.tabs:
            tab.shut()
        return True

    def export_drawing(self, tab: DiagramTab) -> None:
        tab.flushing.emit()
        write = partial(pictures.save_picture, tab.document.model)
        if path := dialogs.export(tab, "Export drawing", tab.document.stem, pictures.KINDS, write):
            tab.said.emit(f"Exported {path}")

    def print_drawing(self, tab: DiagramTab) -> None:
        tab.flushing.emit()
        pages = pictures.drawings(tab.document.model)
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageOrientation(pictures.orientation(pages))
        if dialogs.choose_printer(tab, printer):
            pictures.print_pages(printer, pages)

    def _tab_of(self, path: Path) -> Tab | None:
        return next(
            (t for t in self._workspace.tabs if t.document.path and t.document.path.resolve() == path.resolve()), None
        )

    def _may_close(self, tab: Tab) -> bool:
        tab.flushing.emit()
        if not tab.document.modified:
            return True
        self._workspace.setCurrentWidget(tab)
        question, detail = f"Save the changes to {tab.document.name}?", "Otherwise they will be lost."
        answer = dialogs.ask(tab, question, detail, ["Save", "Don't Save", dialogs.CANCEL])
        return self.save(tab) if answer == "Save" else answer != dialogs.CANCEL
