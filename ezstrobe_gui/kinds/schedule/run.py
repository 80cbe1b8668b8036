"""Simulates a schedule: the engine samples the durations, and NumPy makes the passes."""

from dataclasses import asdict, dataclass

import numpy as np

from ...datatypes import Array, Json
from ...engine.control import Control, Progress
from ...engine.run_warnings import cut_short, negative_duration
from ...errors import RunError
from ...studies.summary import summarise
from ..plan.precedence import ties_of
from ..plan.run import PlanRun, Stopped
from .generate import correlated_rows
from .model import Schedule
from .passes import Network, Pert
from .sampler import Sampler
from .tally import Tally

_MOST_REPLICATIONS = 50_000_000


@dataclass(frozen=True, eq=False)
class ScheduleRun(PlanRun):
    """The simulated durations of a schedule, beside what two simpler methods would give."""

    model: Schedule
    independent: Array
    """The project's duration in each replication, had the correlations been ignored."""
    pert: Pert
    tally: Tally

    def criticality(self) -> dict[int, float]:
        """Gives the chance that each activity is critical, by its key."""
        keys = [job.key for job in self.model.activities]
        return dict(zip(keys, self.tally.mean("critical").tolist(), strict=True))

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
        correlations = []
        for pair, achieved in zip(self.model.correlations, tally.achieved(), strict=True):
            correlations.append({"a": pair.a, "b": pair.b, "specified": pair.rho, "achieved": achieved})
        activities = {}
        for row, job in enumerate(jobs):
            activities[job.id] = {name: values[row] for name, values in figures.items()}
        return {
            "independent": asdict(summarise(self.independent, self.level)),
            "pert": {
                "mean": self.pert.mean,
                "sd": self.pert.variance**0.5,
                "path": [jobs[row].id for row in self.pert.path],
            },
            "correlations": correlations,
            "activities": activities,
            "shape": shape_of(self.durations),
        }


def shape_of(values: Array) -> Json:
    """Gives the skewness, the kurtosis (3 for a bell curve), and the beta with the same four moments."""
    mean = values.mean()
    sd = values.std()
    if len(values) < 4 or sd <= 1e-12 * abs(mean):
        return {"skewness": None, "kurtosis": None, "beta": None}
    standard = (values - mean) / sd
    skewness = float(np.mean(standard**3))
    kurtosis = float(np.mean(standard**4))
    return {"skewness": skewness, "kurtosis": kurtosis, "beta": _beta_with(mean, sd, skewness, kurtosis)}


def _beta_with(mean: float, sd: float, skewness: float, kurtosis: float) -> dict[str, float]:
    """Fits a beta by the method of moments."""
    squared = skewness**2
    # Beyond the gamma's kurtosis no beta fits, so the nearest one keeps only the first three moments.
    reachable = float(np.clip(kurtosis, 1.02 + squared, 2.97 + 1.48 * squared))
    both_shapes = 6 * (reachable - squared - 1) / (6 + 3 * squared - 2 * reachable)
    root = np.sqrt((both_shapes + 2) ** 2 * squared + 16 * (both_shapes + 1))
    a = both_shapes / 2 * (1 - (both_shapes + 2) * skewness / root)
    width = sd * root / 2
    low = mean - width * a / both_shapes
    beta = {"low": low, "high": low + width, "a": a, "b": both_shapes - a}
    return {name: float(value) for name, value in beta.items()}


def run_schedule(plan: Schedule, control: Control, jobs: int | None, level: float) -> ScheduleRun:
    """Runs the replications in batches. Stopping it keeps the batches that are finished."""
    total = plan.run.replications
    if total > _MOST_REPLICATIONS:
        raise RunError(f"{total:,} replications do not fit in memory. Ask for at most {_MOST_REPLICATIONS:,}.")
    sampler = Sampler(plan)
    network = Network(ties_of(plan))
    all_ends: list[Array] = []
    independent_ends: list[Array] = []
    negatives = np.zeros(len(plan.activities), int)
    tally = None
    done = 0
    for sampled in sampler.batches(control):
        negatives += (sampled.together < 0).sum(axis=1)
        durations = np.maximum(sampled.together, 0)
        starts = network.starts(durations)
        ends = (starts + durations).max(axis=0)
        floats = np.maximum(network.late_starts(durations, ends) - starts, 0)
        if tally is None:
            tally = Tally(durations, starts, ends, correlated_rows(plan))
        tally.add(durations, starts, floats, ends)
        all_ends.append(ends)
        independent_ends.append(_ends_of(network, sampled.independent) if plan.correlations else ends)
        done += len(ends)
        control.report(Progress(done, total))
    if tally is None:
        raise Stopped

    warnings = list(sampler.warnings)
    for job, count in zip(plan.activities, negatives, strict=True):
        if count:
            warnings.append(negative_duration(f"activity {job.id}", count))
    return ScheduleRun(
        model=plan,
        seed=plan.run.seed or 1,
        level=level,
        samples={"Duration": np.concatenate(all_ends)},
        warnings=warnings + cut_short(done, total),
        independent=np.concatenate(independent_ends),
        pert=network.pert(*sampler.moments(tally)),
        tally=tally,
    )


def _ends_of(network: Network, sampled: Array) -> Array:
    """Gives the project's duration in each replication."""
    durations = np.maximum(sampled, 0)
    ends: Array = (network.starts(durations) + durations).max(axis=0)
    return ends
