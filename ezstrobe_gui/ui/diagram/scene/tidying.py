"""Tidy, with each layout judged as it would be drawn."""

from collections.abc import Collection

from ....engine.control import Control
from ....model import layout
from ....model.diagram import Diagram
from ....model.sizes import PAGE
from .drawing import Drawing
from .shapes import size_of

_MOST_JUDGED = 300


class _Stopped(Exception):
    pass


def tidied(diagram: Diagram, keys: Collection[int], control: Control | None = None) -> Diagram:
    """The diagram itself, if every new layout would read worse or if it is stopped."""
    page = next((node.page for node in diagram.nodes if node.key in keys), "")

    def judge(candidate: Diagram) -> tuple[float, ...]:
        if control and control.stopping:
            raise _Stopped
        drawing = Drawing(candidate, page)
        faults = drawing.faults()
        bounds = drawing.bounds
        overflow = max(1, bounds.width / PAGE[0], bounds.height / PAGE[1])
        return faults.through + faults.overlaps, faults.crossings, overflow

    is_small = sum(node.page == page for node in diagram.nodes) <= _MOST_JUDGED
    try:
        return layout.tidy(diagram, keys, size_of, judge if is_small else None)
    except _Stopped:
        return diagram
