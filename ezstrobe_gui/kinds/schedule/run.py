"""Simulates a schedule: the engine samples the durations, and NumPy makes the passes."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace

import numpy as np

from ...datatypes import Array, Json
from ...engine.control import Control, Progress
from ...engine.run_warnings import cut_short, negative_duration
from ...errors import RunError
from ...model.scope import Scope
from ...studies.summary import summarise
from ..plan.precedence import ties_of
from ..plan.run import PlanRun, Stopped
from .generate import correlated_rows, sampling_diagram
from .model import Schedule
from .passes import Network, Pert
from .tally import Tally

_CELLS_IN_A_BATCH = 500_000
_MOST_REPLICATIONS = 50_000_000


@dataclass(frozen=True, eq=False)
class ScheduleRun(PlanRun):
    model: Schedule
    independent: Array
    pert: Pert
    tally: Tally

    def criticality(self) -> dict[int, float]:
        """By the key of each activity."""
        return dict(zip((job.key for job in self.model.activities), self.tally.mean("critical").tolist(), strict=True))

    def details(self) -> Json:
        jobs = self.model.activities
        tally = self.tally
        figures = {
            "criticality": tally.mean("critical").tolist(),
            "float": tally.mean("float").tolist(),
            "duration": tally.durations.tolist(),
            "start": tally.mean("start").tolist(),
            "finish": (tally.mean("start") + tally.durations).tolist(),
            "sensitivity": tally.sensitivities(),
        }
        pairs = zip(self.model.correlations, tally.achieved(), strict=True)
        return {
            "independent": asdict(summarise(self.independent, self.level)),
            "pert": {
                "mean": self.pert.mean,
                "sd": self.pert.variance**0.5,
                "path": [jobs[row].id for row in self.pert.path],
            },
            "correlations": [{"a": p.a, "b": p.b, "specified": p.rho, "achieved": achieved} for p, achieved in pairs],
            "activities": {
                job.id: {name: values[row] for name, values in figures.items()} for row, job in enumerate(jobs)
            },
            "shape": shape_of(self.durations),
        }


def shape_of(values: Array) -> Json:
    """Skewness, kurtosis (3 for a bell curve), and the beta that has the same four moments, if one has."""
    sd = values.std()
    if len(values) < 4 or sd <= 1e-12 * abs(values.mean()):
        return {"skewness": None, "kurtosis": None, "beta": None}
    standard = (values - values.mean()) / sd
    skewness = float(np.mean(standard**3))
    kurtosis = float(np.mean(standard**4))
    # Beyond the gamma's kurtosis no beta fits, so the nearest keeps the first three moments.
    reachable = float(np.clip(kurtosis, 1.02 + skewness**2, 2.97 + 1.48 * skewness**2))
    total = 6 * (reachable - skewness**2 - 1) / (6 + 3 * skewness**2 - 2 * reachable)
    root = np.sqrt((total + 2) ** 2 * skewness**2 + 16 * (total + 1))
    a = total / 2 * (1 - (total + 2) * skewness / root)
    width = sd * root / 2
    low = values.mean() - width * a / total
    beta = {"low": low, "high": low + width, "a": a, "b": total - a}
    return {"skewness": skewness, "kurtosis": kurtosis, "beta": {name: float(value) for name, value in beta.items()}}


def run_schedule(plan: Schedule, control: Control, jobs: int | None, level: float) -> ScheduleRun:
    """Stopping it keeps the batches that are finished."""
    total = plan.run.replications
    if total > _MOST_REPLICATIONS:
        raise RunError(f"{total:,} replications do not fit in memory. Ask for at most {_MOST_REPLICATIONS:,}.")
    sampler = _Sampler(plan)
    network = Network(ties_of(plan))
    ends: list[Array] = []
    independent_ends: list[Array] = []
    negatives = np.zeros(len(plan.activities), int)
    tally = None
    done = 0
    for independent, durations in sampler.batches(control):
        negatives += (durations < 0).sum(axis=1)
        durations = np.maximum(durations, 0)
        independent = np.maximum(independent, 0)
        starts = network.starts(durations)
        ends.append((starts + durations).max(axis=0))
        alone = (network.starts(independent) + independent).max(axis=0) if plan.correlations else ends[-1]
        independent_ends.append(alone)
        tally = tally or Tally(durations, starts, ends[-1], correlated_rows(plan))
        tally.add(durations, starts, np.maximum(network.late_starts(durations, ends[-1]) - starts, 0), ends[-1])
        control.report(Progress(done := done + len(alone), total))
    if tally is None:
        raise Stopped
    warnings = sampler.warnings + [
        negative_duration(f"activity {job.id}", count)
        for job, count in zip(plan.activities, negatives, strict=True)
        if count
    ]
    warnings += cut_short(done, total)
    pert = network.pert(*sampler.moments(tally))
    samples = {"Duration": np.concatenate(ends)}
    return ScheduleRun(
        plan, plan.run.seed or 1, level, samples, warnings, np.concatenate(independent_ends), pert, tally
    )


class _Sampler:
    def __init__(self, plan: Schedule) -> None:
        from ...engine.correlation import Correlated
        from ...engine.program import Program

        self._plan = plan
        diagram = sampling_diagram(plan)
        self._durations = diagram.parameters[len(plan.parameters) :]
        self._program = Program(replace(diagram, correlations=()), measured=())
        ids = {parameter.name: job.id for parameter, job in zip(self._durations, plan.activities, strict=True)}
        self._correlated = Correlated.of(Scope(diagram), ids)
        self._ids = ids
        rows = {name: row for row, name in enumerate(ids)}
        self._correlated_rows = [rows[name] for name in self._correlated.names]
        self.warnings = self._correlated.warnings

    def batches(self, control: Control) -> Iterator[tuple[Array, Array]]:
        """The durations drawn independently, and with their correlations."""
        from ...engine.kernel.codes import Status
        from ...engine.simulation import Simulation

        seed = self._plan.run.seed or 1
        total = self._plan.run.replications
        count = len(self._durations)
        simulation = Simulation(self._program, seed)
        size = max(_CELLS_IN_A_BATCH // self._program.columns, 250)
        for first in range(0, total, size):
            batch = range(first, min(first + size, total))
            table = np.empty((len(batch), self._program.columns))
            simulation.load(batch, table)
            try:
                while not control.stopping and simulation.advance_briefly() is not Status.DONE:
                    pass
            except RunError as error:
                name, _, rest = str(error).removeprefix("Parameter ").partition(", value")
                raise RunError(f"Activity {self._ids[name]}, duration{rest}") if name in self._ids else error from None
            if control.stopping:
                return
            independent = np.ascontiguousarray(table[:, -count:].T)
            together = independent.copy()
            together[self._correlated_rows] = self._correlated.sample(seed, batch).T
            yield independent, together

    def moments(self, tally: Tally) -> tuple[list[float], list[float]]:
        """Exact for a constant or one distribution, and from the replications for any other formula."""
        means = tally.durations.tolist()
        variances = (tally.spreads**2).tolist()
        exact: dict[str, tuple[float, float]] = {}
        for row, parameter in enumerate(self._durations):
            bound = self._program.scope.bind(parameter.value)
            if parameter.value not in exact and bound.shape:
                frozen = bound.shape.law()
                exact[parameter.value] = float(frozen.mean()), float(frozen.var())
            elif bound.constant is not None:
                exact[parameter.value] = bound.constant, 0.0
            means[row], variances[row] = exact.get(parameter.value, (means[row], variances[row]))
        return means, variances
