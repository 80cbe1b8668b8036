"""Edits a name, a formula, a label or a note where it stands on the canvas."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QFrame, QPlainTextEdit

from ...errors import ModelError
from ...model import edits
from ...model.checks import Offer
from ...model.checks.offers import with_parameter_of
from ...model.diagram import Diagram
from ...model.elements import Activity, Combi, Element, Fork, Link, Note, Queue
from ...model.fields import Site, value_at
from ...model.scope import Scope
from ..document.document import Document
from ..document.formula_edit import FormulaEdit
from ..kit.widgets.hint import Hint
from ..kit.widgets.plain import column
from .scene.viewport import Viewport

_FIELDS: dict[type, tuple[str, ...]] = {
    Queue: ("name", "initial"),
    Combi: ("name", "duration", "priority"),
    Activity: ("name", "duration"),
    Fork: ("name",),
    Note: ("text",),
}
"""The fields of each kind of element, in the order in which Tab visits them. A subclass precedes its base."""
_LEAST_WIDTH = 230
_MOST_WIDTH = 520
_SPARE_WIDTH = 40
_MOST_CHARACTERS_MEASURED = 400
_EDGE_GAP = 2
_TOP_TO_TEXT = 16
"""The middle of the editor's first line is this far below its top."""
_PASSING_FOCUS_LOSSES = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
"""A menu or another window takes the focus only for a while, so the editor stays open."""


