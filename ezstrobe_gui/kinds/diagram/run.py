"""Runs a diagram."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ...datatypes import Json, Records, Samples
from ...engine.control import Control
from ...engine.run_warnings import cut_short, run_warnings
from ...errors import ModelError
from ...exhibits.tables import percent
from ...model.diagram import Diagram
from ...model.overrides import new_seed, with_overrides
from ...model.resources.routes import Route
from ...studies.batching import Batches, batch_means
from ...studies.precision import pursue
from ...studies.reports.steady_state import batch_warnings
from ...studies.summary import Summary, measure_name, require_level, summarise
from ..outcomes import Outcome
from ..run import USUAL, Run, RunOptions
from .bottleneck import Bottleneck, bottleneck_of
from .event_table import event_file

if TYPE_CHECKING:
    from ...engine.detail import Detail
    from ...engine.history import Bars, History
    from ...engine.replications import Replications

RUNS_SIDE_BY_SIDE, MOST_CYCLES_LISTED = 10, 50
CyclesOfRuns = list[dict[int, list[float]]]
"""For each of the first replications, the first cycle times of each unit."""


@dataclass(frozen=True, eq=False)
class DiagramRun(Run):
    model: Diagram
    done: Replications
    detail: Detail
    history: History | None
    shown: int = 0
    """The replication that the detail and history describe, from 0."""
    cycles: dict[str, CyclesOfRuns] = field(default_factory=dict)
    """By the home of each resource whose units are followed."""
    batches: Batches | None = None

    @property
    def replications(self) -> int:
        return len(self.done)

    @property
    def basis_sentence(self) -> str:
        if self.batches:
            return f"These are means of {self.batches.count:,} batches, ± their {percent(self.level)} intervals."
        return super().basis_sentence

    @property
    def routes(self) -> list[Route]:
        return self.done.program.resources.routes

    def figure(self, measure: str) -> Summary:
        """Over the replications or batches. What batches leave out is that of the whole run."""
        if measure not in self._figures:
            values = self.samples.get(measure, self.done.samples.get(measure, np.zeros(0)))
            self._figures[measure] = summarise(values, self.level, with_percentiles=False)
        return self._figures[measure]

    @cached_property
    def _figures(self) -> dict[str, Summary]:
        return {}

    @cached_property
    def bottleneck(self) -> Bottleneck | None:
        return bottleneck_of(self.model, self.routes, self.figure)

    @property
    def headline(self) -> list[str]:
        return ["SimTime", *self.detail.results]

    @property
    def stop_reason(self) -> str:
        return self.detail.stop_reason

    @cached_property
    def outcome(self) -> Outcome:
        detail = self.detail
        return Outcome(
            seed=self.seed,
            replications=self.replications,
            level=self.level,
            time=detail.time,
            stop_reason=detail.stop_reason,
            stop_message=detail.stop_message,
            waiting=detail.waiting_sentences,
            warnings=self.warnings,
            queues=detail.queues,
            activities=detail.activities,
            integrals=detail.integrals,
            parameters=detail.parameters,
            results=detail.results,
            summary=self.summary,
            samples=self.samples,
            resources={home: self._resource_json(home) for home in detail.places},
            waits={name: _bars_json(bars) for name, bars in detail.waits.items()},
            bottleneck=self.bottleneck.route.name if self.bottleneck else None,
            batches=self.batches.count if self.batches else None,
        )

    def _resource_json(self, home: str) -> Json:
        def by_unit(cycles: dict[int, list[float]]) -> Json:
            return {str(unit): times for unit, times in cycles.items()}

        found: Json = {"places": self.detail.places[home]}
        if home in self.detail.each_cycle:
            found["cycles"] = by_unit(self.detail.each_cycle[home])
        if self.cycles.get(home, [])[1:]:
            found["cycles_of_runs"] = list(map(by_unit, self.cycles[home]))
        return found


def _bars_json(bars: Bars) -> list[Json]:
    lows, highs = (bars.edges[:-1] + 0.5 * bars.exact).tolist(), (bars.edges[1:] - 0.5 * bars.exact).tolist()
    return [{"from": a, "to": b, "percent": c} for a, b, c in zip(lows, highs, bars.shares.tolist(), strict=True)]


def run_diagram(diagram: Diagram, control: Control | None = None, options: RunOptions = USUAL) -> DiagramRun:
    """Stopping it keeps the replications that are finished."""
    # These load Numba, which opening, checking and saving a file should not wait for.
    from ...engine import replications
    from ...engine.history import History
    from ...engine.program import Program

    control, level, until = control or Control(), options.level, options.until
    require_level(level)
    if options.batches is not None and until:
        raise ModelError("Batches come from one run, so they cannot go on until an error is met. Choose one.")
    wanted = (*options.wanted, until.measure) if until else options.wanted
    program = Program(diagram, wanted=wanted)
    total, notes = 1 if options.batches else diagram.run.replications, []
    replications.require_room(program.columns, total)
    if until:
        measure_name(program.measure_names, until.measure)
    history = History(diagram) if options.with_history else None
    with ExitStack() as files:
        listeners: list[Callable[[Records], None]] = [history.absorb] if history else []
        if options.trace:
            listeners.append(files.enter_context(event_file(options.trace, diagram, program.interruptions.calendars)))
        detail, done = replications.run_one(program, diagram.run.seed or new_seed(), 0, control, listeners, total)
    if history:
        history.close(detail.time)

    def grow(count: int) -> Samples:
        nonlocal done, total
        done, total = replications.extend(done, count, control, options.jobs), count
        return done.samples

    if until:
        notes = pursue(until, grow, total, level, control, replications.room_for(program.columns))
    else:
        grow(total)
    warnings = run_warnings(done, detail) + notes + cut_short(len(done), total)
    run = DiagramRun(diagram, done.seed, level, done.samples, warnings, done, detail, history)
    if options.batches is not None:
        batches = batch_means(with_overrides(diagram, seed=run.seed), options.batches, control, wanted, detail.time)
        run = replace(run, samples=batches.samples, warnings=warnings + batch_warnings(batches), batches=batches)
    return run if options.samples_only else with_cycles(run, min(len(done), RUNS_SIDE_BY_SIDE), control)


def with_cycles(run: DiagramRun, count: int, control: Control) -> DiagramRun:
    """Of the first replications, which it need not have had."""
    from ...engine.replications import first_cycles

    cycles: dict[str, CyclesOfRuns] = {home: [] for home in run.detail.moves}
    for number in range(count if cycles else 0):
        found = run.detail.each_cycle
        if number != run.shown:
            found = first_cycles(run.done.program, run.seed, number, MOST_CYCLES_LISTED, control)
            if control.stopping:
                break
        for home, of_runs in cycles.items():
            of_runs.append({unit: times[:MOST_CYCLES_LISTED] for unit, times in found.get(home, {}).items()})
    return replace(run, cycles=cycles)


def open_replication(run: DiagramRun, number: int, control: Control) -> DiagramRun:
    """The same run, with the detail and the charts of another of its replications."""
    from ...engine.history import History
    from ...engine.replications import run_one

    history = History(run.model)
    detail, _ = run_one(run.done.program, run.seed, number, control, [history.absorb])
    history.close(detail.time)
    return run if control.stopping else replace(run, detail=detail, history=history, shown=number)
