"""Holds the edits that change where things are drawn, and those of the pages."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...errors import ModelError
from ..diagram import Diagram
from ..elements import Element, Link, Node, Note, Point
from ..sizes import Measure, Size
from . import remove, update

GRID = 10
_NOTE_SIZE = (260, 90)
_MARGIN_OF_A_BLOCK = 20
_GAP_ABOVE_A_BLOCK = 30


def _nearest_grid_line(value: float) -> int:
    return round(value / GRID) * GRID


def snapped(point: Point) -> Point:
    """Gives the nearest point of the grid."""
    x, y = point
    return float(_nearest_grid_line(x)), float(_nearest_grid_line(y))


def placeable(diagram: Diagram, keys: Collection[int]) -> list[Node | Note]:
    """Lists the nodes and notes among the elements that have these keys."""
    elements = map(diagram.element, keys)
    return [element for element in elements if isinstance(element, Node | Note)]


def links_among(diagram: Diagram, keys: Collection[int]) -> list[Link]:
    """Lists the links that have both their ends among the nodes with these keys."""
    names = {node.name for node in placeable(diagram, keys) if isinstance(node, Node)}
    return [link for source, link, target in diagram.drawn_flows() if source.name in names and target.name in names]


def shifted(element: Element, dx: float, dy: float) -> Element:
    """Gives a node or a note moved by so much, or a link with its bends moved by so much."""
    if isinstance(element, Node | Note):
        x, y = element.centre
        return replace(element, x=x + dx, y=y + dy)
    if isinstance(element, Link):
        return replace(element, bends=tuple((x + dx, y + dy) for x, y in element.bends))
    return element


def move(diagram: Diagram, keys: Collection[int], dx: float, dy: float) -> Diagram:
    """Moves these nodes and notes by so much. A link between two of them takes its bends along."""
    moving = [*placeable(diagram, keys), *links_among(diagram, keys)]
    return update(diagram, *(shifted(element, dx, dy) for element in moving))


def place(diagram: Diagram, centres: Mapping[int, Point]) -> Diagram:
    """Puts each node or note at the centre that is given for its key."""
    placed = []
    for figure in placeable(diagram, centres):
        x, y = centres[figure.key]
        placed.append(replace(figure, x=x, y=y))
    return update(diagram, *placed)


def size_on_page(figure: Node | Note, measure: Measure) -> Size:
    return measure(figure) if isinstance(figure, Node) else _NOTE_SIZE


class Box(NamedTuple):
    """The rectangle that a node or a note covers."""

    left: float
    top: float
    right: float
    bottom: float


def box_around(centre: Point, size: Size) -> Box:
    x, y = centre
    width, height = size
    across = width / 2
    down = height / 2
    return Box(left=x - across, top=y - down, right=x + across, bottom=y + down)


def boxes_of(figures: Sequence[Node | Note], measure: Measure) -> list[Box]:
    return [box_around(figure.centre, size_on_page(figure, measure)) for figure in figures]


def clearance(block: Sequence[Box], others: Sequence[Box]) -> float:
    """Gives how far down a block of figures must go to lie on none of the others."""
    left = min(box.left for box in block) - _MARGIN_OF_A_BLOCK
    top = min(box.top for box in block) - _MARGIN_OF_A_BLOCK
    right = max(box.right for box in block) + _MARGIN_OF_A_BLOCK
    bottom = max(box.bottom for box in block) + _MARGIN_OF_A_BLOCK
    drop = 0.0
    for other in sorted(others, key=lambda box: box.top):
        overlaps_across = left < other.right and other.left < right
        overlaps_down = top + drop < other.bottom and other.top < bottom + drop
        if overlaps_across and overlaps_down:
            drop = float(_nearest_grid_line(other.bottom - top + _GAP_ABOVE_A_BLOCK))
    return drop


def align(diagram: Diagram, sizes: Mapping[int, Size], axis: int, side: int) -> Diagram:
    """Lines up the figures whose sizes are given by their keys.

    `axis` is 0 for x and 1 for y. `side` is -1 for the near edges, 0 for the centres, and 1 for the far edges.
    """
    figures = placeable(diagram, sizes)
    centre_to_edge = {figure.key: side * sizes[figure.key][axis] / 2 for figure in figures}
    edges = [figure.centre[axis] + centre_to_edge[figure.key] for figure in figures]
    if side < 0:
        line = min(edges)
    elif side > 0:
        line = max(edges)
    else:
        line = _nearest_grid_line(sum(edges) / len(edges))
    coordinates = {key: line - distance for key, distance in centre_to_edge.items()}
    return _place_along(diagram, axis, coordinates)


def distribute(diagram: Diagram, keys: Collection[int], axis: int) -> Diagram:
    """Spaces the centres evenly between the outermost two. `axis` is 0 for x and 1 for y."""
    figures = sorted(placeable(diagram, keys), key=lambda figure: figure.centre[axis])
    first = figures[0].centre[axis]
    last = figures[-1].centre[axis]
    step = (last - first) / max(len(figures) - 1, 1)
    coordinates = {figure.key: round(first + index * step, 1) for index, figure in enumerate(figures)}
    return _place_along(diagram, axis, coordinates)


def _place_along(diagram: Diagram, axis: int, coordinates: Mapping[int, float]) -> Diagram:
    """Gives each figure a new x or y, and leaves its other coordinate as it is."""
    centres = {}
    for figure in placeable(diagram, coordinates):
        x, y = figure.centre
        coordinate = coordinates[figure.key]
        centres[figure.key] = (coordinate, y) if axis == 0 else (x, coordinate)
    return place(diagram, centres)


def page_title(page: str) -> str:
    """Gives what the user sees a page called. The first page of a new diagram has no name of its own."""
    return page or "Page 1"


def add_page(diagram: Diagram) -> Diagram:
    titles = {page_title(page) for page in diagram.page_names}
    number = len(titles) + 1
    while f"Page {number}" in titles:
        number += 1
    return replace(diagram, pages=(*diagram.page_names, f"Page {number}"))


def rename_page(diagram: Diagram, old: str, new: str) -> Diagram:
    """Renames a page, or raises ModelError if the new name is blank or taken."""
    other_titles = [page_title(page) for page in diagram.page_names if page != old]
    if not new.strip() or new in other_titles:
        raise ModelError("A page needs a name that no other page has. Choose another.")
    pages = tuple(new if page == old else page for page in diagram.page_names)
    figures = [replace(figure, page=new) for figure in on_page(diagram, old)]
    return replace(update(diagram, *figures), pages=pages)


def remove_page(diagram: Diagram, page: str) -> Diagram:
    """Removes a page with all that is drawn on it."""
    emptied = remove(diagram, [figure.key for figure in on_page(diagram, page)])
    return replace(emptied, pages=tuple(other for other in diagram.page_names if other != page))


def on_page(diagram: Diagram, page: str) -> list[Node | Note]:
    """Lists the nodes of a page, and then its notes."""
    figures: list[Node | Note] = [*diagram.nodes, *diagram.notes]
    return [figure for figure in figures if figure.page == page]
