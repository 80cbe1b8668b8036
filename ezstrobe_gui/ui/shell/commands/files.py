"""Opening, saving and closing, in such a way that work is never lost."""

from contextlib import closing
from functools import partial
from pathlib import Path

from PySide6.QtPrintSupport import QPrinter

from ....engine.control import Control
from ....errors import FileError
from ....exhibits.spreadsheets import file_name
from ....files import disk, examples
from ....kinds import ezs
from ....kinds.diagram import importer
from ....kinds.registry import KINDS
from ....model.base import Model
from ....model.diagram import Diagram
from ...diagram.scene import pictures
from ...diagram.tab import DiagramTab
from ...document.document import Document
from ...document.safekeeping import Claim, abandoned_work
from ...document.tab import AnyTab
from ...document.workspace import Workspace
from ...kit import dialogs, settings
from ...kit.waiting import waited_for
from ...plans import importing
from ...printing.pages import Draw
from ...printing.press import OnPage, Press
from ..editors import tab_class

_OPENABLE = f"Models, drawings and schedules (*.ezs {importer.PATTERNS} {importing.PATTERNS});;All files (*)"
_MODELS = {".ezs": "EZStrobe model"}


def _drawing_file(model: Diagram, suffix: str, _draw: Draw, _on_page: OnPage) -> bytes:
    return pictures.picture_file(model, suffix)


class FileCommands:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def show(self, document: Document[Model], claim: Claim | None = None) -> AnyTab:
        tab = tab_class(document.model)(document, claim)
        tab.generated.connect(lambda model, name: self.show(Document(model, name=name)))
        self._workspace.add(tab)
        return tab

    def new(self, kind: str = "diagram") -> AnyTab:
        taken = {tab.document.name for tab in self._workspace.tabs}
        names = ("Untitled", *(f"Untitled {number}" for number in range(2, len(taken) + 2)))
        return self.show(Document(KINDS[kind].blank(), name=next(name for name in names if name not in taken)))

    def browse(self) -> None:
        for path in dialogs.files_to_open(self._workspace, "Open", _OPENABLE):
            self.open(path)

    def open(self, path: Path) -> AnyTab | None:
        """An example opens as a new, untitled copy."""
        path = path.absolute()
        if tab := self._tab_of(path):
            self._workspace.setCurrentWidget(tab)
            return tab
        try:
            if importer.is_drawing(path) or importing.is_importable(path):
                return self._import(path)
            model = ezs.load(path)
        except FileError as error:
            dialogs.tell(self._workspace, str(error))
            return None
        if examples.is_example(path):
            return self.show(Document(model, name=path.stem))
        settings.remember_file(path)
        return self.show(Document(model, path))

    def _import(self, path: Path) -> AnyTab | None:
        """It opens as new, unsaved work, and the source is never written to."""
        found: tuple[Model, list[str]] | None
        if importer.is_drawing(path):
            found = importer.read_drawing(path)
        else:
            reading = importing.read_plan(self._workspace, path)
            found = reading and (reading.plan, reading.notes)
        if found is None:
            return None
        model, notes = found
        document: Document[Model] = Document(model, name=path.stem)
        document.history.resetClean()
        tab = self.show(document)
        tab.keeper.autosave()
        tab.announce_import(f"Imported {path.name}.", notes)
        return tab

    def recover(self) -> None:
        for document, claim in abandoned_work():
            self.show(document, claim).announce_recovery()

    def save(self, tab: AnyTab, *, elsewhere: bool = False) -> bool:
        tab.flushing.emit()
        document = tab.document
        path = None if elsewhere else document.path
        if path and document.was_changed_elsewhere:
            question = f"{document.name} was changed by another program."
            detail = "Saving would replace those changes."
            answer = dialogs.ask(tab, question, detail, ["Save As…", "Replace", dialogs.CANCEL])
            if answer == dialogs.CANCEL:
                return False
            path = path if answer == "Replace" else None
        name = document.model.title.strip() if document.stem.startswith("Untitled") else ""
        suggested = document.path or f"{file_name(name or document.stem)}.ezs"
        path = path or dialogs.file_to_save(tab, "Save", suggested, _MODELS)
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

    def close(self, tab: AnyTab) -> None:
        if self._may_close(tab):
            self._workspace.remove(tab)

    def has_settled_all(self) -> bool:
        """Asks about each piece of unsaved work."""
        return all(map(self._may_close, self._workspace.tabs))

    def may_quit(self) -> bool:
        """Nothing is given up until every question has been answered."""
        if not self.has_settled_all():
            return False
        for tab in self._workspace.tabs:
            tab.shut()
        return True

    def export_drawing(self, tab: DiagramTab) -> None:
        tab.flushing.emit()
        model = tab.document.model.titled(tab.document.stem)
        path = dialogs.file_to_save(tab, "Export drawing", file_name(tab.document.stem), pictures.KINDS)
        if path is None:
            return

        def work(control: Control) -> str:
            with closing(Press()) as press:
                content = press.do(partial(_drawing_file, model, path.suffix), control)
            if content is None:
                return "The export was stopped, so nothing was written."
            disk.write_bytes(path, content)
            return f"Exported {path}"

        tab.start_chore("Exporting…", work, tab.said.emit)

    def print_drawing(self, tab: DiagramTab) -> None:
        tab.flushing.emit()
        pages = waited_for(tab, "Laying out the pages…", partial(pictures.drawings, tab.document.model))
        if pages is None:
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageOrientation(pictures.orientation(pages))
        if dialogs.choose_printer(tab, printer):
            waited_for(tab, "Printing…", partial(pictures.print_pages, printer, pages), may_stop=False)

    def _tab_of(self, path: Path) -> AnyTab | None:
        return next((t for t in self._workspace.tabs if t.document.path and disk.is_same(t.document.path, path)), None)

    def _may_close(self, tab: AnyTab) -> bool:
        tab.flushing.emit()
        if not tab.document.modified:
            return True
        self._workspace.setCurrentWidget(tab)
        question = f"Save the changes to {tab.document.name}?"
        detail = "Otherwise they will be lost."
        answer = dialogs.ask(tab, question, detail, ["Save", "Don't Save", dialogs.CANCEL])
        return self.save(tab) if answer == "Save" else answer != dialogs.CANCEL
