"""Opens, saves and closes models, in such a way that work is never lost."""

from pathlib import Path

from ....errors import FileError
from ....exhibits.spreadsheets import file_name
from ....files import disk, examples
from ....kinds import ezs
from ....kinds.diagram import importer
from ....kinds.registry import KINDS
from ....model.base import Model
from ...document.document import Document
from ...document.safekeeping import Claim, abandoned_work
from ...document.tab import AnyTab
from ...document.workspace import Workspace
from ...kit import dialogs, settings
from ...plans import importing
from ..editors import tab_class

_OPENABLE = f"Models, drawings and schedules (*.ezs {importer.PATTERNS} {importing.PATTERNS});;All files (*)"
_MODELS = {".ezs": "EZStrobe model"}
_UNTITLED = "Untitled"


class FileCommands:
    """Does what the File menu offers, and asks the user whatever that needs."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def show(self, document: Document[Model], claim: Claim | None = None) -> AnyTab:
        """Opens a tab for a document. Recovered work comes with the claim on its spare copy."""
        tab = tab_class(document.model)(document, claim)
        tab.generated.connect(lambda model, name: self.show(Document(model, name=name)))
        self._workspace.add(tab)
        return tab

    def new(self, kind: str = "diagram") -> AnyTab:
        return self.show(Document(KINDS[kind].blank(), name=self._unused_name()))

    def _unused_name(self) -> str:
        taken = {tab.document.name for tab in self._workspace.tabs}
        name = _UNTITLED
        number = 1
        while name in taken:
            number += 1
            name = f"{_UNTITLED} {number}"
        return name

    def browse(self) -> None:
        for path in dialogs.files_to_open(self._workspace, "Open", _OPENABLE):
            self.open(path)

    def open(self, path: Path) -> AnyTab | None:
        """Opens or imports a file, or goes to its tab if it is open. An example opens as a new, unsaved copy."""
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
        """Opens a drawing or a plan as new, unsaved work, so that the source is never written to."""
        model: Model
        if importer.is_drawing(path):
            model, notes = importer.read_drawing(path)
        else:
            reading = importing.read_plan(self._workspace, path)
            if reading is None:
                return None
            model = reading.plan
            notes = reading.notes
        document: Document[Model] = Document(model, name=path.stem)
        document.history.resetClean()
        tab = self.show(document)
        tab.keeper.autosave()
        tab.announce_import(f"Imported {path.name}.", notes)
        return tab

    def recover(self) -> None:
        """Opens the spare copies of any work that was neither saved nor given up."""
        for document, claim in abandoned_work():
            self.show(document, claim).announce_recovery()

    def save(self, tab: AnyTab, *, elsewhere: bool = False) -> bool:
        """Saves a tab's model, and tells whether it was saved. With `elsewhere`, it always asks for a file."""
        tab.flushing.emit()
        path = _ask_for_path(tab) if elsewhere else _own_or_other_path(tab)
        if path is None:
            return False
        try:
            if self._tab_of(path) not in (None, tab):
                raise FileError(f"{path.name} is open in another tab. Close that first, or choose another name.")
            tab.document.save(path)
        except FileError as error:
            detail = "Your work is still open, and any earlier file is as it was."
            answer = dialogs.ask(tab, str(error), detail, ["Save As…", dialogs.CANCEL])
            if answer == dialogs.CANCEL:
                return False
            return self.save(tab, elsewhere=True)
        settings.remember_file(path)
        tab.banner.hide()
        tab.said.emit(f"Saved {path}")
        return True

    def close(self, tab: AnyTab) -> None:
        if self._may_close(tab):
            self._workspace.remove(tab)

    def has_settled_all(self) -> bool:
        """Asks about each piece of unsaved work, and tells whether all of it was saved or given up."""
        return all(map(self._may_close, self._workspace.tabs))

    def may_quit(self) -> bool:
        """Asks about unsaved work, and then shuts every tab. Nothing is given up until all has been answered."""
        if not self.has_settled_all():
            return False
        for tab in self._workspace.tabs:
            tab.shut()
        return True

    def _tab_of(self, path: Path) -> AnyTab | None:
        """Gives the tab in which a file is open, if there is one."""
        for tab in self._workspace.tabs:
            if tab.document.path and disk.is_same(tab.document.path, path):
                return tab
        return None

    def _may_close(self, tab: AnyTab) -> bool:
        """Asks whether to save any changes. Gives False if the user cancels, or the saving fails."""
        tab.flushing.emit()
        if not tab.document.modified:
            return True
        self._workspace.setCurrentWidget(tab)
        question = f"Save the changes to {tab.document.name}?"
        detail = "Otherwise they will be lost."
        answer = dialogs.ask(tab, question, detail, ["Save", "Don't Save", dialogs.CANCEL])
        if answer == "Save":
            return self.save(tab)
        return answer != dialogs.CANCEL


def _own_or_other_path(tab: AnyTab) -> Path | None:
    """Gives the document's own file, unless it has none or another program's changes to it must be kept."""
    document = tab.document
    if document.path is None:
        return _ask_for_path(tab)
    if not document.was_changed_elsewhere:
        return document.path
    question = f"{document.name} was changed by another program."
    detail = "Saving would replace those changes."
    answer = dialogs.ask(tab, question, detail, ["Save As…", "Replace", dialogs.CANCEL])
    if answer == dialogs.CANCEL:
        return None
    if answer == "Replace":
        return document.path
    return _ask_for_path(tab)


def _ask_for_path(tab: AnyTab) -> Path | None:
    """Asks where to save. For an untitled document it suggests the title of the model as a name."""
    document = tab.document
    title = document.model.title.strip()
    stem = title if title and document.stem.startswith(_UNTITLED) else document.stem
    suggested = document.path or f"{file_name(stem)}.ezs"
    return dialogs.file_to_save(tab, "Save", suggested, _MODELS)
