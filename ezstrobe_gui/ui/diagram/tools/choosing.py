"""Decides what a press or a double click means."""

from dataclasses import replace

from ....model import edits
from ....model.diagram import Diagram
from ....model.elements import Fusion, Link, Node
from ...document.document import Document
from ..scene.drawing import Figure
from . import creating
from .catalogue import LINK
from .gesture import Gesture, Modifiers
from .handles import SOURCE, Handle
from .linking import Linking, Reattaching
from .moving import Moving
from .reshaping import Bending, MovingLabel
from .rubber_band import RubberBand
from .surface import Surface

_NEAR_MISS = 25
"""A new node this close to another would lie on it, so a double click there means the other."""
_HALF_A_LINE = 7


def gesture_at(canvas: Surface, handle: Handle | None, point: complex, modifiers: Modifiers) -> Gesture | None:
    """Selects what a press of the left button lands on, and gives the gesture that it begins, if any."""
    document = canvas.document
    if canvas.tool.makes:
        return creating.Placing(canvas, point)
    if handle:
        return _from_handle(canvas, point, handle)
    adds = bool(modifiers & (Modifiers.ShiftModifier | Modifiers.ControlModifier))
    hit = canvas.hit_at(point)
    if hit is None:
        return RubberBand(canvas, point, adds)
    element = document.model.element(hit.key)
    if canvas.tool is LINK and isinstance(element, Node):
        return Linking(canvas, point, element)

    is_selected = hit.key in document.selection
    if adds and is_selected:
        document.select(key for key in document.selection if key != hit.key)
        return None
    if adds:
        document.select([*document.selection, hit.key])
    elif not is_selected or isinstance(element, Link):
        document.select([hit.key])

    if not isinstance(element, Link):
        return Moving(canvas, point, hit.key, click_narrows=not adds)
    if hit.on_label:
        return MovingLabel(canvas, point, element)
    return Bending(canvas, point, element)


def _from_handle(canvas: Surface, point: complex, handle: Handle) -> Gesture:
    if isinstance(handle.element, Node):
        return Linking(canvas, point, handle.element)
    if handle.is_bend:
        return Bending(canvas, point, handle.element, handle.which)
    return Reattaching(canvas, point, handle.element, at_source=handle.which == SOURCE)


def double_click(canvas: Surface, handle: Handle | None, point: complex) -> None:
    """Removes a bend, offers a new node, or opens an element, according to what lies at the point."""
    if handle and handle.is_bend and isinstance(handle.element, Link):
        _remove_bend(canvas.document, handle.element, handle.which)
        return
    hit = canvas.hit_at(point)
    key = hit.key if hit else canvas.mirror.drawing.figure_at(point, _NEAR_MISS)
    if key is None:
        creating.offer_next(canvas, point)
    else:
        _open(canvas, key, point)


def _remove_bend(document: Document[Diagram], link: Link, index: int) -> None:
    bends = link.bends[:index] + link.bends[index + 1 :]
    model = edits.update(document.model, replace(link, bends=bends))
    document.edit("Remove bend", model)


def _open(canvas: Surface, key: int, point: complex) -> None:
    """Edits an element in place. For a fusion queue, it goes to the Queue that it stands for."""
    document = canvas.document
    element = document.model.element(key)
    queue = document.model.real(element.name) if isinstance(element, Fusion) else None
    if queue:
        document.reveal(queue.key)
        canvas.bring_into_view(queue.key)
        return
    figure = canvas.mirror.drawing.figures.get(key)
    field = _field_at(figure, point) if figure else ""
    document.select([key])
    canvas.edit_in_place(key, field)


def _field_at(figure: Figure, point: complex) -> str:
    """Gives the field whose text is level with a point. Elsewhere it gives "", for which the name is edited."""
    for line in figure.shape.lines:
        centre = figure.box.centre + line.centre
        if abs(centre.imag - point.imag) <= _HALF_A_LINE:
            return line.field
    return ""
