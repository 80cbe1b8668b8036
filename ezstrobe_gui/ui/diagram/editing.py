"""The Edit and Arrange commands, for a diagram."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QApplication

from ...errors import FileError
from ...kinds import ezs
from ...model import edits, layout
from ...model.diagram import Diagram
from ...model.edits import arranging, converting, copying
from ...model.elements import Combi, Link, Node, Normal, Note
from ...model.linking import refusal
from ..kit.drawing.geometry import pair
from .scene import pictures
from .scene.shapes import size_of
from .tab import DiagramTab
from .tools import creating

_ASIDE = 40


def chosen_figures(tab: DiagramTab) -> list[Node | Note]:
    return arranging.placeable(tab.document.model, tab.document.selection)


def chosen_nodes(tab: DiagramTab) -> list[Node]:
    return [figure for figure in chosen_figures(tab) if isinstance(figure, Node)]


def copy(tab: DiagramTab) -> None:
    if chosen_figures(tab):
        # Not as QMimeData: Qt may delete that after Python has ended, which crashes.
        QApplication.clipboard().setText(ezs.dumps(copying.excerpt(tab.document.model, tab.document.selection)))


def cut(tab: DiagramTab) -> None:
    copy(tab)
    delete(tab, "Cut")


def delete(tab: DiagramTab, label: str = "Delete") -> None:
    tab.document.edit(label, edits.remove(tab.document.model, tab.document.selection), select=())


def paste(tab: DiagramTab) -> None:
    """Under the mouse, or else in the middle of the view."""
    try:
        part = ezs.loads(QApplication.clipboard().text())
    except FileError:
        part = Diagram()
    if not isinstance(part, Diagram) or not (part.nodes or part.notes):
        tab.said.emit("There is no part of a diagram to paste. Select some nodes and copy them first.")
        return
    canvas = tab.canvas
    _insert(tab, "Paste", tab.prepared(part), canvas.in_sight.centre if canvas.pointer is None else canvas.pointer)


def duplicate(tab: DiagramTab) -> None:
    part = copying.excerpt(tab.document.model, tab.document.selection)
    _insert(tab, "Duplicate", part, complex(*copying.middle(part)))


def _insert(tab: DiagramTab, label: str, part: Diagram, at: complex) -> None:
    """A copy never hides exactly behind another node."""
    document = tab.document
    taken = {arranging.snapped(figure.centre) for figure in arranging.on_page(document.model, document.page)}
    while True:
        model, keys = copying.paste(document.model, part, document.page, pair(at))
        if not taken & {arranging.snapped(figure.centre) for figure in arranging.placeable(model, keys)}:
            break
        at += complex(_ASIDE, _ASIDE)
    document.edit(label, model, select=keys)


def select_all(tab: DiagramTab) -> None:
    drawing = tab.canvas.mirror.drawing
    tab.document.select([*drawing.figures, *drawing.lines])


def copy_as_picture(tab: DiagramTab) -> None:
    QApplication.clipboard().setImage(pictures.as_image([tab.canvas.mirror.drawing]))
    tab.said.emit("The page is on the clipboard as a picture.")


def edit_in_place(tab: DiagramTab) -> None:
    tab.canvas.editor.begin(tab.document.selection[-1])


def link_to(tab: DiagramTab) -> None:
    """Links two selected nodes in the order of their choosing. For one, it lists where a link may go."""
    source, *others = chosen_nodes(tab)
    canvas = tab.canvas
    if others and (reason := refusal(type(source), type(others[0]))) and not isinstance(others[0], Combi):
        tab.said.emit(reason)
    elif others:
        creating.link(canvas, source, others[0])
    else:
        nodes = (node for node in tab.document.model.nodes if node.page == source.page and node is not source)
        legal = sorted(
            (node for node in nodes if not refusal(type(source), type(node))), key=lambda node: node.name.casefold()
        )
        new = [
            (kind, f"New {text}", act)
            for kind, text, act in creating.next_choices(canvas, creating.free_spot(canvas), source)
        ]
        existing = [(node.kind, node.name, partial(creating.link, canvas, source, node)) for node in legal]
        canvas.offer(complex(*source.centre), new + existing)


def change_kind(tab: DiagramTab) -> None:
    document, model = tab.document, tab.document.model
    for key in document.selection:
        node = model.element(key)
        if isinstance(node, Combi):
            model = converting.to_normal(model, node)
            tab.said.emit(f"{node.name} is now a Normal, which draws nothing, so its draw links are gone.")
        elif isinstance(node, Normal):
            model = converting.to_combi(model, node)
    document.edit("Change kind", model)


def straighten(tab: DiagramTab) -> None:
    links = (replace(link, bends=(), label=None) for link in tab.document.chosen if isinstance(link, Link))
    tab.document.edit("Straighten", edits.update(tab.document.model, *links))


def align(tab: DiagramTab, axis: int, side: int) -> None:
    sizes = {figure.key: size_of(figure) for figure in chosen_figures(tab)}
    tab.document.edit("Align", arranging.align(tab.document.model, sizes, axis, side))


def distribute(tab: DiagramTab, axis: int) -> None:
    tab.document.edit("Distribute", arranging.distribute(tab.document.model, tab.document.selection, axis))


def tidy(tab: DiagramTab) -> None:
    """The selection if it has several nodes, and otherwise the page."""
    whole = len(chosen_nodes(tab)) < 2
    keys = set(tab.canvas.mirror.drawing.figures if whole else tab.document.selection)
    tab.document.edit("Tidy", layout.tidy(tab.document.model, keys, size_of))
    if whole:
        tab.canvas.fit()
