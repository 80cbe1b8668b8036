"""Decides whether a diagram has a fixed amount of work, and which steps complete it."""

from collections.abc import Iterable
from typing import TypeVar
from weakref import WeakKeyDictionary

from ..draws import only_tests, uses_up
from ..elements import Activity, Combi, Link, Node, Queue
from ..fields import Site
from ..resources.routes import resources_of
from ..scope import Scope
from .endless import endless_nodes, homes_of_units
from .reaching import Ways
from .stocks import filled_once, never_filled, never_returned, starts_fed

N = TypeVar("N", bound=Node)


class Work:
    """Work is a stock of material or orders, and whatever is on its way from that stock.

    In a diagram with no stock, it is whatever the arrivals and the resources produce.
    """

    def __init__(self, scope: Scope) -> None:
        diagram = scope.diagram
        self.ways = Ways(scope)
        self._queues = diagram.nodes_of(Queue)
        self._on_routes = {key for route in resources_of(scope).in_use for key in route.weights}
        homes = homes_of_units(scope)
        self.endless = endless_nodes(scope, self.ways, homes)
        """The keys of the nodes that could go on for ever."""
        filled = filled_once(scope, self.ways, self.endless | homes.keys())
        self.never_returned = never_returned(scope, self.ways, filled, set(homes))
        lost = {each.queue.key for each in self.never_returned}
        self._means = homes.keys() | lost | never_filled(scope)
        """The keys of the Queues that serve the work and are no part of it."""
        self.targets = [queue for queue in self._queues if queue.target]
        stocks = [queue for queue in filled if queue.key not in lost]
        self._finite = self.ways.onward(stocks, self._means | self.endless)
        """All that follows from a stock."""
        self.stocks = stocks if self._is_the_job(scope, stocks) else []
        if self.stocks:
            self.nodes = self._finite
        else:
            self.nodes = self.ways.onward(diagram.nodes_of(Combi), self._means)
            # Units that arrive once, and are not refilled, are needed like any work.
            self.nodes |= {key: home for key, home in homes.items() if not self.ways.before[key]}
        self.products = self._products()
        """The Queues that collect the finished work."""
        self.last_steps = self._last_steps()
        """The work is done once none of these can happen any more."""
        self.stops_at_a_goal = self._stops_at_a_goal(scope)

    @property
    def is_fixed(self) -> bool:
        """Tells whether the work can be completed, rather than going on until the time limit."""
        return bool(self.stocks or self.targets or self.stops_at_a_goal)

    def is_drawn_by(self, scope: Scope, link: Link) -> bool:
        """Tells whether this draw link takes work, and not a resource."""
        queue = scope.diagram.real(link.source)
        return queue is not None and queue.key in self.nodes and uses_up(scope, link)

    def is_gate(self, scope: Scope, link: Link) -> bool:
        """Tells whether this draw link only tests a count or a flag, by which the author may end the work."""
        queue = scope.diagram.real(link.source)
        if queue is None or not only_tests(scope, link) or queue.key in self._on_routes:
            return False
        return queue.key not in self.endless or not self.ways.after[queue.key]

    def _ends_among(self, nodes: Iterable[Node]) -> list[Queue]:
        """Lists the outputs among these nodes or, if there is none, the Queues that are only filled."""
        queues = [queue for queue in _of(Queue, nodes) if self.ways.before[queue.key]]
        return [queue for queue in queues if queue.output] or [q for q in queues if not self.ways.after[q.key]]

    def _is_the_job(self, scope: Scope, stocks: list[Queue]) -> bool:
        """Tells whether the stocks are more than a side show, such as one lunch break in an endless haul."""
        outputs = [queue for queue in self._queues if queue.output and self.ways.before[queue.key]]
        if outputs:
            return any(queue.key not in self.endless for queue in outputs)
        endless = [node for node in scope.diagram.nodes if node.key in self.endless]
        happens_once = all(starts_fed(scope, stock) == 1 for stock in stocks)
        is_smaller = len(_of(Activity, self._finite.values())) <= len(_of(Activity, endless))
        return not (happens_once and is_smaller)

    def _products(self) -> list[Queue]:
        if self.targets:
            return self.targets
        if not self.stocks:
            return self._ends_among(queue for queue in self._queues if queue.output or queue.key not in self._finite)
        products = self._ends_among(self.nodes.values())
        # A stock that leads to no output is a job of its own, which ends wherever its work does.
        leading = self.ways.backward(products, self._means)
        apart = [stock for stock in self.stocks if stock.key not in leading]
        return products + self._ends_among(self.ways.onward(apart, self._means | self.endless).values())

    def _last_steps(self) -> list[Activity]:
        feeders = (each for queue in self.products for each in self.ways.feeders(queue))
        last = {each.key: each for each in feeders}
        if self.targets or (last and not self.stocks):
            return list(last.values())
        leading = self.ways.backward(self.products, self._means)
        if self.stocks:
            apart = [stock for stock in self.stocks if stock.key not in leading]
            uncollected = self.ways.onward(apart, self._means | self.endless)
        else:
            uncollected = self.nodes
        return [*last.values(), *self._passing_nothing_on(_of(Activity, uncollected.values()))]

    def _passing_nothing_on(self, activities: list[Activity]) -> list[Activity]:
        """Lists the last steps of work that no Queue collects. After them, resources only find their way home."""

        def is_last(activity: Activity) -> bool:
            if not self.ways.after[activity.key]:
                return True
            if self.stocks and not isinstance(activity, Combi):
                return False
            onward = self.ways.filled_by(activity)
            return all(queue.key in self._on_routes or queue.key not in self.nodes for queue in onward)

        return list(filter(is_last, activities)) or activities

    def _stops_at_a_goal(self, scope: Scope) -> bool:
        """Tells whether a stop condition counts work done. One that watches a line or the clock is only a guard."""
        diagram = scope.diagram
        run = diagram.run
        watched: list[object] = [diagram.real(run.stop_queue.name)] if run.stop_queue else []
        if run.stop_when.strip():
            watched += [diagram.element(reading.node) for reading in scope.readings(Site(run, "stop_when"))]

        def counts_work(node: object) -> bool:
            if isinstance(node, Queue):
                return not (self.ways.before[node.key] and self.ways.after[node.key]) or node.output is not None
            return isinstance(node, Activity)

        return run.stop_activity is not None or any(map(counts_work, watched))


def _of(kind: type[N], nodes: Iterable[Node]) -> list[N]:
    return [node for node in nodes if isinstance(node, kind)]


_found: WeakKeyDictionary[Scope, Work] = WeakKeyDictionary()


def work_of(scope: Scope) -> Work:
    if scope not in _found:
        _found[scope] = Work(scope)
    return _found[scope]
