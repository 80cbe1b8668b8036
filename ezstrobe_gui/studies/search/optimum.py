"""A search, a selection among its finalists, and then fresh replications of the winner."""

import contextlib
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import cast

import numpy as np

from ...datatypes import Array, Samples
from ...engine.control import Control
from ...errors import ModelError, RunError
from ...model.base import Model, Study
from ...model.overrides import with_overrides
from ...model.study_grid import Setting
from ...words import first_lines
from ..sampling import Family, Goal, Sampler
from ..scenarios import Scenario, compared_with, setting_text
from ..summary import Summaries, require_level
from .climbing import Climber
from .grid import Candidate, OutOfRuns, SearchGrid
from .selection import FIRST_STAGE, Selection

USUAL_RUNS, FEWEST_RUNS = 10_000, 20
_FINALISTS = 8
_SEARCH_SHARE, _FRESH_SHARE, _MOST_FRESH = 0.65, 0.08, 500
INDIFFERENCE = 0.005
"""The share of the best value within which the selection need not tell finalists apart."""


@dataclass(eq=False)
class Trail:
    """What a search has seen so far. Another thread may read it."""

    leaders: list[tuple[int, float]] = field(default_factory=list)
    """The runs spent, and the mean of the leader then."""
    visits: list[tuple[Setting, dict[str, float], bool]] = field(default_factory=list)
    """Of each combination tried: its means, and whether it met the constraint."""


@dataclass(frozen=True, eq=False)
class Optimum:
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
    """The other finalists, each with its paired difference from the best."""
    is_selected: bool
    """Whether the selection among the finalists came to its end within the runs."""
    warnings: list[str]
    trail: Trail = field(repr=False)


