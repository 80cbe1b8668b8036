"""Finds a name, a formula or a note, on any page."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from ...model.diagram import Diagram
from ...model.finding import find
from ..document.document import Document
from ..kit.widgets.plain import IconButton, label, named, row


class FindBar(QWidget):
    """Steps through the elements that match a text. It gives the focus back to the canvas when it closes."""

    def __init__(self, document: Document[Diagram], reveal: Callable[[int], None], canvas: QWidget) -> None:
        super().__init__()
        self._document = document
        self._reveal = reveal
        self._canvas = canvas
        self._index = 0
        """Which of the matches is shown."""
        self.field = named(QLineEdit(placeholderText="Find a name, a formula or a note"), "Find")
        self.field.setFixedWidth(280)
        self.count = label(role="muted")
        earlier = IconButton("chevron-up", "Previous (Shift+Enter)", lambda: self._step(-1))
        later = IconButton("chevron-down", "Next (Enter)", lambda: self._step(1))
        leave = IconButton("close", "Close (Esc)", self._close)
        self.setLayout(row(self.field, earlier, later, self.count, None, leave))
        self.field.textChanged.connect(lambda: self._show_match(0))
        self.hide()

    def open(self) -> None:
        self.show()
        self.field.setFocus()
        self.field.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._close()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            goes_back = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self._step(-1 if goes_back else 1)

    def _close(self) -> None:
        self._canvas.setFocus()
        self.hide()

    def _step(self, step: int) -> None:
        self._show_match(self._index + step)

    def _show_match(self, index: int) -> None:
        """Reveals one of the matches. After the last comes the first again."""
        text = self.field.text()
        matches = find(self._document.model, text)
        if not matches:
            self.count.setText("Not found" if text else "")
            return
        self._index = index % len(matches)
        self._reveal(matches[self._index].key)
        self.count.setText(f"{self._index + 1} of {len(matches)}")
