"""Holds a diagram's run, with all that its answer, its tables and its charts are made from."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ...engine.ledger import Endings, Ledger
from ...exhibits.tables import percent
from ...model.base import Model
from ...model.checks import Problem
from ...model.diagram import Diagram
from ...model.resources.routes import Route, resources_of
from ...model.scope import Scope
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
"""For each of the first replications, it holds the first cycle times of each unit."""
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class DiagramRun(Run):
    """All the replications of a diagram, with the detail of one of them."""

    model: Diagram
    done: Replications
    detail: Detail
    history: History | None
    shown: int = 0
    """The detail and the history describe this replication, which counts from 0."""
    cycles: dict[str, CyclesOfRuns] = field(default_factory=dict)
    """Its keys are the homes of the resources whose units are followed."""
    batches: Batches | None = None
    findings: list[Finding] = field(default_factory=list)
    """These are what only running it has shown. Those that are warnings are among `warnings` too."""
    growing: list[str] = field(default_factory=list)
    """These are the names of the Queues whose lines grow without bound."""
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
        if self.has_unfinished_work and len(np.unique(self.endings)) > 1:
            return (
                f"The {self.replications:,} runs end in different ways. Each figure is the mean of the runs that it "
                f"describes, ± its {percent(self.level)} confidence interval."
            )
        return super().basis_sentence

    @property
    def scope(self) -> Scope:
        return self.done.program.scope

    @property
    def routes(self) -> list[Route]:
        """Gives the route of each resource that is in use."""
        return resources_of(self.scope).in_use

    @property
    def work(self) -> Work:
        return work_of(self.scope)

    @property
    def ledger(self) -> Ledger:
        return self.done.ledger

    @property
    def endings(self) -> Endings:
        return self.ledger.endings

    @property
    def has_unfinished_work(self) -> bool:
        """Tells whether any replication stalled or was cut off."""
        return bool(self.for_studies.unfinished.any())

    @cached_property
    def has_hours_off(self) -> bool:
        """Tells whether the site was closed for a part of the time that was observed."""
        observed = self.done.times - self.done.program.warm_up
        return bool((self.ledger.working_times < observed * (1 - _ROUNDING)).any())

    def is_dismissed_in(self, model: Model, problem: Problem) -> bool:
        if isinstance(model, Diagram):
            problem = as_it_stands(problem, model)
        return problem.dismissed

    def figure(self, measure: str) -> Summary:
        """Summarises a measure over the replications or batches. One that the batches lack is of the whole run."""
        if measure not in self._figures:
            of_the_whole_run = self.done.samples.get(measure, np.zeros(0))
            values = self.samples.get(measure, of_the_whole_run)
            self._figures[measure] = summarise(values, self.level, with_percentiles=False)
        return self._figures[measure]

    def mean_or_zero(self, measure: str) -> float:
        """Gives the mean of a measure, or 0 if it is undefined."""
        return self.figure(measure).mean or 0.0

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
