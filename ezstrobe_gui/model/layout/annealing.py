"""Places a small graph on a grid, as a person would: short, straight links that do not cross.

Layers suit a flow but not cycles that share resources, whose returning links they stretch across the page.
This starts from the graph's own shape and lets each node in turn choose a cell, ever less at random.
The nodes of a backbone are pinned, and the rest settle around them.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import shortest_path

from ...datatypes import Array
from .layered import Cell

_CROSSING = 5.0
_THROUGH_NODE = 9.0
_SLANT = 0.45
_STEPS_IN_ALL = 2000
_SWEEPS = 24
_COLUMNS = 7
"""That a screen holds."""
_WORTH_OF_A_BACKBONE = 1.5
"""A layout with a backbone is preferred until it costs this many times as much."""


def on_grid(
    count: int, edges: Sequence[tuple[int, int]], first: int, backbones: Sequence[Mapping[int, Cell]], effort: int
) -> list[list[Cell]]:
    """Several layouts, the best first, and always the same. `first` is a node to have towards the top left."""
    pairs = np.array(sorted({tuple(sorted(edge)) for edge in edges}), int).reshape(-1, 2)
    rows = max(2, round(math.sqrt(count * 1.15)))
    columns = min(math.ceil(2.2 * count / rows), max(_COLUMNS, math.ceil(1.5 * count / rows)))
    generator = np.random.default_rng(1)
    attempts = int(np.clip(effort * _STEPS_IN_ALL // (count * _SWEEPS), 2, 3 * effort))
    found = []
    grid = _grid(range(columns), range(rows))
    start = _natural_shape(count, pairs, grid)
    for _ in range(attempts):
        cells = _anneal(start, np.arange(count), pairs, grid, generator)
        offset = cells[first] - cells.mean()
        turned = cells.real * (-1 if offset.real > 0 else 1) + 1j * cells.imag * (-1 if offset.imag > 0 else 1)
        found.append((_WORTH_OF_A_BACKBONE * _total(cells, pairs), turned))
    for backbone in sorted(backbones, key=lambda backbone: _promise(backbone, count, pairs))[:attempts]:
        cells = _around(backbone, count, pairs, generator, _SWEEPS)
        found.append((_total(cells, pairs), cells))
    found.sort(key=lambda entry: entry[0])
    return [[(int(cell.real), int(cell.imag)) for cell in cells] for _, cells in found]


def _grid(columns: range, rows: range) -> Array:
    """A cell is a complex number: column + row·i."""
    return (np.array(columns)[:, None] + 1j * np.array(rows)).ravel()


def _promise(backbone: Mapping[int, Cell], count: int, pairs: Array) -> float:
    return _total(_around(backbone, count, pairs, np.random.default_rng(1), 4), pairs)


def _around(
    backbone: Mapping[int, Cell], count: int, pairs: Array, generator: np.random.Generator, sweeps: int
) -> Array:
    columns, rows = (1 + max(cell[axis] for cell in backbone.values()) for axis in (0, 1))
    margin = next(m for m in range(1, count + 1) if (columns + 2 * m) * (rows + 2 * m) >= 1.8 * count)
    grid = _grid(range(-margin, columns + margin), range(-margin, rows + margin))
    start = np.zeros(count, complex)
    start[list(backbone)] = [complex(*cell) for cell in backbone.values()]
    loose = np.setdiff1d(np.arange(count), list(backbone))
    vacant = np.setdiff1d(grid, start[list(backbone)])
    start[loose] = vacant[np.argsort(np.abs(vacant - grid.mean()), kind="stable")[: len(loose)]]
    return _anneal(start, loose, pairs, grid, generator, sweeps)


def _natural_shape(count: int, pairs: NDArray[np.int_], grid: Array) -> Array:
    """Classical scaling of the distances along links, fitted to the grid."""
    adjacent = np.zeros((count, count))
    adjacent[pairs[:, 0], pairs[:, 1]] = 1
    distances = shortest_path(adjacent, directed=False)
    distances[np.isinf(distances)] = distances[np.isfinite(distances)].max() + 1
    centring = np.eye(count) - 1 / count
    vectors = np.linalg.eigh(-centring @ distances**2 @ centring)[1]
    x, y = (vectors[:, -k % count] / np.abs(vectors[:, -k % count]).max() for k in (1, 2))
    centre = grid.mean()
    wanted = centre + 0.8 * (x * centre.real + 1j * y * centre.imag)
    return grid[linear_sum_assignment(np.abs(wanted[:, None] - grid) ** 2)[1]]


def _anneal(
    start: Array,
    loose: NDArray[np.int_],
    pairs: Array,
    grid: Array,
    generator: np.random.Generator,
    sweeps: int = _SWEEPS,
) -> Array:
    cells = start.copy()
    for temperature in np.geomspace(2.0, 0.04, sweeps):
        for node in generator.permutation(loose):
            near = grid[np.abs(grid - cells[node]) < 4.2]
            free = near[(near[:, None] != np.delete(cells, node)).all(axis=1)]
            costs = _costs(node, free, cells, pairs)
            cells[node] = free[np.argmin(costs - temperature * generator.gumbel(size=len(free)))]
    return cells


def _total(cells: Array, pairs: Array) -> float:
    return sum(float(_costs(node, cells[node : node + 1], cells, pairs)[0]) for node in range(len(cells)))


def _costs(node: int, choices: Array, cells: Array, pairs: Array) -> Array:
    """What the node would add in each of these cells."""
    own = (pairs == node).any(axis=1)
    here = choices[:, None, None]
    there = cells[pairs[own].sum(axis=1) - node][None, :, None]
    a = cells[pairs[~own, 0]]
    b = cells[pairs[~own, 1]]
    span = (there - here)[:, :, 0]
    length = (np.abs(span) ** 1.5 + _SLANT * (span.real * span.imag != 0)).sum(axis=1)
    crossings = (_side(here, there, a) * _side(here, there, b) < 0) & (_side(a, b, here) * _side(a, b, there) < 0)
    blocked = _passes(here, there, np.delete(cells, node)).sum(axis=(1, 2)) + _passes(a, b, here).sum(axis=(1, 2))
    # A slight pull keeps separate parts together, and the whole wider than it is tall.
    away = choices - cells.mean()
    pull = 0.01 * away.real**2 + 0.06 * away.imag**2 + 0.01 * away.imag
    return length + _CROSSING * crossings.sum(axis=(1, 2)) + _THROUGH_NODE * blocked + pull


def _side(start: Array, end: Array, point: Array) -> Array:
    return ((point - start) * np.conj(end - start)).imag


def _passes(start: Array, end: Array, point: Array) -> Array:
    turned = (point - start) * np.conj(end - start)
    length = np.abs(end - start)
    return (turned.real > 0.1) & (turned.real < length**2 - 0.1) & (np.abs(turned.imag) < 0.5 * length)
