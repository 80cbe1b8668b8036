"""The sequence step algorithm: replications inside, sequence steps outside."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...datatypes import Array, Json, Samples
from ...engine.control import Control, Share
from ...engine.faults import RunFault
from ...engine.program import Program
from ...engine.replications import Replications
from ...engine.run_warnings import negative_durations
from ...errors import RunError
from ...formula.functions import DIVIDE
from ...model.elements import Combi
from ...studies.summary import evenly_chosen, summarise
from ..plan.checks import scope_of
from ..plan.ordering import sequence_steps
from ..plan.precedence import sources_of, ties_of
from ..plan.run import PlanRun, Stopped
from . import timing
from .generate import Generated, generate
from .model import Repetitive

LEVELS = (0.2, 0.4, 0.6, 0.8, 1.0)
"""These are the confidence levels of the paper's Figures 11 and 12."""
_EVERY_FIVE_PERCENT = [round(0.05 * step, 2) for step in range(1, 20)]
_COST_LEVELS = (*_EVERY_FIVE_PERCENT, 0.975, 0.99, 1.0)
_MOST_STEPS_SHOWN = 6
_NO_TIME = 1e-7
_WORKING = "_CrewPerform"
"""The name of the Combi in which a crew works ends with this."""
_CELLS_KEPT = 1_500_000


class Step(NamedTuple):
    """One pass of the outer loop. The arrays have a row for each replication."""

    lead_times: list[float]
    idle: Array
    lags: Array
    duration: Array


class Trial(NamedTuple):
    """What another confidence level would give."""

    confidence: float
    duration: Array
    idle: Array
    """The mean idle time of each crew."""
    lags: Array
    """The mean idle time of each crew between its units."""


class Costs(NamedTuple):
    """What a confidence level is expected to cost."""

    idle: float
    """The cost of the crews that wait."""
    time: float
    """The cost of the project's duration."""


@dataclass(frozen=True, eq=False)
class RepetitiveRun(PlanRun):
    """The steps of the algorithm, of which the last is the answer."""

    model: Repetitive
    steps: list[Step]
    rsm: Array
    """The duration of each replication if the crews had known its durations beforehand."""
    kept: Array
    """The durations of the first replications: all of them, unless the project is large."""
    program: Program

    @cached_property
    def sources(self) -> list[list[int]]:
        """Gives the rows of the predecessors of each activity."""
        return sources_of(ties_of(self.model))

    @cached_property
    def step_of(self) -> list[int]:
        """Gives the sequence step of each activity."""
        return sequence_steps(self.sources)

    @cached_property
    def no_idle(self) -> list[float]:
        """Gives for each crew the chance that it never waits."""
        return np.mean(self.steps[-1].idle <= _NO_TIME, axis=0).tolist()

    def durations_of(self, replication: int) -> Array:
        """Gives the duration of each activity in each unit, in one replication."""
        if replication < len(self.kept):
            return self.kept[replication : replication + 1]
        return _durations(self.model, self.program, range(replication, replication + 1), Control())

    def trial(self, confidence: float, last_step: int | None = None) -> Trial:
        """Tries another confidence on the kept replications. Only the crews up to `last_step` get lead times."""
        interval = fixed(self.model, self.model.interval)
        last = len(self.steps) if last_step is None else last_step

        def lead(row: int, idle: Array) -> float:
            return timing.lead_time(idle, confidence, interval) if 0 < self.step_of[row] <= last else 0

        times = timing.timing(self.kept, self.sources, lead)
        idle = times.idle.mean(axis=0)
        lags = times.lags.mean(axis=0)
        return Trial(confidence, times.duration, idle, lags)

    @cached_property
    def trade_off(self) -> list[list[Trial]]:
        """Gives for each of the paper's levels the trials of a few steps."""
        shown = evenly_chosen(len(self.steps), _MOST_STEPS_SHOWN).tolist()
        return [[self.trial(level, step) for step in shown] for level in LEVELS]

    @cached_property
    def costs(self) -> dict[float, Costs]:
        """Gives the expected costs of each confidence level. It is empty if the plan has no prices."""
        if not is_priced(self.model):
            return {}
        idle_prices, day_price = _prices(self.model)
        costs = {}
        for trial in map(self.trial, _COST_LEVELS):
            of_idling = float(trial.idle @ idle_prices)
            costs[trial.confidence] = Costs(of_idling, day_price * float(trial.duration.mean()))
        return costs

    @property
    def cheapest(self) -> float | None:
        """Gives the confidence level that costs least, or None if the plan has no prices."""
        return min(self.costs, key=lambda level: round(sum(self.costs[level]), 6), default=None)

    def details(self) -> Json:
        def by_id(values: Iterable[float]) -> dict[str, float]:
            return {job.id: float(value) for job, value in zip(self.model.activities, values, strict=True)}

        def of(step: Step) -> Json:
            return {
                "lead_times": by_id(step.lead_times),
                "idle": by_id(step.idle.mean(axis=0)),
                "lags": by_id(step.lags.mean(axis=0)),
                "duration": float(step.duration.mean()),
            }

        return {
            "steps": list(map(of, self.steps)),
            "cpm": asdict(summarise(self.steps[0].duration, self.level)),
            "rsm": asdict(summarise(self.rsm, self.level)),
            "no_idle": by_id(self.no_idle),
            "costs": [{"confidence": level, "cost": sum(parts)} for level, parts in self.costs.items()],
            "cheapest_confidence": self.cheapest,
        }


