"""Compares the finalists of a search on new random numbers, stage by stage, until one is left."""

import contextlib
from typing import NamedTuple

import numpy as np

from ...datatypes import Array
from ..sampling import Difference, Runs, level_for_each
from .grid import Candidate, OutOfRuns, SearchGrid
from .selection import FIRST_STAGE, Selection

INDIFFERENCE = 0.005
"""The selection need not tell apart finalists that lie within this share of the best value."""
_LEAST_INDIFFERENCE = 1e-9
_MOST_FINALISTS = 8
_RUNS_FOR_A_TIE = 100


class Standings(NamedTuple):
    """How the finals ended."""

    runs: dict[Candidate, Runs]
    """These are the runs that each finalist was judged by, with the winner first."""
    is_selected: bool
    """The selection came to its end within the runs."""


def hold_finals(grid: SearchGrid, candidates: list[Candidate]) -> Standings:
    """Compares as many of the candidates, taken best first, as the runs that are left allow."""
    affordable = int(np.clip(grid.runs_left // (2 * FIRST_STAGE), 1, _MOST_FINALISTS))
    return _Finals(grid, candidates[:affordable]).hold()


class _Finals:
    """The finalists and their runs. In each stage, all that take part share their random numbers."""

    def __init__(self, grid: SearchGrid, finalists: list[Candidate]) -> None:
        self._grid = grid
        self._finalists = finalists
        """Once the selection has begun, these are its rows."""
        self._left = finalists
        self._blocks: dict[Candidate, list[Runs]] = {each: [] for each in finalists}
        """Each finalist has a block for every stage that it took part in."""
        self._stage_sizes: list[int] = []
        self._selection: Selection | None = None

    def hold(self) -> Standings:
        with contextlib.suppress(OutOfRuns):
            self._select()
        sound = [each for each in self._finalists if not each.error]
        if self._selection is None or not sound:
            return Standings({each: Runs.joined(each.blocks) for each in sound}, is_selected=False)
        winner, *others = sorted(sound, key=self._standing)
        with contextlib.suppress(OutOfRuns):
            self._look_closer(winner, others)
        kept = [winner, *filter(self._is_feasible, others)]
        return Standings({each: self._runs(each) for each in kept}, is_selected=len(self._left) == 1)

    def _select(self) -> None:
        """Runs stages until one finalist is left, or until too few runs remain for another stage."""
        while len(self._left) > 1:
            done = sum(map(len, self._blocks[self._left[0]]))
            wanted = max(FIRST_STAGE, done // 4)
            size = min(wanted, self._grid.runs_left // len(self._left))
            if size < 2:
                return
            self._run_stage(size)
            if self._left:
                self._screen(done + size)

    def _run_stage(self, size: int) -> None:
        """Runs all that are left, and drops those that fail or that give no value."""
        stage = len(self._stage_sizes)
        self._stage_sizes.append(size)
        # All are run before any is kept, so that a stage that is cut short counts for none of them.
        found = {each: self._sample(each, stage) for each in self._left}
        self._left = []
        for finalist, runs in found.items():
            if runs and np.isfinite(self._grid.costs_of(runs)).any():
                self._left.append(finalist)
                self._blocks[finalist].append(runs)

    def _screen(self, replications: int) -> None:
        """Drops those that are clearly worse, and those that break the constraint unless all of them do."""
        if self._selection is None:
            self._finalists = self._left
            self._selection = self._new_selection()
        selection = self._selection
        allowed = [each for each in self._left if self._is_feasible(each)]
        if not allowed:
            allowed = self._left
        selection.left = [row for row in selection.left if self._finalists[row] in allowed]
        means = np.array([self._mean_cost(each) for each in self._finalists])
        selection.screen(means, replications)
        self._left = [self._finalists[row] for row in selection.left]

    def _new_selection(self) -> Selection:
        """Starts the selection from the first stage. An undefined cost counts as its finalist's mean."""
        costs = np.array([self._costs(each) for each in self._finalists])
        costs = np.where(np.isfinite(costs), costs, np.nanmean(costs, axis=1, keepdims=True))
        indifference = INDIFFERENCE * abs(costs.mean(axis=1).min())
        if indifference == 0:
            indifference = _LEAST_INDIFFERENCE
        return Selection(costs, indifference, self._grid.level)

    def _look_closer(self, winner: Candidate, others: list[Candidate]) -> None:
        """Gives more runs to the winner and to those that seem as good, since ten runs make many things look equal."""
        level = level_for_each(self._grid.level, len(others))
        for other in others:
            while self._seems_as_good(other, winner, level):
                winner_needs_a_stage = len(self._blocks[winner]) <= len(self._blocks[other])
                if winner_needs_a_stage and not self._add_a_stage(winner):
                    return
                if not self._add_a_stage(other):
                    break

    def _seems_as_good(self, other: Candidate, winner: Candidate, level: float) -> bool:
        """Tells whether more runs might yet tell a finalist from the winner, and are still worth making."""
        costs = self._costs(other)
        difference = Difference.between(costs, self._costs(winner), level)
        return len(costs) < _RUNS_FOR_A_TIE and bool(difference.half_width) and not difference.is_clear

    def _add_a_stage(self, finalist: Candidate) -> bool:
        """Runs one finalist's next stage, and tells whether that worked. A new stage doubles the total."""
        stage = len(self._blocks[finalist])
        if stage == len(self._stage_sizes):
            self._stage_sizes.append(sum(self._stage_sizes))
        runs = self._sample(finalist, stage)
        if runs:
            self._blocks[finalist].append(runs)
        return bool(runs)

    def _sample(self, finalist: Candidate, stage: int) -> Runs | None:
        return self._grid.sample(finalist, f"selection {stage}", self._stage_sizes[stage])

    def _runs(self, finalist: Candidate) -> Runs:
        return Runs.joined(self._blocks[finalist])

    def _costs(self, finalist: Candidate) -> Array:
        return self._grid.costs_of(self._runs(finalist))

    def _mean_cost(self, finalist: Candidate) -> float:
        return float(np.nanmean(self._costs(finalist)))

    def _standing(self, finalist: Candidate) -> tuple[bool, float]:
        """Gives a key that sorts those that are left before those that were dropped, and then by their cost."""
        return finalist not in self._left, self._mean_cost(finalist)

    def _is_feasible(self, finalist: Candidate) -> bool:
        """Tells whether a finalist may meet the constraint, by its runs in the search and in the finals together."""
        return not self._grid.violation_in(Runs.joined(finalist.blocks + self._blocks[finalist]))
