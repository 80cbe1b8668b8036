"""Decides whether a diagram has a fixed amount of work, and which steps complete it."""

from collections.abc import Iterable
from typing import TypeVar
from weakref import WeakKeyDictionary

from ..draws import only_tests, uses_up
from ..elements import Activity, Combi, Element, Link, Node, Queue
from ..fields import Site
from ..scope import Scope
from .endless import endless_nodes, homes_of_units
from .reaching import Ways
from .stocks import filled_once, keys_on_routes, never_filled, never_returned, starts_fed

N = TypeVar("N", bound=Node)


class Work:
    """Work is a stock of material or orders, and whatever is on its way from that stock.

    In a diagram with no stock, it is whatever the arrivals and the resources produce.
    """

    def __init__(self, scope: Scope) -> None:
        diagram = scope.diagram
        self.ways = Ways(scope)
        self._queues = diagram.nodes_of(Queue)
        self._on_routes = keys_on_routes(scope)
        homes = homes_of_units(scope)
        self.endless = endless_nodes(scope, self.ways, homes)
        """The keys of the nodes that could go on for ever."""
        filled = filled_once(scope, self.ways, self.endless | homes.keys())
        self.never_returned = never_returned(scope, self.ways, filled, set(homes))
        lost = {each.queue.key for each in self.never_returned}
        self._means = homes.keys() | lost | never_filled(scope)
        """The keys of the Queues that serve the work and are no part of it."""
        self.targets = [queue for queue in self._queues if queue.target]
        """The outputs that have an amount to reach."""
        stocks = [queue for queue in filled if queue.key not in lost]
        self._finite = self._following(stocks)
        """The stocks and all that follows from them, by their keys."""
        self.stocks = stocks if self._is_the_job(scope, stocks) else []
        """The Queues that hold the work at the start."""
        self.nodes = self._finite if self.stocks else self._nodes_without_a_stock(scope, homes)
        """The nodes through which the work goes, by their keys."""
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

    def _following(self, stocks: list[Queue]) -> dict[int, Node]:
        """Gives these stocks and the nodes that their content goes on to, by their keys."""
        return self.ways.onward(stocks, barred=self._means | self.endless)

    def _nodes_without_a_stock(self, scope: Scope, homes: dict[int, Queue]) -> dict[int, Node]:
        """Gives the nodes through which the work goes if there is no stock: the Combis, and all that follows them."""
        nodes = self.ways.onward(scope.diagram.nodes_of(Combi), barred=self._means)
        # Units that arrive once, and are not refilled, are needed like any work.
        return nodes | {key: home for key, home in homes.items() if not self.ways.before[key]}

    def _work_apart_from(self, products: list[Queue]) -> dict[int, Node]:
        """Gives the stocks that lead to none of these products, and all that follows from them, by their keys."""
        leading_to_products = self.ways.backward(products, barred=self._means)
        return self._following([stock for stock in self.stocks if stock.key not in leading_to_products])

    def _ends_among(self, nodes: Iterable[Node]) -> list[Queue]:
        """Lists the outputs among these nodes or, if there is none, the Queues that are only filled."""
        queues = [queue for queue in _of(Queue, nodes) if self.ways.before[queue.key]]
        if outputs := [queue for queue in queues if queue.output]:
            return outputs
        return [queue for queue in queues if not self.ways.after[queue.key]]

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
        """Lists the Queues that collect the finished work."""
        if self.targets:
            return self.targets
        if not self.stocks:
            return self._ends_among(queue for queue in self._queues if queue.output or queue.key not in self._finite)
        products = self._ends_among(self.nodes.values())
        # A stock that leads to no output is a job of its own, which ends wherever its work does.
        return products + self._ends_among(self._work_apart_from(products).values())

    def _last_steps(self) -> list[Activity]:
        """Lists the activities that fill the products, and those that end any work which no Queue collects."""
        feeders: dict[int, Activity] = {}
        for queue in self.products:
            feeders |= {activity.key: activity for activity in self.ways.feeders(queue)}
        last_steps = list(feeders.values())
        if self.targets or (last_steps and not self.stocks):
            return last_steps
        uncollected = self._work_apart_from(self.products) if self.stocks else self.nodes
        return last_steps + self._passing_nothing_on(_of(Activity, uncollected.values()))

    def _passing_nothing_on(self, activities: list[Activity]) -> list[Activity]:
        """Lists the last steps of work that no Queue collects. After them, resources only find their way home."""

        def is_last(activity: Activity) -> bool:
            if not self.ways.after[activity.key]:
                return True
            if self.stocks and not isinstance(activity, Combi):
                return False
            onward = self.ways.filled_by(activity)
            return all(queue.key in self._on_routes or queue.key not in self.nodes for queue in onward)

        last_steps = [activity for activity in activities if is_last(activity)]
        return last_steps if last_steps else activities

    def _stops_at_a_goal(self, scope: Scope) -> bool:
        """Tells whether a stop condition counts work done. One that watches a line or the clock is only a guard."""
        diagram = scope.diagram
        run = diagram.run
        if run.stop_activity:
            return True
        watched: list[Element | None] = []
        if run.stop_queue:
            watched.append(diagram.real(run.stop_queue.name))
        if run.stop_when.strip():
            watched += [diagram.element(reading.node) for reading in scope.readings(Site(run, "stop_when"))]
        return any(self._counts_work(element) for element in watched)

    def _counts_work(self, element: Element | None) -> bool:
        """Tells whether this is an activity, an output, or a Queue that is only filled or only emptied."""
        if not isinstance(element, Queue):
            return isinstance(element, Activity)
        is_a_line = self.ways.before[element.key] and self.ways.after[element.key]
        return element.output is not None or not is_a_line


def _of(kind: type[N], nodes: Iterable[Node]) -> list[N]:
    return [node for node in nodes if isinstance(node, kind)]


_found: WeakKeyDictionary[Scope, Work] = WeakKeyDictionary()


def work_of(scope: Scope) -> Work:
    """Gives the work of a scope's diagram, which is found only once for each scope."""
    if scope not in _found:
        _found[scope] = Work(scope)
    return _found[scope]
