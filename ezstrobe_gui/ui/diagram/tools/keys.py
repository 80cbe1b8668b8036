"""Decides what the keys do on the canvas."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from ....model.edits import arranging
from ...kit.drawing.geometry import to_qt
from . import creating
from .catalogue import SELECT, TOOLS
from .gesture import Modifiers
from .surface import Surface

_DIRECTIONS: dict[Qt.Key, complex] = {
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Up: -1j,
    Qt.Key.Key_Down: 1j,
}
_TOOL_OF_LETTER = {tool.key: tool for tool in TOOLS}
_PAN_PIXELS = 60


def press(canvas: Surface, event: QKeyEvent, *, is_dragging: bool) -> bool:
    """Does what a key asks for, and tells whether the key means anything here."""
    key = Qt.Key(event.key())
    letter = event.text().upper()
    if key == Qt.Key.Key_Escape:
        _escape(canvas, is_dragging)
    elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
        _place_or_edit(canvas)
    elif key in _DIRECTIONS and event.modifiers() & Modifiers.ControlModifier:
        _select_towards(canvas, _DIRECTIONS[key])
    elif key in _DIRECTIONS:
        step = 1 if event.modifiers() & Modifiers.ShiftModifier else arranging.GRID
        _nudge(canvas, _DIRECTIONS[key], step)
    elif letter in _TOOL_OF_LETTER:
        canvas.use(_TOOL_OF_LETTER[letter])
    else:
        return False
    return True


def select_next(canvas: Surface, forwards: bool) -> bool:
    """Selects the next element, or the previous one. It gives False if there is none left in that direction."""
    drawing = canvas.mirror.drawing
    selection = canvas.document.selection
    keys = [*drawing.figures, *drawing.lines]
    if not forwards:
        keys.reverse()
    index = 0
    if selection and selection[-1] in keys:
        index = keys.index(selection[-1]) + 1
    if index >= len(keys):
        return False
    canvas.document.select([keys[index]])
    canvas.bring_into_view(keys[index])
    return True


def _escape(canvas: Surface, is_dragging: bool) -> None:
    """Gives up the gesture and the tool or, if there is neither, the selection."""
    if not is_dragging and canvas.tool is SELECT:
        canvas.document.select([])
    canvas.use(SELECT)


def _place_or_edit(canvas: Surface) -> None:
    """Adds what the tool makes. If the tool makes nothing, it edits what was selected last."""
    selection = canvas.document.selection
    if canvas.tool.makes:
        creating.place(canvas, canvas.tool.makes, creating.free_spot(canvas))
    elif selection:
        canvas.edit_in_place(selection[-1])


def _select_towards(canvas: Surface, direction: complex) -> None:
    """Adds the next figure in that direction to the selection, which is how the keyboard selects several."""
    drawing = canvas.mirror.drawing
    selection = canvas.document.selection
    box = drawing.box_of(selection[-1]) if selection else None
    start = box.centre if box else canvas.in_sight.centre
    if key := drawing.next_figure(start, direction, skipping=selection):
        canvas.document.select([*selection, key])
        canvas.bring_into_view(key)


def _nudge(canvas: Surface, direction: complex, step: float) -> None:
    """Moves the selection by one step. If nothing that can move is selected, it scrolls the view."""
    document = canvas.document
    if not arranging.placeable(document.model, document.selection):
        canvas.pan(to_qt(-_PAN_PIXELS * direction))
        return
    right = round(direction.real) * step
    down = round(direction.imag) * step
    moved = arranging.move(document.model, document.selection, right, down)
    document.edit("Move", moved, merge=("nudge", document.selection))
    if len(document.selection) == 1:
        canvas.bring_into_view(document.selection[0])
