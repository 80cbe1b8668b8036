"""Applies a study's goal and constraint to scenarios that have been run, and finds the best."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..engine.control import Control, Share
from ..errors import ModelError, RunError
from ..formula.names import fold
from ..model.base import Model, Study
from ..model.overrides import with_overrides
from ..model.study_grid import Axes
from ..words import listed
from .constraint import Constraint
from .figures import Figure, goal_figure
from .ranges import range_doubts
from .sampling import ONE_RUN_PROVES_NOTHING, Goal, Runs, Sampler, on_shared_streams
from .scenarios import Scenario, Sweep, scenario_of, setting_text
from .subject import Subject
from .unfinished import any_always_finishes, ruled_out_by

MOST_RUNS_TO_DECIDE = 2000
FEWEST_RUNS_TO_DECIDE = 30
GROWTH = 4
"""Each look at an undecided scenario is another chance to be misled, so there are few."""
_MOST_NAMED = 4


class Rules:
    """A study's goal and constraint, read against the measures of some runs. Raises ModelError."""

    def __init__(self, study: Study, runs: Runs, subject: Subject, level: float) -> None:
        self.goal = goal_figure(study.measure, runs.samples, subject) if study.measure.strip() else None
        self.sign = Goal(study.measure, study.goal).sign
        self.constraint = Constraint(study.constraint, runs.samples, subject)
        self.figures = [*filter(None, [self.goal]), *self.constraint.figures_of_all_runs]
        self._level = level
        # Some faults show only when there are values to work on.
        self.applied_to(scenario_of({}, runs, level), can_be_finished=True)

    def applied_to(self, scenario: Scenario, *, can_be_finished: bool) -> Scenario:
        """Gives the scenario with its figures, and with whether it is ruled out."""
        if (runs := scenario.runs) is None:
            return scenario
        judged = scenario_of(scenario.set, runs, self._level, self.figures)
        if ending := ruled_out_by(runs, self.goal, can_be_finished=can_be_finished):
            return replace(judged, feasible=False, ruled_out=ending.name.lower())
        verdict = self.constraint.judge(runs, self._level, can_be_finished=can_be_finished)
        reason = None if verdict.holds else "constraint"
        return replace(judged, feasible=verdict.holds, undecided=verdict.is_undecided, ruled_out=reason)


def judge(sweep: Sweep, study: Study, subject: Subject) -> Sweep:
    """Raises ModelError for a goal or a constraint that is faulty."""
    if (rules := _rules_for(sweep, study, subject)) is None:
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
    sweep = replace(sweep, best=bests[0])
    if condition:
        sweep = replace(sweep, best=None, for_each=condition, best_for_each=bests)
    doubts = list(range_doubts(_choices(sweep), [best.set for best in bests if best], subject))
    notes = [*_notes(sweep, bests), *(doubt.message for doubt in doubts)]
    return replace(sweep, doubts=doubts, warnings=[*sweep.warnings, *notes])


def with_more_runs(
    sweep: Sweep, model: Model, study: Study, subject: Subject, sampler: Sampler, control: Control
) -> Sweep:
    """Gives more runs to each scenario that could win, while a chance or a percentile leaves it undecided."""
    model = on_shared_streams(model, sweep.seed)
    failed: set[Scenario] = set()
    while doubtful := [each for each in _doubtful(sweep, study, subject) if each not in failed]:
        longer = {}
        for number, scenario in enumerate(doubtful):
            count = min(max(GROWTH * sum(scenario.endings.values()), FEWEST_RUNS_TO_DECIDE), MOST_RUNS_TO_DECIDE)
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
    runs = next((scenario.runs for scenario in sweep.scenarios if scenario.runs), None)
    return Rules(study, runs, subject, sweep.level) if runs else None


def _condition_of(sweep: Sweep, study: Study) -> str | None:
    wanted = fold(study.for_each.name.strip()) if study.for_each else None
    return next((name for name in sweep.scenarios[0].set if fold(name) == wanted), None)


def _groups(scenarios: Iterable[Scenario], condition: str | None) -> list[list[Scenario]]:
    groups: dict[object, list[Scenario]] = {}
    for scenario in scenarios:
        groups.setdefault(scenario.set.get(condition or ""), []).append(scenario)
    return list(groups.values())


def _choices(sweep: Sweep) -> Axes:
    names = (name for name in sweep.scenarios[0].set if name != sweep.for_each)
    return {name: list(dict.fromkeys(scenario.set[name] for scenario in sweep.scenarios)) for name in names}


def _contest(group: Sequence[Scenario], rules: Rules, level: float) -> tuple[list[Scenario], Scenario | None]:
    """Judges the scenarios that compete with each other, and gives them with the best of them."""
    can_be_finished = any_always_finishes(each.runs for each in group if each.runs)
    scenarios = [rules.applied_to(each, can_be_finished=can_be_finished) for each in group]
    if (goal := rules.goal) is None:
        return scenarios, None
    means = {s: mean for s in scenarios if s.feasible and (mean := s.summary[goal.name].mean) is not None}
    if not means:
        return scenarios, None
    best = min(means, key=lambda scenario: rules.sign * means[scenario])
    # Bonferroni: each comparison takes an equal share of the risk.
    shared_level = 1 - (1 - level) / max(len(means) - 1, 1)
    compared = {scenario: compared_with(scenario, best, goal, shared_level) for scenario in means}
    return [compared.get(scenario, scenario) for scenario in scenarios], compared[best]


def compared_with(scenario: Scenario, best: Scenario, goal: Figure, level: float) -> Scenario:
    assert scenario.runs and best.runs
    difference = goal.difference(scenario.runs, best.runs, level)
    margin = difference.half_width
    rounding = 1e-12 * abs(best.summary[goal.name].mean or 0)
    tied = margin is None or abs(difference.mean or 0) <= margin + rounding
    return replace(scenario, difference=difference.mean, difference_half_width=margin, tied_with_best=tied)


def _notes(sweep: Sweep, bests: Sequence[Scenario | None]) -> Iterator[str]:
    yield from notes_on_unfinished(sweep.scenarios)
    running = [scenario for scenario in sweep.scenarios if scenario.feasible]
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
    if (name := sweep.measure) is None:
        return
    if not any(bests):
        yield f"No scenario is best. {_why_none(sweep)}"
        return
    if any(sum(each.endings.values()) == 1 for each in running) and len(running) > len(bests):
        yield ONE_RUN_PROVES_NOTHING
    if any(each.summary[name].n < sum(each.endings.values()) for each in running):
        yield f"{name} is undefined in some replications, which its means leave out."


def notes_on_unfinished(scenarios: Sequence[Scenario]) -> Iterator[str]:
    if stalled := [each for each in scenarios if each.ruled_out == "stalled"]:
        yield f"Ruled out because a run stalls with work undone: {_named(stalled)}. Run one by itself to see why."
    if cut_off := [each for each in scenarios if each.ruled_out == "cut_off"]:
        yield (
            f"Ruled out because the time limit cuts the work off: {_named(cut_off)}. "
            "To let them finish, raise the time limit."
        )


def _why_none(sweep: Sweep) -> str:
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
