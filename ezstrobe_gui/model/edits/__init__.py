"""Holds the edits that change what a diagram means. Each gives a new diagram."""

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

_KIND_HELD_BY = {
    "parameters": Parameter,
    "results": Result,
    "correlations": Correlation,
    "nodes": Node,
    "links": Link,
    "notes": Note,
    "calendars": Calendar,
}
_FIRST_RHO = 0.5


def add(diagram: Diagram, *elements: Element) -> Diagram:
    """Puts each element at the end of the collection for its kind."""
    changes = {}
    for collection in diagram.collections:
        kind = _KIND_HELD_BY[collection]
        added = [element for element in elements if isinstance(element, kind)]
        changes[collection] = (*getattr(diagram, collection), *added)
    return changed(diagram, changes)


def update(model: M, *elements: Element) -> M:
    """Puts each element in the place of the one that has its key, in a model of any kind."""
    new = {element.key: element for element in elements}
    changes: dict[str, object] = {"run": new.get(model.run.key, model.run)}
    for collection in model.collections:
        changes[collection] = tuple(new.get(old.key, old) for old in getattr(model, collection))
    return changed(model, changes)


def dropped(model: M, keys: Collection[int]) -> M:
    """Takes out the elements that have these keys. Unlike `remove`, it leaves all that depends on them."""
    changes = {}
    for collection in model.collections:
        changes[collection] = tuple(element for element in getattr(model, collection) if element.key not in keys)
    return changed(model, changes)


def with_field(model: M, key: int, path: str, value: object) -> M:
    """Changes one field of an element, or of the model itself. Nothing else changes, so it is not for names."""
    element = model.element(key)
    if element is None:
        return model
    if element is model:
        return with_value(model, path, value)
    return update(model, with_value(element, path, value))


def set_field(diagram: Diagram, key: int, path: str, value: object, *, is_new: bool = False) -> Diagram:
    """Changes one field of an element, and whatever must change with it.

    It raises ModelError for a name that is illegal or taken. A new element keeps no trace of its first name.
    """
    element = diagram.element(key)
    if path == "name" and isinstance(element, Named):
        return rename(diagram, element, str(value), keep_stream=not is_new)
    if path == "integral.name" and isinstance(element, Queue):
        return rename_integral(diagram, element, str(value))
    if path == "hours" and isinstance(element, RunSettings):
        return with_site_hours(diagram, str(value))
    return with_field(diagram, key, path, value)


def with_site_hours(diagram: Diagram, name: str) -> Diagram:
    """Sets the site's calendar. A site that had none also starts to leave its hours off out of cycles and waits."""
    run = diagram.run
    if not name:
        working_clock = False
    elif not run.hours:
        working_clock = True
    else:
        working_clock = run.working_clock
    return replace(diagram, run=replace(run, hours=name, working_clock=working_clock))


def remove(diagram: Diagram, keys: Collection[int]) -> Diagram:
    """Takes out these elements. A node takes its links and fusion queues with it, and a Parameter its correlations."""
    gone = set(keys)

    def is_gone(name: str) -> bool:
        node = diagram.node(name)
        return node is not None and node.key in gone

    gone |= {fusion.key for fusion in diagram.nodes_of(Fusion) if is_gone(fusion.queue)}
    gone |= {link.key for link in diagram.links if is_gone(link.source) or is_gone(link.target)}
    parameters_gone = {fold(parameter.name) for parameter in diagram.parameters if parameter.key in gone}
    for pair in diagram.correlations:
        if fold(pair.a) in parameters_gone or fold(pair.b) in parameters_gone:
            gone.add(pair.key)
    return replace(dropped(diagram, gone), pages=pages_to_keep(diagram))


def pages_to_keep(diagram: Diagram) -> tuple[str, ...]:
    """Gives the pages to list before nodes leave. A page that only its nodes name would vanish with the last one."""
    has_only_the_first_page = diagram.page_names == ("",)
    return diagram.pages if has_only_the_first_page else diagram.page_names


def new_node(diagram: Diagram, kind: type[Node], at: Point, page: str) -> Node:
    """Makes a node with a free name. It is not yet in the diagram."""
    name = Names(diagram).claim(f"{kind.__name__}1")
    x, y = at
    return kind(name=name, x=x, y=y, page=page)


def new_fusion(diagram: Diagram, queue: Queue, at: Point, page: str) -> Fusion:
    """Makes a fusion queue that stands for a Queue. It is not yet in the diagram."""
    name = Names(diagram).claim(f"{queue.name}_2")
    x, y = at
    return Fusion(name=name, queue=queue.name, x=x, y=y, page=page)


def new_link(source: Node, target: Node) -> Link:
    """Makes a link between two nodes, or raises ModelError if it would be illegal."""
    if reason := refusal(type(source), type(target)):
        raise ModelError(reason.message)
    return Link(source=source.name, target=target.name)


def straightened(link: Link) -> Link:
    """Gives the link without its bends, and with its label in the usual place."""
    return replace(link, bends=(), label=None)


def reattach(diagram: Diagram, link: Link, source: Node, target: Node) -> Diagram:
    """Gives a link other ends and straightens it, or raises ModelError if it would be illegal."""
    ends = new_link(source, target)
    return update(diagram, replace(straightened(link), source=ends.source, target=ends.target))


def dismiss(model: M, key: int, code: str, dismissed: bool = True) -> M:
    """Puts aside an element's warning that has this code, or brings it back."""
    element = model.element(key)
    if element is None:
        return model
    codes = [other for other in element.dismissed if other != code]
    if dismissed:
        codes.append(code)
    return with_field(model, key, "dismissed", tuple(codes))


def label_parts(text: str) -> dict[str, str]:
    """Gives the text of each field in a draw link's label, which is a condition and perhaps an amount: `>=15 , 15`."""
    condition, *rest = split_outside_brackets(text, ",")
    if rest:
        return {"condition": condition, "amount": ",".join(rest)}
    return {"condition": condition}


def typed_fields(path: str, text: str) -> dict[str, str]:
    """Gives the text of each field that is set by typing into this one. A condition may be typed as a whole label."""
    return label_parts(text) if path == "condition" else {path: text}


def set_label(diagram: Diagram, link: Link, path: str, text: str) -> Diagram:
    """Sets a link's fields from what was typed into its label."""
    for field, part in typed_fields(path, text).items():
        diagram = set_field(diagram, link.key, field, part.strip())
    return diagram


def new_correlation(diagram: Diagram, names: Sequence[str]) -> Correlation | None:
    """Makes a correlation for the first pair of these Parameters that has none, if there is such a pair."""
    taken = {frozenset((fold(pair.a), fold(pair.b))) for pair in diagram.correlations}
    for a, b in combinations(names, 2):
        if frozenset((fold(a), fold(b))) not in taken:
            return Correlation(a=a, b=b, rho=_FIRST_RHO)
    return None