class InlineEditor(QFrame):
    """Floats over the canvas, and edits one field of one element at a time."""

    typed = Signal()
    """The drafts changed."""
    said = Signal(str)
    """There are words for the status bar."""

    def __init__(self, canvas: Viewport, document: Document[Diagram], scope: Callable[[], Scope]) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._document = document
        self._scope = scope
        self._key: int | None = None
        """The key of the element that is being edited, or None while the editor is closed."""
        self._path = ""
        self._is_new = False
        self.hint = Hint()
        self.line = FormulaEdit(self.hint)
        self.line.takes_whole_label = True
        self.line.enter_offer = self._enter_offer
        self.paragraphs = QPlainTextEdit()
        self.paragraphs.setFixedHeight(90)
        self.paragraphs.setAccessibleName("Note")
        self.setObjectName("floating")
        self.setFixedWidth(_LEAST_WIDTH)
        self._column = column(self.line, self.paragraphs, self.hint, margin=4, spacing=2)
        self.setLayout(self._column)
        for widget in (self.line, self.paragraphs, self.hint):
            widget.installEventFilter(self)
        self.hint.changed.connect(self._fit)
        self.line.reshaped.connect(self._fit)
        canvas.zoomed.connect(self.finish)
        self.line.textEdited.connect(self.typed)
        self.line.textEdited.connect(self._note_draft)
        self.paragraphs.textChanged.connect(self._note_draft)
        self.hide()

    @property
    def drafts(self) -> dict[tuple[int, str], str]:
        """Gives the formulas that are typed but not yet entered, by key and path."""
        if self._key is None or self._path in ("name", "text"):
            return {}
        typed = self.line.text()
        # The field of a condition takes a whole label, which may hold an amount too.
        parts = edits.label_parts(typed) if self._path == "condition" else {self._path: typed}
        return {(self._key, path): text.strip() for path, text in parts.items()}

    def begin(self, key: int, path: str = "", *, is_new: bool = False) -> None:
        """Opens on a field of an element. If the element has no such field, it opens on the first."""
        self.finish()
        element = self._document.model.element(key)
        fields = self._fields(element)
        is_drawn = self._canvas.mirror.drawing.box_of(key) is not None
        if element is None or not fields or not is_drawn:
            return
        self._key = key
        self._path = path if path in fields else fields[0]
        self._is_new = is_new
        self._canvas.bring_into_view(key)
        is_note = isinstance(element, Note)
        self.line.setVisible(not is_note)
        self.paragraphs.setVisible(is_note)
        if isinstance(element, Note):
            self._prepare_paragraphs(element)
        else:
            self._prepare_line(element, fields)
        self.show()
        self._fit()
        field = self.paragraphs if is_note else self.line
        field.setFocus()

    def finish(self) -> None:
        """Closes, and keeps what was typed unless it is a name that cannot be."""
        if fault := self._commit():
            self.said.emit(fault)
        self._close()

    def _note_draft(self) -> None:
        self._document.note_draft(self, self._commit)

    def _prepare_paragraphs(self, note: Note) -> None:
        self.paragraphs.setPlainText(note.text)
        self.paragraphs.selectAll()
        self.hint.say("Shift+Enter starts a new line.")

    def _prepare_line(self, element: Element, fields: tuple[str, ...]) -> None:
        words = Site(element, self._path).words
        prompt = words.capitalize()
        if next_path := self._neighbour_in(fields, step=1):
            prompt = f"{words.capitalize()}. Tab: {Site(element, next_path).words}."
        self.line.setAccessibleName(words)
        self.line.edit_field(self._scope, element.key, self._path, prompt)
        self.line.selectAll()

    def _fields(self, element: Element | None) -> tuple[str, ...]:
        """Gives the paths of the fields of an element that can be edited in place."""
        if isinstance(element, Link):
            link_kind = self._document.model.kind_of(element)
            return link_kind.fields if link_kind else ()
        for kind, fields in _FIELDS.items():
            if isinstance(element, kind):
                return fields
        return ()

    def _neighbour_in(self, fields: tuple[str, ...], step: int) -> str | None:
        """Gives the field after the present one (step 1) or before it (step -1), if there is one."""
        if self._path not in fields:
            return None
        index = fields.index(self._path) + step
        return fields[index] if 0 <= index < len(fields) else None

    def _fit(self) -> None:
        """Sizes the editor to its text, and lays it over the text that it edits."""
        point = self._place_of_text()
        if point is None:
            return
        width = self._wanted_width()
        self.setFixedWidth(width)
        self._column.invalidate()
        height = self._column.totalHeightForWidth(width)
        if height <= 0:
            height = self._column.totalSizeHint().height()
        self.setFixedHeight(height)
        corner = self._canvas.position_of(point) - QPoint(width // 2, _TOP_TO_TEXT)
        room = self._canvas.size() - self.size()
        x = max(_EDGE_GAP, min(room.width() - _EDGE_GAP, corner.x()))
        y = max(_EDGE_GAP, min(room.height() - _EDGE_GAP, corner.y()))
        self.move(x, y)

    def _place_of_text(self) -> complex | None:
        """Gives the point at which the edited field is drawn, or None if its element is not drawn."""
        key = self._key
        drawing = self._canvas.mirror.drawing
        if key is None:
            return None
        if key in drawing.labels:
            return drawing.labels[key].box.centre
        if figure := drawing.figures.get(key):
            for line in figure.shape.lines:
                if line.field == self._path:
                    return figure.box.centre + line.centre
        box = drawing.box_of(key)
        return box.centre if box else None

    def _wanted_width(self) -> int:
        if self.line.isHidden():
            return _LEAST_WIDTH
        text = self.line.text()[:_MOST_CHARACTERS_MEASURED]
        needed = self.line.fontMetrics().horizontalAdvance(text) + _SPARE_WIDTH
        available = self._canvas.width() - 2 * _EDGE_GAP
        return max(_LEAST_WIDTH, min(needed, _MOST_WIDTH, available))

    def _element(self) -> Element | None:
        """Gives the element that is being edited, as it now stands in the model."""
        if self._key is None:
            return None
        return self._document.model.element(self._key)

    def _commit(self) -> str:
        """Puts what was typed into the model. It gives the fault if that is refused, and otherwise an empty text."""
        document = self._document
        element = self._element()
        if element is None:
            return ""
        typed = self.paragraphs.toPlainText() if isinstance(element, Note) else self.line.text()
        text = typed.strip()
        if isinstance(element, Note) and not text:
            document.edit("Delete note", edits.remove(document.model, [element.key]))
            return ""
        if text == value_at(element, self._path):
            return ""
        try:
            if isinstance(element, Link):
                model = edits.set_label(document.model, element, self._path, text)
            else:
                model = edits.set_field(document.model, element.key, self._path, text, is_new=self._is_new)
        except ModelError as error:
            return str(error)
        document.edit(f"Edit {Site(element, self._path).words}", model)
        return ""

    def _enter_offer(self, offer: Offer) -> None:
        """Takes an offer to mend the formula. The editor stays open while more is wrong."""
        document = self._document
        model = with_parameter_of(document.model, offer)
        element = None if self._key is None else model.element(self._key)
        if isinstance(element, Link):
            mended = edits.set_label(model, element, self._path, offer.text)
            document.edit(offer.deed, mended)
        elif element:
            mended = edits.set_field(model, element.key, self._path, offer.text.strip())
            document.edit(offer.deed, mended)
        self.line.assess()
        if self.line.error:
            self.typed.emit()
        else:
            self._close()

    def _close(self) -> None:
        """Closes without keeping what was typed."""
        was_open = self._key is not None
        self._key = None
        if self.line.hasFocus() or self.paragraphs.hasFocus():
            self._canvas.setFocus()
        self.hide()
        if was_open:
            self.typed.emit()

    def _enter(self, step: int = 0) -> None:
        """Keeps what was typed and closes, unless it is refused. With a step, it then opens a neighbouring field."""
        key = self._key
        if key is None:
            return
        fields = self._fields(self._element())
        fault = self._commit()
        if fault:
            return
        self._close()
        next_path = self._neighbour_in(fields, step) if step else None
        if next_path:
            self.begin(key, next_path)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Finishes when a field loses the focus, and takes the keys that end the editing of a field."""
        if isinstance(event, QFocusEvent) and event.lostFocus():
            if event.reason() not in _PASSING_FOCUS_LOSSES:
                self.finish()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            return self._take_key(watched, event)
        return False

    def _take_key(self, field: QObject, event: QKeyEvent) -> bool:
        """Acts on Escape, Tab and Enter, and tells whether it did."""
        if self.line.takes(event):
            return False
        key = Qt.Key(event.key())
        has_shift = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        starts_new_line = has_shift and field is self.paragraphs
        if key == Qt.Key.Key_Escape:
            self._close()
        elif key == Qt.Key.Key_Tab:
            self._enter(step=1)
        elif key == Qt.Key.Key_Backtab:
            self._enter(step=-1)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not starts_new_line:
            self._enter()
        else:
            return False
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.accept()  # An arrow that the field has no use for must not nudge the node.

    def mousePressEvent(self, event: QEvent) -> None:
        event.accept()  # A click on the frame must not reach the canvas.
