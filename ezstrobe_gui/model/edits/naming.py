"""Hands out free names, and changes a name everywhere that it is used."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from ...errors import ModelError
from ...formula import tokens
from ...formula.names import LONGEST, fold, legal_name, name_fault
from ..diagram import Diagram, describe
from ..elements import Correlation, Element, Fusion, Link, Named, Queue, RunSettings
from ..fields import changed, formula_roles, text_at, with_value

E = TypeVar("E", bound=Element)

_PLAIN_USES: dict[type, tuple[str, ...]] = {
    Link: ("source", "target"),
    Fusion: ("queue",),
    Queue: ("resource.breakdowns.needs",),
    Correlation: ("a", "b"),
    RunSettings: ("stop_activity.name", "stop_queue.name"),
}
"""The fields that hold just the name of another element, and not a formula."""
_STEM_AND_DIGITS = re.compile(r"(.*?)([0-9]{0,9})$")


class Names:
    """The names that are taken in a diagram.

    Streams count as taken too, so that a new element never shares its random numbers with a renamed one.
    """

    def __init__(self, diagram: Diagram | None = None) -> None:
        self._taken: set[str] = set()
        if diagram is not None:
            self._taken.update(owners(diagram))
            self._taken.update(fold(element.stream) for element in diagram.named())

    def __contains__(self, name: str) -> bool:
        return fold(name) in self._taken

    def claim(self, wanted: str) -> str:
        """Takes and gives a legal name like the wanted one. If that is taken, it counts up the number at its end."""
        name = wanted if name_fault(wanted) is None else legal_name(wanted)
        if name in self:
            stem, digits = _STEM_AND_DIGITS.findall(name)[0]
            number = int(digits) if digits else 1
            while name in self:
                number += 1
                ending = str(number)
                name = stem[: LONGEST - len(ending)] + ending
        self._taken.add(fold(name))
        return name


def owners(diagram: Diagram) -> dict[str, Named]:
    """Gives the element that has each name, by the folded name. Of two with one name, it gives the first."""
    found: dict[str, Named] = {}
    for queue in diagram.nodes_of(Queue):
        if queue.integral:
            found[fold(queue.integral.name)] = queue
    for element in reversed(diagram.named()):
        found[fold(element.name)] = element
    return found


def renaming_fault(diagram: Diagram, old: str, new: str) -> str | None:
    """Says why an old name cannot be changed to a new one, or gives None if it can."""
    owner = owners(diagram).get(fold(new))
    if owner and fold(new) != fold(old):
        return f"The name {new} is already used by {describe(owner)}. Choose another."
    return name_fault(new)


def rename(diagram: Diagram, element: Named, name: str, *, keep_stream: bool = True) -> Diagram:
    """Renames an element wherever it is used, or raises ModelError.

    With `keep_stream`, the old name stays on as the stream, so that the element's random numbers do not change.
    """
    stream = _stream_after_renaming(diagram, element, name, keep_stream)
    if fold(stream) == fold(name):
        stream = ""
    renamed = replace(element, name=name, stream=stream)
    return _rename(diagram, renamed, element.name, name)


def _stream_after_renaming(diagram: Diagram, element: Named, name: str, keep_stream: bool) -> str:
    stream = element.stream_name if keep_stream else name
    of_others = {fold(other.stream_name) for other in diagram.named() if other.key != element.key}
    if fold(stream) not in of_others:
        return stream
    # A stream that was shared on purpose stays so, but not one that was shared only because two had the same name.
    if keep_stream and owners(diagram)[fold(element.name)] is element:
        return stream
    return Names(diagram).claim(name)


def rename_integral(diagram: Diagram, queue: Queue, name: str) -> Diagram:
    """Renames a Queue's integral statistics wherever they are used, or raises ModelError."""
    renamed = with_value(queue, "integral.name", name)
    return _rename(diagram, renamed, text_at(queue, "integral.name"), name)


def _rename(diagram: Diagram, renamed: Named, old: str, new: str) -> Diagram:
    if fault := renaming_fault(diagram, old, new):
        raise ModelError(fault)
    # Of two elements with one name, the uses belong to the first.
    owns_the_uses = owners(diagram)[fold(old)].key == renamed.key
    new_names = {fold(old): new} if owns_the_uses else {}
    return _all_following(diagram, new_names, renamed)


def redirected(diagram: Diagram, names: Mapping[str, str]) -> Diagram:
    """Makes every use of a name among the keys into a use of the name that it maps to."""
    return _all_following(diagram, {fold(old): new for old, new in names.items()})


def _all_following(diagram: Diagram, new_names: Mapping[str, str], renamed: Named | None = None) -> Diagram:
    """Brings every use of a name up to date. `renamed` takes the place of the element that has its key."""

    def up_to_date(element: Element) -> Element:
        if renamed and element.key == renamed.key:
            element = renamed
        return following(element, new_names)

    changes: dict[str, object] = {"run": following(diagram.run, new_names)}
    for collection in diagram.collections:
        changes[collection] = tuple(map(up_to_date, getattr(diagram, collection)))
    if diagram.study:
        changes["study"] = diagram.study.following(new_names)
    # The diagram has formulas of its own, in its overhead.
    return following(changed(diagram, changes), new_names)


def following(element: E, new_names: Mapping[str, str]) -> E:
    """Gives the element with its uses of other names brought up to date. The keys are the old names, folded."""
    for path in formula_roles(element):
        text = text_at(element, path)
        if not text:
            continue
        new_text = tokens.rename(text, new_names)
        if new_text != text:
            element = with_value(element, path, new_text)
    for path in _PLAIN_USES.get(type(element), ()):
        name = text_at(element, path)
        if fold(name) in new_names:
            element = with_value(element, path, new_names[fold(name)])
    return element
