"""Runs a diagram. The window, the command line and `simulate` all come through here."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ..engine.control import Control
from ..engine.kernel.records import Array
from ..errors import ModelError
from ..model.diagram import Diagram
from ..model.overrides import new_seed, with_overrides
from .outcome import Outcome
from .summary import Summaries, require_level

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
        return dict(zip(self.done.program.measure_names, self.done.table.T[1:], strict=True))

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
) -> Run:
    """Stopping it keeps the replications that are finished."""
    # These load Numba, which opening, checking and saving a file should not wait for.
    from ..engine import replications
    from ..engine.cautions import cautions
    from ..engine.history import History
    from ..engine.program import Program

    require_level(level)
    if jobs is not None and jobs < 1:
        raise ModelError(f"There are {jobs} jobs. Ask for 1 or more.")
    control = control or Control()
    program = Program(diagram)
    total = diagram.run.replications
    replications.require_room(program, total)
    history = History(diagram) if with_history else None
    seed = diagram.run.seed or new_seed()
    detail, done = replications.run_one(program, seed, 0, control, history, total)
    done = replications.extend(done, total, control, jobs)
    warnings = cautions(done)
    if len(done) < total:
        warnings.append(f"The run was stopped after {len(done):,} of {total:,} replications.")
    return Run(done, detail, history, level, warnings)


def simulate(
    model: Diagram,
    *,
    seed: int | None = None,
    replications: int | None = None,
    time_limit: float | None = None,
    warm_up: float | None = None,
    set: Mapping[str, float | str] | None = None,
    jobs: int | None = None,
    level: float = 0.95,
) -> Outcome:
    """Runs a model. What is left out comes from its file, and `set` gives Parameters other values.

    Raises ModelError if the model has errors, and RunError if the run meets a fault.
    """
    changed = with_overrides(
        model, seed=seed, replications=replications, time_limit=time_limit, warm_up=warm_up, values=set
    )
    return run_diagram(changed, jobs=jobs, level=level).outcome
