"""Edits that change what a diagram means. Each gives a new diagram."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import combinations

from ...errors import ModelError
from ...formula.names import fold
from ...formula.tokens import split_outside_brackets
from ..base import M
from ..diagram import Diagram
from ..elements import (
    Calendar,
    Correlation,
    Element,
    Fusion,
    Link,
    Named,
    Node,
    Note,
    Parameter,
    Point,
    Queue,
    Result,
    RunSettings,
)
from ..fields import changed, with_value
from ..linking import refusal
from .naming import Names, rename, rename_integral

_KINDS = (Parameter, Result, Correlation, Node, Link, Note, Calendar)


def add(diagram: Diagram, *elements: Element) -> Diagram:
    grown = {
        collection: (*getattr(diagram, collection), *(e for e in elements if isinstance(e, kind)))
        for collection, kind in zip(diagram.collections, _KINDS, strict=True)
    }
    return changed(diagram, grown)


def update(model: M, *elements: Element) -> M:
    """Puts each in the place of the element that has its key, in a model of any kind."""
    new = {element.key: element for element in elements}
    changes = {
        collection: tuple(new.get(old.key, old) for old in getattr(model, collection))
        for collection in model.collections
    }
    return changed(model, {**changes, "run": new.get(model.run.key, model.run)})


def dropped(model: M, keys: Collection[int]) -> M:
    """Nothing else goes with them."""
    return changed(model, {c: tuple(e for e in getattr(model, c) if e.key not in keys) for c in model.collections})


def with_field(model: M, key: int, path: str, value: object) -> M:
    """Nothing else follows, so it is not for names. The key may be the model's own."""
    element = model.element(key)
    if element is None:
        return model
    return with_value(model, path, value) if element is model else update(model, with_value(element, path, value))


def set_field(diagram: Diagram, key: int, path: str, value: object, *, is_new: bool = False) -> Diagram:
    """Raises ModelError for a name that is illegal or taken. A new element keeps no trace of its first name."""
    element = diagram.element(key)
    if path == "name" and isinstance(element, Named):
        return rename(diagram, element, str(value), keep_stream=not is_new)
    if path == "integral.name" and isinstance(element, Queue):
        return rename_integral(diagram, element, str(value))
    if path == "hours" and isinstance(element, RunSettings):
        return with_site_hours(diagram, str(value))
    return with_field(diagram, key, path, value)


def with_site_hours(diagram: Diagram, name: str) -> Diagram:
    """A site that is given hours also starts to leave its hours off out of cycles and waits."""
    run = diagram.run
    working_clock = bool(name) and (run.working_clock or not run.hours)
    return replace(diagram, run=replace(run, hours=name, working_clock=working_clock))


def remove(diagram: Diagram, keys: Collection[int]) -> Diagram:
    """A node takes its links and fusion queues with it, and a Parameter its correlations."""
    gone = set(keys)
    gone |= {f.key for f in diagram.nodes_of(Fusion) if (queue := diagram.node(f.queue)) and queue.key in gone}
    for link in diagram.links:
        if any((node := diagram.node(name)) and node.key in gone for name in (link.source, link.target)):
            gone.add(link.key)
    names = {fold(parameter.name) for parameter in diagram.parameters if parameter.key in gone}
    gone |= {pair.key for pair in diagram.correlations if names & {fold(pair.a), fold(pair.b)}}
    return replace(dropped(diagram, gone), pages=pages_to_keep(diagram))


def pages_to_keep(diagram: Diagram) -> tuple[str, ...]:
    """A page that only its nodes name would vanish with the last of them."""
    return diagram.page_names if diagram.page_names != ("",) else diagram.pages


def new_node(diagram: Diagram, kind: type[Node], at: Point, page: str) -> Node:
    """One with a free name. It is not yet in the diagram."""
    name = Names(diagram).claim(f"{kind.__name__}1")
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


def dismiss(model: M, key: int, code: str, dismissed: bool = True) -> M:
    element = model.element(key)
    others = tuple(other for other in element.dismissed if other != code) if element else ()
    return with_field(model, key, "dismissed", (*others, code) if dismissed else others)


def label_parts(text: str) -> dict[str, str]:
    """A condition may be typed as the whole label is written: `>=15 , 15`. Gives the text of each field."""
    condition, *rest = split_outside_brackets(text, ",")
    return {"condition": condition} | ({"amount": ",".join(rest)} if rest else {})


def set_label(diagram: Diagram, link: Link, path: str, text: str) -> Diagram:
    for field, part in (label_parts(text) if path == "condition" else {path: text}).items():
        diagram = set_field(diagram, link.key, field, part.strip())
    return diagram


def new_correlation(diagram: Diagram, names: Sequence[str]) -> Correlation | None:
    """For the first pair of these that has none."""
    taken = {frozenset((fold(pair.a), fold(pair.b))) for pair in diagram.correlations}
    free = ((a, b) for a, b in combinations(names, 2) if frozenset((fold(a), fold(b))) not in taken)
    return next((Correlation(a=a, b=b, rho=0.5) for a, b in free), None)
