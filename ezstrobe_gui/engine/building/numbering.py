"""Gives each element of a diagram its row in the kernel's arrays."""

from collections.abc import Iterable
from typing import NamedTuple

from ...model.elements import Activity, Combi, Element, Fork, Link, Node, Parameter, Queue
from ...model.scope import definition_site
from .blueprint import Blueprint

_AFTER_THE_BLANK = 1


class Span(NamedTuple):
    """A run of rows. `end` is the row after its last."""

    first: int
    end: int


NO_ROWS = Span(0, 0)


class Numbering:
    """Each dictionary leads from the key of an element to a row, and lists the elements in the order of their rows."""

    def __init__(self, blueprint: Blueprint) -> None:
        diagram = blueprint.diagram
        queues = diagram.nodes_of(Queue)

        self.nodes = _rows_of(diagram.nodes, 0)
        """The position of each node in the diagram."""
        self.drawn_links = _rows_of(diagram.links, 0)
        """The position of each link in the diagram."""

        self.queues = _rows_of(queues, _AFTER_THE_BLANK)
        self.integrals = _rows_of([queue for queue in queues if queue.integral], _end_of(self.queues))
        """The row of each integral among the queues, by the key of its Queue."""
        self.activities = _rows_of(diagram.nodes_of(Activity), _AFTER_THE_BLANK)
        self.repairs = _rows_of([route.home for route in blueprint.breaking], _end_of(self.activities))
        """The row of the repairs of each resource among the activities, by the key of its home."""
        self.forks = _rows_of(diagram.nodes_of(Fork), 0)

        self.links: dict[int, int] = {}
        self.inputs: dict[int, Span] = {}
        """The draw links of each activity and Fork. Only a Combi has any."""
        self.outputs: dict[int, Span] = {}
        """The links that leave each activity and Fork."""
        for node in diagram.nodes:
            if isinstance(node, Activity | Fork):
                self.inputs[node.key] = self._add_links(diagram.links_to(node) if isinstance(node, Combi) else ())
                self.outputs[node.key] = self._add_links(diagram.links_from(node))

        self.resources = _rows_of([route.home for route in blueprint.routes], 0)
        """The row of each resource, by the key of its home."""
        self.waits = _rows_of(blueprint.timed, _AFTER_THE_BLANK)
        """The row of each Queue's waits among the samples."""
        self.cycles = _rows_of([route.home for route in blueprint.followed], _end_of(self.waits))
        """The row of each resource's cycle times among the samples, by the key of its home."""
        self.drawn = {key: slot for slot, key in enumerate(blueprint.drawn)}
        """The column of each Queue whose Drawn is read."""

        self.parameters = _rows_of(_sampled_parameters(blueprint), 0)
        """The row of each Parameter that is not a constant."""

    def of_node(self, node: Node) -> int:
        """Gives the row of a Queue, an activity or a Fork in its own array."""
        if isinstance(node, Queue):
            return self.queues[node.key]
        if isinstance(node, Fork):
            return self.forks[node.key]
        return self.activities[node.key]

    @property
    def queues_end(self) -> int:
        """Gives the row after the last Queue or integral."""
        return _end_of(self.queues) + len(self.integrals)

    @property
    def activities_end(self) -> int:
        """Gives the row after the last activity or repair."""
        return _end_of(self.activities) + len(self.repairs)

    @property
    def samples_end(self) -> int:
        """Gives the row after the last sample of waits or cycles."""
        return _end_of(self.waits) + len(self.cycles)

    def _add_links(self, links: Iterable[Link]) -> Span:
        first = _end_of(self.links)
        self.links |= _rows_of(links, first)
        return Span(first, _end_of(self.links))


def _rows_of(elements: Iterable[Element], first: int) -> dict[int, int]:
    return {element.key: row for row, element in enumerate(elements, start=first)}


def _end_of(rows: dict[int, int]) -> int:
    """Gives the row after these, in an array that begins with a blank."""
    return _AFTER_THE_BLANK + len(rows)


def _sampled_parameters(blueprint: Blueprint) -> list[Parameter]:
    """Lists the Parameters that are not constants, so that each comes after those that it uses."""
    scope = blueprint.scope
    parameters = [each for each in scope.definitions if isinstance(each, Parameter)]
    return [each for each in parameters if scope.constant(definition_site(each)) is None]
