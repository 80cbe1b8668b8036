"""Gives the winner of the finals fresh runs, since the runs that chose it would flatter it."""

from dataclasses import replace
from typing import NamedTuple

from ...engine.control import Control
from ...model.overrides import with_overrides
from ...model.study_grid import Setting
from ..judging import compared_with
from ..sampling import Runs, Sampler, level_for_each
from ..scenarios import Scenario, scenario_of
from .grid import Candidate, OutOfRuns, SearchGrid

_MAY_BE_FLATTERED = "The best's figures are from the runs that chose it, so they may flatter it."


class Podium(NamedTuple):
    """The best scenario, the finalists after it, and the warnings about the best."""

    best: Scenario | None
    runners_up: list[Scenario]
    warnings: list[str]


def confirm(grid: SearchGrid, finalists: dict[Candidate, Runs], count: int, sampler: Sampler) -> Podium:
    """Finds the first finalist that stands up to `count` fresh runs. Each comes with its runs in the finals."""
    later = dict(finalists)
    for candidate, runs in finalists.items():
        del later[candidate]
        fresh = _fresh_runs(grid, candidate, count, sampler)
        all_runs = Runs.joined([runs, fresh] if fresh else [runs])
        if _is_disproved(grid, all_runs):
            candidate.blocks.append(all_runs)
            candidate.violation = grid.violation_in(all_runs)
            continue
        chosen = _scenario(grid, candidate, runs)
        runners_up = _runners_up(grid, later, chosen)
        if fresh is None:
            warning = f"{_MAY_BE_FLATTERED} {candidate.error}".strip()
            return Podium(replace(chosen, tied_with_best=True), runners_up, [warning])
        best = _judged_afresh(grid, candidate, fresh)
        return Podium(best, runners_up, [*fresh.warnings, *_warnings_of_the_limit(grid, best)])
    return Podium(None, [], [])


def _fresh_runs(grid: SearchGrid, candidate: Candidate, count: int, sampler: Sampler) -> Runs | None:
    """Runs a candidate as a plain run would, which also gives its warnings. It gives None if that cannot be done."""

    def run_plainly(setting: Setting, seed: int, count: int, control: Control) -> Runs:
        return sampler(with_overrides(grid.model, seed=seed, replications=count, values=setting), control)

    try:
        return grid.sample(candidate, "fresh", count, run_plainly)
    except OutOfRuns:
        return None


def _is_disproved(grid: SearchGrid, runs: Runs) -> bool:
    """Tells whether these runs leave work undone, or clearly fail a constraint on a chance or a percentile."""
    if grid.leaves_work_undone(runs):
        return True
    return bool(grid.rules.constraint.figures_of_all_runs and grid.violation_in(runs))


def _scenario(grid: SearchGrid, candidate: Candidate, runs: Runs) -> Scenario:
    # Joined runs would otherwise join a measure again each time that it is read.
    runs = replace(runs, samples=dict(runs.samples))
    return scenario_of(candidate.setting, runs, grid.level, grid.rules.figures)


def _runners_up(grid: SearchGrid, others: dict[Candidate, Runs], best: Scenario) -> list[Scenario]:
    """Compares the other finalists with the best. One that looks better than it counts as tied with it."""
    assert grid.rules.goal is not None
    level = level_for_each(grid.level, len(others))
    runners_up = []
    for candidate, runs in others.items():
        compared = compared_with(_scenario(grid, candidate, runs), best, grid.rules.goal, level)
        looks_better = grid.rules.sign * (compared.difference or 0) < 0
        runners_up.append(replace(compared, tied_with_best=compared.tied_with_best or looks_better))
    return runners_up


def _judged_afresh(grid: SearchGrid, candidate: Candidate, fresh: Runs) -> Scenario:
    """Makes the best's scenario of its fresh runs, with what they say of the constraint."""
    verdict = grid.rules.constraint.judge(fresh, grid.level, can_be_finished=grid.can_be_finished)
    # A chance was proven before, and fewer runs need not prove it again.
    is_feasible = verdict.holds or verdict.wants_runs
    is_undecided = verdict.is_undecided and not verdict.wants_runs
    best = _scenario(grid, candidate, fresh)
    return replace(best, feasible=is_feasible, undecided=is_undecided, tied_with_best=True)


def _warnings_of_the_limit(grid: SearchGrid, best: Scenario) -> list[str]:
    constraint = grid.rules.constraint.text
    if not best.feasible:
        return [f"In its fresh runs the best misses {constraint}, so it lies on that limit. Allow more runs."]
    if best.undecided:
        return [f"The best lies on the limit: an interval straddles {constraint}. Allow more runs."]
    return []
