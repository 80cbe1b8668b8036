"""Applies a study's goal and constraint to scenarios that have been run, and finds the best."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..engine.control import Control, Share
from ..errors import ModelError, RunError
from ..formula.names import fold
from ..model.base import Model, Study
from ..model.overrides import with_overrides
from ..model.study_grid import Axes, Value
from ..words import listed
from .constraint import Constraint
from .figures import Figure, goal_figure
from .ranges import range_doubts
from .sampling import ONE_RUN_PROVES_NOTHING, Goal, Runs, Sampler, level_for_each, on_shared_streams
from .scenarios import Scenario, Sweep, scenario_of, setting_text, values_tried
from .subject import Subject
from .unfinished import any_always_finishes, ruled_out_by

MOST_RUNS_TO_DECIDE = 2000
FEWEST_RUNS_TO_DECIDE = 30
_GROWTH = 4
"""Each look at an undecided scenario is another chance to be misled, so its runs grow fast and the looks are few."""
_MOST_NAMED = 4


class Rules:
    """A study's goal and constraint, read against the measures of some runs. Raises ModelError."""

    def __init__(self, study: Study, runs: Runs, subject: Subject, level: float) -> None:
        self.goal = goal_figure(study.measure, runs.samples, subject) if study.measure.strip() else None
        self.sign = Goal(study.measure, study.goal).sign
        self.constraint = Constraint(study.constraint, runs.samples, subject)
        self.figures = self.constraint.figures_of_all_runs
        if self.goal:
            self.figures = [self.goal, *self.figures]
        self._level = level
        # Some faults show only when there are values to work on.
        self.applied_to(scenario_of({}, runs, level), can_be_finished=True)

    def applied_to(self, scenario: Scenario, *, can_be_finished: bool) -> Scenario:
        """Gives the scenario with its figures, and with whether it is ruled out."""
        runs = scenario.runs
        if runs is None:
            return scenario
        judged = scenario_of(scenario.set, runs, self._level, self.figures)
        if ending := ruled_out_by(runs, self.goal, can_be_finished=can_be_finished):
            return replace(judged, feasible=False, ruled_out=ending.name.lower())
        verdict = self.constraint.judge(runs, self._level, can_be_finished=can_be_finished)
        reason = None if verdict.holds else "constraint"
        return replace(judged, feasible=verdict.holds, undecided=verdict.is_undecided, ruled_out=reason)


def judge(sweep: Sweep, study: Study, subject: Subject) -> Sweep:
    """Gives the sweep with its verdicts and its best. Raises ModelError for a goal or a constraint that is faulty."""
    rules = _rules_for(sweep, study, subject)
    if rules is None:
        return sweep
    condition = _condition_of(sweep, study)
    judged: dict[Scenario, Scenario] = {}
    bests: list[Scenario | None] = []
    for group in _groups(sweep.scenarios, condition):
        contested, best = _contest(group, rules, sweep.level)
        judged |= dict(zip(group, contested, strict=True))
        bests.append(best)
    scenarios = [judged[scenario] for scenario in sweep.scenarios]
    sweep = replace(sweep, scenarios=scenarios, constraint=rules.constraint.text or None, resources=subject.resources)
    if rules.goal:
        sweep = replace(sweep, measure=rules.goal.name, goal=study.goal)
    if condition:
        sweep = replace(sweep, best=None, for_each=condition, best_for_each=bests)
    else:
        sweep = replace(sweep, best=bests[0])
    best_settings = [best.set for best in bests if best]
    doubts = list(range_doubts(_choices(sweep), best_settings, subject))
    warnings = [*sweep.warnings, *_notes(sweep, bests)]
    warnings += [doubt.message for doubt in doubts]
    return replace(sweep, doubts=doubts, warnings=warnings)


def next_run_count(done: int, most: int = MOST_RUNS_TO_DECIDE) -> int:
    """Says how many runs in all an undecided scenario should have at the next look."""
    return min(max(_GROWTH * done, FEWEST_RUNS_TO_DECIDE), most)


def with_more_runs(
    sweep: Sweep, model: Model, study: Study, subject: Subject, sampler: Sampler, control: Control
) -> Sweep:
    """Gives more runs to each scenario that could win, while a chance or a percentile leaves it undecided."""
    model = on_shared_streams(model, sweep.seed)
    failed: set[Scenario] = set()
    while doubtful := [each for each in _doubtful(sweep, study, subject) if each not in failed]:
        longer = {}
        for number, scenario in enumerate(doubtful):
            count = next_run_count(_run_count(scenario))
            part = Share(control, number, len(doubtful), count)
            try:
                runs = sampler(with_overrides(model, replications=count, values=scenario.set), part)
            except (ModelError, RunError):
                failed.add(scenario)
                continue
            if control.stopping:
                return sweep
            longer[scenario] = scenario_of(scenario.set, runs, sweep.level)
        sweep = replace(sweep, scenarios=[longer.get(scenario, scenario) for scenario in sweep.scenarios])
    return sweep


def _doubtful(sweep: Sweep, study: Study, subject: Subject) -> Iterator[Scenario]:
    """Yields the scenarios that the constraint rules out for now, but that more runs could make the best."""
    rules = _rules_for(sweep, study, subject)
    if rules is None or not rules.constraint.figures_of_all_runs:
        return
    for group in _groups(sweep.scenarios, _condition_of(sweep, study)):
        contested, best = _contest(group, rules, sweep.level)
        for scenario, judged in zip(group, contested, strict=True):
            runs = scenario.runs
            if runs is None or len(runs) >= MOST_RUNS_TO_DECIDE or judged.ruled_out != "constraint":
                continue
            if rules.constraint.judge(runs, sweep.level).wants_runs and _could_beat(judged, best, rules, sweep.level):
                yield scenario


