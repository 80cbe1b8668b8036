"""Places the nodes of a diagram so that it reads well."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from ..diagram import Diagram
from ..edits import update
from ..edits.arranging import clearance, links_among, on_page, place, size_on_page, snapped
from ..elements import Node, Note, Point, Queue
from ..link_text import link_label
from ..sizes import Measure, estimated_size
from .layered import Cell, in_layers
from .loops import lines, longest_flow, longest_loop, rings
from .spacing import lined_up, spaced

__all__ = ["estimated_size", "place_missing", "tidy"]

Judge = Callable[[Diagram], tuple[float, ...]]
"""The lower its marks, the better the drawing reads."""

_MOST_FOR_ANNEALING = 48


def place_missing(diagram: Diagram, measure: Measure = estimated_size) -> Diagram:
    """Lays out the nodes that have no coordinates, below those that have."""
    unfinished = {node.page for node in diagram.nodes if not node.placed}
    for page in filter(unfinished.__contains__, diagram.page_names):
        nodes = [node for node in diagram.nodes if node.page == page]
        if missing := [node for node in nodes if not node.placed]:
            placed = [node for node in nodes if node.placed]
            left = min((node.centre[0] for node in placed), default=0)
            top = max((node.centre[1] + measure(node)[1] / 2 + 140 for node in placed), default=0)
            diagram = place(diagram, next(_layouts(diagram, missing, measure, (left, top), effort=1)))
    return diagram


def tidy(
    diagram: Diagram, keys: Collection[int], measure: Measure = estimated_size, judge: Judge | None = None
) -> Diagram:
    """Lays these nodes of one page out afresh, clear of the others, and straightens their links.

    A judge chooses among several layouts and the present one, which stays only if it is better than all of them.
    """
    nodes = [node for node in diagram.nodes if node.key in keys]
    if not nodes:
        return diagram
    corner = min(node.centre[0] for node in nodes), min(node.centre[1] for node in nodes)
    staying = (each for each in on_page(diagram, nodes[0].page) if each.key not in keys or isinstance(each, Note))
    others = [(each.centre, size_on_page(each, measure)) for each in staying]
    straight = update(diagram, *(replace(link, bends=(), label=None) for link in links_among(diagram, keys)))

    def applied(centres: dict[int, Point]) -> Diagram:
        drop = clearance([(centres[node.key], measure(node)) for node in nodes], others)
        return place(straight, {key: (x, y + drop) for key, (x, y) in centres.items()})

    candidates = map(applied, _layouts(diagram, nodes, measure, corner, effort=3 if judge else 1))
    return min([*candidates, diagram], key=judge) if judge else next(candidates)


def _layouts(
    diagram: Diagram, nodes: Sequence[Node], measure: Measure, corner: Point, effort: int
) -> Iterator[dict[int, Point]]:
    """The most promising first."""
    number = {node.name: index for index, node in enumerate(nodes)}
    labels: dict[tuple[int, int], str] = {}
    for source, link, target in diagram.drawn_flows():
        if source is not target and source.name in number and target.name in number:
            labels[number[source.name], number[target.name]] = link_label(diagram.kind_of(link), link)
    sizes = [measure(node) for node in nodes]
    for cells in _grids(diagram, nodes, list(labels), effort):
        centres = spaced(cells, sizes, labels)
        yield {n.key: snapped((corner[0] + x, corner[1] + y)) for n, (x, y) in zip(nodes, centres, strict=True)}


def _grids(diagram: Diagram, nodes: Sequence[Node], edges: list[tuple[int, int]], effort: int) -> Iterator[list[Cell]]:
    if len(nodes) <= _MOST_FOR_ANNEALING:
        from .annealing import on_grid

        loop = longest_loop(diagram, nodes, edges)
        stocked = (i for i, node in enumerate(nodes) if isinstance(node, Queue) and node.initial.strip() != "0")
        ways = list(rings(loop, len(nodes) - len(loop))) if loop else list(lines(longest_flow(edges)))
        yield from on_grid(len(nodes), edges, next(stocked, 0), ways, effort)
    else:
        yield in_layers(len(nodes), edges)
    if present := lined_up([node.centre for node in nodes]):
        yield present
