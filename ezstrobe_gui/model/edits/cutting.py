"""Remembers what a cut took, so that pasting it into the same diagram is a move that loses nothing."""

from dataclasses import dataclass
from typing import NamedTuple

from ...formula.names import fold
from ..diagram import Diagram
from ..elements import Element, Link, Named, Node, Note, Point
from ..fields import changed
from ..sizes import Measure, estimated_size
from . import straightened, update
from .arranging import links_among, move, placeable
from .copying import excerpt, shift_to
from .naming import following, owners
from .paging import bridged, undrawn_links


class Restored(NamedTuple):
    """A diagram into which a cutting has been put back."""

    diagram: Diagram
    keys: list[int]
    """The keys of the chosen nodes and notes, and of the links among them."""
    lost: list[Link]
    """The links that could not come back, because their other end has been deleted since."""
    undrawn: list[Link]
    """The links that now join activities on different pages."""


@dataclass(frozen=True)
class Cutting:
    """A diagram as it was before and after a cut."""

    before: Diagram
    after: Diagram
    keys: frozenset[int]
    """The keys of the elements that were chosen."""

    @property
    def severed(self) -> list[Link]:
        """Lists the links that went with the cut, but that the clipboard does not hold."""
        inner = {link.key for link in links_among(self.before, self.keys)}
        return [each for each in self._taken if isinstance(each, Link) and each.key not in inner]

    def belongs_in(self, diagram: Diagram) -> bool:
        """Tells whether the cutting came from this diagram, is not back in it yet, and finds its names still free."""
        names = owners(diagram)
        taken = self._taken
        is_back = any(diagram.element(element.key) for element in taken)
        clashes = any(fold(element.name) in names for element in taken if isinstance(element, Named))
        return diagram.key == self.before.key and not is_back and not clashes

    def restore(self, diagram: Diagram, page: str, at: Point, measure: Measure = estimated_size) -> Restored:
        """Puts the cutting back around a point. Each element regains its place in the order, which affects results."""
        new_names = self._renamed_since(diagram)
        returning = {}
        lost = []
        for element in self._taken:
            if isinstance(element, Link) and not self._has_ends(element, diagram):
                lost.append(element)
                continue
            if element.key in self.keys and isinstance(element, Node | Note):
                element = changed(element, {"page": page})
            returning[element.key] = following(element, new_names)

        collections = {name: self._in_order(name, diagram, returning) for name in diagram.collections}
        whole = changed(diagram, collections)
        dx, dy = shift_to(excerpt(self.before, self.keys), at)
        whole = move(whole, self.keys, dx, dy)
        whole = bridged(whole, measure, only=returning)
        severed = {link.key for link in self.severed}
        whole = update(whole, *(straightened(link) for link in whole.links if link.key in severed))

        chosen = [*placeable(whole, self.keys), *links_among(whole, self.keys)]
        undrawn = [link for link in undrawn_links(whole) if link.key in returning]
        return Restored(whole, [element.key for element in chosen], lost, undrawn)

    @property
    def _taken(self) -> list[Element]:
        """Lists all that the cut removed, whether it was chosen or only went along."""
        return [element for element in self.before.elements() if self.after.element(element.key) is None]

    def _renamed_since(self, diagram: Diagram) -> dict[str, str]:
        """Gives the present name of each element that was renamed after the cut, by its old name, folded."""
        new_names = {}
        for old in self.after.named():
            new = diagram.element(old.key)
            if isinstance(new, Named) and new.name != old.name:
                new_names[fold(old.name)] = new.name
        return new_names

    def _has_ends(self, link: Link, diagram: Diagram) -> bool:
        """Tells whether each end of a link is either still in the diagram, or comes back with the cutting."""
        for name in (link.source, link.target):
            end = self.before.node(name)
            if end is None:
                return False
            was_cut = self.after.element(end.key) is None
            if not was_cut and diagram.element(end.key) is None:
                return False
        return True

    def _in_order(self, collection: str, diagram: Diagram, returning: dict[int, Element]) -> tuple[Element, ...]:
        """Gives a collection in which each returning element follows the last that stood before it and is left."""
        at_the_front: list[Element] = []
        followers: dict[int, list[Element]] = {}
        group = at_the_front
        for element in getattr(self.before, collection):
            if element.key in returning:
                group.append(returning[element.key])
            elif diagram.element(element.key):
                group = []
                followers[element.key] = group
        ordered = list(at_the_front)
        for element in getattr(diagram, collection):
            ordered.append(element)
            ordered += followers.get(element.key, ())
        return tuple(ordered)
