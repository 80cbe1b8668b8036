"""Copies a part of a diagram, and pastes it into the same one or another."""

from collections.abc import Collection, Iterable, Mapping, Sequence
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
    """Gives a diagram of the chosen nodes and notes, with the links among them.

    It also holds the Parameters, Results and calendars that they use.
    """
    drawn = [*placeable(diagram, keys), *links_among(diagram, keys)]
    taken = {element.key for element in drawn}
    taken |= _keys_of_definitions_used(diagram, drawn)
    for user, path in uses_of_calendars(diagram):
        calendar = diagram.calendar(text_at(user, path))
        if calendar and user.key in taken:
            taken.add(calendar.key)
    return add(Diagram(), *(element for element in diagram.elements() if element.key in taken))


def _keys_of_definitions_used(diagram: Diagram, users: Iterable[Element]) -> set[int]:
    """Finds the Parameters and Results that these elements use, and those that they use in turn."""
    unused = {fold(each.name): each for each in (*diagram.parameters, *diagram.results)}
    used = set()
    unread = list(users)
    while unread:
        for site in sites_of(diagram, unread.pop()):
            for token in references(site.text):
                if definition := unused.pop(fold(token.text), None):
                    used.add(definition.key)
                    unread.append(definition)
    return used


def middle(part: Diagram) -> Point:
    """Gives the middle of the rectangle that holds the centres of all the nodes and notes."""
    centres = [node.centre for node in part.nodes] + [note.centre for note in part.notes]
    xs = [x for x, _ in centres]
    ys = [y for _, y in centres]
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def shift_to(part: Diagram, at: Point) -> Point:
    """Gives the move, in whole steps of the grid, that brings the middle of a part to this point."""
    from_x, from_y = middle(part)
    to_x, to_y = at
    return snapped((to_x - from_x, to_y - from_y))


def paste(diagram: Diagram, part: Diagram, page: str, at: Point) -> tuple[Diagram, list[int]]:
    """Adds a copy of a part around a point. It gives the new diagram, and the keys of the copies that are drawn.

    A Parameter, Result or calendar that the diagram has already is shared.
    """
    names = Names(diagram)
    missing = _missing_definitions(diagram, part)
    new_names = _claim_names(names, part, missing)

    def copy_of(element: Element) -> Element:
        copy = _renamed_copy(element, new_names, names)
        return replace(copy, page=page) if isinstance(copy, Node | Note) else copy

    dx, dy = shift_to(part, at)
    originals = (*part.nodes, *part.links, *part.notes)
    drawn = [shifted(copy_of(element), dx, dy) for element in originals]
    definitions = [copy_of(definition) for definition in missing]
    calendars = [replace(each, key=new_key()) for each in part.calendars if not diagram.calendar(each.name)]
    pasted = add(diagram, *drawn, *definitions, *calendars)
    return pasted, [element.key for element in drawn]


def _missing_definitions(diagram: Diagram, part: Diagram) -> list[Named]:
    """Lists the part's Parameters and Results for which the diagram has none of the same kind and name."""
    present = owners(diagram)
    missing: list[Named] = []
    for definition in (*part.parameters, *part.results):
        namesake = present.get(fold(definition.name))
        if type(namesake) is not type(definition):
            missing.append(definition)
    return missing


def _claim_names(names: Names, part: Diagram, definitions: Sequence[Named]) -> dict[str, str]:
    """Gives a free name for the copy of each node, integral and definition, by the folded name of its original."""
    wanted = [element.name for element in (*part.nodes, *definitions)]
    wanted += [queue.integral.name for queue in part.nodes_of(Queue) if queue.integral]
    # Those that are free are claimed first, so that no other copy takes their names.
    free = [name for name in wanted if name not in names]
    taken = [name for name in wanted if name in names]
    return {fold(name): names.claim(name) for name in free + taken}


def _renamed_copy(element: Element, new_names: Mapping[str, str], taken: Names) -> Element:
    """Gives a copy with a key of its own, which has and uses the new names."""
    copy = replace(following(element, new_names), key=new_key())
    if isinstance(copy, Named):
        name = new_names[fold(copy.name)]
        keeps_stream = name == copy.name and copy.stream not in taken
        copy = replace(copy, name=name, stream=copy.stream if keeps_stream else "")
    if isinstance(copy, Queue) and copy.integral:
        copy = with_value(copy, "integral.name", new_names[fold(copy.integral.name)])
    return copy
