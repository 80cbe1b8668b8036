"""Runs a diagram. The window, the command line and `simulate` all come through here."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ..engine.cautions import cautions, cut_short
from ..engine.control import Control
from ..engine.kernel.records import Array
from ..model.diagram import Diagram
from ..model.overrides import new_seed
from .outcome import Outcome
from .precision import Precision, pursue
from .summary import Summaries, measure_name, require_level

if TYPE_CHECKING:
    from ..engine.detail import Detail
    from ..engine.history import History
    from ..engine.replications import Replications


@dataclass(frozen=True, eq=False)
class Run:
    """An outcome, with all that the reports and charts need besides."""

    done: Replications
    detail: Detail
    history: History | None
    level: float
    warnings: list[str]
    shown: int = 0
    """The replication that the detail and history describe, from 0."""

    @property
    def diagram(self) -> Diagram:
        return self.done.program.diagram

    @cached_property
    def samples(self) -> dict[str, Array]:
        return self.done.samples

    @cached_property
    def outcome(self) -> Outcome:
        detail = self.detail
        return Outcome(
            seed=self.done.seed,
            replications=len(self.done),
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
            summary=Summaries(self.samples, self.level),
            samples=self.samples,
        )


def run_diagram(
    diagram: Diagram,
    control: Control | None = None,
    *,
    jobs: int | None = None,
    level: float = 0.95,
    with_history: bool = False,
    until: Precision | None = None,
) -> Run:
    """Stopping it keeps the replications that are finished. With `until`, the model's own are the pilot."""
    # These load Numba, which opening, checking and saving a file should not wait for.
    from ..engine import replications
    from ..engine.history import History
    from ..engine.program import Program

    require_level(level)
    control = control or Control()
    program = Program(diagram)
    total, notes = diagram.run.replications, []
    replications.require_room(program.columns, total)
    if until:
        measure_name(program.measure_names, until.measure)
    history = History(diagram) if with_history else None
    detail, done = replications.run_one(program, diagram.run.seed or new_seed(), 0, control, history, total)

    def grow(count: int) -> Mapping[str, Array]:
        nonlocal done, total
        done, total = replications.extend(done, count, control, jobs), count
        return done.samples

    if until:
        notes = pursue(until, grow, total, level, control, replications.room_for(program.columns))
    else:
        grow(total)
    return Run(done, detail, history, level, cautions(done) + notes + cut_short(len(done), total))


def open_replication(run: Run, number: int, control: Control) -> Run:
    """The same run, with the detail and the charts of another of its replications."""
    from ..engine.history import History
    from ..engine.replications import run_one

    history = History(run.diagram)
    detail, _ = run_one(run.done.program, run.done.seed, number, control, history)
    return run if control.stopping else replace(run, detail=detail, history=history, shown=number)
