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
    def __init__(self, document: Document[Diagram], reveal: Callable[[int], None], canvas: QWidget) -> None:
        super().__init__()
        self._document = document
        self._reveal = reveal
        self._canvas = canvas
        self._at = 0
        self.field = named(QLineEdit(placeholderText="Find a name, a formula or a note"), "Find")
        self.field.setFixedWidth(280)
        self.count = label(role="muted")
        earlier = IconButton("chevron-up", "Previous (Shift+Enter)", lambda: self._go(self._at - 1))
        later = IconButton("chevron-down", "Next (Enter)", lambda: self._go(self._at + 1))
        leave = IconButton("close", "Close (Esc)", self._close)
        self.setLayout(row(self.field, earlier, later, self.count, None, leave))
        self.field.textChanged.connect(lambda: self._go(0))
        self.hide()

    def open(self) -> None:
        self.show()
        self.field.setFocus()
        self.field.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._close()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._go(self._at + (-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1))

    def _close(self) -> None:
        self._canvas.setFocus()
        self.hide()

    def _go(self, place: int) -> None:
        found = find(self._document.model, self.field.text())
        if found:
            self._at = place % len(found)
            self._reveal(found[self._at].key)
        self.count.setText(f"{self._at + 1} of {len(found)}" if found else "Not found" if self.field.text() else "")
