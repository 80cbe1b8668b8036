"""Tidies a diagram, and judges each layout as it would be drawn."""

from collections.abc import Collection
from typing import NamedTuple

from ....engine.control import Control
from ....model import layout
from ....model.diagram import Diagram
from ....model.sizes import PAGE
from .drawing import Drawing
from .shapes import size_of

_MOST_NODES_JUDGED = 300


class _Stopped(Exception):
    """Breaks off the search for a layout."""


class _Marks(NamedTuple):
    """Says how badly a layout reads. The first mark matters most."""

    collisions: int
    crossings: int
    overflow: float
    """How many times the drawing is wider or higher than a page, or 1 if it fits."""


def tidied(diagram: Diagram, keys: Collection[int], control: Control | None = None) -> Diagram:
    """Lays these nodes out afresh. It gives the same diagram if every new layout reads worse, or if it is stopped."""
    page = next((node.page for node in diagram.nodes if node.key in keys), "")

    def judge(candidate: Diagram) -> _Marks:
        if control and control.stopping:
            raise _Stopped
        return _marks_of(Drawing(candidate, page))

    nodes_on_page = sum(node.page == page for node in diagram.nodes)
    is_small = nodes_on_page <= _MOST_NODES_JUDGED
    try:
        return layout.tidy(diagram, keys, size_of, judge if is_small else None)
    except _Stopped:
        return diagram


def _marks_of(drawing: Drawing) -> _Marks:
    faults = drawing.faults()
    bounds = drawing.bounds
    page_width, page_height = PAGE
    overflow = max(1, bounds.width / page_width, bounds.height / page_height)
    return _Marks(faults.through + faults.overlaps, faults.crossings, overflow)
