"""What a run is asked to do, in the terms of the model."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...model.diagram import Diagram
from ...model.elements import Calendar, Element, Queue
from ...model.fields import Site, text_at
from ...model.hours.keeping import Hours, uses_of_calendars
from ...model.resources.asked import Asked
from ...model.resources.routes import Route
from ...model.scope import Scope
from ...model.work import Work

_MOST_PRODUCTS = 20


@dataclass(frozen=True, eq=False, kw_only=True)
class Blueprint:
    """A checked diagram, and all that decides how it is laid out."""

    scope: Scope
    asked: Asked | None
    """The statistics that are wanted beyond the usual. A diagram that was generated from a plan has none."""
    work: Work | None
    """What the work is. A diagram that was generated from a plan is not judged, and has none."""
    measured: Collection[str] | None
    """The only statistics of nodes that are reported, or None for all."""
    correlated: Sequence[str]
    """The names of the Parameters whose values the caller supplies for each replication."""
    time_limit: float | None
    pause_when: str
    """A formula at which the kernel returns, when it turns true."""
    batching: bool
    """Whether the caller will restart the statistics again and again."""

    @property
    def diagram(self) -> Diagram:
        return self.scope.diagram

    def fixed(self, element: Element, path: str) -> float:
        """Gives the value of a formula that the checks have shown to be a constant."""
        value = self.scope.at(Site(element, path)).constant
        assert value is not None
        return value

    @cached_property
    def warm_up(self) -> float:
        return self.fixed(self.diagram.run, "warm_up")

    @property
    def restarts(self) -> bool:
        """Tells whether the statistics restart during a replication."""
        return self.batching or self.warm_up > 0

    @cached_property
    def routes(self) -> list[Route]:
        """Lists the routes of the resources."""
        return list(self.asked.routes.values()) if self.asked else []

    @cached_property
    def followed(self) -> list[Route]:
        """Lists the routes of the resources whose single units are followed."""
        return [route for route in self.routes if self.asked and self.asked.upkeep(route.home) and route.is_whole]

    @cached_property
    def breaking(self) -> list[Route]:
        """Lists the routes of the resources that break down."""
        return [route for route in self.routes if route.home.breakdowns]

    @cached_property
    def timed(self) -> list[Queue]:
        """Lists the Queues whose waits are timed."""
        return [queue for queue in self.diagram.nodes_of(Queue) if self.asked and self.asked.waits(queue)]

    @cached_property
    def drawn(self) -> list[int]:
        """Lists the keys of the Queues whose Drawn is read."""
        return self.asked.drawn if self.asked else []

    @cached_property
    def products(self) -> list[Queue]:
        """Lists the Queues whose deliveries the ledger counts."""
        if self.work is None or self.asked is None:
            return []
        queues = [queue for queue in self.diagram.nodes_of(Queue) if self.asked.output(queue)]
        queues += self.work.products[:_MOST_PRODUCTS]
        by_key = {queue.key: queue for queue in queues}
        return list(by_key.values())

    @cached_property
    def hours(self) -> Hours:
        return Hours(self.scope)

    @cached_property
    def calendars(self) -> list[Calendar]:
        """Lists the calendars that anything keeps to."""
        diagram = self.diagram
        if not diagram.calendars:
            return []
        used = [diagram.calendar(text_at(element, path)) for element, path in uses_of_calendars(diagram)]
        keys = {calendar.key for calendar in used if calendar}
        return [calendar for calendar in diagram.calendars if calendar.key in keys]
