"""Shares a schedule's diagram among pages that each fit the screen, in the order of work."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from ...model.diagram import Diagram
from ...model.edits import update
from ...model.edits.arranging import place, snapped
from ...model.edits.paging import bridged
from ...model.elements import Combi, Link, Point
from ...model.layout.columns import Edge, drawn_together, in_columns
from ...model.sizes import PAGE, Size, estimated_size
from ..plan.ordering import sequence_steps

_GAP_ACROSS = 66
_GAP_DOWN = 16
_LANE_HEIGHT = 30
"""The room for a link that passes through a column."""
_SWEEPS = 6
_MOST_REFUSED = 8
"""A page is closed once more activities than this have failed to join it."""

NodeNames = list[str]
_Onward = dict[str, NodeNames]
"""For each node, the nodes that must be drawn to the right of it."""


class _Graph(NamedTuple):
    """What one page shows. A node is numbered by its place in `names`."""

    names: NodeNames
    columns: list[int]
    edges: list[Edge]


def on_pages(diagram: Diagram, groups: Sequence[NodeNames], sources: Sequence[Sequence[int]]) -> Diagram:
    """Shares the nodes among pages, and lays out each page.

    For each activity, `groups` names the nodes that stay together, and `sources` has the rows that it follows.
    """
    sizes = {node.name: estimated_size(node) for node in diagram.nodes}
    onward = _onward(diagram)

    def names_in(rows: list[int]) -> NodeNames:
        return [name for row in rows for name in groups[row]]

    def fits(rows: list[int]) -> bool:
        graph = _graph(names_in(rows), onward)
        return _fits(graph, [sizes[name] for name in graph.names])

    contents = []
    waiting = _in_order_of_work(sources)
    while waiting:
        page, waiting = _fill_a_page(waiting, sources, fits)
        contents.append(names_in(page))
    return _laid_out(bridged(_with_pages(diagram, contents), None), contents)


def _fill_a_page(
    waiting: list[int], sources: Sequence[Sequence[int]], fits: Callable[[list[int]], bool]
) -> tuple[list[int], list[int]]:
    """Gives the rows of the next page, and the rows that still wait. No row is placed before its sources."""
    untried = iter(waiting)
    page = [next(untried)]
    refused: list[int] = []
    for row in untried:
        follows_a_refused_row = any(source in refused for source in sources[row])
        if not follows_a_refused_row and fits([*page, row]):
            page.append(row)
        else:
            refused.append(row)
        if len(refused) > _MOST_REFUSED:
            break
    return page, [*refused, *untried]


def _with_pages(diagram: Diagram, contents: list[NodeNames]) -> Diagram:
    """Puts each node on its page. A diagram that fits on one page has no titles."""
    titles = []
    page_of = {}
    if len(contents) > 1:
        for number, names in enumerate(contents, start=1):
            title = f"Part {number}"
            titles.append(title)
            page_of.update(dict.fromkeys(names, title))
    nodes = tuple(replace(node, page=page_of.get(node.name, "")) for node in diagram.nodes)
    return replace(diagram, nodes=nodes, pages=tuple(titles))


def _in_order_of_work(sources: Sequence[Sequence[int]]) -> list[int]:
    edges = [(source, row) for row, before in enumerate(sources) for source in before]
    steps = drawn_together(sequence_steps(sources), edges)
    return sorted(range(len(sources)), key=lambda row: steps[row])


def _onward(diagram: Diagram) -> _Onward:
    """Gives, for each node, where its links lead and the Queue of any timer that waits for it to start."""
    onward = defaultdict(list)
    for link in diagram.links:
        onward[link.source].append(link.target)
    for timer in diagram.nodes_of(Combi):
        if timer.semaphore:
            awaited, _, _ = timer.semaphore.partition(".")
            onward[awaited].append(diagram.links_to(timer)[0].source)
    return onward


def _graph(own: NodeNames, onward: _Onward) -> _Graph:
    """Puts in columns the nodes of a page, and the Queues on other pages that those nodes fill."""
    targets = [target for name in own for target in onward[name]]
    names = list(dict.fromkeys([*own, *targets]))
    number = {name: index for index, name in enumerate(names)}
    edges = [(number[name], number[target]) for name in own for target in onward[name]]
    sources: list[list[int]] = [[] for _ in names]
    for source, target in edges:
        sources[target].append(source)
    return _Graph(names, drawn_together(sequence_steps(sources), edges), edges)


def _widths(columns: list[int], sizes: list[Size]) -> list[float]:
    """Gives the width of each column, with the gap beside it."""
    widths = [0.0] * (max(columns) + 1)
    for column, (width, _) in zip(columns, sizes, strict=True):
        widths[column] = max(widths[column], width + _GAP_ACROSS)
    return widths


def _heights(sizes: list[Size]) -> list[float]:
    """Gives the height of each node, with the gap below it."""
    return [height + _GAP_DOWN for _, height in sizes]


def _fits(graph: _Graph, sizes: list[Size]) -> bool:
    page_width, page_height = PAGE
    if sum(_widths(graph.columns, sizes)) - _GAP_ACROSS > page_width:
        return False
    heights = _heights(sizes)
    ys, lanes = in_columns(graph.columns, graph.edges, heights, _LANE_HEIGHT, _SWEEPS)
    lane_ys = [y for lane in lanes.values() for y in lane]
    return max([*ys, *lane_ys]) + max(heights) <= page_height


def _laid_out(diagram: Diagram, contents: list[NodeNames]) -> Diagram:
    onward = _onward(diagram)
    nodes = {node.name: node for node in diagram.nodes}
    centres: dict[int, Point] = {}
    bends: dict[tuple[str, str], tuple[Point, ...]] = {}
    for content in contents:
        names, columns, edges = _graph(content, onward)
        sizes = [estimated_size(nodes[name]) for name in names]
        ys, lanes = in_columns(columns, edges, _heights(sizes), _LANE_HEIGHT, _SWEEPS)
        widths = _widths(columns, sizes)
        xs = [right - width / 2 for right, width in zip(accumulate(widths), widths, strict=True)]
        for name, column, y in zip(names, columns, ys, strict=True):
            centres[nodes[name].key] = snapped((xs[column], y))
        for (source, target), lane in lanes.items():
            bends[names[source], names[target]] = _bends(lane, columns[source] + 1, xs, widths)

    def bent(link: Link) -> Link:
        return replace(link, bends=bends[link.source, link.target])

    return place(update(diagram, *map(bent, diagram.links)), centres)


def _bends(lane: Sequence[float], first_column: int, xs: list[float], widths: list[float]) -> tuple[Point, ...]:
    """Gives the bends of a link that crosses each column from `first_column` at the height that `lane` has for it."""
    points = []
    for column, y in enumerate(lane, first_column):
        half_width = (widths[column] - _GAP_ACROSS) / 2
        points.append(snapped((xs[column] - half_width, y)))
        points.append(snapped((xs[column] + half_width, y)))
    return _corners(points)


def _corners(points: list[Point]) -> tuple[Point, ...]:
    """Leaves out the points in the middle of a level run."""
    ys = [y for _, y in points]
    corners = []
    for index, point in enumerate(points):
        is_an_end = index in (0, len(points) - 1)
        if is_an_end or ys[index - 1] != ys[index] or ys[index] != ys[index + 1]:
            corners.append(point)
    return tuple(corners)
