"""Runs the most promising candidates until it is clear whether they meet a constraint on a chance or a percentile."""

import contextlib
import itertools
from typing import NamedTuple

from ..judging import FEWEST_RUNS_TO_DECIDE, GROWTH, MOST_RUNS_TO_DECIDE
from ..sampling import Runs
from .grid import Candidate, OutOfRuns, SearchGrid

_ENOUGH_PROVEN = 3


class Proof(NamedTuple):
    proven: list[Candidate]
    undecided: list[Candidate]
    """They looked better than any that was proven."""


def prove(grid: SearchGrid, candidates: list[Candidate]) -> Proof:
    """Takes the candidates best first. Each gets at most a third of the runs that are left."""
    proof = Proof([], [])
    with contextlib.suppress(OutOfRuns):
        for candidate in candidates:
            holds = _decide(grid, candidate, most=(grid.allowed - grid.spent) // 3)
            if holds:
                proof.proven.append(candidate)
            elif holds is None and not proof.proven:
                proof.undecided.append(candidate)
            if len(proof.proven) == _ENOUGH_PROVEN:
                break
    return proof


def _decide(grid: SearchGrid, candidate: Candidate, most: int) -> bool | None:
    """Uses new random numbers, since the candidate may have come this far by luck."""
    most = min(max(most, FEWEST_RUNS_TO_DECIDE), MOST_RUNS_TO_DECIDE)
    blocks: list[Runs] = []
    for stage in itertools.count():
        done = sum(map(len, blocks))
        wanted = min(max(GROWTH * done, FEWEST_RUNS_TO_DECIDE), most)
        if wanted <= done:
            break
        if (runs := grid.sample(candidate, f"proof {stage}", wanted - done)) is None:
            return False
        blocks.append(runs)
        candidate.violation = grid.violation_in(Runs.joined(blocks))
        if candidate.violation:
            return False
        if grid.rules.constraint.judge(Runs.joined(blocks), grid.level).holds:
            return True
    return None
