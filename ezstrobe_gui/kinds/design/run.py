"""Runs a design plan on the engine, beside the alternatives that the paper compares."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...datatypes import Array, Json, Samples
from ...engine.control import Control, Share
from ...engine.program import Program
from ...engine.run_warnings import cut_short, negative_durations
from ...model.edits import update
from ...old_names import with_old_names
from ...studies.sampling import Runs
from ...studies.summary import Summary, summarise
from ..plan.checks import scope_of
from ..plan.run import PlanRun, Stopped
from .generate import Generator
from .matrix import Matrix
from .model import Design

PHASES = {"estimate": "Estimate", "analysis": "Analysis", "rework": "Rework", "confirmation": "Confirm"}
AS_PLANNED = "As planned"
NOTHING_ESTIMABLE = "Nothing estimable"
ALTERNATIVES: dict[str, Json] = {
    NOTHING_ESTIMABLE: {"estimable": False},
    AS_PLANNED: {},
    "As planned, no rework": {"rework_probability": "0"},
    "Everything estimable": {"estimable": True},
}


class Spread(NamedTuple):
    """The mean and the SD of a time. One replication gives no SD."""

    mean: float
    sd: float | None


class Span(NamedTuple):
    """When a phase starts and ends, over the replications in which it happens."""

    start: Spread
    end: Spread
    share: float
    """The share of the replications in which it happens."""


class Saving(NamedTuple):
    """What would be gained if one more activity gave an early estimate."""

    row: int
    days: Summary
    rework: float
    """How much rework that would add."""


@dataclass(frozen=True, eq=False)
class DesignRun(PlanRun):
    """The plan as it stands, and perhaps its alternatives and a ranking of the estimates."""

    model: Design
    spans: list[dict[str, Span]]
    """For each activity, the phases that it goes through."""
    alternatives: dict[str, Samples] = field(default_factory=dict)
    ranking: list[Saving] | None = None

    @property
    def for_studies(self) -> Runs:
        return Runs(with_old_names(self.samples), self.endings, self.warnings)

    def _pool_json(self, pool: str) -> Json:
        share = self.summary[use_of(pool)].mean
        return {"utilization": share, "utilisation": share}  # Releases 1 and 2 had only the second spelling.

    def details(self) -> Json:
        ids = [job.id for job in self.model.activities]

        def of(span: Span) -> Json:
            return {"start": span.start._asdict(), "end": span.end._asdict(), "share": span.share}

        def summaries(samples: Samples) -> Json:
            return {name: asdict(summarise(samples[name], self.level)) for name in ("Duration", "Rework")}

        def phases(spans: dict[str, Span]) -> Json:
            return {name: of(span) for name, span in spans.items()}

        def ranked(saving: Saving) -> Json:
            return {"id": ids[saving.row], "saved": asdict(saving.days), "added_rework": saving.rework}

        details: Json = {
            "blocks": [[ids[row] for row in block] for block in Matrix(self.model).blocks],
            "activities": dict(zip(ids, map(phases, self.spans), strict=True)),
            "pools": {pool.name: self._pool_json(pool.name) for pool in self.model.pools},
            "comparison": {name: summaries(samples) for name, samples in self.alternatives.items()},
        }
        if self.ranking is not None:
            details["ranking"] = list(map(ranked, self.ranking))
        return details


def use_of(pool: str) -> str:
    """Gives the name of the measure of how busy a pool is."""
    return f"{pool}.Utilization"


def run_design(plan: Design, control: Control, jobs: int | None, level: float) -> DesignRun:
    """Runs the plan as it stands. Stopping it keeps the replications that are finished."""
    from ...engine.running import run_many

    if control.stopping:
        raise Stopped
    generator = Generator(plan)
    total = plan.run.replications
    statistics = ["FirstStart", "AveDur"]
    if plan.pools:
        statistics.append("AveCount")
    program = Program(generator.diagram, measured=statistics)
    done = run_many(program, plan.run.seed or 1, total, control, jobs)
    if not len(done):
        raise Stopped
    measured = done.samples
    samples = {"Duration": measured["SimTime"].copy(), "Rework": _total_rework(measured, generator.stems)}
    scope = scope_of(plan)
    for pool in plan.pools:
        size = scope.bind(pool.value).constant or np.nan
        queue = generator.pools[pool.name.casefold()]
        samples[use_of(pool.name)] = 1 - measured[f"{queue}.AveCount"] / size
    warnings = [*negative_durations(done), *cut_short(len(done), total)]
    spans = [_spans(measured, stem) for stem in generator.stems]
    return DesignRun(plan, done.seed, level, samples, warnings, spans)


def _total_rework(measured: Samples, stems: Sequence[str]) -> Array:
    total = np.zeros(len(measured["SimTime"]))
    for stem in stems:
        durations = measured.get(f"{stem}_Rework.AveDur")
        if durations is not None:
            total += np.nan_to_num(durations)
    return total


def _spans(measured: Samples, stem: str) -> dict[str, Span]:
    """Gives the span of each phase that an activity goes through in any replication."""
    spans = {}
    for phase, part in PHASES.items():
        starts = measured.get(f"{stem}_{part}.FirstStart")
        if starts is None:
            continue
        happens = np.isfinite(starts)
        if happens.any():
            ends = starts + measured[f"{stem}_{part}.AveDur"]
            share = float(happens.mean())
            spans[phase] = Span(_spread(starts[happens]), _spread(ends[happens]), share)
    return spans


def _spread(times: Array) -> Spread:
    if len(times) == 1:
        return Spread(float(times[0]), None)
    # Differences from the first give an SD of exactly 0 where all are equal.
    differences = times - times[0]
    return Spread(float(times.mean()), float(differences.std(ddof=1)))


def run_with_alternatives(plan: Design, control: Control, jobs: int | None, level: float) -> DesignRun:
    """Runs the plan and its alternatives on the same random numbers. Stopping it keeps those that are finished."""
    count = len(ALTERNATIVES)
    total = plan.run.replications
    run = run_design(plan, Share(control, 0, count, total), jobs, level)
    alternatives = {}
    known = {plan: run.samples}
    for name, changes in ALTERNATIVES.items():
        other = replace(plan, activities=tuple(replace(job, **changes) for job in plan.activities))
        if other not in known:
            samples = _samples_unless_stopped(other, Share(control, len(known), count, total), jobs)
            if samples is None:
                continue
            known[other] = samples
        alternatives[name] = known[other]
    return replace(run, alternatives=alternatives)


def with_ranking(run: DesignRun, control: Control, jobs: int | None = None) -> DesignRun:
    """Makes one more run, on the same random numbers, for each activity that could give an estimate and does not."""
    plan = replace(run.model, run=replace(run.model.run, replications=run.replications))
    rows = [row for row in sorted(Matrix(plan).awaited) if not plan.activities[row].estimable]
    savings = []
    for number, row in enumerate(rows):
        changed = update(plan, replace(plan.activities[row], estimable=True))
        samples = _samples_unless_stopped(changed, Share(control, number, len(rows), run.replications), jobs)
        if samples is None:
            stopped = f"The ranking was stopped after {number} of {len(rows)} activities."
            run = replace(run, warnings=[*run.warnings, stopped])
            break
        days_saved = np.round(run.durations - samples["Duration"], 9)
        added_rework = float(np.mean(samples["Rework"] - run.samples["Rework"]))
        savings.append(Saving(row, summarise(days_saved, run.level), added_rework))
    savings.sort(key=lambda saving: saving.days.mean or 0, reverse=True)
    return replace(run, ranking=savings)


def _samples_unless_stopped(plan: Design, control: Control, jobs: int | None) -> Samples | None:
    try:
        run = run_design(plan, control, jobs, 0.95)
    except Stopped:
        return None
    return None if control.stopping else run.samples
