"""The sequence step algorithm: replications inside, sequence steps outside."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...datatypes import Array, Json, Records
from ...engine.control import Control, Share
from ...engine.kernel.codes import Happening, Status
from ...engine.run_warnings import negative_durations
from ...errors import RunError
from ...studies.summary import evenly_chosen, summarise
from ..plan.checks import scope_of
from ..plan.ordering import sequence_steps
from ..plan.precedence import sources_of, ties_of
from ..plan.run import PlanRun, Stopped
from . import timing
from .generate import Generated, generate
from .model import Repetitive

if TYPE_CHECKING:
    from ...engine.program import Program

LEVELS = (0.2, 0.4, 0.6, 0.8, 1.0)
"""Those of the paper's Figures 11 and 12."""
_COST_LEVELS = (*(round(0.05 * n, 2) for n in range(1, 20)), 0.975, 0.99, 1.0)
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
    """The mean of each crew, as are the lags."""
    lags: Array


@dataclass(frozen=True, eq=False)
class RepetitiveRun(PlanRun):
    model: Repetitive
    steps: list[Step]
    rsm: Array
    kept: Array
    """The durations of the first replications: all of them, unless the project is large."""
    program: "Program"

    @cached_property
    def sources(self) -> list[list[int]]:
        return sources_of(ties_of(self.model))

    @cached_property
    def step_of(self) -> list[int]:
        return sequence_steps(self.sources)

    @cached_property
    def no_idle(self) -> list[float]:
        """For each crew, the chance that it never waits."""
        return np.mean(self.steps[-1].idle <= 1e-7, axis=0).tolist()

    def durations_of(self, replication: int) -> Array:
        if replication < len(self.kept):
            return self.kept[replication : replication + 1]
        return _durations(self.model, self.program, range(replication, replication + 1), Control())

    def trial(self, confidence: float, last_step: int | None = None) -> Trial:
        """On the kept replications, with lead times for the crews up to that step."""
        interval = fixed(self.model, self.model.interval)
        last = len(self.steps) if last_step is None else last_step

        def lead(row: int, idle: Array) -> float:
            return timing.lead_time(idle, confidence, interval) if 0 < self.step_of[row] <= last else 0

        times = timing.timing(self.kept, self.sources, lead)
        return Trial(confidence, times.duration, times.idle.mean(axis=0), times.lags.mean(axis=0))

    @cached_property
    def trade_off(self) -> list[list[Trial]]:
        """For each of the paper's levels, up to six of its steps."""
        shown = evenly_chosen(len(self.steps), 6).tolist()
        return [[self.trial(level, step) for step in shown] for level in LEVELS]

    @cached_property
    def costs(self) -> dict[float, tuple[float, float]]:
        """By confidence level, the expected cost of idle crews and of the project's time. Empty without costs."""
        idle_costs, day_cost = _prices(self.model)
        trials = map(self.trial, _COST_LEVELS if is_priced(self.model) else ())
        return {t.confidence: (float(t.idle @ idle_costs), day_cost * float(t.duration.mean())) for t in trials}

    @property
    def cheapest(self) -> float | None:
        return min(self.costs, key=lambda level: round(sum(self.costs[level]), 6), default=None)

    def details(self) -> Json:
        def by_id(values: Iterable[float]) -> dict[str, float]:
            return {job.id: float(value) for job, value in zip(self.model.activities, values, strict=True)}

        def of(step: Step) -> Json:
            means = {"idle": by_id(step.idle.mean(axis=0)), "lags": by_id(step.lags.mean(axis=0))}
            return {"lead_times": by_id(step.lead_times), **means, "duration": float(step.duration.mean())}

        return {
            "steps": list(map(of, self.steps)),
            "cpm": asdict(summarise(self.steps[0].duration, self.level)),
            "rsm": asdict(summarise(self.rsm, self.level)),
            "no_idle": by_id(self.no_idle),
            "costs": [{"confidence": level, "cost": sum(parts)} for level, parts in self.costs.items()],
            "cheapest_confidence": self.cheapest,
        }


def fixed(plan: Repetitive, formula: str) -> float:
    return scope_of(plan).bind(formula).constant or 0.0


