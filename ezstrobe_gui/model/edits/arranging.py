"""Edits that change only where things are drawn."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ...errors import ModelError
from ..diagram import Diagram
from ..elements import Element, Link, Node, Note, Point
from ..sizes import Measure, Size
from . import remove, update

GRID = 10
_NOTE = (260, 90)


def snapped(point: Point) -> Point:
    return float(round(point[0] / GRID) * GRID), float(round(point[1] / GRID) * GRID)


def placeable(diagram: Diagram, keys: Collection[int]) -> list[Node | Note]:
    return [element for key in keys if isinstance(element := diagram.element(key), Node | Note)]


def links_among(diagram: Diagram, keys: Collection[int]) -> list[Link]:
    names = {node.name for node in placeable(diagram, keys) if isinstance(node, Node)}
    return [link for source, link, target in diagram.drawn_flows() if {source.name, target.name} <= names]


def shifted(element: Element, dx: float, dy: float) -> Element:
    if isinstance(element, Node | Note):
        return replace(element, x=element.centre[0] + dx, y=element.centre[1] + dy)
    if isinstance(element, Link):
        return replace(element, bends=tuple((x + dx, y + dy) for x, y in element.bends))
    return element


def move(diagram: Diagram, keys: Collection[int], dx: float, dy: float) -> Diagram:
    """A link between two of them takes its bends along."""
    moving = [*placeable(diagram, keys), *links_among(diagram, keys)]
    return update(diagram, *(shifted(element, dx, dy) for element in moving))


def place(diagram: Diagram, centres: Mapping[int, Point]) -> Diagram:
    return update(diagram, *(replace(e, x=centres[e.key][0], y=centres[e.key][1]) for e in placeable(diagram, centres)))


def size_on_page(figure: Node | Note, measure: Measure) -> Size:
    return measure(figure) if isinstance(figure, Node) else _NOTE


def clearance(block: Sequence[tuple[Point, Size]], others: Sequence[tuple[Point, Size]]) -> float:
    """How far down the block must go to lie on nothing."""
    left, top = (min(centre[axis] - size[axis] / 2 for centre, size in block) - 20 for axis in (0, 1))
    right, bottom = (max(centre[axis] + size[axis] / 2 for centre, size in block) + 20 for axis in (0, 1))
    drop = 0.0
    for (x, y), (width, height) in sorted(others, key=lambda other: other[0][1] - other[1][1] / 2):
        if left < x + width / 2 and x - width / 2 < right and top + drop < y + height / 2:
            drop = snapped((0, y + height / 2 - top + 30))[1] if y - height / 2 < bottom + drop else drop
    return drop


def align(diagram: Diagram, sizes: Mapping[int, Size], axis: int, side: int) -> Diagram:
    """Along x (0) or y (1): the near edges (side -1), the centres (0) or the far edges (1)."""
    elements = placeable(diagram, sizes)
    edges = [element.centre[axis] + side * sizes[element.key][axis] / 2 for element in elements]
    line = min(edges) if side < 0 else max(edges) if side > 0 else round(sum(edges) / len(edges) / GRID) * GRID
    return _place_along(diagram, axis, {e.key: line - side * sizes[e.key][axis] / 2 for e in elements})


def distribute(diagram: Diagram, keys: Collection[int], axis: int) -> Diagram:
    """Spaces the centres evenly between the outermost two."""
    elements = sorted(placeable(diagram, keys), key=lambda element: element.centre[axis])
    first = elements[0].centre[axis]
    last = elements[-1].centre[axis]
    step = (last - first) / max(len(elements) - 1, 1)
    return _place_along(diagram, axis, {e.key: round(first + n * step, 1) for n, e in enumerate(elements)})


def _place_along(diagram: Diagram, axis: int, values: Mapping[int, float]) -> Diagram:
    centres = {element.key: element.centre for element in placeable(diagram, values)}
    return place(diagram, {key: (x, values[key]) if axis else (values[key], y) for key, (x, y) in centres.items()})


def page_title(page: str) -> str:
    return page or "Page 1"


def add_page(diagram: Diagram) -> Diagram:
    titles = {page_title(page) for page in diagram.page_names}
    number = len(titles) + 1
    while f"Page {number}" in titles:
        number += 1
    return replace(diagram, pages=(*diagram.page_names, f"Page {number}"))


def rename_page(diagram: Diagram, old: str, new: str) -> Diagram:
    if not new.strip() or any(page_title(page) == new for page in diagram.page_names if page != old):
        raise ModelError("A page needs a name that no other page has. Choose another.")
    pages = tuple(new if page == old else page for page in diagram.page_names)
    return replace(update(diagram, *(replace(e, page=new) for e in on_page(diagram, old))), pages=pages)


def remove_page(diagram: Diagram, page: str) -> Diagram:
    emptied = remove(diagram, [element.key for element in on_page(diagram, page)])
    return replace(emptied, pages=tuple(other for other in diagram.page_names if other != page))


def on_page(diagram: Diagram, page: str) -> list[Node | Note]:
    return [*(n for n in diagram.nodes if n.page == page), *(n for n in diagram.notes if n.page == page)]