def optimize(
    model: Model,
    study: Study,
    family: Family,
    sampler: Sampler,
    control: Control,
    runs: int,
    level: float,
    trail: Trail | None = None,
) -> Optimum:
    """The model has its seed. Stopping it keeps the best so far."""
    require_level(level)
    if runs < FEWEST_RUNS:
        raise ModelError(f"A search needs at least {FEWEST_RUNS} runs, and has {runs}. Allow more.")
    grid, trail = SearchGrid(model, study, family, control, runs), trail or Trail()
    fresh = int(np.clip(runs * _FRESH_SHARE, 2, _MOST_FRESH))

    def watch(leader: Candidate) -> None:
        if not leader.is_out and not leader.violation:
            trail.leaders.append((grid.spent, grid.goal.sign * float(np.nanmean(leader.costs))))

    climber, grid.allowed = Climber(grid, watch), round(runs * _SEARCH_SHARE)
    with contextlib.suppress(OutOfRuns):
        climber.search()
    grid.allowed = runs - fresh
    finalists = [each for each in climber.ranked() if not each.violation and not each.is_out]
    affordable = int(np.clip((grid.allowed - grid.spent) // (2 * FIRST_STAGE), 1, _FINALISTS))
    samples, is_selected = _select(grid, finalists[:affordable], level)
    grid.allowed, warnings = runs, _of_failures(grid)
    scenarios = [Scenario(each.setting, Summaries(found, level), found) for each, found in samples.items()]
    best, others = None, []
    if scenarios:
        shared = 1 - (1 - level) / max(len(scenarios) - 1, 1)
        others = [_runner_up(each, scenarios[0], grid.goal, shared) for each in scenarios[1:]]
        best = _afresh(grid, next(iter(samples)), scenarios[0], fresh, level, sampler, warnings)
    elif not control.stopping:
        warnings.append(_why_none(grid))
    warnings += ["The search was stopped, so a better combination may remain."] * control.stopping
    tried = [each for each in grid.candidates.values() if each.blocks]
    trail.visits += [(each.setting, _means(each), not each.violation) for each in tried]
    about = cast(int, model.run.seed), level, grid.goal.measure, study.goal, grid.constraint.text or None
    return Optimum(*about, grid.spent, math.prod(grid.shape), len(tried), best, others, is_selected, warnings, trail)


def _joined(blocks: Sequence[Samples]) -> Samples:
    return {name: np.concatenate([block[name] for block in blocks]) for name in blocks[0]}


def _means(candidate: Candidate) -> dict[str, float]:
    names = (name for name in candidate.blocks[0] if "." not in name or name.endswith((".Rate", ".UnitCost")))
    return {name: mean for name in names if (mean := candidate.mean(name)) is not None}


def _select(grid: SearchGrid, finalists: list[Candidate], level: float) -> tuple[dict[Candidate, Samples], bool]:
    """The samples of the finalists, the winner first."""
    blocks: dict[Candidate, list[Samples]] = {each: [] for each in finalists}
    left, selection, sign, name = finalists, None, grid.goal.sign, grid.goal.measure

    def costs(candidate: Candidate) -> Array:
        return sign * np.concatenate([block[name] for block in blocks[candidate]])

    def is_feasible(candidate: Candidate) -> bool:
        so_far = replace(candidate, blocks=candidate.blocks + blocks[candidate])
        return grid.constraint.holds(lambda each: so_far.mean(grid.spelling(each, so_far.blocks[0])))

    with contextlib.suppress(OutOfRuns):
        for stage in itertools.count():
            done = len(costs(left[0])) if stage else 0
            size = min(max(FIRST_STAGE, done // 4), (grid.allowed - grid.spent) // max(len(left), 1))
            if len(left) < 2 or size < 2:
                break
            found = {each: grid.sample(each, f"selection {stage}", size) for each in left}
            left = [each for each, samples in found.items() if samples and np.isfinite(samples[name]).any()]
            for each in left:
                blocks[each].append(cast(Samples, found[each]))
            if selection is None and left:
                finalists, table = left, np.array([costs(each) for each in left])
                table = np.where(np.isfinite(table), table, np.nanmean(table, axis=1, keepdims=True))
                selection = Selection(table, INDIFFERENCE * abs(table.mean(axis=1).min()) or 1e-9, level)
            if selection:
                allowed = [each for each in left if is_feasible(each)] or left
                selection.left = [number for number in selection.left if finalists[number] in allowed]
                selection.screen(np.array([np.nanmean(costs(each)) for each in finalists]), done + size)
                left = [finalists[number] for number in selection.left]
    if selection is None:
        return {each: _joined(each.blocks) for each in finalists if not each.error}, False
    sound = (each for each in finalists if not each.error)
    order = sorted(sound, key=lambda each: (each not in left, np.nanmean(costs(each))))
    kept = [each for number, each in enumerate(order) if not number or is_feasible(each)]
    return {each: _joined(blocks[each]) for each in kept}, len(left) == 1


def _runner_up(scenario: Scenario, best: Scenario, goal: Goal, level: float) -> Scenario:
    compared = compared_with(scenario, best, goal.measure, level)
    return replace(compared, tied_with_best=compared.tied_with_best or goal.sign * (compared.difference or 0) < 0)


def _afresh(
    grid: SearchGrid,
    winner: Candidate,
    chosen: Scenario,
    count: int,
    level: float,
    sampler: Sampler,
    warnings: list[str],
) -> Scenario:
    def with_warnings(setting: Setting, seed: int, count: int, control: Control) -> Samples:
        found, said = sampler(with_overrides(grid.model, seed=seed, replications=count, values=setting), control)
        warnings.extend(said)
        return found

    samples = None
    with contextlib.suppress(OutOfRuns):
        samples = grid.sample(winner, "fresh", count, with_warnings)
    if samples is None:
        warnings.append(
            f"The best's figures are from the runs that chose it, so they may flatter it. {winner.error}".strip()
        )
        return replace(chosen, tied_with_best=True)
    summary = Summaries(samples, level)
    is_feasible = grid.constraint.holds(lambda name: summary[grid.spelling(name, samples)].mean)
    if not is_feasible:
        warnings.append(
            f"In its fresh runs the best misses {grid.constraint.text}, so it lies on that limit. Allow more runs."
        )
    return Scenario(winner.setting, summary, samples, feasible=is_feasible, tied_with_best=True)


def _of_failures(grid: SearchGrid) -> list[str]:
    failed = [each for each in grid.candidates.values() if each.error]
    if failed and len(failed) == len(grid.candidates):
        raise RunError(f"Every scenario failed. With {setting_text(failed[0].setting)}: {failed[0].error}")
    failures = [f"{setting_text(each.setting)} failed, and was skipped: {each.error}" for each in failed]
    return first_lines(failures, 5, "failure")


def _why_none(grid: SearchGrid) -> str:
    tried = f"{len(grid.candidates):,} combinations tried"
    if any(not each.violation and not each.error for each in grid.candidates.values()):
        return f"No scenario is best. {grid.goal.measure} is undefined in all the {tried}. Choose another measure."
    return f"No scenario is best. None meets {grid.constraint.text}, of the {tried}. Loosen it, or widen the ranges."
