"""Finds the route of each resource.

A resource is a place invariant: weights on Queues and activities whose weighted contents never change in sum.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, cast
from weakref import WeakKeyDictionary

from .. import graphs
from ..diagram import Diagram
from ..elements import Activity, Fork, Link, Node, Normal, Queue
from ..scope import Scope
from .amounts import Doubt, doubts, fixed_amount
from .balances import balances
from .circling import is_left_by_chance, loops_among
from .invariants import Invariants, Weights

MOST_NODES_SEARCHED = 5000
"""In a larger diagram, only the Queues that are marked as resources, or that repairs need, are tried as homes."""
MOST_NODES_UNTANGLED = 300
"""In a larger diagram, a resource that elimination does not find must be marked as one."""
_LEAST_EFFORT = 100_000
_EFFORT_PER_LINK = 60


@dataclass(frozen=True, eq=False)
class Route:
    """The Queues and activities through which the units of one resource go."""

    home: Queue
    places: tuple[Node, ...]
    """The Queues and activities, in the order in which a unit first reaches them from home."""
    weights: Weights
    """By the key of each place, the units in one of its contents or instances."""
    is_whole: bool
    """Whether its units can be told apart: each Queue has weight 1, and every amount is whole."""

    @property
    def name(self) -> str:
        return self.home.name

    @property
    def queues(self) -> list[Queue]:
        return [place for place in self.places if isinstance(place, Queue)]

    def drawn_by(self, diagram: Diagram) -> set[int]:
        """Gives the keys of the route's places, and of the links, Forks and fusion queues between them."""
        keys: set[int] = set(self.weights)
        for source, link, _ in diagram.flows():
            if not self._passes(diagram, source):
                continue
            if any(node.key in self.weights for node in diagram.beyond_forks(link)):
                ends = (diagram.node(link.source), diagram.node(link.target))
                keys.add(link.key)
                keys.update(end.key for end in ends if end)
        return keys

    def _passes(self, diagram: Diagram, node: Node) -> bool:
        """Tells whether a node is one of the route's places, or a Fork that follows one of them or another Fork."""
        if not isinstance(node, Fork):
            return node.key in self.weights
        return any(source.key in self.weights or isinstance(source, Fork) for source in diagram.sources_of(node))


class Resources:
    """The resources of a diagram, and the Queues that were tried as the home of one and failed.

    A Queue counts as marked if Resource is ticked on it, or if a repair needs it.
    """

    def __init__(self, scope: Scope) -> None:
        self.routes: dict[int, Route] = {}
        """The route of each resource by the key of its home, in the order of the file."""
        self.leaking: list[Queue] = []
        """The Queues that are marked, or have an initial content, but whose units are not conserved."""
        self.passing: list[Route] = []
        """The routes of the marked Queues whose units never come round."""
        self.doubled: list[tuple[Queue, Route]] = []
        """The marked Queues whose route has a home already, each with that route."""
        self.pacing: list[Route] = []
        """The sources of arrivals. Each is one Queue, and a Combi that draws nothing else."""
        self.reworked: set[int] = set()
        """The keys of the homes whose units are work that sometimes goes round again. They keep their statistics."""
        self.doubts: dict[int, Doubt] = {}
        """Why the units of a Queue cannot be counted, by its key."""
        self._routes_by_places: dict[frozenset[int], Route] = {}
        self._find(scope)

    @property
    def in_use(self) -> list[Route]:
        """Lists the routes of the true resources, which leaves out work that is sometimes done again."""
        return [route for key, route in self.routes.items() if key not in self.reworked]

    def through(self, node: Node) -> list[Route]:
        """Lists the routes that pass through a node."""
        return [route for route in self.routes.values() if node.key in route.weights]

    def _find(self, scope: Scope) -> None:
        """Tries as a home each Queue that is marked, and then each other that has an initial content."""
        diagram = scope.diagram
        queues = diagram.nodes_of(Queue)
        filled = {queue.key for queue in queues if not scope.starts_empty(queue)}
        marked = [queue for queue in queues if queue.resource]
        marked += [queue for queue in queues if queue.key in diagram.repair_crews and not queue.resource]
        others = []
        if _is_worth_searching(diagram):
            others = [queue for queue in queues if queue.key in filled and not queue.resource]
        if not marked and not others:
            return

        self.doubts = doubts(scope)
        finder = _RouteFinder(scope, filled, self.doubts)
        for home in marked:
            # A repair crew needs no route of its own if its Queue is on that of a ticked resource.
            if home.resource or not any(route.home.resource for route in self.through(home)):
                self._try_as_home(home, finder, is_marked=True)
        for home in others:
            if finder.has_nothing_new_for(home) or home.key in self.routes:
                continue
            if home not in self.leaking[: len(marked)]:
                self._try_as_home(home, finder, is_marked=False)
        self.routes = {queue.key: self.routes[queue.key] for queue in queues if queue.key in self.routes}
        self.reworked = {key for key, route in self.routes.items() if _is_reworked(scope, route)}

    def _try_as_home(self, home: Queue, finder: "_RouteFinder", *, is_marked: bool) -> None:
        """Looks for a route from this Queue, and adds what it finds to the list that it belongs in."""
        weights = finder.weights_with_fewest_places(home, is_marked)
        if weights is None:
            if is_marked or not finder.is_tangled(home):
                self.leaking.append(home)
            return
        places = frozenset(weights)
        if places in self._routes_by_places:
            if is_marked:
                self.doubled.append((home, self._routes_by_places[places]))
            return

        route, comes_round = finder.route(home, weights)
        self._routes_by_places[places] = route
        if is_marked:
            if comes_round or len(route.places) == 1:
                self.routes[home.key] = route
            else:
                self.passing.append(route)
        elif comes_round:
            if finder.only_paces_arrivals(route):
                self.pacing.append(route)
            else:
                self.routes[home.key] = route


