"""Cuts, copies, pastes and duplicates parts of a diagram."""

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

_STEP_ASIDE = complex(40, 40)
_MOST_PASTED_AT_ONCE = 50
"""More nodes than this are pasted in the background."""
_MOST_LINKS_NAMED = 4

_last_cut: dict[str, Cutting] = {}
"""This holds the last cut, by the text that it put on the clipboard. There is one at most."""


def copy(tab: DiagramTab) -> None:
    if chosen_figures(tab):
        _last_cut.clear()
        part = copying.excerpt(tab.document.model, tab.document.selection)
        # Not as QMimeData: Qt may delete that after Python has ended, which crashes.
        QApplication.clipboard().setText(ezs.dumps(part))


def cut(tab: DiagramTab) -> None:
    """Cuts the selection, and remembers its links to the rest so that a paste can bring them back."""
    before = tab.document.model
    keys = frozenset(figure.key for figure in chosen_figures(tab))
    copy(tab)
    delete(tab, "Cut")
    if keys:
        cutting = Cutting(before, tab.document.model, keys)
        _last_cut[QApplication.clipboard().text()] = cutting
        if cutting.severed:
            links = counted(len(cutting.severed), "link")
            tab.said.emit(f"Cut, with {links} to the rest. Paste into this diagram to keep every link.")


def paste(tab: DiagramTab) -> None:
    """Pastes under the mouse, or else in the middle of the view."""
    text = QApplication.clipboard().text()
    canvas = tab.canvas
    at = canvas.in_sight.centre if canvas.pointer is None else canvas.pointer
    cutting = _last_cut.get(text)
    if cutting and cutting.belongs_in(tab.document.model):
        _put_back(tab, cutting, at)
        return
    part = _part_in(text)
    if part is None:
        tab.said.emit("There is no part of a diagram to paste. Select some nodes and copy them first.")
        return
    _insert(tab, "Paste", tab.prepared(part), at)
    if cutting and cutting.severed:
        tab.said.emit(f"Pasted without {_links_in_words(cutting.severed)}.")


def _part_in(text: str) -> Diagram | None:
    """Gives the part of a diagram that a text describes, or None if it holds nothing to paste."""
    try:
        part = ezs.loads(text)
    except FileError:
        return None
    if isinstance(part, Diagram) and (part.nodes or part.notes):
        return part
    return None


def duplicate(tab: DiagramTab) -> None:
    part = copying.excerpt(tab.document.model, tab.document.selection)
    _insert(tab, "Duplicate", part, complex(*copying.middle(part)))


def _put_back(tab: DiagramTab, cutting: Cutting, at: complex) -> None:
    """Pastes a cutting into the diagram that it came from, with its links to the rest."""
    document = tab.document
    restored = cutting.restore(document.model, document.page, pair(at), size_of)
    document.edit("Paste", restored.diagram, select=restored.keys)
    if restored.lost:
        news = [f"Pasted without {_links_in_words(restored.lost)}, whose other end is gone."]
    else:
        news = ["Pasted, with every link."]
    if restored.undrawn:
        undrawn = _links_in_words(restored.undrawn)
        news.append(f"Only a Queue can join two pages, so {undrawn} will work but cannot be drawn.")
    tab.said.emit(" ".join(news))


def _links_in_words(links: list[Link]) -> str:
    names = listed([f"{link.source} → {link.target}" for link in links], _MOST_LINKS_NAMED)
    return f"the links {names}" if len(links) > 1 else f"the link {names}"


def _insert(tab: DiagramTab, label: str, part: Diagram, at: complex) -> None:
    """Adds a copy of a part to the page, as one undo step with this label."""
    document = tab.document
    work = partial(_pasted_in_the_clear, document.model, part, document.page, at)
    is_quick = len(part.nodes) <= _MOST_PASTED_AT_ONCE
    pasted = work() if is_quick else waited_for(tab, "Pasting…", work)
    if pasted:
        model, keys = pasted
        document.edit(label, model, select=keys)


def _pasted_in_the_clear(diagram: Diagram, part: Diagram, page: str, at: complex) -> tuple[Diagram, list[int]]:
    """Pastes so that no copy hides exactly behind another node, and gives the keys of the copies too."""
    taken = {arranging.snapped(figure.centre) for figure in arranging.on_page(diagram, page)}
    while True:
        model, keys = copying.paste(diagram, part, page, pair(at))
        places = {arranging.snapped(figure.centre) for figure in arranging.placeable(model, keys)}
        if taken.isdisjoint(places):
            return model.with_lookups(), keys
        at += _STEP_ASIDE
