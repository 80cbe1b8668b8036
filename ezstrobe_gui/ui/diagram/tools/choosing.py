"""Decides what a press or a double click means."""

from dataclasses import replace

from ....model import edits
from ....model.elements import Fusion, Link, Node
from ..scene.drawing import Figure, Hit
from . import creating
from .catalogue import LINK
from .gesture import Gesture, Modifiers
from .handles import SOURCE, Handle
from .linking import Linking, Reattaching
from .moving import Moving
from .reshaping import Bending, MovingLabel
from .rubber_band import RubberBand
from .surface import Surface

_PICK_PIXELS = 6
_NEAR_MISS = 25
"""A new node this close to another would lie on it, so a double click there means the other."""


def gesture_at(canvas: Surface, handle: Handle | None, point: complex, modifiers: Modifiers) -> Gesture | None:
    document = canvas.document
    if canvas.tool.makes:
        return creating.Placing(canvas, point)
    if handle:
        return _from_handle(canvas, point, handle)
    hit = canvas.mirror.drawing.hit(point, _PICK_PIXELS / canvas.zoom)
    element = document.model.element(hit.key) if hit else None
    if canvas.tool is LINK and isinstance(element, Node):
        return Linking(canvas, point, element)
    adds = bool(modifiers & (Modifiers.ShiftModifier | Modifiers.ControlModifier))
    if hit is None:
        return RubberBand(canvas, point, adds)
    if adds and hit.key in document.selection:
        document.select(key for key in document.selection if key != hit.key)
        return None
    if adds or hit.key not in document.selection or isinstance(element, Link):
        document.select([*document.selection, hit.key] if adds else [hit.key])
    if isinstance(element, Link):
        return MovingLabel(canvas, point, element) if hit.on_label else Bending(canvas, point, element)
    return Moving(canvas, point, hit.key, click_narrows=not adds)


def _from_handle(canvas: Surface, point: complex, handle: Handle) -> Gesture:
    if isinstance(handle.element, Node):
        return Linking(canvas, point, handle.element)
    if handle.which >= 0:
        return Bending(canvas, point, handle.element, handle.which)
    return Reattaching(canvas, point, handle.element, at_source=handle.which == SOURCE)


def double_click(canvas: Surface, handle: Handle | None, point: complex) -> None:
    document = canvas.document
    drawing = canvas.mirror.drawing
    hit = drawing.hit(point, _PICK_PIXELS / canvas.zoom)
    if hit is None and (near := drawing.figure_at(point, _NEAR_MISS)):
        hit = Hit(near)
    if handle and isinstance(link := handle.element, Link) and handle.which >= 0:
        bends = link.bends[: handle.which] + link.bends[handle.which + 1 :]
        document.edit("Remove bend", edits.update(document.model, replace(link, bends=bends)))
    elif hit is None:
        creating.offer_next(canvas, point)
    elif isinstance(fusion := document.model.element(hit.key), Fusion) and (queue := document.model.real(fusion.name)):
        document.reveal(queue.key)
        canvas.bring_into_view(queue.key)
    else:
        document.select([hit.key])
        canvas.edit_in_place(hit.key, _field_at(drawing.figures[hit.key], point) if hit.key in drawing.figures else "")


def _field_at(figure: Figure, point: complex) -> str:
    # Most of the shape means its name; only a formula's own line means the formula.
    lines = (line for line in figure.shape.lines if abs((figure.box.centre + line.centre - point).imag) <= 7)
    return next((line.field for line in lines), "")
