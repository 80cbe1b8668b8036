"""One open model: its file, its undo history and what is selected in it."""

import contextlib
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path
from typing import Generic, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack
from shiboken6 import isValid

from ...errors import ModelError
from ...files import disk
from ...kinds import ezs
from ...model.base import M
from ...model.elements import Element


class _State(NamedTuple, Generic[M]):
    model: M
    selection: tuple[int, ...]
    page: str


class _Chosen(NamedTuple, Generic[M]):
    """The elements that a selection stands for in a model."""

    model: M
    selection: tuple[int, ...]
    elements: list[Element]


class Document(QObject, Generic[M]):
    edited = Signal()
    selected = Signal()
    """The selection or the page changed."""
    typed = Signal()
    """Text was typed that is not yet in the model."""
    filed = Signal()
    """The document got another name, was saved, or has unsaved changes."""

    def __init__(self, model: M, path: Path | None = None, name: str = "Untitled") -> None:
        super().__init__()
        self.model = model
        self.path = path
        self._name = name
        self.on_disk = disk.signature(path) if path else None
        """The file's signature when it was last read or written."""
        self.selection: tuple[int, ...] = ()
        """The keys of the selected elements, in the order of their choosing."""
        self._last_chosen = _Chosen(model, (), [])
        self.page = model.page_names[0]
        self._drafts: dict[QObject, Callable[[], object]] = {}
        """For each field that has been typed in, the function that enters its text."""
        self.is_rehearsing = False
        """True while drafts are tried out. An edit then makes no undo step, and nobody is told of it."""
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self.filed)

    @property
    def name(self) -> str:
        return self.path.name if self.path else self._name

    @property
    def stem(self) -> str:
        return self.path.stem if self.path else self._name

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def was_changed_elsewhere(self) -> bool:
        """Tells whether the file is there, and is not as it was last read or written."""
        return self.path is not None and disk.signature(self.path) not in (None, self.on_disk)

    @property
    def chosen(self) -> list[Element]:
        """Lists the selected elements. Every command asks for them after every change, so they are remembered."""
        model, selection, elements = self._last_chosen
        if model is not self.model or selection is not self.selection:
            elements = [element for key in self.selection if (element := self.model.element(key))]
            self._last_chosen = _Chosen(self.model, self.selection, elements)
        return list(elements)

    def edit(
        self, label: str, model: M, *, select: Iterable[int] | None = None, page: str = "", merge: Hashable = None
    ) -> None:
        """Replaces the model, as one undo step. The step joins the one before if both have the same `merge`."""
        selection = self.selection if select is None else tuple(select)
        if self.is_rehearsing:
            self.model = model
        elif model != self.model:
            before = _State(self.model, self.selection, self.page)
            after = _State(model, selection, page or self.page)
            self.history.push(_Step(self, label, before, after, merge))

    def note_draft(self, field: QObject, enter: Callable[[], object]) -> None:
        """Notes that a field holds typed text, so that autosave can include it.

        `enter` makes the edit that the field's text would make, if any, and must change nothing else.
        """
        self._forget_closed_fields()
        self._drafts[field] = enter
        self.typed.emit()

    def with_drafts(self) -> M:
        """Gives the model as it would be if all that is being typed were entered."""
        self._forget_closed_fields()
        model = self.model
        self.is_rehearsing = True
        try:
            for enter in self._drafts.values():
                with contextlib.suppress(ModelError):
                    enter()
            return self.model
        finally:
            self.model = model
            self.is_rehearsing = False

    def _forget_closed_fields(self) -> None:
        self._drafts = {field: enter for field, enter in self._drafts.items() if isValid(field)}

    def select(self, keys: Iterable[int], page: str | None = None) -> None:
        selection = tuple(dict.fromkeys(keys))
        page = self.page if page is None else page
        if (selection, page) != (self.selection, self.page):
            self.selection = selection
            self.page = page
            self.selected.emit()

    def reveal(self, key: int) -> None:
        """Selects an element, and turns to its page."""
        self.select([key] if self.model.element(key) else [], self.model.page_of(key))

    def save(self, path: Path) -> None:
        """Writes the model to a file. If that raises FileError, nothing has changed."""
        ezs.save(self.model, path)
        self.path = path
        self.on_disk = disk.signature(path)
        self.history.setClean()
        self.filed.emit()

    def _restore(self, state: _State[M]) -> None:
        # The old model stays in the history, where a thousand sets of lookups would fill the memory.
        self.model.forget_lookups()
        self.model = state.model
        self.selection = tuple(key for key in state.selection if state.model.element(key))
        self.page = state.page if state.page in state.model.page_names else state.model.page_names[0]
        self.edited.emit()
        self.selected.emit()


class _Step(QUndoCommand, Generic[M]):
    """One undo step. Models are immutable and share their parts, so it keeps both the old one and the new one."""

    def __init__(self, document: Document[M], label: str, before: _State[M], after: _State[M], merge: Hashable) -> None:
        super().__init__(label)
        self.restore = document._restore
        self.before = before
        self.after = after
        self.merge = merge

    def undo(self) -> None:
        self.restore(self.before)

    def redo(self) -> None:
        self.restore(self.after)

    def id(self) -> int:
        """Gives -1 for a step that Qt must never merge. Qt offers steps with any other equal id to `mergeWith`."""
        return -1 if self.merge is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Step) or other.merge != self.merge:
            return False
        self.after = other.after
        return True
