"""Places the nodes of a diagram so that it reads well."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

from ..diagram import Diagram
from ..edits import update
from ..edits.arranging import Size, links_among, place, snapped
from ..elements import Activity, Fork, Fusion, Node, Point, Queue
from ..link_text import link_label
from .layered import Cell, in_layers

Measure = Callable[[Node], Size]

_MOST_FOR_ANNEALING = 48
_GAP = (90, 70)


def estimated_size(node: Node) -> Size:
    """For where no font is at hand. It errs on the large side."""
    width = 9.5 * len(node.queue if isinstance(node, Fusion) else node.name) + 24
    if isinstance(node, Activity):
        width = max(width, 120, min(7.5 * len(node.duration), 190) + 20)
        return width, width / 1.5
    return (max(width, 44), 44) if isinstance(node, Fork) else (max(width, 84),) * 2


def place_missing(diagram: Diagram, measure: Measure = estimated_size) -> Diagram:
    """Lays out the nodes that have no coordinates, below those that have."""
    for page in diagram.page_names:
        nodes = [node for node in diagram.nodes if node.page == page]
        if missing := [node for node in nodes if not node.placed]:
            placed = [node for node in nodes if node.placed]
            left = min((node.centre[0] for node in placed), default=0)
            top = max((node.centre[1] + measure(node)[1] / 2 + 140 for node in placed), default=0)
            diagram = place(diagram, _centres(diagram, missing, measure, (left, top)))
    return diagram


def tidy(diagram: Diagram, keys: Collection[int], measure: Measure = estimated_size) -> Diagram:
    """Lays these nodes of one page out afresh, clear of the others, and straightens their links."""
    nodes = [node for node in diagram.nodes if node.key in keys]
    if not nodes:
        return diagram
    corner = min(node.centre[0] for node in nodes), min(node.centre[1] for node in nodes)
    centres = _centres(diagram, nodes, measure, corner)
    others = [(n.centre, measure(n)) for n in diagram.nodes if n.page == nodes[0].page and n.key not in centres]
    others += [(note.centre, (260, 90)) for note in diagram.notes if note.page == nodes[0].page]
    drop = _clearance([(centres[node.key], measure(node)) for node in nodes], others)
    straight = (replace(link, bends=(), label=None) for link in links_among(diagram, centres))
    return place(update(diagram, *straight), {key: (x, y + drop) for key, (x, y) in centres.items()})


def _clearance(block: Sequence[tuple[Point, Size]], others: Sequence[tuple[Point, Size]]) -> float:
    """How far down the block must go to lie on nothing."""
    left, top = (min(centre[axis] - size[axis] / 2 for centre, size in block) - 20 for axis in (0, 1))
    right, bottom = (max(centre[axis] + size[axis] / 2 for centre, size in block) + 20 for axis in (0, 1))
    drop = 0.0
    for (x, y), (width, height) in sorted(others, key=lambda other: other[0][1] - other[1][1] / 2):
        if left < x + width / 2 and x - width / 2 < right and top + drop < y + height / 2:
            drop = snapped((0, y + height / 2 - top + 30))[1] if y - height / 2 < bottom + drop else drop
    return drop


def _centres(diagram: Diagram, nodes: Sequence[Node], measure: Measure, corner: Point) -> dict[int, Point]:
    number = {node.name: index for index, node in enumerate(nodes)}
    links = links_among(diagram, [node.key for node in nodes])
    ends = ((diagram.node(link.source), diagram.node(link.target)) for link in links)
    edges = list(dict.fromkeys((number[a.name], number[b.name]) for a, b in ends if a and b and a is not b))
    if len(nodes) <= _MOST_FOR_ANNEALING:
        from .annealing import on_grid

        stocked = (i for i, node in enumerate(nodes) if isinstance(node, Queue) and node.initial.strip() != "0")
        cells = on_grid(len(nodes), edges, next(stocked, 0))
    else:
        cells = in_layers(len(nodes), edges)
    longest_label = max((len(link_label(diagram.kind_of(link), link)) for link in links), default=0)
    gaps = max(_GAP[0], min(7 * longest_label + 40, 170)), _GAP[1]
    sizes = [measure(node) for node in nodes]
    xs, ys = (_lines(cells, sizes, axis, gaps[axis]) for axis in (0, 1))
    return {
        node.key: snapped((corner[0] + xs[column], corner[1] + ys[row]))
        for node, (column, row) in zip(nodes, cells, strict=True)
    }


def _lines(cells: Sequence[Cell], sizes: Sequence[Size], axis: int, gap: float) -> Mapping[int, float]:
    """Where each column or row lies, given the largest node in it."""
    extents: dict[int, float] = {}
    for cell, size in zip(cells, sizes, strict=True):
        extents[cell[axis]] = max(extents.get(cell[axis], 0), size[axis])
    lines, edge = {}, -extents[min(extents)] / 2
    for line in sorted(extents):
        lines[line] = edge + extents[line] / 2
        edge += extents[line] + gap
    return lines
