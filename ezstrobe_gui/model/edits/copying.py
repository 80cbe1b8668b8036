"""Copies a part of a diagram, and pastes it into the same one or another."""

from collections.abc import Collection
from dataclasses import replace

from ...formula.names import fold
from ...formula.tokens import references
from ..diagram import Diagram
from ..elements import Element, Named, Node, Note, Point, Queue, new_key
from ..fields import sites_of, text_at, with_value
from ..hours.keeping import uses_of_calendars
from . import add
from .arranging import links_among, placeable, shifted, snapped
from .naming import Names, following, owners


def excerpt(diagram: Diagram, keys: Collection[int]) -> Diagram:
    """The chosen nodes and notes, the links among them, and the Parameters, Results and calendars that they use."""
    taken: dict[int, Element] = {e.key: e for e in (*placeable(diagram, keys), *links_among(diagram, keys))}
    definitions = {fold(element.name): element for element in (*diagram.parameters, *diagram.results)}
    unread = list(taken.values())
    while unread:
        for site in sites_of(diagram, unread.pop()):
            for token in references(site.text):
                if definition := definitions.pop(fold(token.text), None):
                    taken[definition.key] = definition
                    unread.append(definition)
    used = (diagram.calendar(text_at(each, path)) for each, path in uses_of_calendars(diagram) if each.key in taken)
    taken |= {calendar.key: calendar for calendar in used if calendar}
    return add(Diagram(), *(element for element in diagram.elements() if element.key in taken))


def middle(part: Diagram) -> Point:
    xs, ys = zip(*(element.centre for element in placeable(part, [e.key for e in part.elements()])), strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def paste(diagram: Diagram, part: Diagram, page: str, at: Point) -> tuple[Diagram, list[int]]:
    """Gives the keys of the copies too. A Parameter or Result that the diagram has already is shared."""
    names = Names(diagram)
    present = owners(diagram)
    definitions = [*part.parameters, *part.results]
    missing = [d for d in definitions if type(present.get(fold(d.name))) is not type(d)]
    wanted = [element.name for element in (*part.nodes, *missing)]
    wanted += [queue.integral.name for queue in part.nodes_of(Queue) if queue.integral]
    # Those that are free are claimed first, so that no other copy takes their names.
    new_names = {fold(name): names.claim(name) for name in sorted(wanted, key=lambda name: name in names)}

    def copy_of(element: Element) -> Element:
        element = replace(following(element, new_names), key=new_key())
        if isinstance(element, Named):
            name = new_names[fold(element.name)]
            keeps_stream = name == element.name and element.stream not in names
            element = replace(element, name=name, stream=element.stream if keeps_stream else "")
        if isinstance(element, Queue) and element.integral:
            element = with_value(element, "integral.name", new_names[fold(element.integral.name)])
        return replace(element, page=page) if isinstance(element, Node | Note) else element

    x, y = middle(part)
    dx, dy = snapped((at[0] - x, at[1] - y))
    copies = [shifted(copy_of(element), dx, dy) for element in (*part.nodes, *part.links, *part.notes)]
    calendars = (replace(each, key=new_key()) for each in part.calendars if not diagram.calendar(each.name))
    return add(diagram, *copies, *map(copy_of, missing), *calendars), [element.key for element in copies]
