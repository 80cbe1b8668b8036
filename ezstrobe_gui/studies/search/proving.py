"""Runs the most promising candidates until it is clear whether they meet a constraint on a chance or a percentile."""

import contextlib
import itertools
from typing import NamedTuple

from ..judging import FEWEST_RUNS_TO_DECIDE, MOST_RUNS_TO_DECIDE, next_run_count
from ..sampling import Runs
from .grid import Candidate, OutOfRuns, SearchGrid

_ENOUGH_PROVEN = 3


class Proof(NamedTuple):
    """The candidates that are known to meet the constraint, and those that the runs left in doubt."""

    proven: list[Candidate]
    undecided: list[Candidate]
    """They looked better than any that was proven."""


def prove(grid: SearchGrid, candidates: list[Candidate]) -> Proof:
    """Takes the candidates best first. Each gets at most a third of the runs that are left."""
    proof = Proof([], [])
    with contextlib.suppress(OutOfRuns):
        for candidate in candidates:
            holds = _decide(grid, candidate, most=grid.runs_left // 3)
            if holds:
                proof.proven.append(candidate)
            elif holds is None and not proof.proven:
                proof.undecided.append(candidate)
            if len(proof.proven) == _ENOUGH_PROVEN:
                break
    return proof


def _decide(grid: SearchGrid, candidate: Candidate, most: int) -> bool | None:
    """Tells whether a candidate meets the constraint, or gives None if `most` runs cannot tell.

    It uses new random numbers, since the candidate may have come this far by luck.
    """
    most = min(max(most, FEWEST_RUNS_TO_DECIDE), MOST_RUNS_TO_DECIDE)
    blocks: list[Runs] = []
    for stage in itertools.count():
        done = sum(map(len, blocks))
        wanted = next_run_count(done, most)
        if wanted <= done:
            break
        runs = grid.sample(candidate, f"proof {stage}", wanted - done)
        if runs is None:
            return False
        blocks.append(runs)
        all_runs = Runs.joined(blocks)
        candidate.violation = grid.violation_in(all_runs)
        if candidate.violation:
            return False
        if grid.rules.constraint.judge(all_runs, grid.level).holds:
            return True
    return None
