"""A diagram's run, with all that its answer, its tables and its charts are made from."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ...engine.ledger import Endings, Ledger
from ...exhibits.tables import percent
from ...model.base import Model
from ...model.diagram import Diagram
from ...model.resources.routes import Route, resources_of
from ...model.work import Work, work_of
from ...studies.batching import Batches
from ...studies.summary import Summary, summarise
from ..run import Run
from .finding import Finding, as_it_stands
from .gains import Gains

if TYPE_CHECKING:
    from ...engine.detail import Detail
    from ...engine.history import History
    from ...engine.replications import Replications

RUNS_SIDE_BY_SIDE = 10
MOST_CYCLES_LISTED = 50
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
    findings: list[Finding] = field(default_factory=list)
    """What only running it has shown, with what can be done about that. Its warnings are among `warnings` too."""
    growing: list[str] = field(default_factory=list)
    """The names of the Queues whose lines grow without bound."""
    gains: Gains | None = None
    awaits_trials: bool = False
    """The trials that find its bottleneck have yet to be run."""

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
        return resources_of(self.done.program.scope).in_use

    @property
    def work(self) -> Work:
        return work_of(self.done.program.scope)

    @property
    def ledger(self) -> Ledger:
        return self.done.ledger

    @property
    def endings(self) -> Endings:
        return self.ledger.endings

    @cached_property
    def has_hours_off(self) -> bool:
        """Tells whether the site was closed for a part of the time that was observed."""
        observed = self.done.times - self.done.program.warm_up
        return bool((self.ledger.working_times < observed * (1 - 1e-9)).any())

    def warnings_in(self, model: Model) -> list[str]:
        if not isinstance(model, Diagram):
            return self.warnings
        problems = [*self.done.program.problems, *(each.problem for each in self.findings if each.is_warning)]
        is_dismissed = {str(problem): as_it_stands(problem, model).dismissed for problem in problems}
        return [words for words in dict.fromkeys([*self.warnings, *is_dismissed]) if not is_dismissed.get(words)]

    def figure(self, measure: str) -> Summary:
        """Over the replications or batches. What batches leave out is that of the whole run."""
        if measure not in self._figures:
            values = self.samples.get(measure, self.done.samples.get(measure, np.zeros(0)))
            self._figures[measure] = summarise(values, self.level, with_percentiles=False)
        return self._figures[measure]

    @cached_property
    def _figures(self) -> dict[str, Summary]:
        return {}

    @property
    def bottleneck(self) -> Route | None:
        return self.gains.bottleneck if self.gains else None

    @property
    def headline(self) -> list[str]:
        return ["SimTime", *self.detail.results]

    @property
    def stop_reason(self) -> str:
        return self.detail.stop_reason
