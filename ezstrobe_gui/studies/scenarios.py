"""Runs the scenarios of a study on common random numbers. `judging.py` then finds the best."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ..datatypes import Samples
from ..engine.control import Control, Share
from ..engine.ledger import count_endings
from ..errors import ModelError, RunError
from ..model.base import Model, Study
from ..model.overrides import with_overrides
from ..model.study_grid import Setting, Value, settings_of
from ..words import listed
from .figures import Figure
from .ranges import RangeDoubt
from .sampling import Runs, Sampler, on_shared_streams
from .summary import Summaries, Summary, require_level

_MOST_CELLS = 400_000_000


@dataclass(frozen=True, eq=False)
class Scenario:
    """One combination of the varied values, with its results and how it stands against the best."""

    set: Setting
    summary: Mapping[str, Summary] = field(default_factory=dict, repr=False)
    samples: Samples = field(default_factory=dict, repr=False)
    error: str | None = None
    """This says why it could not be run."""
    feasible: bool = True
    """It is false if it is ruled out, by the constraint or by work that it leaves undone."""
    difference: float | None = None
    """This is the mean of its paired differences from the best."""
    difference_half_width: float | None = None
    """It is wide enough for all the comparisons with the best to hold at once."""
    tied_with_best: bool = False
    """It is true of the best, and of those that cannot be told from it."""
    endings: dict[str, int] = field(default_factory=dict)
    """This counts its runs that were finished, stalled, cut_off and open."""
    undecided: bool = False
    """The runs cannot tell for sure whether it meets the constraint."""
    ruled_out: str | None = None
    """It is "stalled", "cut_off" or "constraint" if it is not feasible."""
    runs: Runs | None = field(default=None, repr=False)
    """It is for EZStrobe's own use, and may change."""


@dataclass(frozen=True, eq=False)
class Sweep:
    """All the scenarios of a study and, once they are judged, the best of them."""

    seed: int
    replications: int
    """Each scenario has this many replications. If they differ, this is the fewest."""
    level: float
    scenarios: list[Scenario]
    warnings: list[str]
    measure: str | None = None
    goal: str | None = None
    constraint: str | None = None
    best: Scenario | None = None
    for_each: str | None = None
    """This is the Parameter that is a condition. With one, there is no single best."""
    best_for_each: list[Scenario | None] = field(default_factory=list)
    """This has the best scenario for each value of the condition, in order."""
    doubts: Sequence[RangeDoubt] = field(default=(), repr=False)
    """It is for EZStrobe's own use, and may change. So may `resources`."""
    resources: Mapping[str, str] = field(default_factory=dict, repr=False)


def setting_text(setting: Setting) -> str:
    return ", ".join(f"{name} = {value}" for name, value in setting.items())


def values_tried(sweep: Sweep, name: str) -> list[Value]:
    """Lists the values that the scenarios give one Parameter, each once and in their order."""
    return list(dict.fromkeys(scenario.set[name] for scenario in sweep.scenarios))


def scenario_of(setting: Setting, runs: Runs, level: float, figures: Sequence[Figure] = ()) -> Scenario:
    """Makes a scenario of some runs. Its summary has their measures, and also these figures under their names."""
    more = {figure.name: figure.summary(runs, level) for figure in figures if figure.name not in runs.samples}
    summary = Summaries(runs.samples, level, more)
    return Scenario(setting, summary, runs.samples, endings=count_endings(runs.endings), runs=runs)


def run_study(
    model: Model, study: Study, sampler: Sampler, control: Control, level: float, vet: Callable[[Runs], object]
) -> Sweep:
    """Runs each scenario. Stopping it keeps those that are finished.

    `vet` is shown the first runs, and may raise ModelError.
    """
    require_level(level)
    settings = settings_of(model, study)
    warnings = []
    if model.run.classic:
        warnings.append("A study uses the default random numbers, not classic ones, so that its scenarios share them.")
    model = with_overrides(on_shared_streams(model), replications=study.replications)
    scenarios: list[Scenario] = []
    is_vetted = False
    for setting in settings:
        part = Share(control, len(scenarios), len(settings), study.replications)
        try:
            runs = sampler(with_overrides(model, values=setting), part)
        except (ModelError, RunError) as error:
            scenarios.append(Scenario(setting, error=str(error), feasible=False))
            continue
        if control.stopping:
            warnings.append(f"The study was stopped after {len(scenarios)} of {len(settings)} scenarios.")
            break
        scenarios.append(scenario_of(setting, runs, level))
        if not is_vetted:  # A misspelt measure is caught before the other scenarios are run.
            vet(runs)
            _require_room(len(runs.samples) * study.replications * len(settings))
            is_vetted = True
    if scenarios and all(scenario.error for scenario in scenarios):
        raise RunError(f"Every scenario failed. With {setting_text(scenarios[0].set)}: {scenarios[0].error}")
    # Running until an error is met gives each scenario a number of its own.
    count = min((len(each.runs) for each in scenarios if each.runs), default=study.replications)
    assert model.run.seed is not None
    return Sweep(model.run.seed, count, level, scenarios, warnings + _warnings_of(scenarios))


def _warnings_of(scenarios: list[Scenario]) -> list[str]:
    """Gives each warning once, with the scenarios that it is about, and then the failures."""
    run_count = 0
    settings_by_warning: dict[str, list[Setting]] = {}
    for scenario in scenarios:
        if scenario.runs:
            run_count += 1
            for warning in scenario.runs.warnings:
                settings_by_warning.setdefault(warning, []).append(scenario.set)
    warnings = []
    for warning, settings in settings_by_warning.items():
        if len(settings) == run_count:
            warnings.append(warning)
        else:
            warnings.append(f"With {listed(map(setting_text, settings), 1)}: {warning}")
    failures = [f"{setting_text(each.set)} failed: {each.error}" for each in scenarios if each.error]
    return warnings + failures


def _require_room(cells: int) -> None:
    if cells > _MOST_CELLS:
        raise RunError("The study's results would not fit in memory. Use fewer scenarios or replications.")
