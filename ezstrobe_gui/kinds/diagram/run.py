"""Runs a diagram."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ...datatypes import Json, Samples
from ...engine.control import Control
from ...engine.run_warnings import cut_short, run_warnings
from ...model.diagram import Diagram
from ...model.overrides import new_seed
from ...studies.precision import pursue
from ...studies.summary import measure_name, require_level
from ..outcomes import Outcome
from ..run import USUAL, Run, RunOptions

if TYPE_CHECKING:
    from ...engine.detail import Detail
    from ...engine.history import History
    from ...engine.replications import Replications


@dataclass(frozen=True, eq=False)
class DiagramRun(Run):
    model: Diagram
    done: Replications
    detail: Detail
    history: History | None
    shown: int = 0
    """The replication that the detail and history describe, from 0."""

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
        )

    def _resource_json(self, home: str) -> Json:
        found: Json = {"places": self.detail.places[home]}
        if moves := self.detail.moves.get(home):
            found["cycles"] = {str(unit): cycles for unit, cycles in moves.cycles_by_unit().items()}
        return found


def run_diagram(diagram: Diagram, control: Control | None = None, options: RunOptions = USUAL) -> DiagramRun:
    """Stopping it keeps the replications that are finished."""
    # These load Numba, which opening, checking and saving a file should not wait for.
    from ...engine import replications
    from ...engine.history import History
    from ...engine.program import Program

    control, level, until = control or Control(), options.level, options.until
    require_level(level)
    program = Program(diagram)
    total, notes = diagram.run.replications, []
    replications.require_room(program.columns, total)
    if until:
        measure_name(program.measure_names, until.measure)
    history = History(diagram) if options.with_history else None
    detail, done = replications.run_one(program, diagram.run.seed or new_seed(), 0, control, history, total)

    def grow(count: int) -> Samples:
        nonlocal done, total
        done, total = replications.extend(done, count, control, options.jobs), count
        return done.samples

    if until:
        notes = pursue(until, grow, total, level, control, replications.room_for(program.columns))
    else:
        grow(total)
    warnings = run_warnings(done) + notes + cut_short(len(done), total)
    return DiagramRun(diagram, done.seed, level, done.samples, warnings, done, detail, history)


def open_replication(run: DiagramRun, number: int, control: Control) -> DiagramRun:
    """The same run, with the detail and the charts of another of its replications."""
    from ...engine.history import History
    from ...engine.replications import run_one

    history = History(run.model)
    detail, _ = run_one(run.done.program, run.seed, number, control, history)
    return run if control.stopping else replace(run, detail=detail, history=history, shown=number)
