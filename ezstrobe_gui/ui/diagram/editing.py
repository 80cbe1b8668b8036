"""The Edit and Arrange commands, for a diagram."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QApplication

from ...engine.control import Control
from ...model import edits
from ...model.diagram import Diagram
from ...model.edits import arranging, converting, paging
from ...model.elements import Combi, Fusion, Link, Node, Note
from ...model.linking import refusal
from ...words import counted, listed
from ..kit import dialogs
from ..kit.waiting import waited_for
from .scene import pictures
from .scene.drawing import Drawing
from .scene.shapes import size_of
from .scene.tidying import tidied
from .tab import DiagramTab
from .tools import creating

_NEW_PAGE = "A new page"


def chosen_figures(tab: DiagramTab) -> list[Node | Note]:
    return [each for each in tab.document.chosen if isinstance(each, (Node, Note))]


def chosen_nodes(tab: DiagramTab) -> list[Node]:
    return [figure for figure in chosen_figures(tab) if isinstance(figure, Node)]


def delete(tab: DiagramTab, label: str = "Delete") -> None:
    tab.document.edit(label, edits.remove(tab.document.model, tab.document.selection), select=())


def select_all(tab: DiagramTab) -> None:
    drawing = tab.canvas.mirror.drawing
    tab.document.select([*drawing.figures, *drawing.lines])


def copy_as_picture(tab: DiagramTab) -> None:
    model = tab.document.model
    page = tab.document.page
    if image := waited_for(tab, "Drawing the page…", lambda: pictures.as_image([Drawing(model, page)])):
        QApplication.clipboard().setImage(image)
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
        legal = [node for node in nodes if not refusal(type(source), type(node))]
        legal.sort(key=lambda node: node.name.casefold())
        choices = creating.next_choices(canvas, creating.free_spot(canvas), source)
        new = [(kind, f"New {text}", act) for kind, text, act in choices]
        existing = [(node.kind, node.name, partial(creating.link, canvas, source, node)) for node in legal]
        canvas.offer(complex(*source.centre), new + existing)


def change_kind(tab: DiagramTab) -> None:
    document = tab.document
    combis = [node.name for node in document.chosen if isinstance(node, Combi)]
    work = partial(converting.with_kinds_changed, document.model, document.selection)
    model = work() if len(document.selection) == 1 else waited_for(tab, "Changing their kinds…", work)
    if model is None:
        return
    document.edit("Change kind", model)
    if len(combis) == 1:
        tab.said.emit(f"{combis[0]} is now a Normal, which draws nothing, so its draw links are gone.")
    elif combis:
        tab.said.emit(f"{len(combis)} Combis are now Normals, which draw nothing, so their draw links are gone.")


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
    before = tab.document.model

    def work(control: Control) -> Diagram | None:
        model = tidied(before, keys, control)
        return None if control.stopping else model

    def done(model: Diagram | None) -> None:
        if model is not None:
            _take_layout(tab, before, model, whole=whole)

    tab.start_chore("Tidying…", work, done)


def _take_layout(tab: DiagramTab, before: Diagram, model: Diagram, *, whole: bool) -> None:
    if tab.document.model != before:
        tab.said.emit("The drawing changed while it was being tidied, so nothing was moved. Press Ctrl+T again.")
        return
    if model == before:
        tab.said.emit("Tidy found no clearer layout than this one, so it moved nothing.")
    tab.document.edit("Tidy", model)
    if whole:
        tab.canvas.fit()


def move_to_page(tab: DiagramTab) -> None:
    document = tab.document
    grown = arranging.add_page(tab.document.model)
    pages = {arranging.page_title(page): page for page in document.model.page_names if page != document.page}
    choice = dialogs.choose(tab, "Move the selection to:", [*pages, _NEW_PAGE]) if pages else _NEW_PAGE
    if choice is None:
        return
    before, page = (document.model, pages[choice]) if choice in pages else (grown, grown.page_names[-1])
    model, keys, along = paging.move_to_page(before, document.selection, page, size_of)
    document.edit("Move to page", model, select=keys, page=page)
    document.select(keys, page)
    tab.canvas.fit()
    made = sum(before.element(fusion.key) is None for fusion in model.nodes_of(Fusion))
    news = f"Moved to {arranging.page_title(page)}" + (f", with {counted(made, 'new fusion queue')}." if made else ".")
    if along:
        news += f" {listed([node.name for node in along], 5)} went too, since only a Queue can join two pages."
    tab.said.emit(news)
