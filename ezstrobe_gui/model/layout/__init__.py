"""Places the nodes of a diagram so that it reads well."""

from collections.abc import Callable, Collection, Iterator, Sequence

from ..diagram import Diagram
from ..edits import straightened, update
from ..edits.arranging import box_around, boxes_of, clearance, links_among, on_page, place, snapped
from ..elements import Node, Note, Point, Queue
from ..link_text import link_label
from ..sizes import Measure, estimated_size
from .layered import Cell, Edge, in_layers
from .loops import lines, longest_flow, longest_loop, rings
from .spacing import lined_up, spaced

__all__ = ["estimated_size", "place_missing", "tidy"]

Judge = Callable[[Diagram], tuple[float, ...]]
"""A function that gives marks to a drawing. The lower they are, the better it reads."""

_MOST_FOR_ANNEALING = 48
_GAP_BELOW_THE_PLACED = 140
_EFFORT_FOR_A_JUDGE = 3


def place_missing(diagram: Diagram, measure: Measure = estimated_size) -> Diagram:
    """Lays out the nodes that have no coordinates, below those that have."""
    unfinished = {node.page for node in diagram.nodes if not node.placed}
    for page in diagram.page_names:
        if page not in unfinished:
            continue
        nodes = [node for node in diagram.nodes if node.page == page]
        missing = [node for node in nodes if not node.placed]
        corner = _corner_below([node for node in nodes if node.placed], measure)
        best = next(_layouts(diagram, missing, measure, corner, effort=1))
        diagram = place(diagram, best)
    return diagram


def _corner_below(nodes: Sequence[Node], measure: Measure) -> Point:
    """Gives the top left corner for a drawing that is to go below these nodes."""
    if not nodes:
        return 0, 0
    left = min(node.centre[0] for node in nodes)
    bottom = max(box.bottom for box in boxes_of(nodes, measure))
    return left, bottom + _GAP_BELOW_THE_PLACED


def tidy(
    diagram: Diagram, keys: Collection[int], measure: Measure = estimated_size, judge: Judge | None = None
) -> Diagram:
    """Lays these nodes of one page out afresh, clear of the others, and straightens their links.

    A judge chooses among several layouts and the present one, which stays only if it is better than all of them.
    """
    nodes = [node for node in diagram.nodes if node.key in keys]
    if not nodes:
        return diagram
    left = min(node.centre[0] for node in nodes)
    top = min(node.centre[1] for node in nodes)
    figures = on_page(diagram, nodes[0].page)
    staying = [figure for figure in figures if figure.key not in keys or isinstance(figure, Note)]
    obstacles = boxes_of(staying, measure)
    straight = update(diagram, *map(straightened, links_among(diagram, keys)))

    def with_layout(centres: dict[int, Point]) -> Diagram:
        block = [box_around(centres[node.key], measure(node)) for node in nodes]
        drop = clearance(block, obstacles)
        lowered = {key: (x, y + drop) for key, (x, y) in centres.items()}
        return place(straight, lowered)

    effort = _EFFORT_FOR_A_JUDGE if judge else 1
    candidates = map(with_layout, _layouts(diagram, nodes, measure, (left, top), effort))
    if judge is None:
        return next(candidates)
    return min([*candidates, diagram], key=judge)


def _layouts(
    diagram: Diagram, nodes: Sequence[Node], measure: Measure, corner: Point, effort: int
) -> Iterator[dict[int, Point]]:
    """Yields layouts, the most promising first. Each gives the centres of the nodes by their keys."""
    index_of = {node.name: index for index, node in enumerate(nodes)}
    labels: dict[Edge, str] = {}
    for source, link, target in diagram.drawn_flows():
        if source is not target and source.name in index_of and target.name in index_of:
            edge = (index_of[source.name], index_of[target.name])
            labels[edge] = link_label(diagram.kind_of(link), link)
    sizes = [measure(node) for node in nodes]
    left, top = corner
    for cells in _grids(diagram, nodes, list(labels), effort):
        centres = [snapped((left + x, top + y)) for x, y in spaced(cells, sizes, labels)]
        yield {node.key: centre for node, centre in zip(nodes, centres, strict=True)}


def _grids(diagram: Diagram, nodes: Sequence[Node], edges: list[Edge], effort: int) -> Iterator[list[Cell]]:
    """Yields ways to give each node a cell of a grid. The last is the present drawing, lined up."""
    if len(nodes) <= _MOST_FOR_ANNEALING:
        from .annealing import on_grid

        if loop := longest_loop(diagram, nodes, edges):
            backbones = list(rings(loop, enclosed=len(nodes) - len(loop)))
        else:
            backbones = list(lines(longest_flow(edges)))
        yield from on_grid(len(nodes), edges, _first_filled_queue(nodes), backbones, effort)
    else:
        yield in_layers(len(nodes), edges)
    if present := lined_up([node.centre for node in nodes]):
        yield present


def _first_filled_queue(nodes: Sequence[Node]) -> int:
    """Gives the index of the first Queue that has an initial content, or 0 if there is none."""
    for index, node in enumerate(nodes):
        if isinstance(node, Queue) and node.initial.strip() != "0":
            return index
    return 0
