"""Cut, copy, paste and duplicate, for a diagram."""

from functools import partial

from PySide6.QtWidgets import QApplication

from ...errors import FileError
from ...kinds import ezs
from ...model.diagram import Diagram
from ...model.edits import arranging, copying
from ...model.edits.cutting import Cutting
from ...model.elements import Link
from ...words import counted, listed
from ..kit.drawing.geometry import pair
from ..kit.waiting import waited_for
from .editing import chosen_figures, delete
from .scene.shapes import size_of
from .tab import DiagramTab

_ASIDE = 40
_MOST_PASTED_AT_ONCE = 50

_last_cut: dict[str, Cutting] = {}
"""By the text that it put on the clipboard. There is one at most, as there is one clipboard."""


def copy(tab: DiagramTab) -> None:
    if chosen_figures(tab):
        _last_cut.clear()
        # Not as QMimeData: Qt may delete that after Python has ended, which crashes.
        QApplication.clipboard().setText(ezs.dumps(copying.excerpt(tab.document.model, tab.document.selection)))


def cut(tab: DiagramTab) -> None:
    before = tab.document.model
    keys = frozenset(figure.key for figure in chosen_figures(tab))
    copy(tab)
    delete(tab, "Cut")
    if keys:
        cutting = _last_cut[QApplication.clipboard().text()] = Cutting(before, tab.document.model, keys)
        if cutting.severed:
            links = counted(len(cutting.severed), "link")
            tab.said.emit(f"Cut, with {links} to the rest. Paste into this diagram to keep every link.")


def paste(tab: DiagramTab) -> None:
    """Under the mouse, or else in the middle of the view."""
    text = QApplication.clipboard().text()
    canvas = tab.canvas
    at = canvas.in_sight.centre if canvas.pointer is None else canvas.pointer
    cutting = _last_cut.get(text)
    if cutting and cutting.belongs_in(tab.document.model):
        _put_back(tab, cutting, at)
        return
    try:
        part = ezs.loads(text)
    except FileError:
        part = Diagram()
    if not isinstance(part, Diagram) or not (part.nodes or part.notes):
        tab.said.emit("There is no part of a diagram to paste. Select some nodes and copy them first.")
        return
    _insert(tab, "Paste", tab.prepared(part), at)
    if cutting and cutting.severed:
        tab.said.emit(f"Pasted without {_links(cutting.severed)}.")


def duplicate(tab: DiagramTab) -> None:
    part = copying.excerpt(tab.document.model, tab.document.selection)
    _insert(tab, "Duplicate", part, complex(*copying.middle(part)))


def _put_back(tab: DiagramTab, cutting: Cutting, at: complex) -> None:
    document = tab.document
    model, keys, lost, undrawn = cutting.restore(document.model, document.page, pair(at), size_of)
    document.edit("Paste", model, select=keys)
    news = [f"Pasted without {_links(lost)}, whose other end is gone." if lost else "Pasted, with every link."]
    if undrawn:
        news.append(f"Only a Queue can join two pages, so {_links(undrawn)} will work but cannot be drawn.")
    tab.said.emit(" ".join(news))


def _links(links: list[Link]) -> str:
    return f"the link{'s' * (len(links) > 1)} {listed([f'{link.source} → {link.target}' for link in links], 4)}"


def _insert(tab: DiagramTab, label: str, part: Diagram, at: complex) -> None:
    document = tab.document
    work = partial(_pasted_in_the_clear, document.model, part, document.page, at)
    pasted = work() if len(part.nodes) <= _MOST_PASTED_AT_ONCE else waited_for(tab, "Pasting…", work)
    if pasted:
        model, keys = pasted
        document.edit(label, model, select=keys)


def _pasted_in_the_clear(diagram: Diagram, part: Diagram, page: str, at: complex) -> tuple[Diagram, list[int]]:
    """Pastes so that no copy hides exactly behind another node, and gives the keys of the copies too."""
    taken = {arranging.snapped(figure.centre) for figure in arranging.on_page(diagram, page)}
    while True:
        model, keys = copying.paste(diagram, part, page, pair(at))
        if not taken & {arranging.snapped(figure.centre) for figure in arranging.placeable(model, keys)}:
            return model.with_lookups(), keys
        at += complex(_ASIDE, _ASIDE)
