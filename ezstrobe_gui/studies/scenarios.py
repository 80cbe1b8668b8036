"""Runs the scenarios of a study on common random numbers, and finds the best."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..datatypes import Samples
from ..engine.control import Control, Share
from ..errors import ModelError, RunError
from ..formula.binding import Bound, bind, number
from ..formula.guesses import with_usual_signs
from ..formula.parser import FormulaError, Term
from ..model.base import Model, Study
from ..model.overrides import new_seed, with_values
from ..model.study_grid import Setting, settings_of
from ..words import listed
from .summary import Summaries, Summary, measure_name, require_level, summarise

Sampler = Callable[[Model, Control], tuple[Samples, Sequence[str]]]
"""Runs a model, and gives its samples and warnings."""

_MOST_CELLS = 400_000_000


@dataclass(frozen=True, eq=False)
class Scenario:
    set: Setting
    summary: Mapping[str, Summary] = field(default_factory=dict, repr=False)
    samples: Samples = field(default_factory=dict, repr=False)
    error: str | None = None
    """Why it could not be run."""
    feasible: bool = True
    """Whether its means meet the constraint."""
    difference: float | None = None
    """The mean of its paired differences from the best."""
    difference_half_width: float | None = None
    """Wide enough for all the comparisons with the best to hold at once."""
    tied_with_best: bool = False
    """True of the best, and of those that cannot be told from it."""


@dataclass(frozen=True, eq=False)
class Sweep:
    seed: int
    replications: int
    """Of each scenario, or the fewest if they differ."""
    level: float
    scenarios: list[Scenario]
    warnings: list[str]
    measure: str | None = None
    goal: str | None = None
    constraint: str | None = None
    best: Scenario | None = None


def setting_text(setting: Setting) -> str:
    return ", ".join(f"{name} = {value}" for name, value in setting.items())


def run_study(model: Model, study: Study, sampler: Sampler, control: Control, level: float) -> Sweep:
    """Stopping it keeps the scenarios that are finished."""
    require_level(level)
    settings, count = settings_of(model, study), study.replications
    warnings = ["A study uses the default random numbers, not classic ones, so that its scenarios share them."]
    warnings = warnings if model.run.classic else []
    run = replace(model.run, seed=model.run.seed or new_seed(), replications=count, classic=False)
    scenarios: list[Scenario] = []
    said_of: dict[str, list[Setting]] = {}
    for setting in settings:
        part = Share(control, len(scenarios), len(settings), count)
        try:
            samples, said = sampler(with_values(replace(model, run=run), setting), part)
        except (ModelError, RunError) as error:
            scenarios.append(Scenario(setting, error=str(error), feasible=False))
            continue
        if control.stopping:
            warnings.append(f"The study was stopped after {len(scenarios)} of {len(settings)} scenarios.")
            break
        scenarios.append(Scenario(setting, Summaries(samples, level), samples))
        if not said_of.get(""):  # A misspelt measure is caught before the other scenarios are run.
            judge(Sweep(0, count, level, scenarios[-1:], []), study)
            _require_room(len(samples) * count * len(settings))
        for warning in ("", *said):
            said_of.setdefault(warning, []).append(setting)
    if scenarios and all(scenario.error for scenario in scenarios):
        raise RunError(f"Every scenario failed. With {setting_text(scenarios[0].set)}: {scenarios[0].error}")
    finished = said_of.pop("", [])
    warnings += [w if len(of) == len(finished) else f"{_which(of)}: {w}" for w, of in said_of.items()]
    warnings += [f"{setting_text(s.set)} failed: {s.error}" for s in scenarios if s.error]
    # Running until an error is met gives each scenario a number of its own.
    count = min((len(next(iter(s.samples.values()))) for s in scenarios if s.samples), default=count)
    assert run.seed is not None
    return Sweep(run.seed, count, level, scenarios, warnings)


def _require_room(cells: int) -> None:
    if cells > _MOST_CELLS:
        raise RunError("The study's results would not fit in memory. Use fewer scenarios or replications.")


def _which(settings: list[Setting]) -> str:
    return f"With {listed(map(setting_text, settings), 1)}"


def judge(sweep: Sweep, study: Study) -> Sweep:
    """Applies the study's goal and constraint to scenarios that have been run. Raises ModelError."""
    known = next((scenario.samples for scenario in sweep.scenarios if not scenario.error), None)
    if known is None:
        return sweep
    constraint = study.constraint.strip()
    scenarios = [
        s if s.error or not constraint else replace(s, feasible=_meets(s, constraint)) for s in sweep.scenarios
    ]
    sweep = replace(sweep, scenarios=scenarios, constraint=constraint or None)
    if not study.measure.strip():
        return sweep
    name, sign = measure_name(known, study.measure), 1 if study.goal == "minimize" else -1
    sweep = replace(sweep, measure=name, goal=study.goal)
    means = {s: mean for s in scenarios if s.feasible and (mean := s.summary[name].mean) is not None}
    if not means:
        why = f"None meets {constraint}" if not any(s.feasible for s in scenarios) else f"{name} is always undefined"
        return replace(sweep, warnings=[*sweep.warnings, f"No scenario is best. {why}."])
    best = min(means, key=lambda scenario: sign * means[scenario])
    # Bonferroni: each comparison takes an equal share of the risk.
    level = 1 - (1 - sweep.level) / max(len(means) - 1, 1)
    compared = {s: _compared(s, best, name, level) for s in means}
    notes = []
    if sweep.replications == 1 and len(means) > 1:
        notes.append("With one replication, chance cannot be told from a real difference. Use 10 or more.")
    if any(s.summary[name].n < len(s.samples[name]) for s in means):
        notes.append(f"{name} is undefined in some replications, which its means leave out.")
    scenarios = [compared.get(scenario, scenario) for scenario in scenarios]
    return replace(sweep, scenarios=scenarios, best=compared[best], warnings=[*sweep.warnings, *notes])


def _compared(scenario: Scenario, best: Scenario, name: str, level: float) -> Scenario:
    pairs = min(len(scenario.samples[name]), len(best.samples[name]))
    difference = summarise(np.subtract(scenario.samples[name][:pairs], best.samples[name][:pairs]), level)
    margin = difference.half_width
    rounding = 1e-12 * abs(best.summary[name].mean or 0)
    tied = margin is None or abs(difference.mean or 0) <= margin + rounding
    return replace(scenario, difference=difference.mean, difference_half_width=margin, tied_with_best=tied)


def _meets(scenario: Scenario, constraint: str) -> bool:
    undefined = False

    def mean_of(term: Term) -> Bound:
        nonlocal undefined
        mean = scenario.summary[measure_name(scenario.samples, f"{term.text}.{term.statistic}".rstrip("."))].mean
        undefined |= mean is None
        return number(mean or 0)

    try:
        bound = bind(constraint, mean_of)
    except FormulaError as error:
        usual = with_usual_signs(constraint)
        message = error.message if usual == constraint else f"Did you mean {usual}?"
        raise ModelError(f'The constraint "{constraint}", character {error.start + 1}: {message}') from None
    if bound.random or bound.constant not in (0, 1, None):
        raise ModelError(f'The constraint "{constraint}" must compare means, as in Wait <= 5.')
    return bool(bound.constant) and not undefined
