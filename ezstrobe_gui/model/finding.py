"""Finds text in a diagram."""

from .diagram import Diagram
from .elements import Element, Link, Node, Note
from .fields import sites_of


def find(diagram: Diagram, text: str) -> list[Element]:
    """What is drawn and holds the text: names first, then formulas and notes."""
    wanted = text.strip().casefold()
    if not wanted:
        return []
    found: list[Element] = [node for node in diagram.nodes if wanted in node.name.casefold()]
    named = {element.key for element in found}
    for element in diagram.elements():
        texts = [element.text] if isinstance(element, Note) else [site.text for site in sites_of(diagram, element)]
        texts.append(getattr(element, "queue", ""))
        drawn = isinstance(element, Node | Link | Note)
        if drawn and element.key not in named and any(wanted in text.casefold() for text in texts):
            found.append(element)
    return found