def _prices(plan: Repetitive) -> tuple[Array, float]:
    scope = scope_of(plan)
    return np.array([scope.bind(job.idle_cost).constant for job in plan.activities]), fixed(plan, plan.day_cost)


def is_priced(plan: Repetitive) -> bool:
    return any(cost.strip() != "0" for cost in (plan.day_cost, *(job.idle_cost for job in plan.activities)))


def run_repetitive(plan: Repetitive, control: Control, jobs: int | None, level: float) -> RepetitiveRun:
    from ...engine import replications
    from ...engine.program import Program

    sources = sources_of(ties_of(plan))
    total = plan.run.replications
    step_of = sequence_steps(sources)
    leads = [0.0] * len(sources)
    count = max(step_of) + 1
    confidence = fixed(plan, plan.confidence)
    interval = fixed(plan, plan.interval)
    replications.require_room(2 * len(sources) * count, total)
    steps: list[Step] = []
    for step in range(count):
        generated = generate(plan, leads)
        program = Program(generated.diagram, measured=())
        try:
            share = Share(control, step, count + 1, total)
            done = replications.extend(replications.none_yet(program, plan.run.seed or 1), total, share, jobs)
        except RunError as error:
            raise _in_the_plans_words(error, plan, generated) from None
        if control.stopping:
            raise Stopped
        samples = done.samples
        idle, lags = (
            np.maximum(np.round([samples[x + part] for x in generated.stems], 9), 0).T for part in ("_Idle", "_Lags")
        )
        steps.append(Step(leads, idle, lags, samples["SimTime"].copy()))
        leads = [
            timing.lead_time(idle[:, row], confidence, interval) if step_of[row] == step + 1 else lead
            for row, lead in enumerate(leads)
        ]

    batches = _batches(plan, program, Share(control, count, count + 1, total))
    kept = next(batches)
    rsm = np.concatenate([timing.with_hindsight(batch, sources).duration for batch in chain([kept], batches)])
    last = steps[-1]
    (idle_costs, day_cost) = _prices(plan)
    measures = {"Duration": last.duration, "Idle": last.idle.sum(axis=1)}
    if is_priced(plan):
        measures["Cost"] = last.idle @ idle_costs + day_cost * last.duration
    warnings = list(negative_durations(done))
    return RepetitiveRun(plan, plan.run.seed or 1, level, measures, warnings, steps, rsm, kept, program)


def _in_the_plans_words(error: RunError, plan: Repetitive, generated: Generated) -> RunError:
    for job, stem in zip(plan.activities, generated.stems, strict=True):
        if str(error).startswith(f"Combi {stem}_CrewPerform,") and "divides by zero" in str(error):
            when = re.search(r"at time [^:]*", str(error))
            return RunError(
                f'Activity {job.id}, rate "{job.rate}", {when[0] if when else ""}: The rate came out as 0 or less, '
                "so the work would never end. Keep it above 0, as TruncNormal[mean, sd, low, high] does."
            )
    return error


def _batches(plan: Repetitive, program: "Program", control: Share) -> Iterator[Array]:
    total = plan.run.replications
    size = max(_CELLS_KEPT // (len(plan.activities) * len(plan.units)), 1)
    for first in range(0, total, size):
        yield _durations(plan, program, range(first, min(first + size, total)), control)
        control.reach(min(first + size, total))


def _durations(plan: Repetitive, program: "Program", batch: range, control: Control) -> Array:
    """Read from the engine's trace. They are the same in every step, since each crew has its own stream."""
    from ...engine.simulation import Simulation

    performs = np.array([node.name.endswith("_CrewPerform") for node in program.diagram.nodes])
    nodes = []
    values = []

    def hear(rows: Records) -> None:
        starts = (rows["happening"] == Happening.START) & performs[rows["node"]]
        nodes.append(rows["node"][starts].astype(np.uint16))
        values.append(rows["value"][starts])

    simulation = Simulation(program, plan.run.seed or 1, hear)
    simulation.load(batch)
    while simulation.advance_briefly() is not Status.DONE:
        if control.stopping:
            raise Stopped
    by_activity = np.concatenate(values)[np.argsort(np.concatenate(nodes), kind="stable")]
    return by_activity.reshape(len(plan.activities), len(batch), -1).transpose(1, 0, 2)
