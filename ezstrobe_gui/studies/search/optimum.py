"""Runs a search's three stages: the climb over the grid, the finals, and the fresh runs of the winner."""

import contextlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, cast

import numpy as np

from ...engine.control import Control
from ...errors import ModelError
from ...model.base import Model, Study
from ...model.study_grid import Setting
from ...words import first_lines
from ..constraint import needs_proof
from ..ranges import RangeDoubt, range_doubts
from ..sampling import Family, Runs, Sampler
from ..scenarios import Scenario
from ..subject import Subject
from ..summary import observed, require_level
from .climbing import Climber
from .confirming import confirm
from .finals import hold_finals
from .grid import Candidate, OutOfRuns, SearchGrid
from .notes import failure_warnings, undecided_warnings, unfinished_warnings, why_none_is_best
from .proving import prove

USUAL_RUNS = 10_000
FEWEST_RUNS = 20
_CLIMB_SHARE = 0.65
_CLIMB_SHARE_BEFORE_A_PROOF = 0.45
_FRESH_SHARE = 0.08
"""These three are shares of all the runs. The finals, and any proof, get the rest."""
_MOST_FAILURES_NAMED = 5
_MOST_FRESH = 500


class Visit(NamedTuple):
    """A combination that was tried, with the means of its main measures."""

    setting: Setting
    means: dict[str, float]
    is_feasible: bool


@dataclass(eq=False)
class Trail:
    """What a search has seen so far. Another thread may read it."""

    leaders: list[tuple[int, float]] = field(default_factory=list)
    """Each item has the runs that had been spent at some moment, and the mean of the leader then."""
    visits: list[Visit] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Optimum:
    """The best combination that a search found, and how much it tried."""

    seed: int
    level: float
    measure: str
    goal: str
    constraint: str | None
    runs: int
    combinations: int
    tried: int
    best: Scenario | None
    """Its summary is of replications that played no part in choosing it."""
    runners_up: list[Scenario]
    """These are the other finalists, each with its paired difference from the best."""
    is_selected: bool
    """The selection among the finalists came to its end within the runs."""
    warnings: list[str]
    trail: Trail = field(repr=False)
    doubts: Sequence[RangeDoubt] = field(default=(), repr=False)
    """It is for EZStrobe's own use, and may change. So may `resources` and `uncut_warnings`."""
    resources: Mapping[str, str] = field(default_factory=dict, repr=False)
    uncut_warnings: Sequence[str] = field(default=(), repr=False)
    """These name every combination that failed, where `warnings` names the first few and counts the rest."""


def optimize(
    model: Model,
    study: Study,
    subject: Subject,
    family: Family,
    sampler: Sampler,
    control: Control,
    runs: int,
    level: float,
    trail: Trail | None = None,
) -> Optimum:
    """Searches for the best combination. The model must have its seed. Stopping it keeps the best so far."""
    require_level(level)
    if runs < FEWEST_RUNS:
        raise ModelError(f"A search needs at least {FEWEST_RUNS} runs, and has {runs}. Allow more.")
    if trail is None:
        trail = Trail()
    grid = SearchGrid(model, study, subject, family, control, runs, level)
    fresh_count = int(np.clip(runs * _FRESH_SHARE, 2, _MOST_FRESH))
    of_the_proof = []

    climb_share = _CLIMB_SHARE_BEFORE_A_PROOF if needs_proof(study.constraint) else _CLIMB_SHARE
    grid.allowed = round(runs * climb_share)
    candidates = _climb(grid, trail)

    grid.allowed = runs - fresh_count
    if candidates and grid.rules.constraint.figures_of_all_runs:
        candidates, undecided = prove(grid, candidates)
        of_the_proof = undecided_warnings(grid, undecided)
    standings = hold_finals(grid, candidates)
    failures = failure_warnings(grid)

    grid.allowed = runs
    podium = confirm(grid, standings.runs, fresh_count, sampler)

    of_the_end = [*podium.warnings, *unfinished_warnings(grid)]
    if control.stopping:
        of_the_end.append("The search was stopped, so a better combination may remain.")
    elif podium.best is None:
        have_finalists_failed = bool(candidates) and not standings.runs
        of_the_end.append(why_none_is_best(grid, have_finalists_failed=have_finalists_failed))
    best_settings = [podium.best.set] if podium.best else []
    doubts = list(range_doubts(grid.axes, best_settings, subject))
    of_the_end += [doubt.message for doubt in doubts]
    first_failures = first_lines(failures, _MOST_FAILURES_NAMED, "failure")
    visits = [_visit(each) for each in grid.candidates.values() if each.blocks]
    trail.visits += visits
    return Optimum(
        seed=cast(int, model.run.seed),
        level=level,
        measure=grid.rules.goal.name if grid.has_run and grid.rules.goal else study.measure,
        goal=study.goal,
        constraint=study.constraint.strip() or None,
        runs=grid.spent,
        combinations=math.prod(grid.shape),
        tried=len(visits),
        best=podium.best,
        runners_up=podium.runners_up,
        is_selected=standings.is_selected,
        warnings=[*of_the_proof, *first_failures, *of_the_end],
        trail=trail,
        doubts=doubts,
        resources=subject.resources,
        uncut_warnings=[*of_the_proof, *failures, *of_the_end],
    )


def _climb(grid: SearchGrid, trail: Trail) -> list[Candidate]:
    """Climbs over the grid, and gives the candidates that are still in the running, best first."""

    def watch(leader: Candidate) -> None:
        if leader.is_in_the_running:
            mean = grid.rules.sign * float(np.nanmean(leader.costs))
            trail.leaders.append((grid.spent, mean))

    climber = Climber(grid, watch)
    with contextlib.suppress(OutOfRuns):
        climber.search()
    return [each for each in climber.ranked() if each.is_in_the_running]


def _visit(candidate: Candidate) -> Visit:
    samples = Runs.joined(candidate.blocks).samples
    means = {}
    for name in filter(_is_a_main_measure, samples):
        values = observed(samples[name])
        if len(values):
            means[name] = float(values.mean())
    return Visit(candidate.setting, means, is_feasible=not candidate.violation)


def _is_a_main_measure(name: str) -> bool:
    """Tells whether this is a measure of the whole model, such as a Result, or is a rate or a unit cost."""
    return "." not in name or name.endswith((".Rate", ".UnitCost"))
