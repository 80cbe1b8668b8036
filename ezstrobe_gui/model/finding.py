"""Finds text in a diagram."""

from .diagram import Diagram
from .elements import Element, Fusion, Link, Node, Note
from .fields import sites_of


def find(diagram: Diagram, text: str) -> list[Element]:
    """Lists the nodes, links and notes that hold a text. The nodes that have it in their name come first."""
    wanted = text.strip().casefold()
    if not wanted:
        return []
    found: list[Element] = [node for node in diagram.nodes if wanted in node.name.casefold()]
    found_by_name = {element.key for element in found}
    for element in diagram.elements():
        if not isinstance(element, Node | Link | Note) or element.key in found_by_name:
            continue
        if any(wanted in each.casefold() for each in _texts_in(diagram, element)):
            found.append(element)
    return found


def _texts_in(diagram: Diagram, element: Element) -> list[str]:
    """Lists what can be searched in an element, apart from its name."""
    if isinstance(element, Note):
        return [element.text]
    if isinstance(element, Fusion):
        return [element.queue]
    return [site.text for site in sites_of(diagram, element)]
