"""A diagram that is ready to run."""

import copy
import math
from collections.abc import Collection, Mapping

from ..model.checks import check, require_no_errors
from ..model.checks.settings import time_limit
from ..model.diagram import Diagram
from ..model.elements import Queue
from ..model.resources.asked import Asked
from ..model.scope import Scope
from ..model.work import work_of
from .building.blueprint import Blueprint
from .building.build import Built, build
from .correlation import Correlated


class Program:
    """A diagram that has been checked and laid out for the kernel. One that cannot run raises ModelError.

    A replication reports the clock, the Results, the Parameters, and every statistic that the diagram or the texts in
    `wanted` ask for. A diagram that was generated from a plan names the few statistics that it needs in `measured`,
    and has no resources. `pause_when` is a breakpoint. `batching` says that the caller will restart the statistics
    again and again.
    """

    def __init__(
        self,
        diagram: Diagram,
        *,
        pause_when: str = "",
        wanted: Collection[str] = (),
        measured: Collection[str] | None = None,
        batching: bool = False,
    ) -> None:
        is_drawn = measured is None
        self.diagram = diagram
        self.pause_when = pause_when
        self.scope = Scope(diagram)
        self.problems = check(diagram, self.scope, with_resources=is_drawn)
        self.warnings = require_no_errors(self.problems)
        self.time_limit = time_limit(self.scope)
        self.asked = Asked(self.scope, [*wanted, pause_when]) if is_drawn else None
        self.work = work_of(self.scope) if is_drawn else None
        self.correlated = Correlated.of(self.scope)
        self.warnings += self.correlated.warnings

        blueprint = Blueprint(
            scope=self.scope,
            asked=self.asked,
            work=self.work,
            measured=measured,
            correlated=self.correlated.names,
            time_limit=self.time_limit,
            pause_when=pause_when,
            batching=batching,
        )
        self.warm_up = blueprint.warm_up
        self.routes = blueprint.routes
        """The routes of the resources."""
        self.hours = blueprint.hours
        self.calendars = blueprint.calendars
        """The calendars that anything keeps to."""
        self.sealed = build(blueprint)
        self.measure_names = list(self.sealed.measure_columns)
        self.columns = self.sealed.columns
        """How many figures are kept of each replication."""

    def with_parameters(self, values: Mapping[str, float]) -> "Program":
        """Gives a copy in which these Parameters have these values, as far as they are not constants."""
        return self._with(self.sealed.with_parameters(values))

    def with_more(self, amounts: Mapping[Queue, float]) -> "Program":
        """Gives a copy in which these Queues start with so much more."""
        return self._with(self.sealed.with_more(amounts))

    def with_span(self, warm_up: float, time_limit: float | None) -> "Program":
        """Gives a copy that runs for another time. Its warm-up must be the program's own, or 0."""
        program = self._with(self.sealed.with_span(warm_up, math.inf if time_limit is None else time_limit))
        program.warm_up = warm_up
        program.time_limit = time_limit
        return program

    def _with(self, built: Built) -> "Program":
        program = copy.copy(self)
        program.sealed = built
        return program
