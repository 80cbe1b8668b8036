"""Tidy, with each layout judged as it would be drawn."""

from collections.abc import Collection

from ....model import layout
from ....model.diagram import Diagram
from ....model.sizes import PAGE
from .drawing import Drawing
from .shapes import size_of

_MOST_JUDGED = 300


def tidied(diagram: Diagram, keys: Collection[int]) -> Diagram:
    """The diagram itself, if every new layout would read worse."""
    page = next((node.page for node in diagram.nodes if node.key in keys), "")

    def judge(candidate: Diagram) -> tuple[float, ...]:
        drawing = Drawing(candidate, page)
        faults, bounds = drawing.faults(), drawing.bounds
        overflow = max(1, bounds.width / PAGE[0], bounds.height / PAGE[1])
        return faults.through + faults.overlaps, faults.crossings, overflow

    is_small = sum(node.page == page for node in diagram.nodes) <= _MOST_JUDGED
    return layout.tidy(diagram, keys, size_of, judge if is_small else None)
