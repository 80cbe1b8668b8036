"""Remembers what a cut took, so that pasting it into the same diagram is a move that loses nothing."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from ...formula.names import fold
from ..diagram import Diagram
from ..elements import Element, Link, Named, Node, Note, Point
from ..fields import changed
from ..sizes import Measure, estimated_size
from . import update
from .arranging import links_among, move, placeable, snapped
from .copying import excerpt, middle
from .naming import following, owners
from .paging import bridged, undrawn_links


class Restored(NamedTuple):
    diagram: Diagram
    keys: list[int]
    lost: list[Link]
    """Those whose other end has been deleted since."""
    undrawn: list[Link]
    """Those that now join activities on different pages."""


@dataclass(frozen=True)
class Cutting:
    before: Diagram
    after: Diagram
    keys: frozenset[int]
    """Of what was chosen."""

    @property
    def severed(self) -> list[Link]:
        """The links that went with it, but that the clipboard does not hold."""
        inner = {link.key for link in links_among(self.before, self.keys)}
        return [each for each in self._taken if isinstance(each, Link) and each.key not in inner]

    def belongs_in(self, diagram: Diagram) -> bool:
        """Not once it has been put back, or its names given to others."""
        names = owners(diagram)
        taken = self._taken
        is_back = any(diagram.element(element.key) for element in taken)
        clashes = any(fold(element.name) in names for element in taken if isinstance(element, Named))
        return diagram.key == self.before.key and not is_back and not clashes

    def restore(self, diagram: Diagram, page: str, at: Point, measure: Measure = estimated_size) -> Restored:
        """Each element returns to its place in the order, on which the results depend."""
        now = ((old, diagram.element(old.key)) for old in self.after.named())
        new_names = {fold(old.name): new.name for old, new in now if isinstance(new, Named) and new.name != old.name}
        back = {}
        lost = []
        for element in self._taken:
            if isinstance(element, Link) and not self._has_ends(element, diagram):
                lost.append(element)
            else:
                goes = element.key in self.keys and isinstance(element, Node | Note)
                back[element.key] = following(changed(element, {"page": page}) if goes else element, new_names)
        whole = changed(diagram, {name: self._in_order(name, diagram, back) for name in diagram.collections})
        x, y = middle(excerpt(self.before, self.keys))
        whole = move(whole, self.keys, *snapped((at[0] - x, at[1] - y)))
        whole = bridged(whole, measure, only=back)
        severed = {link.key for link in self.severed}
        whole = update(whole, *(replace(link, bends=(), label=None) for link in whole.links if link.key in severed))
        keys = [element.key for element in (*placeable(whole, self.keys), *links_among(whole, self.keys))]
        return Restored(whole, keys, lost, [link for link in undrawn_links(whole) if link.key in back])

    @property
    def _taken(self) -> list[Element]:
        return [element for element in self.before.elements() if self.after.element(element.key) is None]

    def _has_ends(self, link: Link, diagram: Diagram) -> bool:
        ends = (self.before.node(name) for name in (link.source, link.target))
        return all(end and (diagram.element(end.key) or not self.after.element(end.key)) for end in ends)

    def _in_order(self, collection: str, diagram: Diagram, back: dict[int, Element]) -> tuple[Element, ...]:
        """Each that comes back follows the last that stood before it and is still there."""
        behind: dict[int | None, list[Element]] = {None: []}
        last = None
        for element in getattr(self.before, collection):
            if element.key in back:
                behind[last].append(back[element.key])
            elif diagram.element(element.key):
                behind[last := element.key] = []
        present = getattr(diagram, collection)
        return *behind[None], *(each for element in present for each in (element, *behind.get(element.key, ())))
