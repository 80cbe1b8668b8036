"""Places a small graph on a grid, as a person would: short, straight links that do not cross.

Layers suit a flow but not cycles that share resources, whose returning links they stretch across the page.
This starts from the graph's own shape and lets each node in turn choose a cell, ever less at random.
The nodes of a backbone are pinned, and the rest settle around them.

In the arrays here, a cell is a complex number: column + row·i. `pairs` has a row of two nodes for each link.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import shortest_path

from ...datatypes import Array
from .layered import Cell, Edge

# These say what a layout costs. A link between two cells that are side by side costs 1.
_LENGTH_EXPONENT = 1.5
_COST_OF_A_CROSSING = 5.0
_COST_THROUGH_A_NODE = 9.0
_COST_OF_A_SLANT = 0.45
_PULL_ACROSS = 0.01
_PULL_DOWN = 0.06
_PULL_TO_THE_TOP = 0.01
_WORTH_OF_A_BACKBONE = 1.5
"""A layout with a backbone is preferred until it costs this many times as much."""

# These say how long the search takes, and how far it looks.
_STEPS_IN_ALL = 2000
_FEWEST_ATTEMPTS = 2
_MOST_ATTEMPTS = 3
_SWEEPS = 24
_SWEEPS_OF_A_TRIAL = 4
_FIRST_TEMPERATURE = 2.0
_LAST_TEMPERATURE = 0.04
_LONGEST_MOVE = 4.2

# These give the size of the grid.
_COLUMNS_ON_A_SCREEN = 7
_ROWS_SQUARED_PER_NODE = 1.15
_MOST_CELLS_PER_NODE = 2.2
_FEWEST_CELLS_PER_NODE = 1.5
_CELLS_PER_NODE_WITH_A_BACKBONE = 1.8
_SHARE_FILLED_AT_FIRST = 0.8

_ROUNDING = 0.1
"""Products of cells are whole numbers, so two that differ by less than this are equal."""


def on_grid(
    count: int, edges: Sequence[Edge], first: int, backbones: Sequence[Mapping[int, Cell]], effort: int
) -> list[list[Cell]]:
    """Gives several layouts of `count` nodes, with the best first. They are the same each time.

    `first` is a node to have towards the top left.
    """
    undirected = {tuple(sorted(edge)) for edge in edges}
    pairs = np.array(sorted(undirected), int).reshape(-1, 2)
    generator = np.random.default_rng(1)
    affordable = effort * _STEPS_IN_ALL // (count * _SWEEPS)
    attempts = int(np.clip(affordable, _FEWEST_ATTEMPTS, _MOST_ATTEMPTS * effort))

    costs_and_layouts = []
    grid = _grid_for(count)
    start = _natural_shape(count, pairs, grid)
    for _ in range(attempts):
        cells = _anneal(start, np.arange(count), pairs, grid, generator)
        cost = _WORTH_OF_A_BACKBONE * _total_cost(cells, pairs)
        costs_and_layouts.append((cost, _mirrored_to_top_left(cells, first)))
    promising = sorted(backbones, key=lambda backbone: _cost_of_a_trial(backbone, count, pairs))
    for backbone in promising[:attempts]:
        cells = _anneal_around(backbone, count, pairs, generator, _SWEEPS)
        costs_and_layouts.append((_total_cost(cells, pairs), cells))
    costs_and_layouts.sort(key=lambda entry: entry[0])
    return [_columns_and_rows(cells) for _, cells in costs_and_layouts]


def _columns_and_rows(cells: Array) -> list[Cell]:
    return [(int(cell.real), int(cell.imag)) for cell in cells]


def _mirrored_to_top_left(cells: Array, node: int) -> Array:
    """Mirrors a layout as needed to bring this node into its top left quarter."""
    offset = cells[node] - cells.mean()
    columns = -cells.real if offset.real > 0 else cells.real
    rows = -cells.imag if offset.imag > 0 else cells.imag
    return columns + 1j * rows


def _grid_for(count: int) -> Array:
    """Gives a grid with room for so many nodes. It is wider than a screen only if it would otherwise be crowded."""
    rows = max(2, round(math.sqrt(count * _ROWS_SQUARED_PER_NODE)))
    most_columns = math.ceil(_MOST_CELLS_PER_NODE * count / rows)
    fewest_columns = math.ceil(_FEWEST_CELLS_PER_NODE * count / rows)
    columns = min(most_columns, max(_COLUMNS_ON_A_SCREEN, fewest_columns))
    return _grid(range(columns), range(rows))


def _grid(columns: range, rows: range) -> Array:
    """Gives all the cells of these columns and rows."""
    table = np.array(columns)[:, None] + 1j * np.array(rows)
    return table.ravel()


def _cost_of_a_trial(backbone: Mapping[int, Cell], count: int, pairs: Array) -> float:
    """Gives the cost of a quick layout around a backbone, which shows whether a careful one is worth making."""
    cells = _anneal_around(backbone, count, pairs, np.random.default_rng(1), _SWEEPS_OF_A_TRIAL)
    return _total_cost(cells, pairs)


def _anneal_around(
    backbone: Mapping[int, Cell], count: int, pairs: Array, generator: np.random.Generator, sweeps: int
) -> Array:
    """Pins the nodes of a backbone, and lets the others settle, starting from the free cells nearest the middle."""
    grid = _grid_around(backbone, count)
    pinned = list(backbone)
    start = np.zeros(count, complex)
    start[pinned] = [complex(*cell) for cell in backbone.values()]
    loose = np.setdiff1d(np.arange(count), pinned)
    vacant = np.setdiff1d(grid, start[pinned])
    nearest_first = np.argsort(np.abs(vacant - grid.mean()), kind="stable")
    start[loose] = vacant[nearest_first[: len(loose)]]
    return _anneal(start, loose, pairs, grid, generator, sweeps)


def _grid_around(backbone: Mapping[int, Cell], count: int) -> Array:
    """Gives a grid that holds a backbone, with a margin that is wide enough for so many nodes in all."""
    columns = 1 + max(column for column, _ in backbone.values())
    rows = 1 + max(row for _, row in backbone.values())
    margin = 1
    while (columns + 2 * margin) * (rows + 2 * margin) < _CELLS_PER_NODE_WITH_A_BACKBONE * count:
        margin += 1
    return _grid(range(-margin, columns + margin), range(-margin, rows + margin))


def _natural_shape(count: int, pairs: NDArray[np.int_], grid: Array) -> Array:
    """Gives each node a cell so that distances on the grid are like those along links. It uses classical scaling."""
    adjacent = np.zeros((count, count))
    adjacent[pairs[:, 0], pairs[:, 1]] = 1
    distances = shortest_path(adjacent, directed=False)
    longest = distances[np.isfinite(distances)].max()
    distances[np.isinf(distances)] = longest + 1
    centring = np.eye(count) - 1 / count
    _, vectors = np.linalg.eigh(-centring @ distances**2 @ centring)
    # The last two vectors have the largest eigenvalues. A lone node has only one vector.
    x = _scaled_to_1(vectors[:, -1])
    y = _scaled_to_1(vectors[:, -2]) if count > 1 else x
    centre = grid.mean()
    wanted = centre + _SHARE_FILLED_AT_FIRST * (x * centre.real + 1j * y * centre.imag)
    _, chosen = linear_sum_assignment(np.abs(wanted[:, None] - grid) ** 2)
    return grid[chosen]


def _scaled_to_1(values: Array) -> Array:
    return values / np.abs(values).max()


def _anneal(
    start: Array,
    loose: NDArray[np.int_],
    pairs: Array,
    grid: Array,
    generator: np.random.Generator,
    sweeps: int = _SWEEPS,
) -> Array:
    """Moves each loose node in turn to a cheap free cell nearby. Chance plays a smaller part in each sweep."""
    cells = start.copy()
    for temperature in np.geomspace(_FIRST_TEMPERATURE, _LAST_TEMPERATURE, sweeps):
        for node in generator.permutation(loose):
            near = grid[np.abs(grid - cells[node]) < _LONGEST_MOVE]
            occupied = np.delete(cells, node)
            free = near[(near[:, None] != occupied).all(axis=1)]
            costs = _costs(node, free, cells, pairs)
            luck = temperature * generator.gumbel(size=len(free))
            cells[node] = free[np.argmin(costs - luck)]
    return cells


def _total_cost(cells: Array, pairs: Array) -> float:
    costs = []
    for node in range(len(cells)):
        own_cell = cells[node : node + 1]
        costs.append(float(_costs(node, own_cell, cells, pairs)[0]))
    return sum(costs)


def _costs(node: int, choices: Array, cells: Array, pairs: Array) -> Array:
    """Gives what a node would add to the cost of the layout in each of the cells that it may choose."""
    is_own_link = (pairs == node).any(axis=1)
    neighbours = pairs[is_own_link].sum(axis=1) - node
    # The three axes run over the choices, the node's own links, and the other links or nodes.
    here = choices[:, None, None]
    there = cells[neighbours][None, :, None]
    other_starts = cells[pairs[~is_own_link, 0]]
    other_ends = cells[pairs[~is_own_link, 1]]

    spans = (there - here)[:, :, 0]
    is_slanted = spans.real * spans.imag != 0
    length = (np.abs(spans) ** _LENGTH_EXPONENT + _COST_OF_A_SLANT * is_slanted).sum(axis=1)
    crossings = _crosses(here, there, other_starts, other_ends).sum(axis=(1, 2))
    nodes_on_own_links = _passes_through(here, there, np.delete(cells, node)).sum(axis=(1, 2))
    links_through_it = _passes_through(other_starts, other_ends, here).sum(axis=(1, 2))
    blocked = nodes_on_own_links + links_through_it
    # A slight pull keeps separate parts together, and the whole wider than it is tall.
    away = choices - cells.mean()
    pull = _PULL_ACROSS * away.real**2 + _PULL_DOWN * away.imag**2 + _PULL_TO_THE_TOP * away.imag
    return length + _COST_OF_A_CROSSING * crossings + _COST_THROUGH_A_NODE * blocked + pull


def _crosses(start: Array, end: Array, other_start: Array, other_end: Array) -> NDArray[np.bool_]:
    """Tells whether two links cross, which they do if the ends of each lie on opposite sides of the other."""
    divides_the_other = _side(start, end, other_start) * _side(start, end, other_end) < 0
    is_divided = _side(other_start, other_end, start) * _side(other_start, other_end, end) < 0
    return divides_the_other & is_divided


def _side(start: Array, end: Array, point: Array) -> Array:
    """Gives a number whose sign says on which side of a line a point lies."""
    return ((point - start) * np.conj(end - start)).imag


def _passes_through(start: Array, end: Array, point: Array) -> NDArray[np.bool_]:
    """Tells whether a point lies between the ends of a link, and within half a cell of it."""
    # Its real part is the distance along the link and its imaginary part that across it, each times the length.
    turned = (point - start) * np.conj(end - start)
    length = np.abs(end - start)
    is_between = (turned.real > _ROUNDING) & (turned.real < length**2 - _ROUNDING)
    return is_between & (np.abs(turned.imag) < 0.5 * length)
