"""Climbs over the ordered grid, with ever more replications behind each step.

A challenger races the leader on shared random numbers, and drops out as soon as it is clearly worse.
The `depth` of a race is the most blocks of runs that it may use. A candidate's `lags` are its costs less another's.
"""

import itertools
import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from ...datatypes import Array
from ...formula.names import fold
from ...model.overrides import as_formula
from ..summary import observed
from .grid import Candidate, Point, SearchGrid

Move = NDArray[np.int_]
"""A move has a number of steps along each axis."""

_CLEARLY = 2.0
"""A challenger is clearly worse if it lags by more than this many standard errors."""
_CLEARLY_MORE_VIOLATION = 0.02
_FIRST_CLIMBS = 3
_MOST_PAIRS_OF_AXES = 45
_MOST_AXES_FOR_A_QUADRATIC = 10
_RIDGE_MOVES_DRAWN = 2000
_RIDGE_MOVES_TRIED = 8
_MIDDLE_AND_CORNERS = (0.5, 0, 0.999999)
"""These are shares of the way along each axis."""


class Climber:
    """Looks for the best candidate of a grid. `watch` is shown the leader after each challenge."""

    def __init__(self, grid: SearchGrid, watch: Callable[[Candidate], None]) -> None:
        self._grid = grid
        self._watch = watch
        self._random = np.random.default_rng(grid.model.run.seed)
        self.leader: Candidate | None = None

    def search(self) -> None:
        """Searches until nothing is left to learn. Raises OutOfRuns if the grid's runs are spent before that."""
        grid = self._grid
        can_try_all = math.prod(grid.shape) * grid.first_block <= grid.allowed // 2
        if can_try_all:
            for point in np.ndindex(grid.shape):
                self._offer(grid.at(point), depth=1)
        else:
            self._explore()
        self._refine()

    def ranked(self) -> list[Candidate]:
        """Lists the leader, and then the others by how they did against it in the replications that both had."""
        leader = self.leader
        if leader is None:
            return []

        def standing(candidate: Candidate) -> tuple[float, float]:
            return candidate.violation, _mean_lag(candidate, leader, if_unknown=math.inf)

        others = [each for each in self._grid.candidates.values() if not each.is_out and each is not leader]
        return [leader, *sorted(others, key=standing)]

    def _explore(self) -> None:
        """Tries points all over the grid, and climbs in long strides from the best of them."""
        grid = self._grid
        for point in self._spread_points():
            self._offer(grid.at(point), depth=1)
        stride = max(1, max(grid.shape) // 4)
        for start in self.ranked()[:_FIRST_CLIMBS]:
            if grid.spent < grid.allowed // 3:
                self._offer(self._climb(start, depth=1, stride=stride), depth=1)

    def _refine(self) -> None:
        """Races ever fewer rivals against the leader on ever more runs, and climbs from it after each round."""
        grid = self._grid
        for depth in itertools.count(2):
            if self.leader is None:
                return
            is_settled = depth > 3 and not self._has_any_spread()
            is_too_costly = grid.block_size(depth) > grid.allowed / 12
            if is_settled or is_too_costly:
                return
            for rival in self.ranked()[: 60 // depth]:
                self._offer(rival, depth)
            self._offer(self._climb(self.leader, depth, stride=2), depth)

    def _has_any_spread(self) -> bool:
        """Tells whether the costs of any of the best few differ from run to run."""
        best_few = self.ranked()[:10]
        return any(np.ptp(each.costs) for each in best_few if len(each.costs))

    def _offer(self, candidate: Candidate, depth: int) -> None:
        """Makes a candidate the leader, if it beats the present one or there is none."""
        if self.leader is None:
            self._grid.deepen(candidate, depth)
            self.leader = candidate
        elif candidate is not self.leader and self._beats(candidate, self.leader, depth):
            self.leader = candidate
        self._watch(self.leader)

    def _spread_points(self) -> list[Point]:
        """Lists the model as it is, the middle of the grid, two of its corners, and a Latin hypercube."""
        grid = self._grid
        most = 10 + 6 * len(grid.shape)
        count = int(np.clip(grid.allowed // (12 * grid.first_block), 2, most))
        indices_by_axis = []
        for size in grid.shape:
            hypercube = (self._random.permutation(count) + self._random.random(count)) / count
            shares = np.r_[_MIDDLE_AND_CORNERS, hypercube]
            indices_by_axis.append((shares * size).astype(int).tolist())
        points = list(zip(*indices_by_axis, strict=True))
        own = self._own_point()
        return points if own is None else [own, *points]

    def _own_point(self) -> Point | None:
        """Gives the point of the model's own values, if they lie on the grid."""
        own_values = {fold(each.name): each.value.strip() for each in self._grid.model.changeable()}
        indices = []
        for name, axis in self._grid.axes.items():
            formulas = [as_formula(value) for value in axis]
            own = own_values[fold(name)]
            if own not in formulas:
                return None
            indices.append(formulas.index(own))
        return tuple(indices)

    def _climb(self, best: Candidate, depth: int, stride: int) -> Candidate:
        """Moves on while any move helps. The stride is in steps of the longest axis, and halves when none does."""
        last_move: Move | None = None
        while True:
            repeats = [] if last_move is None else [2 * last_move, last_move]
            for move in itertools.chain(repeats, self._moves(best, stride)):
                point = self._moved(best.point, move)
                if point == best.point:
                    continue
                rival = self._grid.at(point)
                if self._beats(rival, best, depth):
                    best = rival
                    last_move = move
                    self._offer(best, depth)
                    break
            else:
                if stride == 1:
                    return best
                stride = stride // 2
                last_move = None

    def _moved(self, point: Point, move: Move) -> Point:
        """Gives the point that a move leads to. It stops at the edges of the grid."""
        along_each_axis = zip(point, move.tolist(), self._grid.shape, strict=True)
        return tuple(min(max(index + steps, 0), size - 1) for index, steps, size in along_each_axis)

    def _moves(self, start: Candidate, stride: int) -> Iterator[Move]:
        """Yields moves along each axis, then along all together, and then along pairs, as a balanced fleet needs."""
        shape = np.array(self._grid.shape)
        lengths = np.maximum(1, stride * shape // shape.max())
        along_one_axis = np.diag(lengths)[self._random.permutation(len(shape))]
        growth = (np.array(start.point) + 1) / (min(start.point) + 1)
        in_proportion = np.round(growth).astype(int)
        for move in (*along_one_axis, lengths, in_proportion):
            yield move
            yield -move
        if stride <= 2:
            yield from _in_pairs(along_one_axis)
        if stride == 1:
            yield from self._along_ridges(start)

    def _along_ridges(self, start: Candidate) -> Iterator[Move]:
        """Yields moves towards the low points of a quadratic through what has been seen nearby."""
        axes = len(start.point)
        if start.is_out or axes > _MOST_AXES_FOR_A_QUADRATIC:
            return
        terms = (axes + 1) * (axes + 2) // 2
        near = [each for each in self.ranked() if each.is_in_the_running]
        near.sort(key=lambda each: _steps_between(each.point, start.point))
        near = near[: 4 * terms]
        if len(near) < 1.5 * terms:
            return
        offsets = np.subtract([each.point for each in near], start.point)
        lags = [_mean_lag(each, start, if_unknown=0.0) for each in near]
        coefficients = np.linalg.lstsq(_quadratic_terms(offsets), lags, rcond=None)[0]
        moves = self._random_moves(start.point, reach=np.abs(offsets).max(axis=0) + 1)
        predicted = _quadratic_terms(moves) @ coefficients
        yield from moves[np.argsort(predicted, kind="stable")[:_RIDGE_MOVES_TRIED]]

    def _random_moves(self, start: Point, reach: Move) -> NDArray[np.int_]:
        """Draws distinct moves that stay within reach and on the grid, and gives a row for each."""
        drawn = self._random.integers(-reach, reach + 1, (_RIDGE_MOVES_DRAWN, len(start)))
        ends = drawn + start
        is_on_the_grid = (ends >= 0) & (ends < self._grid.shape)
        return np.unique(drawn[is_on_the_grid.all(axis=1)], axis=0)

    def _beats(self, challenger: Candidate, leader: Candidate, depth: int) -> bool:
        """Races two candidates block by block, and tells whether the challenger wins."""
        for blocks in range(1, depth + 1):
            self._grid.deepen(challenger, blocks)
            self._grid.deepen(leader, blocks)
            if challenger.error or leader.error:
                return not challenger.error
            if challenger.violation > leader.violation + _CLEARLY_MORE_VIOLATION:
                return False
            if not leader.violation and _is_clearly_worse(challenger, leader):
                return False
        if challenger.violation != leader.violation:
            return challenger.violation < leader.violation
        # All are judged on equally many replications, so that no round of wins can come back to its start.
        count = self._grid.first_block * 2 ** (depth - 1)
        return _mean(challenger.costs[:count]) < _mean(leader.costs[:count])


def _in_pairs(along_one_axis: NDArray[np.int_]) -> Iterator[Move]:
    """Yields moves along two axes at once: both up, both down, and then one against the other."""
    pairs = list(itertools.combinations(along_one_axis, 2))[:_MOST_PAIRS_OF_AXES]
    yield from (one + other for one, other in pairs)
    yield from (-one - other for one, other in pairs)
    yield from (one - other for one, other in pairs)
    yield from (other - one for one, other in pairs)


def _steps_between(point: Point, other: Point) -> int:
    return sum(abs(a - b) for a, b in zip(point, other, strict=True))


def _mean(costs: Array) -> float:
    return float(np.nanmean(costs)) if np.isfinite(costs).any() else math.inf


def _lags(candidate: Candidate, other: Candidate) -> Array:
    """Gives a candidate's costs less another's, in the replications in which both have one."""
    if candidate.has_a_cost and not other.has_a_cost:
        return np.array([-1.0])  # Any cost is better than none.
    pairs = min(len(candidate.costs), len(other.costs))
    return observed(candidate.costs[:pairs] - other.costs[:pairs])


def _mean_lag(candidate: Candidate, other: Candidate, if_unknown: float) -> float:
    lags = _lags(candidate, other)
    return float(lags.sum()) / len(lags) if len(lags) else if_unknown


def _is_clearly_worse(challenger: Candidate, leader: Candidate) -> bool:
    """Tells whether the challenger lags by more than chance explains, or has no cost to compare."""
    lags = _lags(challenger, leader)
    if not len(lags):
        return True
    margin = _CLEARLY * lags.std() / math.sqrt(max(len(lags) - 1, 1))
    return bool(lags.mean() > margin)


def _quadratic_terms(offsets: NDArray[np.int_]) -> Array:
    """Gives for each row of offsets a 1, the offsets themselves, and the product of each pair of them."""
    columns = np.c_[np.ones(len(offsets)), offsets]
    first, second = np.triu_indices(columns.shape[1])
    return np.asarray(columns[:, first] * columns[:, second], float)
