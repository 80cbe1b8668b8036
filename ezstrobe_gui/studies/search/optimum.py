"""A search, a selection among its finalists, and then fresh replications of the winner."""

import contextlib
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import cast

import numpy as np

from ...datatypes import Array
from ...engine.control import Control
from ...errors import ModelError, RunError
from ...model.base import Model, Study
from ...model.overrides import with_overrides
from ...model.study_grid import Setting
from ...words import counted, first_lines, listed
from ..constraint import needs_proof
from ..judging import compared_with
from ..ranges import RangeDoubt, range_doubts
from ..sampling import Difference, Family, Runs, Sampler
from ..scenarios import Scenario, scenario_of, setting_text
from ..subject import Subject
from ..summary import require_level
from ..unfinished import ruled_out_by
from .climbing import Climber
from .grid import Candidate, OutOfRuns, SearchGrid
from .proving import prove
from .selection import FIRST_STAGE, Selection

USUAL_RUNS = 10_000
FEWEST_RUNS = 20
_RUNS_FOR_A_TIE = 100
_FINALISTS = 8
_SEARCH_SHARE = 0.65
_FRESH_SHARE = 0.08
_MOST_FRESH = 500
_SEARCH_SHARE_BEFORE_A_PROOF = 0.45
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
    doubts: Sequence[RangeDoubt] = field(default=(), repr=False)
    """It is for EZStrobe's own use, and may change. So may `resources`."""
    resources: Mapping[str, str] = field(default_factory=dict, repr=False)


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
    """The model has its seed. Stopping it keeps the best so far."""
    require_level(level)
    if runs < FEWEST_RUNS:
        raise ModelError(f"A search needs at least {FEWEST_RUNS} runs, and has {runs}. Allow more.")
    grid = SearchGrid(model, study, subject, family, control, runs, level)
    trail = trail or Trail()
    fresh = int(np.clip(runs * _FRESH_SHARE, 2, _MOST_FRESH))
    warnings: list[str] = []
    finalists = _finalists(grid, trail, runs - fresh, warnings)
    affordable = int(np.clip((grid.allowed - grid.spent) // (2 * FIRST_STAGE), 1, _FINALISTS))
    selected, is_selected = _select(grid, finalists[:affordable])
    grid.allowed = runs
    warnings += _of_failures(grid)
    best, others = _winner(grid, selected, fresh, sampler, warnings)
    warnings += _of_unfinished(grid)
    if control.stopping:
        warnings.append("The search was stopped, so a better combination may remain.")
    elif best is None:
        warnings.append(_why_none(grid))
    doubts = list(range_doubts(grid.axes, [best.set] if best else [], subject))
    tried = [each for each in grid.candidates.values() if each.blocks]
    trail.visits += [(each.setting, _means(each), not each.violation) for each in tried]
    return Optimum(
        seed=cast(int, model.run.seed),
        level=level,
        measure=grid.rules.goal.name if grid.has_run and grid.rules.goal else study.measure,
        goal=study.goal,
        constraint=study.constraint.strip() or None,
        runs=grid.spent,
        combinations=math.prod(grid.shape),
        tried=len(tried),
        best=best,
        runners_up=others,
        is_selected=is_selected,
        warnings=warnings + [doubt.message for doubt in doubts],
        trail=trail,
        doubts=doubts,
        resources=subject.resources,
    )


def _finalists(grid: SearchGrid, trail: Trail, allowed: int, warnings: list[str]) -> list[Candidate]:
    """Searches the grid, and gives the candidates that are still in the running, best first."""

    def watch(leader: Candidate) -> None:
        if not leader.is_out and not leader.violation:
            trail.leaders.append((grid.spent, grid.rules.sign * float(np.nanmean(leader.costs))))

    share = _SEARCH_SHARE_BEFORE_A_PROOF if needs_proof(grid.study.constraint) else _SEARCH_SHARE
    grid.allowed = round(grid.runs * share)
    climber = Climber(grid, watch)
    with contextlib.suppress(OutOfRuns):
        climber.search()
    grid.allowed = allowed
    finalists = [each for each in climber.ranked() if not each.violation and not each.is_out]
    if not finalists or not grid.rules.constraint.figures_of_all_runs:
        return finalists
    proven, undecided = prove(grid, finalists)
    if undecided:
        named = listed((setting_text(each.setting) for each in undecided), 3, "; ")
        warnings.append(
            f"The runs cannot tell whether {named} would meet {grid.rules.constraint.text}. "
            "What is undecided cannot be best. Allow more runs to settle it."
        )
    return proven


def _means(candidate: Candidate) -> dict[str, float]:
    names = candidate.blocks[0].samples
    main = (name for name in names if "." not in name or name.endswith((".Rate", ".UnitCost")))
    return {name: mean for name in main if (mean := candidate.mean(name)) is not None}


def _select(grid: SearchGrid, finalists: list[Candidate]) -> tuple[dict[Candidate, Runs], bool]:
    """Gives the runs of the finalists, the winner first, and whether the selection came to its end."""
    blocks: dict[Candidate, list[Runs]] = {each: [] for each in finalists}
    left = finalists
    selection = None
    sizes: list[int] = []

    def costs(candidate: Candidate) -> Array:
        return grid.costs_of(Runs.joined(blocks[candidate]))

    def is_feasible(candidate: Candidate) -> bool:
        return not grid.violation_in(Runs.joined(candidate.blocks + blocks[candidate]))

    with contextlib.suppress(OutOfRuns):
        for stage in itertools.count():
            done = len(costs(left[0])) if stage else 0
            size = min(max(FIRST_STAGE, done // 4), (grid.allowed - grid.spent) // max(len(left), 1))
            if len(left) < 2 or size < 2:
                break
            sizes.append(size)
            found = {each: grid.sample(each, f"selection {stage}", size) for each in left}
            left = [each for each, runs in found.items() if runs and np.isfinite(grid.costs_of(runs)).any()]
            for each in left:
                blocks[each].append(cast(Runs, found[each]))
            if selection is None and left:
                finalists = left
                table = np.array([costs(each) for each in left])
                table = np.where(np.isfinite(table), table, np.nanmean(table, axis=1, keepdims=True))
                selection = Selection(table, INDIFFERENCE * abs(table.mean(axis=1).min()) or 1e-9, grid.level)
            if selection:
                allowed = [each for each in left if is_feasible(each)] or left
                selection.left = [number for number in selection.left if finalists[number] in allowed]
                selection.screen(np.array([np.nanmean(costs(each)) for each in finalists]), done + size)
                left = [finalists[number] for number in selection.left]
    if selection is None:
        return {each: Runs.joined(each.blocks) for each in finalists if not each.error}, False
    sound = (each for each in finalists if not each.error)
    order = sorted(sound, key=lambda each: (each not in left, np.nanmean(costs(each))))
    with contextlib.suppress(OutOfRuns):
        _look_closer(grid, order, blocks, sizes)
    kept = [each for number, each in enumerate(order) if not number or is_feasible(each)]
    return {each: Runs.joined(blocks[each]) for each in kept}, len(left) == 1


def _look_closer(
    grid: SearchGrid, finalists: list[Candidate], blocks: dict[Candidate, list[Runs]], sizes: list[int]
) -> None:
    """Gives more runs to the winner and to those that seem as good, since ten runs make many things look equal.

    Stage by stage, they share their random numbers. `sizes` has the size of each stage so far.
    """
    winner, *others = finalists
    level = 1 - (1 - grid.level) / max(len(others), 1)

    def seems_as_good(other: Candidate) -> bool:
        own, best = (grid.costs_of(Runs.joined(blocks[each])) for each in (other, winner))
        difference = Difference.between(own, best, level)
        return len(own) < _RUNS_FOR_A_TIE and bool(difference.half_width) and not difference.is_clear

    def add_a_stage(candidate: Candidate) -> bool:
        stage = len(blocks[candidate])
        if stage == len(sizes):
            sizes.append(sum(sizes))
        runs = grid.sample(candidate, f"selection {stage}", sizes[stage])
        if runs:
            blocks[candidate].append(runs)
        return bool(runs)

    for other in others:
        while seems_as_good(other):
            if len(blocks[winner]) <= len(blocks[other]) and not add_a_stage(winner):
                return
            if not add_a_stage(other):
                break


def _winner(
    grid: SearchGrid, selected: dict[Candidate, Runs], count: int, sampler: Sampler, warnings: list[str]
) -> tuple[Scenario | None, list[Scenario]]:
    """Gives the first finalist that stands up to fresh runs, and the finalists after it."""
    finalists = list(selected)
    for number, candidate in enumerate(finalists):
        fresh = _fresh_runs(grid, candidate, count, sampler)
        all_runs = Runs.joined([selected[candidate], *filter(None, [fresh])])
        if _is_disproved(grid, all_runs):
            candidate.blocks.append(all_runs)
            candidate.violation = grid.violation_in(all_runs)
            continue
        chosen = _scenario(grid, candidate, selected[candidate])
        others = finalists[number + 1 :]
        shared_level = 1 - (1 - grid.level) / max(len(others), 1)
        runners_up = [_runner_up(grid, _scenario(grid, each, selected[each]), chosen, shared_level) for each in others]
        if fresh is None:
            flattery = "The best's figures are from the runs that chose it, so they may flatter it."
            warnings.append(f"{flattery} {candidate.error}".strip())
            return replace(chosen, tied_with_best=True), runners_up
        warnings += fresh.warnings
        return _confirmed(grid, candidate, fresh, warnings), runners_up
    return None, []


def _is_disproved(grid: SearchGrid, runs: Runs) -> bool:
    """Tells whether these runs leave work undone, or clearly fail a constraint on a chance or a percentile."""
    if ruled_out_by(runs, grid.rules.goal, can_be_finished=grid.can_be_finished):
        return True
    return bool(grid.rules.constraint.figures_of_all_runs and grid.violation_in(runs))


def _scenario(grid: SearchGrid, candidate: Candidate, runs: Runs) -> Scenario:
    return scenario_of(candidate.setting, replace(runs, samples=dict(runs.samples)), grid.level, grid.rules.figures)


def _runner_up(grid: SearchGrid, scenario: Scenario, best: Scenario, level: float) -> Scenario:
    assert grid.rules.goal is not None
    compared = compared_with(scenario, best, grid.rules.goal, level)
    looks_better = grid.rules.sign * (compared.difference or 0) < 0
    return replace(compared, tied_with_best=compared.tied_with_best or looks_better)


def _fresh_runs(grid: SearchGrid, candidate: Candidate, count: int, sampler: Sampler) -> Runs | None:
    def with_warnings(setting: Setting, seed: int, count: int, control: Control) -> Runs:
        return sampler(with_overrides(grid.model, seed=seed, replications=count, values=setting), control)

    try:
        return grid.sample(candidate, "fresh", count, with_warnings)
    except OutOfRuns:
        return None


def _confirmed(grid: SearchGrid, candidate: Candidate, fresh: Runs, warnings: list[str]) -> Scenario:
    constraint = grid.rules.constraint
    verdict = constraint.judge(fresh, grid.level, can_be_finished=grid.can_be_finished)
    # A chance was proven before, and fewer runs need not prove it again.
    is_feasible = verdict.holds or verdict.wants_runs
    is_undecided = verdict.is_undecided and not verdict.wants_runs
    if not is_feasible:
        warnings.append(
            f"In its fresh runs the best misses {constraint.text}, so it lies on that limit. Allow more runs."
        )
    elif is_undecided:
        warnings.append(f"The best lies on the limit: an interval straddles {constraint.text}. Allow more runs.")
    best = _scenario(grid, candidate, fresh)
    return replace(best, feasible=is_feasible, undecided=is_undecided, tied_with_best=True)


def _unfinished(grid: SearchGrid) -> list[Candidate]:
    def leaves_work_undone(candidate: Candidate) -> bool:
        runs = Runs.joined(candidate.blocks)
        return ruled_out_by(runs, grid.rules.goal, can_be_finished=grid.can_be_finished) is not None

    return [each for each in grid.candidates.values() if each.blocks and leaves_work_undone(each)]


def _of_unfinished(grid: SearchGrid) -> list[str]:
    if not (unfinished := _unfinished(grid)):
        return []
    example = setting_text(unfinished[0].setting)
    return [
        f"The search ruled out {counted(len(unfinished), 'combination')} in which a run stalls or is cut off by the "
        f"time limit, such as {example}."
    ]


def _of_failures(grid: SearchGrid) -> list[str]:
    failed = [each for each in grid.candidates.values() if each.error]
    if failed and len(failed) == len(grid.candidates):
        raise RunError(f"Every scenario failed. With {setting_text(failed[0].setting)}: {failed[0].error}")
    failures = [f"{setting_text(each.setting)} failed, and was skipped: {each.error}" for each in failed]
    return first_lines(failures, 5, "failure")


def _why_none(grid: SearchGrid) -> str:
    tried = f"{len(grid.candidates):,} combinations tried"
    if len(_unfinished(grid)) == sum(not each.error for each in grid.candidates.values()):
        return f"No scenario is best. None finishes the work in every run, of the {tried}."
    if any(each.is_out and not each.violation and not each.error for each in grid.candidates.values()):
        return f"No scenario is best. {grid.study.measure} is undefined in the {tried}. Choose another measure."
    constraint = grid.study.constraint.strip()
    if not constraint:
        return f"No scenario is best. Each finalist left work undone in its fresh runs, of the {tried}."
    return f"No scenario is best. None meets {constraint} for sure, of the {tried}. Loosen it, or widen the ranges."
