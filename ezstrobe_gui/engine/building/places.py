"""Lays out the places on the routes of the resources."""

from collections import defaultdict
from collections.abc import Iterator

from ...model.elements import Activity, Queue
from ...model.resources.routes import Route
from ..kernel.records.resources import PlaceRow
from .blueprint import Blueprint
from .numbering import NO_ROWS, Numbering, Span


class Places:
    """Lists the places of each resource in turn, and finds those at which each node holds followed units."""

    def __init__(self, blueprint: Blueprint, numbering: Numbering) -> None:
        self.rows = [PlaceRow()]
        self._of_routes: dict[int, Span] = {}
        at_nodes: dict[tuple[bool, int], list[int]] = defaultdict(list)
        for route in blueprint.routes:
            first = len(self.rows)
            self.rows += _places_in_nodes(numbering, route)
            self.rows += _places_in_repairs(blueprint, numbering, route)
            self._of_routes[route.home.key] = Span(first, len(self.rows))
            if route.home.key in numbering.cycles:
                for row, place in enumerate(self.rows[first:], start=first):
                    at_nodes[place.is_queue, place.index].append(row)

        self.followed: list[int] = []
        """For each queue and activity in turn, the rows of its places on the routes of followed units."""
        self._spans = {node: self._add_followed(rows) for node, rows in at_nodes.items()}

    def of_route(self, route: Route) -> Span:
        return self._of_routes[route.home.key]

    def followed_in_queue(self, row: int) -> Span:
        """Gives the part of `followed` that belongs to this row of the queues."""
        return self._spans.get((True, row), NO_ROWS)

    def followed_in_activity(self, row: int) -> Span:
        """Gives the part of `followed` that belongs to this row of the activities."""
        return self._spans.get((False, row), NO_ROWS)

    def _add_followed(self, rows: list[int]) -> Span:
        first = len(self.followed)
        self.followed += rows
        return Span(first, len(self.followed))


def _places_in_nodes(numbering: Numbering, route: Route) -> Iterator[PlaceRow]:
    home = route.home
    for node in sorted(route.places, key=lambda node: numbering.nodes[node.key]):
        yield PlaceRow(
            resource=numbering.resources[home.key],
            weight=route.weights[node.key],
            index=numbering.of_node(node),
            node=numbering.nodes[node.key],
            is_queue=isinstance(node, Queue),
            works=isinstance(node, Activity) and node.work,
            cycles=numbering.cycles.get(home.key, 0) if node is home else 0,
        )


def _places_in_repairs(blueprint: Blueprint, numbering: Numbering, route: Route) -> Iterator[PlaceRow]:
    """Yields a place for each kind of repair that takes its crew from this resource."""
    if not blueprint.breaking:
        return
    for queue in route.queues:
        for patient in blueprint.breaking:
            crew = blueprint.diagram.crew_for(patient.home)
            if crew and crew.key == queue.key:
                yield PlaceRow(
                    resource=numbering.resources[route.home.key],
                    weight=route.weights[queue.key],
                    index=numbering.repairs[patient.home.key],
                    node=numbering.nodes[patient.home.key],
                    works=True,
                )
