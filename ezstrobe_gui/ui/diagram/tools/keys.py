"""What the keys do on the canvas."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent

from ....model.edits import arranging
from . import creating
from .catalogue import SELECT, TOOLS
from .gesture import Modifiers
from .surface import Surface

_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}


def press(canvas: Surface, event: QKeyEvent, *, is_dragging: bool) -> bool:
    """Whether the key means something here."""
    key = Qt.Key(event.key())
    document = canvas.document
    if key == Qt.Key.Key_Escape:
        if not is_dragging and canvas.tool is SELECT:
            document.select([])
        canvas.use(SELECT)
    elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
        if canvas.tool.makes:
            creating.place(canvas, canvas.tool.makes, creating.free_spot(canvas))
        elif document.selection:
            canvas.edit_in_place(document.selection[-1])
    elif key in _ARROWS and event.modifiers() & Modifiers.ControlModifier:
        _select_towards(canvas, complex(*_ARROWS[key]))
    elif key in _ARROWS:
        _nudge(canvas, *_ARROWS[key], fine=bool(event.modifiers() & Modifiers.ShiftModifier))
    elif tool := next((tool for tool in TOOLS if tool.key == event.text().upper()), None):
        canvas.use(tool)
    else:
        return False
    return True


def select_next(canvas: Surface, forwards: bool) -> bool:
    """False once the last element has been passed."""
    drawing = canvas.mirror.drawing
    keys = [*drawing.figures, *drawing.lines][:: 1 if forwards else -1]
    at = next((keys.index(key) + 1 for key in canvas.document.selection[-1:] if key in keys), 0)
    if at < len(keys):
        canvas.document.select([keys[at]])
        canvas.bring_into_view(keys[at])
    return at < len(keys)


def _select_towards(canvas: Surface, direction: complex) -> None:
    """Adds the next figure in that direction, which is how the keyboard selects several."""
    drawing = canvas.mirror.drawing
    selection = canvas.document.selection
    box = drawing.box_of(selection[-1]) if selection else None
    if key := drawing.next_figure((box or canvas.in_sight).centre, direction, selection):
        canvas.document.select([*selection, key])
        canvas.bring_into_view(key)


def _nudge(canvas: Surface, right: int, down: int, fine: bool) -> None:
    document = canvas.document
    step = 1 if fine else arranging.GRID
    if arranging.placeable(document.model, document.selection):
        moved = arranging.move(document.model, document.selection, right * step, down * step)
        document.edit("Move", moved, merge=("nudge", document.selection))
        if len(document.selection) == 1:
            canvas.bring_into_view(document.selection[0])
    else:
        canvas.pan(QPointF(-60 * right, -60 * down))
