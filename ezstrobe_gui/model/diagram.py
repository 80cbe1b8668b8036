"""Defines a whole diagram, and the look-ups on it."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple, Self, TypeVar

from ..formula.names import fold
from ..words import shorten
from .base import Model
from .elements import (
    Calendar,
    Correlation,
    Element,
    Fork,
    Fusion,
    Link,
    Named,
    Node,
    Note,
    Price,
    Queue,
    Result,
    RunSettings,
)
from .linking import LinkKind, link_kind

N = TypeVar("N", bound=Node)
_LOOKS = frozenset({"x", "y", "page", "bends", "label", "description", "unknown", "dismissed", "key"})
"""The fields of an element that have no effect on a run."""


class Flow(NamedTuple):
    """A link with the nodes at its two ends."""

    source: Node
    link: Link
    target: Node


class _LinksByNode(NamedTuple):
    """The legal links that leave and that enter each node, by the node's key."""

    leaving: dict[int, list[Link]]
    entering: dict[int, list[Link]]


@dataclass(frozen=True, kw_only=True)
class Diagram(Model):
    """An activity cycle diagram."""

    pages: tuple[str, ...] = ()
    results: tuple[Result, ...] = ()
    correlations: tuple[Correlation, ...] = ()
    correlation_method: str = "matched"
    nodes: tuple[Node, ...] = ()
    links: tuple[Link, ...] = ()
    notes: tuple[Note, ...] = ()
    calendars: tuple[Calendar, ...] = ()
    overhead: Price | None = None

    kind = "diagram"
    collections = ("parameters", "results", "correlations", "nodes", "links", "notes", "calendars")

    def named(self) -> tuple[Named, ...]:
        """Gives the elements that share one set of names: the nodes, the Parameters and the Results."""
        return *self.nodes, *self.parameters, *self.results

    def nodes_of(self, kind: type[N]) -> list[N]:
        return [node for node in self.nodes if isinstance(node, kind)]

    def node(self, name: str) -> Node | None:
        return self._nodes_by_name.get(fold(name))

    def real(self, name: str) -> Node | None:
        """Gives the node of this name or, for a fusion queue, the Queue that it stands for."""
        node = self.node(name)
        if isinstance(node, Fusion):
            queue = self.node(node.queue)
            return queue if isinstance(queue, Queue) else None
        return node

    def real_names(self, elements: Iterable[Element]) -> list[str]:
        """Lists the names of the nodes among these elements. A fusion queue goes by the name of its Queue."""
        nodes = [self.real(each.name) for each in elements if isinstance(each, Node)]
        return [node.name for node in nodes if node]

    def kind_of(self, link: Link) -> LinkKind | None:
        """Gives the kind of a link, or None if an end is missing or the link is illegal."""
        source = self.node(link.source)
        target = self.node(link.target)
        return link_kind(type(source), type(target)) if source and target else None

    def links_from(self, node: Node) -> list[Link]:
        """Lists the legal links that leave a node or its fusion queues, in the order of the file."""
        return self._links_by_node.leaving.get(node.key, [])

    def links_to(self, node: Node) -> list[Link]:
        """Lists the legal links that enter a node or its fusion queues, in the order of the file."""
        return self._links_by_node.entering.get(node.key, [])

    def sources_of(self, node: Node) -> list[Node]:
        """Lists the real node at the start of each link that `links_to` gives."""
        return [source for link in self.links_to(node) if (source := self.real(link.source))]

    def circulates(self, queue: Queue) -> bool:
        """Tells whether a Queue is both filled and drawn from. Any other holds work to do, or work done."""
        return bool(self.links_to(queue) and self.links_from(queue)) or queue.key in self.repair_crews

    def is_drawn_from(self, queue: Queue) -> bool:
        """Tells whether a Combi or a repair draws from a Queue."""
        return bool(self.links_from(queue)) or queue.key in self.repair_crews

    def calendar(self, name: str) -> Calendar | None:
        """Finds the first calendar that has this name. A blank name finds none."""
        wanted = fold(name.strip())
        if not wanted:
            return None
        for calendar in self.calendars:
            if fold(calendar.name.strip()) == wanted:
                return calendar
        return None

    def crew_for(self, home: Queue) -> Queue | None:
        """Gives the Queue that lends a unit for each repair of this resource, if there is one."""
        if not home.breakdowns:
            return None
        crew = self.real(home.breakdowns.needs.strip())
        return crew if isinstance(crew, Queue) else None

    @property
    def has_prices(self) -> bool:
        """Tells whether the overhead or any resource has a cost."""
        prices = [self.overhead, *(queue.resource for queue in self.nodes_of(Queue))]
        return any(price.cost.strip() not in ("", "0") for price in prices if price)

    @cached_property
    def repair_crews(self) -> set[int]:
        """Gives the keys of the Queues that repairs need."""
        return {crew.key for home in self.nodes_of(Queue) if (crew := self.crew_for(home))}

    def beyond_forks(self, link: Link) -> list[Node]:
        """Lists the Queues and activities that a link leads to, either straight or through Forks."""
        reached: dict[int, Node] = {}
        ahead = [link]
        while ahead:
            node = self.real(ahead.pop().target)
            if node is None or node.key in reached:
                continue
            reached[node.key] = node
            if isinstance(node, Fork):
                ahead += reversed(self.links_from(node))
        return [node for node in reached.values() if not isinstance(node, Fork)]

    def flows(self) -> list[Flow]:
        """Lists every legal link with its real ends, so a Queue takes the place of its fusion queues."""
        return self._flows

    def drawn_flows(self) -> list[Flow]:
        """Lists every link that has both its ends, with those ends as they are drawn."""
        return self._drawn_flows

    @cached_property
    def behaviour(self) -> object:
        """Gives a value that is equal for two diagrams that differ only in their looks."""
        elements = [each for each in self.elements() if not isinstance(each, Note | RunSettings)]
        readers = {kind: _reader_of_behaviour(kind) for kind in set(map(type, elements))}
        parts = tuple((type(each), readers[type(each)](each)) for each in elements)
        return parts, replace(self.run, dismissed=()), self.time_unit, self.correlation_method, self.overhead

    def with_lookups(self) -> Self:
        """Works out now what showing the diagram will need, which for a huge one is best done in the background."""
        # Reading a cached property fills it.
        _ = self.behaviour, self.page_names, self._by_key, self._drawn_flows, self._links_by_node
        return self

    @cached_property
    def page_names(self) -> tuple[str, ...]:
        """Gives the names of the pages, of which there is at least one. The first page of a new diagram has no name."""
        names = list(self.pages)
        names += [node.page for node in self.nodes]
        names += [note.page for note in self.notes]
        return tuple(dict.fromkeys(names)) if names else ("",)

    def page_of(self, key: int) -> str | None:
        element = self.element(key)
        drawn = self.node(element.source) if isinstance(element, Link) else element
        return drawn.page if isinstance(drawn, Node | Note) else None

    @cached_property
    def _nodes_by_name(self) -> dict[str, Node]:
        # Going backwards lets the first of two nodes with one name win.
        return {fold(node.name): node for node in reversed(self.nodes)}

    @cached_property
    def _drawn_flows(self) -> list[Flow]:
        flows = []
        for link in self.links:
            source = self.node(link.source)
            target = self.node(link.target)
            if source and target:
                flows.append(Flow(source, link, target))
        return flows

    @cached_property
    def _flows(self) -> list[Flow]:
        flows = []
        for link in self.links:
            source = self.real(link.source)
            target = self.real(link.target)
            if source and target and link_kind(type(source), type(target)):
                flows.append(Flow(source, link, target))
        return flows

    @cached_property
    def _links_by_node(self) -> _LinksByNode:
        leaving = defaultdict(list)
        entering = defaultdict(list)
        for source, link, target in self._flows:
            leaving[source.key].append(link)
            entering[target.key].append(link)
        return _LinksByNode(leaving, entering)


def _reader_of_behaviour(kind: type[Element]) -> Callable[[Element], object]:
    """Makes a function that reads those fields of this kind of element that affect a run."""
    names = [field.name for field in fields(kind) if field.name not in _LOOKS]
    return attrgetter(*names)


def describe(element: Element) -> str:
    """Gives the words by which a message refers to an element, such as "Queue Trucks"."""
    if isinstance(element, Link):
        return f"Link {element.source} → {element.target}"
    if isinstance(element, Correlation):
        return f"Correlation of {element.a} and {element.b}"
    if isinstance(element, Named | Calendar):
        name = shorten(element.name) if element.name else "(no name)"
        return f"{element.noun} {name}"
    return element.noun


def instance_label(name: str, number: int, is_repair: bool) -> str:
    """Gives the name of one instance of an activity, such as "Load(3)", or of one repair."""
    return f"Repair of {name} {number}" if is_repair else f"{name}({number})"
