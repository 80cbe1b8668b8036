"""A resource is a place invariant: weights on Queues and activities whose weighted contents never change in sum."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import cast
from weakref import WeakKeyDictionary

from .. import graphs
from ..diagram import Diagram
from ..elements import Activity, Combi, Fork, Link, Node, Normal, Queue
from ..scope import Scope
from .amounts import Doubt, doubts, fixed_amount
from .circling import is_left_by_chance, loops_among
from .invariants import Invariants, Weights

MOST_NODES_SEARCHED = 5000
MOST_NODES_UNTANGLED = 300
"""In a larger diagram, a resource that elimination does not find needs the key."""


@dataclass(frozen=True, eq=False)
class Route:
    home: Queue
    places: tuple[Node, ...]
    """In the order in which a unit first reaches them from home."""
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
        """The keys of its places, and of the links, Forks and fusion queues between them."""
        keys: set[int] = set(self.weights)
        for source, link, _ in diagram.flows():
            comes_from_it = source.key in self.weights or (isinstance(source, Fork) and self._feeds(diagram, source))
            if comes_from_it and any(node.key in self.weights for node in diagram.beyond_forks(link)):
                ends = (diagram.node(link.source), diagram.node(link.target))
                keys |= {link.key, *(end.key for end in ends if end)}
        return keys

    def _feeds(self, diagram: Diagram, fork: Fork) -> bool:
        sources = (diagram.real(link.source) for link in diagram.links_to(fork))
        return any(source and (source.key in self.weights or isinstance(source, Fork)) for source in sources)


class Resources:
    def __init__(self, scope: Scope) -> None:
        self.routes: dict[int, Route] = {}
        """By the key of the home, in the order of the file."""
        self.leaking: list[Queue] = []
        """Those with the key, or with initial content, whose units are not conserved."""
        self.passing: list[Route] = []
        """Those with the key whose units never come round."""
        self.doubled: list[tuple[Queue, Route]] = []
        """Each has the key, but its route has a home already."""
        self.pacing: list[Route] = []
        """The sources of arrivals. Each is one Queue, and a Combi that draws nothing else."""
        self.reworked: set[int] = set()
        """The keys of the homes whose units are work that sometimes goes round again. They keep their statistics."""
        self.doubts: dict[int, Doubt] = {}
        self._diagram = diagram = scope.diagram
        queues = diagram.nodes_of(Queue)
        is_small = len(diagram.nodes) <= MOST_NODES_SEARCHED
        self._filled = {queue.key for queue in queues if not scope.starts_empty(queue)}
        homes = [queue for queue in queues if queue.resource]
        homes += [queue for queue in queues if queue.key in diagram.repair_crews and not queue.resource]
        may_cycle = is_small and graphs.has_cycle((a.key, b.key) for a, _, b in diagram.flows())
        others = [queue for queue in queues if may_cycle and queue.key in self._filled and not queue.resource]
        if homes or others:
            self._find(scope, homes, others)
            self.routes = {queue.key: self.routes[queue.key] for queue in queues if queue.key in self.routes}
            self.reworked = {key for key, route in self.routes.items() if _is_reworked(scope, route)}

    @property
    def in_use(self) -> list[Route]:
        """Lists the routes of the true resources, which leaves out work that is sometimes done again."""
        return [route for key, route in self.routes.items() if key not in self.reworked]

    def through(self, node: Node) -> list[Route]:
        return [route for route in self.routes.values() if node.key in route.weights]

    def _find(self, scope: Scope, marked: list[Queue], others: list[Queue]) -> None:
        diagram = self._diagram
        self.doubts = doubts(scope)
        self._amounts = {link.key: fixed_amount(scope, link) or 0.0 for _, link, _ in diagram.flows()}
        places = [n.key for n in diagram.nodes if isinstance(n, Queue | Activity) and n.key not in self.doubts]
        equations, choices = self._balances()
        invariants = Invariants([*places, *choices], equations, 100_000 + 60 * len(diagram.links))
        self._found: dict[frozenset[int], Route] = {}
        self._taken: set[int] = set()
        """The identities of the solutions that are routes already."""
        for home in marked:
            if home.resource or not any(route.home.resource for route in self.through(home)):
                self._settle(home, invariants, set(choices), is_marked=True)
        for home in others:
            solutions = invariants.holding(home.key)
            is_known = solutions and not invariants.is_tangled(home.key) and self._taken >= set(map(id, solutions))
            if not is_known and home.key not in self.routes and home not in self.leaking[: len(marked)]:
                self._settle(home, invariants, set(choices), is_marked=False)

    def _settle(self, home: Queue, invariants: Invariants, choices: set[int], *, is_marked: bool) -> None:
        weights = self._fewest_places(invariants, home, choices, is_marked)
        if weights is None:
            self.leaking += [home] if is_marked or not invariants.is_tangled(home.key) else []
        elif (same := self._found.get(frozenset(weights))) is None:
            self._found[frozenset(weights)] = self._route(home, weights, is_marked)
        elif is_marked:
            self.doubled.append((home, same))

    def _balances(self) -> tuple[list[Weights], list[int]]:
        """With an unknown for what enters a Fork by each link, which all the branches must carry."""
        diagram = self._diagram
        equations = []
        choices = []

        def arriving(link: Link, node: Node) -> float:
            return self._amounts[link.key] if isinstance(node, Queue) else 1.0

        for activity in diagram.nodes_of(Activity):
            if isinstance(activity, Combi):
                equations.append(start := defaultdict(float, {activity.key: -1.0}))
                for link in diagram.links_to(activity):
                    start[self._real(link.source).key] += self._amounts[link.key]
            equations.append(end := defaultdict(float, {activity.key: 1.0}))
            for link in diagram.links_from(activity):
                if isinstance(target := self._real(link.target), Fork):
                    choices.append(link.key)
                    end[link.key] = -1.0
                    ways = ({link.key: 1.0, node.key: -arriving(link, node)} for node in diagram.beyond_forks(link))
                    equations += (defaultdict(float, way) for way in ways)
                else:
                    end[target.key] -= arriving(link, target)
        return list(equations), choices

    def _real(self, name: str) -> Node:
        return cast(Node, self._diagram.real(name))

    def _fewest_places(self, invariants: Invariants, home: Queue, choices: set[int], is_marked: bool) -> Weights | None:
        @cache
        def barred() -> set[int]:
            """Soil does not turn into trucks."""
            reached = {node.key for node in self._downstream(home)}
            return self._filled - reached if home.key in self._filled else set()

        def is_allowed(weights: Weights) -> bool:
            return len(self._filled.intersection(weights)) <= (home.key in self._filled) or barred().isdisjoint(weights)

        allowed = filter(is_allowed, invariants.holding(home.key))
        best = min(allowed, key=lambda weights: len(weights.keys() - choices), default=None)
        self._taken |= {id(best)} if best else set()
        may_search = is_marked or len(self._diagram.nodes) <= MOST_NODES_UNTANGLED
        if best is None and may_search and invariants.is_tangled(home.key):
            best = invariants.search(home.key, barred())
        if best is None or not best[home.key] or not all(math.isfinite(w / best[home.key]) for w in best.values()):
            return None
        return {key: float(f"{weight / best[home.key]:.12g}") for key, weight in best.items() if key not in choices}

    def _downstream(self, home: Queue, within: Weights | None = None) -> list[Node]:
        reached: dict[int, Node] = {}
        ahead: list[Node] = [home]
        while ahead:
            if (node := ahead.pop()).key not in reached and (within is None or node.key in within):
                reached[node.key] = node
                ahead += [target for _, target in self._onward(node)][::-1]
        return list(reached.values())

    def _onward(self, node: Node) -> Iterator[tuple[Link, Node]]:
        for link in self._diagram.links_from(node):
            yield from ((link, target) for target in self._diagram.beyond_forks(link))

    def _route(self, home: Queue, weights: Weights, is_marked: bool) -> Route:
        """Also files it under what it is."""
        places = {node.key: node for node in self._downstream(home, weights)}
        places |= {key: cast(Node, self._diagram.element(key)) for key in weights if key not in places}
        steps = [
            (place.key, target.key, 1.0 if isinstance(target, Normal) else self._amounts[link.key])
            for place in places.values()
            for link, target in self._onward(place)
            if target.key in weights
        ]
        is_whole = all(amount % 1 == 0 for _, _, amount in steps) and all(
            weight == 1 if isinstance(places[key], Queue) else weight % 1 == 0 for key, weight in weights.items()
        )
        route = Route(home, tuple(places.values()), weights, is_whole)
        comes_round = graphs.has_cycle((source, target) for source, target, amount in steps if amount)
        if is_marked and not comes_round and len(places) > 1:
            self.passing.append(route)
        elif is_marked or (comes_round and not self._only_paces_arrivals(route)):
            self.routes[home.key] = route
        elif comes_round:
            self.pacing.append(route)
        return route

    def _only_paces_arrivals(self, route: Route) -> bool:
        draws = self._diagram.links_to(route.places[-1])
        others = (link for link in draws if self._real(link.source).key != route.home.key and self._amounts[link.key])
        return len(route.places) == 2 and not any(others)


def _is_reworked(scope: Scope, route: Route) -> bool:
    """Tells whether its units end up in a Queue for good, as welded joints do once they pass their inspection."""
    diagram = scope.diagram
    ends = [queue for queue in route.queues if not diagram.is_drawn_from(queue)]
    if route.home.resource or route.home.key in diagram.repair_crews or not ends:
        return False
    if any(queue.output for queue in ends):
        return True
    forks = {fork.key for fork in diagram.nodes_of(Fork)}
    return all(is_left_by_chance(scope, loop) for loop in loops_among(diagram, route.weights.keys() | forks))


_found: WeakKeyDictionary[Scope, Resources] = WeakKeyDictionary()


def resources_of(scope: Scope) -> Resources:
    if scope not in _found:
        _found[scope] = Resources(scope)
    return _found[scope]
