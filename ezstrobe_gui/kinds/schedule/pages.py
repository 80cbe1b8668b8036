"""Shares a schedule's diagram among pages that each fit the screen, in the order of work."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from ...model.diagram import Diagram
from ...model.edits import update
from ...model.edits.arranging import place, snapped
from ...model.edits.paging import bridged
from ...model.elements import Combi, Link, Point
from ...model.layout.columns import Edge, drawn_together, in_columns
from ...model.sizes import PAGE, Size, estimated_size
from ..plan.ordering import sequence_steps

_GAP = (66, 16)
_LANE = 30
_SWEEPS = 6
_MOST_REFUSED = 8

Flow = tuple[str, str]


def on_pages(diagram: Diagram, groups: Sequence[Sequence[str]], sources: Sequence[Sequence[int]]) -> Diagram:
    """For each activity, `groups` names the nodes that stay together, and `sources` has the rows that it follows."""
    sizes = {node.name: estimated_size(node) for node in diagram.nodes}
    onward = _onward(diagram)

    def fits(rows: list[int]) -> bool:
        names, columns, edges = _columns([name for row in rows for name in groups[row]], onward)
        return _fits(columns, edges, [sizes[name] for name in names])

    pages: list[list[int]] = []
    waiting = _in_order_of_work(sources)
    while waiting:
        page = waiting[:1]
        refused = 0
        rest = iter(waiting[1:])
        waiting = []
        for row in rest:
            if not any(source in waiting for source in sources[row]) and fits([*page, row]):
                page.append(row)
            else:
                waiting.append(row)
                if (refused := refused + 1) > _MOST_REFUSED:
                    break
        waiting += rest
        pages.append(page)
    titles = tuple(f"Part {number + 1}" for number in range(len(pages))) if len(pages) > 1 else ()
    page_of = {name: title for title, page in zip(titles, pages, strict=False) for row in page for name in groups[row]}
    nodes = tuple(replace(node, page=page_of.get(node.name, "")) for node in diagram.nodes)
    contents = [[name for row in page for name in groups[row]] for page in pages]
    return _laid_out(bridged(replace(diagram, nodes=nodes, pages=titles), None), contents)


def _in_order_of_work(sources: Sequence[Sequence[int]]) -> list[int]:
    edges = [(source, row) for row, before in enumerate(sources) for source in before]
    steps = drawn_together(sequence_steps(sources), edges)
    return sorted(range(len(sources)), key=steps.__getitem__)


def _onward(diagram: Diagram) -> dict[str, list[str]]:
    """Where the links from each node lead, and the Queue of any timer that waits for its start."""
    timers = (timer for timer in diagram.nodes_of(Combi) if timer.semaphore)
    waits = [(timer.semaphore.partition(".")[0], diagram.links_to(timer)[0].source) for timer in timers]
    onward = defaultdict(list)
    for source, target in (*((link.source, link.target) for link in diagram.links), *waits):
        onward[source].append(target)
    return onward


def _columns(own: list[str], onward: dict[str, list[str]]) -> tuple[list[str], list[int], list[Edge]]:
    """The nodes of a page and the Queues that they fill on other pages, the column of each, and the links."""
    names = list(dict.fromkeys([*own, *(target for name in own for target in onward[name])]))
    number = {name: index for index, name in enumerate(names)}
    edges = [(number[name], number[target]) for name in own for target in onward[name]]
    sources: list[list[int]] = [[] for _ in names]
    for source, target in edges:
        sources[target].append(source)
    return names, drawn_together(sequence_steps(sources), edges), edges


def _widths(columns: list[int], sizes: list[Size]) -> list[float]:
    """With the gap."""
    widths = [0.0] * (max(columns) + 1)
    for column, (width, _) in zip(columns, sizes, strict=True):
        widths[column] = max(widths[column], width + _GAP[0])
    return widths


def _fits(columns: list[int], edges: list[Edge], sizes: list[Size]) -> bool:
    heights = [height + _GAP[1] for _, height in sizes]
    if sum(_widths(columns, sizes)) - _GAP[0] > PAGE[0]:
        return False
    ys, lanes = in_columns(columns, edges, heights, _LANE, _SWEEPS)
    return max([*ys, *(y for lane in lanes.values() for y in lane)]) + max(heights) <= PAGE[1]


def _laid_out(diagram: Diagram, contents: list[list[str]]) -> Diagram:
    onward = _onward(diagram)
    nodes = {node.name: node for node in diagram.nodes}
    centres: dict[int, Point] = {}
    bends: dict[Flow, tuple[Point, ...]] = {}
    for content in contents:
        names, columns, edges = _columns(content, onward)
        own = [nodes[name] for name in names]
        sizes = [estimated_size(node) for node in own]
        ys, lanes = in_columns(columns, edges, [height + _GAP[1] for _, height in sizes], _LANE, _SWEEPS)
        widths = _widths(columns, sizes)
        xs = [right - width / 2 for right, width in zip(accumulate(widths), widths, strict=True)]
        centres |= {node.key: snapped((xs[column], y)) for node, column, y in zip(own, columns, ys, strict=True)}
        for (source_at, target_at), lane in lanes.items():
            passed = enumerate(lane, columns[source_at] + 1)
            sides = ((xs[at] + side * (widths[at] - _GAP[0]) / 2, y) for at, y in passed for side in (-1, 1))
            bends[names[source_at], names[target_at]] = _corners([snapped(point) for point in sides])

    def bent(link: Link) -> Link:
        return replace(link, bends=bends[link.source, link.target])

    return place(update(diagram, *map(bent, diagram.links)), centres)


def _corners(points: list[Point]) -> tuple[Point, ...]:
    """Without those in the middle of a level run."""
    last = len(points) - 1
    return tuple(p for i, p in enumerate(points) if i in (0, last) or not points[i - 1][1] == p[1] == points[i + 1][1])