def fixed(plan: Repetitive, formula: str) -> float:
    """Gives the value of a formula that the checks have shown to be a constant."""
    return scope_of(plan).bind(formula).constant or 0.0


def _prices(plan: Repetitive) -> tuple[Array, float]:
    """Gives the cost of an idle day for each crew, and the cost of a day of the project."""
    scope = scope_of(plan)
    idle_prices = np.array([scope.bind(job.idle_cost).constant for job in plan.activities])
    return idle_prices, fixed(plan, plan.day_cost)


def is_priced(plan: Repetitive) -> bool:
    prices = [plan.day_cost, *(job.idle_cost for job in plan.activities)]
    return any(price.strip() != "0" for price in prices)


def run_repetitive(plan: Repetitive, control: Control, jobs: int | None, level: float) -> RepetitiveRun:
    """Runs all the replications once for each sequence step. Each pass sets the lead times of the next step's crews."""
    from ...engine.running import require_room

    sources = sources_of(ties_of(plan))
    total = plan.run.replications
    step_of = sequence_steps(sources)
    step_count = max(step_of) + 1
    confidence = fixed(plan, plan.confidence)
    interval = fixed(plan, plan.interval)
    require_room(2 * len(sources) * step_count, total)

    lead_times = [0.0] * len(sources)
    steps: list[Step] = []
    for number in range(step_count):
        generated = generate(plan, lead_times)
        done = _run_step(plan, generated, Share(control, number, step_count + 1, total), jobs)
        idle = _of_each_crew(done.samples, generated.stems, "_Idle")
        lags = _of_each_crew(done.samples, generated.stems, "_Lags")
        steps.append(Step(lead_times, idle, lags, done.samples["SimTime"].copy()))
        lead_times = list(lead_times)
        for row, step in enumerate(step_of):
            if step == number + 1:
                lead_times[row] = timing.lead_time(idle[:, row], confidence, interval)

    batches = _batches(plan, done.program, Share(control, step_count, step_count + 1, total))
    kept = next(batches)
    with_hindsight = [timing.with_hindsight(batch, sources).duration for batch in chain([kept], batches)]
    return RepetitiveRun(
        model=plan,
        seed=done.seed,
        level=level,
        samples=_measures(plan, steps[-1]),
        warnings=list(negative_durations(done)),
        steps=steps,
        rsm=np.concatenate(with_hindsight),
        kept=kept,
        program=done.program,
    )


def _run_step(plan: Repetitive, generated: Generated, control: Control, jobs: int | None) -> Replications:
    from ...engine.running import run_many

    program = Program(generated.diagram, measured=())
    try:
        done = run_many(program, plan.run.seed or 1, plan.run.replications, control, jobs)
    except RunFault as failure:
        raise _in_the_plans_words(failure, plan, generated) from None
    if control.stopping:
        raise Stopped
    return done


def _of_each_crew(samples: Samples, stems: Sequence[str], suffix: str) -> Array:
    """Gives a Result of each crew, with a row for each replication. What only rounding keeps from 0 becomes 0."""
    times = np.round([samples[stem + suffix] for stem in stems], 9)
    return np.maximum(times, 0).T


def _measures(plan: Repetitive, last: Step) -> dict[str, Array]:
    measures = {"Duration": last.duration, "Idle": last.idle.sum(axis=1)}
    if is_priced(plan):
        idle_prices, day_price = _prices(plan)
        measures["Cost"] = last.idle @ idle_prices + day_price * last.duration
    return measures


def _in_the_plans_words(failure: RunFault, plan: Repetitive, generated: Generated) -> RunError:
    """Blames a crew's rate for a division by zero in its Combi. Any other fault stays as it is."""
    fault = failure.fault
    combi = fault.site.element if fault.site else None
    if fault.function is not DIVIDE or not isinstance(combi, Combi):
        return failure
    for job, stem in zip(plan.activities, generated.stems, strict=True):
        if combi.name == stem + _WORKING:
            return RunError(
                f'Activity {job.id}, rate "{job.rate}", {fault.when}: The rate came out as 0 or less, '
                "so the work would never end. Keep it above 0, as TruncNormal[mean, sd, low, high] does."
            )
    return failure


def _batches(plan: Repetitive, program: Program, control: Share) -> Iterator[Array]:
    """Yields the durations of all the replications, as many at a time as may be kept."""
    total = plan.run.replications
    cells_of_one = len(plan.activities) * len(plan.units)
    size = max(_CELLS_KEPT // cells_of_one, 1)
    for first in range(0, total, size):
        batch = range(first, min(first + size, total))
        yield _durations(plan, program, batch, control)
        control.reach(batch.stop)


def _durations(plan: Repetitive, program: Program, batch: range, control: Control) -> Array:
    """Gives the durations by replication, activity and unit.

    They are the same in every step, since each crew has a random stream of its own.
    """
    from ...engine.probes import sampled_durations

    working = [node for node in program.diagram.nodes if node.name.endswith(_WORKING)]
    durations = sampled_durations(program, plan.run.seed or 1, batch, working, control)
    if durations is None:
        raise Stopped
    return durations
