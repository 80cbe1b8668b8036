"""Edits that change what a diagram means. Each gives a new diagram."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from ..errors import ModelError
from ..formula.names import fold
from .diagram import COLLECTIONS, Diagram
from .elements import (
    Combi,
    Correlation,
    Element,
    Fusion,
    Link,
    Named,
    Node,
    Normal,
    Note,
    Parameter,
    Point,
    Queue,
    Result,
    RunSettings,
)
from .fields import with_value
from .linking import refusal
from .naming import Names, rename, rename_integral

_KINDS = (Parameter, Result, Correlation, Node, Link, Note)


def add(diagram: Diagram, *elements: Element) -> Diagram:
    grown: dict[str, Any] = {
        collection: (*getattr(diagram, collection), *(e for e in elements if isinstance(e, kind)))
        for collection, kind in zip(COLLECTIONS, _KINDS, strict=True)
    }
    return replace(diagram, **grown)


def update(diagram: Diagram, *elements: Element) -> Diagram:
    """Puts each in the place of the element that has its key."""
    new = {element.key: element for element in elements}
    changes: dict[str, Any] = {"run": new.get(diagram.run.key, diagram.run)}
    for collection, kind in zip(COLLECTIONS, _KINDS, strict=True):
        if any(isinstance(element, kind) for element in elements):
            changes[collection] = tuple(new.get(old.key, old) for old in getattr(diagram, collection))
    return replace(diagram, **changes)


def set_field(diagram: Diagram, key: int, path: str, value: Any, *, is_new: bool = False) -> Diagram:
    """Raises ModelError for a name that is illegal or taken. A new element keeps no trace of its first name."""
    element = diagram.element(key)
    if element is None:
        return diagram
    if isinstance(element, Diagram):
        return with_value(diagram, path, value)
    if path == "name" and isinstance(element, Named):
        return rename(diagram, element, value, keep_stream=not is_new)
    if path == "integral.name" and isinstance(element, Queue):
        return rename_integral(diagram, element, value)
    return update(diagram, with_value(element, path, value))


def remove(diagram: Diagram, keys: Collection[int]) -> Diagram:
    """A node takes its links and fusion queues with it, and a Parameter its correlations."""
    gone = set(keys)
    gone |= {f.key for f in diagram.nodes_of(Fusion) if (queue := diagram.node(f.queue)) and queue.key in gone}
    for link in diagram.links:
        if any((node := diagram.node(name)) and node.key in gone for name in (link.source, link.target)):
            gone.add(link.key)
    names = {fold(parameter.name) for parameter in diagram.parameters if parameter.key in gone}
    gone |= {pair.key for pair in diagram.correlations if names & {fold(pair.a), fold(pair.b)}}
    kept: dict[str, Any] = {c: tuple(e for e in getattr(diagram, c) if e.key not in gone) for c in COLLECTIONS}
    return replace(diagram, pages=_pages_to_keep(diagram), **kept)


def _pages_to_keep(diagram: Diagram) -> tuple[str, ...]:
    """A page that only its nodes name would vanish with the last of them."""
    return diagram.page_names if diagram.page_names != ("",) else diagram.pages


def new_node(diagram: Diagram, kind: type[Node], at: Point, page: str, name: str = "") -> Node:
    """One with a free name. It is not yet in the diagram."""
    name = Names(diagram).claim(name or f"{kind.__name__}1")
    return kind(name=name, x=at[0], y=at[1], page=page)


def new_fusion(diagram: Diagram, queue: Queue, at: Point, page: str) -> Fusion:
    return Fusion(name=Names(diagram).claim(f"{queue.name}_2"), queue=queue.name, x=at[0], y=at[1], page=page)


def new_link(source: Node, target: Node) -> Link:
    if reason := refusal(type(source), type(target)):
        raise ModelError(reason)
    return Link(source=source.name, target=target.name)


def reattach(diagram: Diagram, link: Link, source: Node, target: Node) -> Diagram:
    ends = new_link(source, target)
    return update(diagram, replace(link, source=ends.source, target=ends.target, bends=(), label=None))


def queue_before(diagram: Diagram, source: Node, combi: Node) -> Queue:
    """A new Queue in the free place that gives the two the shortest links."""
    ends = complex(*source.centre), complex(*combi.centre)
    others = [complex(*node.centre) for node in diagram.nodes if node.page == combi.page]
    middle = complex(*(round(value / 20) * 10 for value in (sum(ends).real, sum(ends).imag)))
    # Offsets from the ends come in too, so that a link can be level or upright.
    steps = [complex(x, y) * 40 for x in range(-8, 9) for y in range(-8, 9)]
    places = {origin + step for origin in (middle, *ends) for step in steps}
    places |= {complex(a.real, b.imag) for a, b in (ends, ends[::-1])}
    near = [other for other in others if any(abs(other - origin) < 700 for origin in (middle, *ends))]

    def cost(place: complex) -> tuple[float, ...]:
        crowding = sum(abs((place - other).real) < 150 and abs((place - other).imag) < 130 for other in near)
        legs = [place - end for end in ends]
        return (
            crowding,
            sum(abs(leg) ** 1.2 + 150 * bool(leg.real and leg.imag) for leg in legs),
            place.imag,
            place.real,
        )

    best = min(places, key=cost)
    return Queue(name=Names(diagram).claim(f"Wait{combi.name}"), x=best.real, y=best.imag, page=combi.page)


def to_combi(diagram: Diagram, normal: Normal) -> Diagram:
    """What started it now fills a new Queue before it, so the model behaves as it did."""
    combi = Combi(**vars(normal))
    entering = diagram.links_to(normal)
    if not entering:
        return update(diagram, combi)
    queue = queue_before(diagram, diagram.node(entering[0].source) or normal, combi)
    rerouted = (replace(link, target=queue.name, amount="1", bends=(), label=None) for link in entering)
    return add(update(diagram, combi, *rerouted), queue, new_link(queue, combi))


def to_normal(diagram: Diagram, combi: Combi) -> Diagram:
    """Its draw links go. A Queue that only passed work on to it goes too, and what filled that now starts it."""
    normal = Normal(**{name: value for name, value in vars(combi).items() if name not in ("priority", "semaphore")})
    draws = diagram.links_to(combi)
    gone = [link.key for link in draws]
    rerouted: Iterable[Link] = ()
    for link in draws:
        queue = diagram.node(link.source)
        if isinstance(queue, Queue) and _only_passes_on(diagram, queue):
            gone.append(queue.key)
            rerouted = [replace(into, target=combi.name, bends=(), label=None) for into in diagram.links_to(queue)]
            break
    return remove(update(diagram, normal, *rerouted), gone)


def _only_passes_on(diagram: Diagram, queue: Queue) -> bool:
    return queue.initial.strip() == "0" and len(diagram.links_from(queue)) == 1 and bool(diagram.links_to(queue))


def in_order(diagram: Diagram, keys: list[int]) -> Diagram:
    """These nodes swap places among themselves, which changes how their ties are broken."""
    chosen = set(keys)
    ordered = (node for key in keys if isinstance(node := diagram.element(key), Node))
    return replace(diagram, nodes=tuple(next(ordered) if node.key in chosen else node for node in diagram.nodes))


def dismiss(diagram: Diagram, key: int, code: str, dismissed: bool = True) -> Diagram:
    element = diagram.element(key)
    others = tuple(other for other in element.dismissed if other != code) if element else ()
    return set_field(diagram, key, "dismissed", (*others, code) if dismissed else others)


def label_parts(text: str) -> dict[str, str]:
    """A condition may be typed as the whole label is written: `>=15 , 15`. Gives the text of each field."""
    depth = 0
    for at, character in enumerate(text):
        depth += (character in "([") - (character in ")]")
        if character == "," and depth == 0:
            return {"condition": text[:at], "amount": text[at + 1 :]}
    return {"condition": text}


def set_label(diagram: Diagram, link: Link, path: str, text: str) -> Diagram:
    for field, part in (label_parts(text) if path == "condition" else {path: text}).items():
        diagram = set_field(diagram, link.key, field, part.strip())
    return diagram


_LOOKS = frozenset({"x", "y", "page", "bends", "label", "description", "unknown", "dismissed", "key"})


def behaviour(diagram: Diagram) -> tuple[Any, ...]:
    """Equal for two diagrams that differ only in their looks."""
    elements = (e for e in diagram.elements() if not isinstance(e, Note | RunSettings))
    parts = tuple((type(e), *(value for name, value in vars(e).items() if name not in _LOOKS)) for e in elements)
    return parts, replace(diagram.run, dismissed=()), diagram.correlation_method


def new_correlation(diagram: Diagram, names: Sequence[str]) -> Correlation | None:
    """For the first pair of these that has none."""
    taken = {frozenset((fold(pair.a), fold(pair.b))) for pair in diagram.correlations}
    free = ((a, b) for a, b in combinations(names, 2) if frozenset((fold(a), fold(b))) not in taken)
    return next((Correlation(a=a, b=b, rho=0.5) for a, b in free), None)