def _could_beat(scenario: Scenario, best: Scenario | None, rules: Rules, level: float) -> bool:
    if best is None or rules.goal is None:
        return True
    compared = compared_with(scenario, best, rules.goal, level)
    return compared.tied_with_best or rules.sign * (compared.difference or 0) < 0


def _rules_for(sweep: Sweep, study: Study, subject: Subject) -> Rules | None:
    """Reads the rules against the first scenario that has runs, if any has."""
    for scenario in sweep.scenarios:
        if scenario.runs:
            return Rules(study, scenario.runs, subject, sweep.level)
    return None


def _condition_of(sweep: Sweep, study: Study) -> str | None:
    """Names the Parameter for each of whose values a best is wanted, as the model spells it."""
    if not study.for_each:
        return None
    wanted = fold(study.for_each.name.strip())
    for name in sweep.scenarios[0].set:
        if fold(name) == wanted:
            return name
    return None


def _groups(scenarios: Iterable[Scenario], condition: str | None) -> list[list[Scenario]]:
    """Groups the scenarios by their value of the condition. Without a condition, they are one group."""
    groups: dict[Value | None, list[Scenario]] = {}
    for scenario in scenarios:
        value = scenario.set[condition] if condition else None
        groups.setdefault(value, []).append(scenario)
    return list(groups.values())


def _choices(sweep: Sweep) -> Axes:
    """Gives the values of each varied Parameter that is a choice, and not a condition."""
    return {name: values_tried(sweep, name) for name in sweep.scenarios[0].set if name != sweep.for_each}


def _contest(group: Sequence[Scenario], rules: Rules, level: float) -> tuple[list[Scenario], Scenario | None]:
    """Judges the scenarios that compete with each other, and gives them with the best of them."""
    can_be_finished = any_always_finishes(each.runs for each in group if each.runs)
    scenarios = [rules.applied_to(each, can_be_finished=can_be_finished) for each in group]
    goal = rules.goal
    if goal is None:
        return scenarios, None
    means = {}
    for scenario in scenarios:
        mean = scenario.summary[goal.name].mean if scenario.feasible else None
        if mean is not None:
            means[scenario] = mean
    if not means:
        return scenarios, None
    best = min(means, key=lambda scenario: rules.sign * means[scenario])
    shared_level = level_for_each(level, len(means) - 1)
    compared = {scenario: compared_with(scenario, best, goal, shared_level) for scenario in means}
    return [compared.get(scenario, scenario) for scenario in scenarios], compared[best]


def compared_with(scenario: Scenario, best: Scenario, goal: Figure, level: float) -> Scenario:
    """Gives the scenario with its paired difference from the best, and with whether the two are tied."""
    assert scenario.runs and best.runs
    difference = goal.difference(scenario.runs, best.runs, level)
    margin = difference.half_width
    rounding = 1e-12 * abs(best.summary[goal.name].mean or 0)
    tied = margin is None or abs(difference.mean or 0) <= margin + rounding
    return replace(scenario, difference=difference.mean, difference_half_width=margin, tied_with_best=tied)


def _notes(sweep: Sweep, bests: Sequence[Scenario | None]) -> Iterator[str]:
    yield from _notes_on_unfinished(sweep.scenarios)
    yield from _notes_on_undecided(sweep, bests)
    measure = sweep.measure
    if measure is None:
        return
    if not any(bests):
        yield f"No scenario is best. {_why_none(sweep)}"
        return
    feasible = [scenario for scenario in sweep.scenarios if scenario.feasible]
    has_rivals = len(feasible) > len(bests)
    if has_rivals and any(_run_count(each) == 1 for each in feasible):
        yield ONE_RUN_PROVES_NOTHING
    if any(each.summary[measure].n < _run_count(each) for each in feasible):
        yield f"{measure} is undefined in some replications, which its means leave out."


def _run_count(scenario: Scenario) -> int:
    return sum(scenario.endings.values())


def _notes_on_undecided(sweep: Sweep, bests: Sequence[Scenario | None]) -> Iterator[str]:
    if doubtful := [each for each in sweep.scenarios if each.undecided and not each.feasible]:
        yield (
            f"The runs cannot tell whether {_named(doubtful)} would meet {sweep.constraint}. "
            "What is undecided cannot be best."
        )
    if on_the_limit := [best for best in bests if best and best.undecided]:
        yield (
            f"The best ({_named(on_the_limit)}) lies on the limit: an interval straddles {sweep.constraint}. "
            "Use more replications to be sure."
        )


def _notes_on_unfinished(scenarios: Sequence[Scenario]) -> Iterator[str]:
    if stalled := [each for each in scenarios if each.ruled_out == "stalled"]:
        yield f"Ruled out because a run stalls with work undone: {_named(stalled)}. Run one by itself to see why."
    if cut_off := [each for each in scenarios if each.ruled_out == "cut_off"]:
        yield (
            f"Ruled out because the time limit cuts the work off: {_named(cut_off)}. "
            "To let them finish, raise the time limit."
        )


def _why_none(sweep: Sweep) -> str:
    """Says why no scenario is best."""
    reasons = {scenario.ruled_out for scenario in sweep.scenarios if not scenario.error}
    if None in reasons:
        return f"{sweep.measure} is always undefined."
    if reasons == {"constraint"}:
        return f"None meets {sweep.constraint}."
    if "constraint" in reasons:
        return f"None both finishes the work and meets {sweep.constraint}."
    return "None finishes the work in every run."


def _named(scenarios: Sequence[Scenario]) -> str:
    return listed((setting_text(each.set) for each in scenarios), _MOST_NAMED, "; ")
