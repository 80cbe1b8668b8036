"""Carries out the Edit and Arrange commands on a diagram."""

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
from .tools.surface import Choice

_NEW_PAGE = "A new page"
_MOST_NODES_NAMED = 5


def chosen_figures(tab: DiagramTab) -> list[Node | Note]:
    return [each for each in tab.document.chosen if isinstance(each, Node | Note)]


def chosen_nodes(tab: DiagramTab) -> list[Node]:
    return [figure for figure in chosen_figures(tab) if isinstance(figure, Node)]


def delete(tab: DiagramTab, label: str = "Delete") -> None:
    document = tab.document
    document.edit(label, edits.remove(document.model, document.selection), select=())


def select_all(tab: DiagramTab) -> None:
    drawing = tab.canvas.mirror.drawing
    tab.document.select([*drawing.figures, *drawing.lines])


def copy_as_picture(tab: DiagramTab) -> None:
    model = tab.document.model
    page = tab.document.page
    image = waited_for(tab, "Drawing the page…", lambda: pictures.as_image([Drawing(model, page)]))
    if image:
        QApplication.clipboard().setImage(image)
        tab.said.emit("The page is on the clipboard as a picture.")


def edit_in_place(tab: DiagramTab) -> None:
    tab.canvas.editor.begin(tab.document.selection[-1])


def link_to(tab: DiagramTab) -> None:
    """Links two selected nodes in the order of their choosing. For one, it lists where a link may go."""
    nodes = chosen_nodes(tab)
    source = nodes[0]
    if len(nodes) == 1:
        _offer_targets(tab, source)
        return
    target = nodes[1]
    reason = refusal(type(source), type(target))
    # A Combi is never refused, since a Queue can be put before it.
    if reason and not isinstance(target, Combi):
        tab.said.emit(reason.message)
    else:
        creating.link(tab.canvas, source, target)


def _offer_targets(tab: DiagramTab, source: Node) -> None:
    """Pops up a menu of the new nodes, and the nodes of the page, to which a link may go."""
    canvas = tab.canvas
    kinds = creating.next_choices(canvas, creating.free_spot(canvas), source)
    choices = [kind._replace(label=f"New {kind.label}") for kind in kinds]
    others = [node for node in tab.document.model.nodes if node.page == source.page and node is not source]
    for node in sorted(others, key=lambda node: node.name.casefold()):
        if not refusal(type(source), type(node)):
            add_link = partial(creating.link, canvas, source, node)
            choices.append(Choice(node.kind, node.name, add_link))
    canvas.offer(complex(*source.centre), choices)


def change_kind(tab: DiagramTab) -> None:
    """Turns each selected Combi into a Normal, and each Normal into a Combi."""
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
    """Takes the bends out of the selected links, and lets their labels find their own places again."""
    links = [element for element in tab.document.chosen if isinstance(element, Link)]
    straight_links = [replace(link, bends=(), label=None) for link in links]
    tab.document.edit("Straighten", edits.update(tab.document.model, *straight_links))


def align(tab: DiagramTab, axis: int, side: int) -> None:
    """Lines up the selection along x (axis 0) or y (1), by its near edges (side -1), centres (0) or far edges (1)."""
    sizes = {figure.key: size_of(figure) for figure in chosen_figures(tab)}
    tab.document.edit("Align", arranging.align(tab.document.model, sizes, axis, side))


def distribute(tab: DiagramTab, axis: int) -> None:
    """Spaces the selection evenly along x (axis 0) or y (1)."""
    tab.document.edit("Distribute", arranging.distribute(tab.document.model, tab.document.selection, axis))


def tidy(tab: DiagramTab) -> None:
    """Tidies the selection if it has several nodes, and otherwise the page."""
    is_whole_page = len(chosen_nodes(tab)) < 2
    keys = set(tab.canvas.mirror.drawing.figures if is_whole_page else tab.document.selection)
    before = tab.document.model

    def work(control: Control) -> Diagram | None:
        model = tidied(before, keys, control)
        return None if control.stopping else model

    def done(model: Diagram | None) -> None:
        if model is not None:
            _take_layout(tab, before, model, is_whole_page=is_whole_page)

    tab.start_chore("Tidying…", work, done)


def _take_layout(tab: DiagramTab, before: Diagram, model: Diagram, *, is_whole_page: bool) -> None:
    """Puts a tidied model in place of the one that it was made from, unless that has been edited since."""
    if tab.document.model != before:
        tab.said.emit("The drawing changed while it was being tidied, so nothing was moved. Press Ctrl+T again.")
        return
    if model == before:
        tab.said.emit("Tidy found no clearer layout than this one, so it moved nothing.")
    tab.document.edit("Tidy", model)
    if is_whole_page:
        tab.canvas.fit()


def move_to_page(tab: DiagramTab) -> None:
    """Asks for a page, and moves the selection there."""
    document = tab.document
    other_pages = [page for page in document.model.page_names if page != document.page]
    page_of_title = {arranging.page_title(page): page for page in other_pages}
    title: str | None = _NEW_PAGE
    if page_of_title:
        title = dialogs.choose(tab, "Move the selection to:", [*page_of_title, _NEW_PAGE])
    if title is None:
        return
    if title in page_of_title:
        before = document.model
        page = page_of_title[title]
    else:
        before = arranging.add_page(document.model)
        page = before.page_names[-1]
    moved = paging.move_to_page(before, document.selection, page, size_of)
    document.edit("Move to page", moved.diagram, select=moved.keys, page=page)
    document.select(moved.keys, page)
    tab.canvas.fit()
    tab.said.emit(_news_of_move(before, moved, arranging.page_title(page)))


def _news_of_move(before: Diagram, moved: paging.Moved, title: str) -> str:
    fusions = moved.diagram.nodes_of(Fusion)
    new_fusions = sum(before.element(fusion.key) is None for fusion in fusions)
    if new_fusions:
        news = [f"Moved to {title}, with {counted(new_fusions, 'new fusion queue')}."]
    else:
        news = [f"Moved to {title}."]
    if moved.taken_along:
        names = listed([node.name for node in moved.taken_along], _MOST_NODES_NAMED)
        news.append(f"{names} went too, since only a Queue can join two pages.")
    return " ".join(news)
