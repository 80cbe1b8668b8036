"""A whole diagram, and the look-ups on it."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from operator import attrgetter
from typing import Self, TypeVar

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
        return *self.nodes, *self.parameters, *self.results

    def nodes_of(self, kind: type[N]) -> list[N]:
        return [node for node in self.nodes if isinstance(node, kind)]

    def node(self, name: str) -> Node | None:
        return self._nodes_by_name.get(fold(name))

    def real(self, name: str) -> Node | None:
        """The node of this name or, for a fusion queue, the Queue that it stands for."""
        node = self.node(name)
        if isinstance(node, Fusion):
            queue = self.node(node.queue)
            return queue if isinstance(queue, Queue) else None
        return node

    def real_names(self, elements: Iterable[Element]) -> list[str]:
        return [real.name for each in elements if isinstance(each, Node) and (real := self.real(each.name))]

    def kind_of(self, link: Link) -> LinkKind | None:
        """None if an end is missing or the link is illegal."""
        source = self.node(link.source)
        target = self.node(link.target)
        return link_kind(type(source), type(target)) if source and target else None

    def links_from(self, node: Node) -> list[Link]:
        """Its legal links in file order, with those of its fusion queues."""
        return self._adjacent[0].get(node.key, [])

    def links_to(self, node: Node) -> list[Link]:
        return self._adjacent[1].get(node.key, [])

    def circulates(self, queue: Queue) -> bool:
        """Whether it is both filled and drawn from. Any other holds work to do, or work done."""
        return bool(self.links_to(queue) and self.links_from(queue)) or queue.key in self.repair_crews

    def is_drawn_from(self, queue: Queue) -> bool:
        return bool(self.links_from(queue)) or queue.key in self.repair_crews

    def calendar(self, name: str) -> Calendar | None:
        wanted = fold(name.strip())
        return next((each for each in self.calendars if wanted and fold(each.name.strip()) == wanted), None)

    def crew_for(self, home: Queue) -> Queue | None:
        """The Queue that its repairs need."""
        crew = self.real(home.breakdowns.needs.strip()) if home.breakdowns else None
        return crew if isinstance(crew, Queue) else None

    @property
    def has_prices(self) -> bool:
        prices = [self.overhead, *(queue.resource for queue in self.nodes_of(Queue))]
        return any(price and price.cost.strip() not in ("", "0") for price in prices)

    @cached_property
    def repair_crews(self) -> set[int]:
        return {crew.key for home in self.nodes_of(Queue) if (crew := self.crew_for(home))}

    def beyond_forks(self, link: Link) -> list[Node]:
        """The Queues and activities at which what follows this link may arrive."""
        reached: dict[int, Node] = {}
        ahead = [link]
        while ahead:
            if (node := self.real(ahead.pop().target)) and node.key not in reached:
                reached[node.key] = node
                ahead += self.links_from(node)[::-1] if isinstance(node, Fork) else []
        return [node for node in reached.values() if not isinstance(node, Fork)]

    def flows(self) -> list[tuple[Node, Link, Node]]:
        """Every legal link between its real ends."""
        return self._flows

    def drawn_flows(self) -> list[tuple[Node, Link, Node]]:
        """Every link that has both its ends, between them as they are drawn."""
        return self._drawn_flows

    @cached_property
    def behaviour(self) -> object:
        """It is equal for two diagrams that differ only in their looks."""
        elements = [each for each in self.elements() if not isinstance(each, Note | RunSettings)]
        readers = {kind: _reader_of_behaviour(kind) for kind in set(map(type, elements))}
        parts = tuple((type(each), readers[type(each)](each)) for each in elements)
        return parts, replace(self.run, dismissed=()), self.time_unit, self.correlation_method, self.overhead

    def with_lookups(self) -> Self:
        """Works out now what showing it will need, which for a huge diagram is best done in the background."""
        _ = self.behaviour, self.page_names, self._by_key, self._drawn_flows, self._adjacent
        return self

    @cached_property
    def page_names(self) -> tuple[str, ...]:
        """Never empty. The page with no name is the first of a new diagram."""
        used = [*(node.page for node in self.nodes), *(note.page for note in self.notes)]
        return tuple(dict.fromkeys([*self.pages, *used])) or ("",)

    def page_of(self, key: int) -> str | None:
        element = self.element(key)
        drawn = self.node(element.source) if isinstance(element, Link) else element
        return drawn.page if isinstance(drawn, Node | Note) else None

    @cached_property
    def _nodes_by_name(self) -> dict[str, Node]:
        return {fold(node.name): node for node in reversed(self.nodes)}

    @cached_property
    def _drawn_flows(self) -> list[tuple[Node, Link, Node]]:
        ends = ((self.node(link.source), link, self.node(link.target)) for link in self.links)
        return [(source, link, target) for source, link, target in ends if source and target]

    @cached_property
    def _flows(self) -> list[tuple[Node, Link, Node]]:
        ends = ((self.real(link.source), link, self.real(link.target)) for link in self.links)
        return [(a, link, b) for a, link, b in ends if a and b and link_kind(type(a), type(b))]

    @cached_property
    def _adjacent(self) -> tuple[dict[int, list[Link]], dict[int, list[Link]]]:
        leaving = defaultdict(list)
        entering = defaultdict(list)
        for source, link, target in self._flows:
            leaving[source.key].append(link)
            entering[target.key].append(link)
        return leaving, entering


def _reader_of_behaviour(kind: type[Element]) -> Callable[[Element], object]:
    return attrgetter(*(field.name for field in fields(kind) if field.name not in _LOOKS))


def describe(element: Element) -> str:
    """How a message refers to an element."""
    if isinstance(element, Link):
        return f"Link {element.source} → {element.target}"
    if isinstance(element, Correlation):
        return f"Correlation of {element.a} and {element.b}"
    if isinstance(element, Named | Calendar):
        return f"{element.noun} {shorten(element.name) or '(no name)'}"
    return element.noun


def instance_label(name: str, number: int, is_repair: bool) -> str:
    return f"Repair of {name} {number}" if is_repair else f"{name}({number})"
