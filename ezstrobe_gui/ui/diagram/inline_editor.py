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
_WIDTH = 230
_WIDEST = 520


class InlineEditor(QFrame):
    typed = Signal()
    """The drafts changed."""

    said = Signal(str)

    def __init__(self, canvas: Viewport, document: Document[Diagram], scope: Callable[[], Scope]) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._document = document
        self._scope = scope
        self._key: int | None = None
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
        self.setFixedWidth(_WIDTH)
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
        """By key and path, the formulas that are typed but not yet entered."""
        if self._key is None or self._path in ("name", "text"):
            return {}
        parts = edits.label_parts(self.line.text()) if self._path == "condition" else {self._path: self.line.text()}
        return {(self._key, path): text.strip() for path, text in parts.items()}

    def begin(self, key: int, path: str = "", *, is_new: bool = False) -> None:
        self.finish()
        element = self._document.model.element(key)
        fields = self._fields(element)
        if element is None or not fields or self._canvas.mirror.drawing.box_of(key) is None:
            return
        self._key = key
        self._path = path if path in fields else fields[0]
        self._is_new = is_new
        self._canvas.bring_into_view(key)
        is_note = isinstance(element, Note)
        self.line.setVisible(not is_note)
        self.paragraphs.setVisible(is_note)
        if isinstance(element, Note):
            self.paragraphs.setPlainText(element.text)
            self.paragraphs.selectAll()
            self.hint.say("Shift+Enter starts a new line.")
        else:
            self._prepare_line(element, fields)
        self.show()
        self._fit()
        (self.paragraphs if is_note else self.line).setFocus()

    def finish(self) -> None:
        """Keeps what was typed, unless it is a name that cannot be."""
        if self._key is not None and (fault := self._commit()):
            self.said.emit(fault)
        self._close()

    def _note_draft(self) -> None:
        self._document.note_draft(self, lambda: self._key is not None and self._commit())

    def _prepare_line(self, element: Element, fields: tuple[str, ...]) -> None:
        words = Site(element, self._path).words
        later = fields[fields.index(self._path) + 1 :]
        prompt = words.capitalize() + (f". Tab: {Site(element, later[0]).words}." if later else "")
        self.line.setAccessibleName(words)
        self.line.edit_field(self._scope, element.key, self._path, prompt)
        self.line.selectAll()

    def _fields(self, element: Element | None) -> tuple[str, ...]:
        if isinstance(element, Link):
            kind = self._document.model.kind_of(element)
            return kind.fields if kind else ()
        return next((fields for kind, fields in _FIELDS.items() if isinstance(element, kind)), ())

    def _fit(self) -> None:
        drawing = self._canvas.mirror.drawing
        if self._key is None or (box := drawing.box_of(self._key)) is None:
            return
        centre = drawing.labels[self._key].box.centre if self._key in drawing.labels else box.centre
        if figure := drawing.figures.get(self._key):
            centre += next((line.centre for line in figure.shape.lines if line.field == self._path), 0)
        wanted = 0 if self.line.isHidden() else self.line.fontMetrics().horizontalAdvance(self.line.text()[:400]) + 40
        self.setFixedWidth(width := max(_WIDTH, min(wanted, _WIDEST, self._canvas.width() - 4)))
        self._column.invalidate()
        height = self._column.totalHeightForWidth(width)
        self.setFixedHeight(height if height > 0 else self._column.totalSizeHint().height())
        corner = self._canvas.position_of(centre) - QPoint(width // 2, 16)
        room = self._canvas.size() - self.size()
        self.move(max(2, min(room.width() - 2, corner.x())), max(2, min(room.height() - 2, corner.y())))

    def _commit(self) -> str:
        """Gives the fault, if there is one."""
        document = self._document
        element = document.model.element(self._key or 0)
        text = self.line.text().strip()
        if isinstance(element, Note):
            text = self.paragraphs.toPlainText().strip()
            if not text:
                document.edit("Delete note", edits.remove(document.model, [element.key]))
                return ""
        if element is None or text == value_at(element, self._path):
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
        """Stays open while more is wrong."""
        document = self._document
        model = with_parameter_of(document.model, offer)
        if isinstance(element := model.element(self._key or 0), Link):
            document.edit(offer.deed, edits.set_label(model, element, self._path, offer.text))
        elif element:
            document.edit(offer.deed, edits.set_field(model, element.key, self._path, offer.text.strip()))
        self.line.assess()
        if self.line.error:
            self.typed.emit()
        else:
            self._close()

    def _close(self) -> None:
        was_open = self._key is not None
        self._key = None
        if self.line.hasFocus() or self.paragraphs.hasFocus():
            self._canvas.setFocus()
        self.hide()
        if was_open:
            self.typed.emit()

    def _move_on(self, step: int) -> None:
        key = self._key
        fields = self._fields(self._document.model.element(self._key or 0))
        if key is None or self._commit():
            return
        self._close()
        if step and self._path in fields and 0 <= (index := fields.index(self._path) + step) < len(fields):
            self.begin(key, fields[index])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent) and event.lostFocus():
            if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
                self.finish()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and not self.line.takes(event):
            key = Qt.Key(event.key())
            shifted = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            if key == Qt.Key.Key_Escape:
                self._close()
            elif key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
                self._move_on(1 if key == Qt.Key.Key_Tab else -1)
            elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not (shifted and watched is self.paragraphs):
                self._move_on(0)
            else:
                return False
            return True
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.accept()  # An arrow that the field has no use for must not nudge the node.

    def mousePressEvent(self, event: QEvent) -> None:
        event.accept()
