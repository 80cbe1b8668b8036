"""Runs a design plan on the engine, beside the alternatives that the paper compares."""

from dataclasses import asdict, dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...datatypes import Array, Json, Samples
from ...engine.control import Control, Share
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
    mean: float
    sd: float | None


class Span(NamedTuple):
    """Over the replications in which it happens, which are `share` of them."""

    start: Spread
    end: Spread
    share: float


class Saving(NamedTuple):
    row: int
    days: Summary
    rework: float
    """What it adds."""


@dataclass(frozen=True, eq=False)
class DesignRun(PlanRun):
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

        details: Json = {
            "blocks": [[ids[row] for row in block] for block in Matrix(self.model).blocks],
            "activities": {
                id: {name: of(span) for name, span in spans.items()} for id, spans in zip(ids, self.spans, strict=True)
            },
            "pools": {pool.name: self._pool_json(pool.name) for pool in self.model.pools},
            "comparison": {name: summaries(samples) for name, samples in self.alternatives.items()},
        }
        if self.ranking is not None:
            details["ranking"] = [
                {"id": ids[s.row], "saved": asdict(s.days), "added_rework": s.rework} for s in self.ranking
            ]
        return details


def use_of(pool: str) -> str:
    return f"{pool}.Utilization"


def run_design(plan: Design, control: Control, jobs: int | None, level: float) -> DesignRun:
    from ...engine import replications
    from ...engine.program import Program

    generator = Generator(plan)
    total = plan.run.replications
    program = Program(generator.diagram, measured=("FirstStart", "AveDur", *(["AveCount"] if plan.pools else ())))
    done = replications.extend(replications.none_yet(program, plan.run.seed or 1), total, control, jobs)
    if not len(done):
        raise Stopped
    measured = done.samples
    warnings = list(negative_durations(done))
    warnings += cut_short(len(done), total)
    reworks = (measured.get(f"{x}_Rework.AveDur") for x in generator.stems)
    samples = {"Duration": measured["SimTime"].copy(), "Rework": np.zeros(len(done))}
    for rework in (rework for rework in reworks if rework is not None):
        samples["Rework"] += np.nan_to_num(rework)
    scope = scope_of(plan)
    for pool in plan.pools:
        size = scope.bind(pool.value).constant
        idle = measured[f"{generator.pools[pool.name.casefold()]}.AveCount"]
        samples[use_of(pool.name)] = 1 - idle / (size or np.nan)
    spans = [_spans(measured, stem) for stem in generator.stems]
    return DesignRun(plan, plan.run.seed or 1, level, samples, warnings, spans)


def _spans(measured: Samples, stem: str) -> dict[str, Span]:
    def spread(values: Array) -> Spread:
        return Spread(float(values.mean()), float((values - values[0]).std(ddof=1)) if len(values) > 1 else None)

    spans = {}
    for phase, part in PHASES.items():
        starts = measured.get(f"{stem}_{part}.FirstStart")
        if starts is not None and (happens := np.isfinite(starts)).any():
            ends = (starts + measured[f"{stem}_{part}.AveDur"])[happens]
            spans[phase] = Span(spread(starts[happens]), spread(ends), float(happens.mean()))
    return spans


def run_with_alternatives(plan: Design, control: Control, jobs: int | None, level: float) -> DesignRun:
    """All on the same random numbers. Stopping it keeps those that are finished."""
    count = len(ALTERNATIVES)
    total = plan.run.replications
    run = run_design(plan, Share(control, 0, count, total), jobs, level)
    alternatives = {}
    known = {plan: run.samples}
    for name, changes in ALTERNATIVES.items():
        other = replace(plan, activities=tuple(replace(job, **changes) for job in plan.activities))
        if other not in known and (samples := _finished(other, Share(control, len(known), count, total), jobs)):
            known[other] = samples
        if other in known:
            alternatives[name] = known[other]
    return replace(run, alternatives=alternatives)


def with_ranking(run: DesignRun, control: Control, jobs: int | None = None) -> DesignRun:
    """One more run for each activity that could estimate and does not, on the same random numbers."""
    plan = replace(run.model, run=replace(run.model.run, replications=run.replications))
    rows = [row for row in sorted(Matrix(plan).awaited) if not plan.activities[row].estimable]
    savings = []
    for number, row in enumerate(rows):
        changed = update(plan, replace(plan.activities[row], estimable=True))
        samples = _finished(changed, Share(control, number, len(rows), run.replications), jobs)
        if samples is None:
            stopped = f"The ranking was stopped after {number} of {len(rows)} activities."
            run = replace(run, warnings=[*run.warnings, stopped])
            break
        added = float(np.mean(samples["Rework"] - run.samples["Rework"]))
        savings.append(Saving(row, summarise(np.round(run.durations - samples["Duration"], 9), run.level), added))
    return replace(run, ranking=sorted(savings, key=lambda saving: -(saving.days.mean or 0)))


def _finished(plan: Design, control: Control, jobs: int | None) -> Samples | None:
    try:
        samples = None if control.stopping else run_design(plan, control, jobs, 0.95).samples
    except Stopped:
        return None
    return None if control.stopping else samples
