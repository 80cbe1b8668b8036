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


class Names:
    """Streams count as taken too, so that a new element never shares its random numbers with a renamed one."""

    def __init__(self, diagram: Diagram | None = None) -> None:
        diagram = diagram or Diagram()
        self._taken = set(owners(diagram)) | {fold(element.stream) for element in diagram.named()}

    def __contains__(self, name: str) -> bool:
        return fold(name) in self._taken

    def claim(self, wanted: str) -> str:
        name = wanted if name_fault(wanted) is None else legal_name(wanted)
        if name in self:
            stem, digits = re.findall(r"(.*?)([0-9]{0,9})$", name)[0]
            number = int(digits or 1)
            while name in self:
                number += 1
                name = f"{stem[: LONGEST - len(str(number))]}{number}"
        self._taken.add(fold(name))
        return name


def owners(diagram: Diagram) -> dict[str, Named]:
    """By each folded name, the element that has it."""
    integrals: dict[str, Named] = {fold(q.integral.name): q for q in diagram.nodes_of(Queue) if q.integral}
    return integrals | {fold(element.name): element for element in reversed(diagram.named())}


def renaming_fault(diagram: Diagram, old: str, new: str) -> str | None:
    owner = owners(diagram).get(fold(new))
    if owner and fold(new) != fold(old):
        return f"The name {new} is already used by {describe(owner)}. Choose another."
    return name_fault(new)


def rename(diagram: Diagram, element: Named, name: str, *, keep_stream: bool = True) -> Diagram:
    """The old name stays on as the stream, so that the element's random numbers do not change."""
    stream = element.stream_name if keep_stream else name
    others = {fold(other.stream_name) for other in diagram.named() if other.key != element.key}
    if fold(stream) in others and (not keep_stream or owners(diagram)[fold(element.name)] is not element):
        stream = Names(diagram).claim(name)
    renamed = replace(element, name=name, stream="" if fold(stream) == fold(name) else stream)
    return _rename(diagram, renamed, element.name, name)


def rename_integral(diagram: Diagram, queue: Queue, name: str) -> Diagram:
    return _rename(diagram, with_value(queue, "integral.name", name), text_at(queue, "integral.name"), name)


def _rename(diagram: Diagram, renamed: Named, old: str, new: str) -> Diagram:
    if fault := renaming_fault(diagram, old, new):
        raise ModelError(fault)
    # Of two elements with one name, the uses belong to the first.
    new_names = {fold(old): new} if owners(diagram)[fold(old)].key == renamed.key else {}
    return _following(diagram, new_names, renamed)


def redirected(diagram: Diagram, names: Mapping[str, str]) -> Diagram:
    """Every use of one of these names becomes a use of the other."""
    return _following(diagram, {fold(old): new for old, new in names.items()})


def _following(diagram: Diagram, new_names: Mapping[str, str], renamed: Named | None = None) -> Diagram:
    changes = {
        collection: tuple(
            following(renamed if renamed and element.key == renamed.key else element, new_names)
            for element in getattr(diagram, collection)
        )
        for collection in diagram.collections
    }
    study = diagram.study and diagram.study.following(new_names)
    return replace(following(changed(diagram, changes), new_names), run=following(diagram.run, new_names), study=study)


def following(element: E, new_names: Mapping[str, str]) -> E:
    """The element with its uses of other names brought up to date. The keys are folded names."""
    for path in formula_roles(element):
        text = text_at(element, path)
        if text and (followed := tokens.rename(text, new_names)) != text:
            element = with_value(element, path, followed)
    for path in _PLAIN_USES.get(type(element), ()):
        name = text_at(element, path)
        if fold(name) in new_names:
            element = with_value(element, path, new_names[fold(name)])
    return element
