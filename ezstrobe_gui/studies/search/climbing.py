"""The search: climbs over the ordered grid, with ever more replications behind each step.

A challenger races the leader on shared random numbers, and drops out as soon as it is clearly worse.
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

_CLEARLY = 2.0
"""Standard errors."""
_CLIMBS = 3


class Climber:
    def __init__(self, grid: SearchGrid, watch: Callable[[Candidate], None]) -> None:
        self._grid = grid
        self._watch = watch
        self._random = np.random.default_rng(grid.model.run.seed)
        self.leader: Candidate | None = None

    def search(self) -> None:
        """Until nothing is left to learn, or the grid's runs are spent."""
        grid = self._grid
        is_small = math.prod(grid.shape) * grid.first_block <= grid.allowed // 2
        starts = list(np.ndindex(grid.shape)) if is_small else self._spread_points()
        for point in starts:
            self._offer(grid.at(point), 1)
        for start in [] if is_small else self.ranked()[:_CLIMBS]:
            if grid.spent < grid.allowed // 3:
                self._offer(self._climb(start, 1, max(1, max(grid.shape) // 4)), 1)
        for depth in itertools.count(2):
            is_settled = self.leader and depth > 3 and self._is_certain(self.leader)
            if self.leader is None or is_settled or grid.block_size(depth) > grid.allowed / 12:
                return
            for rival in self.ranked()[: 60 // depth]:
                self._offer(rival, depth)
            self._offer(self._climb(self.leader, depth, 2), depth)

    def ranked(self) -> list[Candidate]:
        """Each is judged by how it did against the leader in the replications that both had."""
        leader = self.leader

        def standing(candidate: Candidate) -> tuple[float, float]:
            lag = _differences(candidate, leader) if leader else np.zeros(0)
            return candidate.violation, float(lag.mean()) if len(lag) else math.inf

        running = (each for each in self._grid.candidates.values() if not each.is_out and each is not leader)
        return [*([leader] if leader else []), *sorted(running, key=standing)]

    def _is_certain(self, leader: Candidate) -> bool:
        return not any(np.ptp(each.costs) for each in (leader, *self.ranked()[:10]) if len(each.costs))

    def _offer(self, candidate: Candidate, depth: int) -> None:
        if self.leader is None:
            self._grid.deepen(candidate, depth)
        if candidate is not self.leader and (self.leader is None or self._beats(candidate, self.leader, depth)):
            self.leader = candidate
        if self.leader:
            self._watch(self.leader)

    def _spread_points(self) -> list[Point]:
        """The model as it is, the middle, two corners, and a Latin hypercube."""
        grid = self._grid
        values = {fold(each.name): each.value.strip() for each in grid.model.changeable()}
        own = [[as_formula(value) == values[fold(name)] for value in axis] for name, axis in grid.axes.items()]
        count = int(np.clip(grid.allowed // (12 * grid.first_block), 2, 10 + 6 * len(grid.shape)))
        shares = [(self._random.permutation(count) + self._random.random(count)) / count for _ in grid.shape]
        shares = [np.r_[0.5, 0, 0.999999, share] for share in shares]
        indices = ((share * size).astype(int).tolist() for share, size in zip(shares, grid.shape, strict=True))
        spread = zip(*indices, strict=True)
        return [*([tuple(each.index(True) for each in own)] if all(map(any, own)) else []), *spread]

    def _climb(self, best: Candidate, depth: int, stride: int) -> Candidate:
        """The stride is in steps of the longest axis, and halves whenever no move helps."""
        last_move: NDArray[np.int_] | None = None
        while True:
            moves = self._moves(best, stride)
            for move in itertools.chain([] if last_move is None else [2 * last_move, last_move], moves):
                point = tuple(np.clip(best.point + move, 0, np.subtract(self._grid.shape, 1)).tolist())
                if point != best.point and self._beats(rival := self._grid.at(point), best, depth):
                    best = rival
                    last_move = move
                    self._offer(best, depth)
                    break
            else:
                if stride == 1:
                    return best
                stride = stride // 2
                last_move = None

    def _moves(self, start: Candidate, stride: int) -> Iterator[NDArray[np.int_]]:
        """Along each axis, then all together, and then in pairs, as the ridge of a balanced fleet needs."""
        shape = np.array(self._grid.shape)
        steps = np.diag(np.maximum(1, stride * shape // shape.max()))[self._random.permutation(len(shape))]
        yield from (sign * step for step in steps for sign in (1, -1))
        growth = (np.array(start.point) + 1) / (min(start.point) + 1)
        for together in (steps.sum(axis=0), np.round(growth).astype(int)):
            yield from (together, -together)
        if stride <= 2:
            pairs = list(itertools.combinations(steps, 2))[:45]
            yield from (a * one + b * other for a, b in ((1, 1), (-1, -1), (1, -1), (-1, 1)) for one, other in pairs)
        if stride == 1:
            yield from self._along_ridges(start)

    def _along_ridges(self, start: Candidate) -> Iterator[NDArray[np.int_]]:
        """Towards the low points of a quadratic through what has been seen nearby."""
        near = [each for each in self.ranked() if each.blocks and not each.violation and not each.is_out]
        size = len(start.point)
        terms = (size + 1) * (size + 2) // 2
        near.sort(key=lambda each: np.abs(np.subtract(each.point, start.point)).sum())
        near = near[: 4 * terms]
        if start.is_out or len(near) < 1.5 * terms or size > 10:
            return
        offsets = np.subtract([each.point for each in near], start.point)
        lags = [float(lag.mean()) if len(lag := _differences(each, start)) else 0.0 for each in near]
        fit = np.linalg.lstsq(_quadratic_terms(offsets), lags, rcond=None)[0]
        reach = np.abs(offsets).max(axis=0) + 1
        tried = np.unique(self._random.integers(-reach, reach + 1, (2000, size)), axis=0)
        tried = tried[((tried + start.point >= 0) & (tried + start.point < self._grid.shape)).all(axis=1)]
        yield from tried[np.argsort(_quadratic_terms(tried) @ fit, kind="stable")[:8]]

    def _beats(self, challenger: Candidate, leader: Candidate, depth: int) -> bool:
        for blocks in range(1, depth + 1):
            self._grid.deepen(challenger, blocks)
            self._grid.deepen(leader, blocks)
            if challenger.error or leader.error:
                return not challenger.error
            if challenger.violation > leader.violation + 0.02:
                return False
            lag = _differences(challenger, leader)
            if not leader.violation and (
                not len(lag) or lag.mean() > _CLEARLY * lag.std() / math.sqrt(max(len(lag) - 1, 1))
            ):
                return False
        if challenger.violation != leader.violation:
            return challenger.violation < leader.violation
        # On equally many replications for all, so that no round of wins can come back to its start.
        count = self._grid.first_block * 2 ** (depth - 1)
        return _mean(challenger.costs[:count]) < _mean(leader.costs[:count])


def _mean(costs: Array) -> float:
    return float(np.nanmean(costs)) if np.isfinite(costs).any() else math.inf


def _differences(candidate: Candidate, other: Candidate) -> Array:
    pairs = min(len(candidate.costs), len(other.costs))
    if not np.isfinite(other.costs).any() and np.isfinite(candidate.costs).any():
        return np.array([-1.0])
    return observed(candidate.costs[:pairs] - other.costs[:pairs])


def _quadratic_terms(offsets: NDArray[np.int_]) -> Array:
    columns = np.c_[np.ones(len(offsets)), offsets]
    first, second = np.triu_indices(columns.shape[1])
    return np.asarray(columns[:, first] * columns[:, second], float)