def _is_worth_searching(diagram: Diagram) -> bool:
    """Tells whether to look for resources that nobody marked. That needs a cycle, in a diagram that is not huge."""
    if len(diagram.nodes) > MOST_NODES_SEARCHED:
        return False
    return graphs.has_cycle((source.key, target.key) for source, _, target in diagram.flows())


class _Step(NamedTuple):
    """A way from one place of a route to the next, by their keys, and the amount that goes that way."""

    source: int
    target: int
    amount: float


class _RouteFinder:
    """Solves a diagram's balances once, and makes routes of the solutions."""

    def __init__(self, scope: Scope, filled: set[int], doubted: dict[int, Doubt]) -> None:
        diagram = scope.diagram
        self._diagram = diagram
        self._filled = filled
        """The keys of the Queues that have an initial content."""
        self._amounts = {link.key: fixed_amount(scope, link) or 0.0 for _, link, _ in diagram.flows()}
        places = [node.key for node in diagram.nodes if isinstance(node, Queue | Activity) and node.key not in doubted]
        equations, fork_links = balances(diagram, self._amounts)
        self._fork_links = set(fork_links)
        effort = _LEAST_EFFORT + _EFFORT_PER_LINK * len(diagram.links)
        self._invariants = Invariants([*places, *fork_links], equations, effort)
        self._ids_of_chosen_solutions: set[int] = set()

    def is_tangled(self, home: Queue) -> bool:
        """Tells whether the Queue may be part of solutions that elimination did not reach."""
        return self._invariants.is_tangled(home.key)

    def has_nothing_new_for(self, home: Queue) -> bool:
        """Tells whether the Queue is part of some solutions, all of which have been chosen for other homes."""
        solutions = self._invariants.holding(home.key)
        if not solutions or self.is_tangled(home):
            return False
        return all(id(solution) in self._ids_of_chosen_solutions for solution in solutions)

    def weights_with_fewest_places(self, home: Queue, is_marked: bool) -> Weights | None:
        """Gives the smallest solution that has this home, scaled so that the home's weight is 1, if there is one."""
        solution = self._smallest_solution(home, is_marked)
        if solution is None or not solution[home.key]:
            return None
        scaled = {key: weight / solution[home.key] for key, weight in solution.items()}
        if not all(map(math.isfinite, scaled.values())):
            return None
        # Twelve digits leave out the rounding error.
        return {key: float(f"{weight:.12g}") for key, weight in scaled.items() if key not in self._fork_links}

    def _smallest_solution(self, home: Queue, is_marked: bool) -> Weights | None:
        @cache
        def barred() -> set[int]:
            """Gives the keys of the filled Queues that the home's units cannot reach. Soil never turns into trucks."""
            if home.key not in self._filled:
                return set()
            return self._filled - {node.key for node in self._downstream(home)}

        def is_allowed(weights: Weights) -> bool:
            # Most solutions have no other filled Queue, which saves the walk that `barred` takes.
            others_filled = self._filled.intersection(weights) - {home.key}
            return not others_filled or barred().isdisjoint(others_filled)

        allowed = [weights for weights in self._invariants.holding(home.key) if is_allowed(weights)]
        if allowed:
            best = min(allowed, key=lambda weights: len(weights.keys() - self._fork_links))
            self._ids_of_chosen_solutions.add(id(best))
            return best
        may_search = is_marked or len(self._diagram.nodes) <= MOST_NODES_UNTANGLED
        if may_search and self.is_tangled(home):
            return self._invariants.search(home.key, barred())
        return None

    def _downstream(self, home: Queue, within: Weights | None = None) -> list[Node]:
        """Lists the Queues and activities that can be reached from a home, depth first, and only `within` if given."""
        reached: dict[int, Node] = {}
        ahead: list[Node] = [home]
        while ahead:
            node = ahead.pop()
            is_outside = within is not None and node.key not in within
            if node.key in reached or is_outside:
                continue
            reached[node.key] = node
            ahead += reversed([target for _, target in self._onward(node)])
        return list(reached.values())

    def _onward(self, node: Node) -> Iterator[tuple[Link, Node]]:
        """Yields each link that leaves a node with each Queue or activity that it leads to, also through Forks."""
        for link in self._diagram.links_from(node):
            for target in self._diagram.beyond_forks(link):
                yield link, target

    def route(self, home: Queue, weights: Weights) -> tuple[Route, bool]:
        """Gives the route that has these weights, and tells whether its units ever come round."""
        places = {node.key: node for node in self._downstream(home, weights)}
        for key in weights:
            if key not in places:
                places[key] = cast(Node, self._diagram.element(key))
        steps = self._steps_among(places)
        has_whole_amounts = all(step.amount % 1 == 0 for step in steps)
        has_whole_weights = all(_holds_whole_units(places[key], weight) for key, weight in weights.items())
        route = Route(home, tuple(places.values()), weights, has_whole_amounts and has_whole_weights)
        comes_round = graphs.has_cycle((step.source, step.target) for step in steps if step.amount)
        return route, comes_round

    def _steps_among(self, places: dict[int, Node]) -> list[_Step]:
        steps = []
        for place in places.values():
            for link, target in self._onward(place):
                if target.key in places:
                    amount = 1.0 if isinstance(target, Normal) else self._amounts[link.key]
                    steps.append(_Step(place.key, target.key, amount))
        return steps

    def only_paces_arrivals(self, route: Route) -> bool:
        """Tells whether a route is just one Queue, and a Combi that takes nothing from any other."""
        if len(route.places) != 2:
            return False
        draws = self._diagram.links_to(route.places[-1])
        takings = [link for link in draws if self._amounts[link.key]]
        return all(self._diagram.real(link.source) is route.home for link in takings)


def _holds_whole_units(place: Node, weight: float) -> bool:
    """Tells whether a Queue counts single units, or an instance of an activity holds a whole number of them."""
    return weight == 1 if isinstance(place, Queue) else weight % 1 == 0


def _is_reworked(scope: Scope, route: Route) -> bool:
    """Tells whether its units end up in a Queue for good, as welded joints do once they pass their inspection."""
    diagram = scope.diagram
    ends = [queue for queue in route.queues if not diagram.is_drawn_from(queue)]
    if route.home.resource or route.home.key in diagram.repair_crews or not ends:
        return False
    if any(queue.output for queue in ends):
        return True
    forks = {fork.key for fork in diagram.nodes_of(Fork)}
    loops = loops_among(diagram, route.weights.keys() | forks)
    return all(is_left_by_chance(scope, loop) for loop in loops)


_found: WeakKeyDictionary[Scope, Resources] = WeakKeyDictionary()


def resources_of(scope: Scope) -> Resources:
    """Gives the resources of a scope's diagram, which are found only once for each scope."""
    if scope not in _found:
        _found[scope] = Resources(scope)
    return _found[scope]
