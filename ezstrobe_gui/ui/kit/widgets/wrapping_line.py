"""One line of text that wraps, and grows to show it all. It answers to the names that QLineEdit has."""

import re

from PySide6.QtCore import QMimeData, QSize, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QResizeEvent, QTextCursor, QTextOption
from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy

from .hint import Hint

MOST_LINES = 12
ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_BREAKS = re.compile(r"\s*[\t\r\n\u2028\u2029]\s*")
_STEPS = {Qt.Key.Key_Up: QTextCursor.MoveOperation.Up, Qt.Key.Key_Down: QTextCursor.MoveOperation.Down}
_PIECE = re.compile(r".{0,19}?(?:[-+*/^&|?:,(\[ ]|[<>=]+|\.(?=\D))|.{1,20}")
_LONGEST_SHOWN = 2000


def breakable(text: str) -> str:
    """Formulas have few spaces, so a line may end after any operator."""
    return "\u200b".join(_PIECE.findall(text[:_LONGEST_SHOWN]))


class WrappingLine(QPlainTextEdit):
    textEdited = Signal(str)
    editingFinished = Signal()
    reshaped = Signal()
    """It needs another height."""

    def __init__(self, hint: Hint | None = None, longest: int = 1 << 18) -> None:
        super().__init__(tabChangesFocus=True)
        self.hint = hint
        self._longest = longest
        self._lines = 1
        self._is_being_set = False
        self._known = ""
        self._is_unfinished = False
        self.document().setDocumentMargin(1)
        self.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.textChanged.connect(self._changed)
        if hint:
            hint.serve(self)

    def text(self) -> str:
        return self.toPlainText()

    def setText(self, text: str) -> None:
        self._is_being_set = True
        self.setPlainText(text[: self._longest])
        self.moveCursor(QTextCursor.MoveOperation.End)
        self._is_being_set = False
        self.setModified(False)

    def isModified(self) -> bool:
        return self.document().isModified()

    def setModified(self, modified: bool) -> None:
        self.document().setModified(modified)

    def cursorPosition(self) -> int:
        """In Python's characters, of which some are two of Qt's."""
        units = self.text().encode("utf-16-le", "surrogatepass")[: 2 * self.textCursor().position()]
        return len(units.decode("utf-16-le", "surrogatepass"))

    def setCursorPosition(self, position: int) -> None:
        self.setTextCursor(self.cursor_over(position, position))

    def cursor_over(self, start: int, end: int) -> QTextCursor:
        cursor = self.textCursor()
        text = self.text()
        for position, mode in ((start, QTextCursor.MoveMode.MoveAnchor), (end, QTextCursor.MoveMode.KeepAnchor)):
            units = len(text[:position].encode("utf-16-le", "surrogatepass")) // 2
            cursor.setPosition(min(units, self.document().characterCount() - 1), mode)
        return cursor

    def insert(self, text: str) -> None:
        self.insertPlainText(_BREAKS.sub(" ", text.strip("\r\n"))[: max(self._longest - len(self.text()), 0)])

    def sizeHint(self) -> QSize:
        margins = self.contentsMargins()
        lines = min(self._lines, MOST_LINES) * (self.fontMetrics().lineSpacing() + 1)
        return QSize(120, lines + margins.top() + margins.bottom() + 3)

    def minimumSizeHint(self) -> QSize:
        return QSize(40, self.sizeHint().height())

    def insertFromMimeData(self, source: QMimeData) -> None:
        self.insert(source.text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = _STEPS.get(Qt.Key(event.key()))
        if event.key() in ENTER_KEYS:
            self._finish()
            event.ignore()
        elif step and not self.textCursor().movePosition(step):
            event.ignore()  # A table goes to its next row.
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self.selectAll()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            if event.reason() != Qt.FocusReason.ActiveWindowFocusReason:
                self.setCursorPosition(self.cursorPosition())
            if self._is_unfinished:
                self._finish()

    def _finish(self) -> None:
        self._is_unfinished = False
        self.editingFinished.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._count_lines()

    def _changed(self) -> None:
        before = self._known
        self._known = self.text()
        self._count_lines()
        if before != self._known and not self._is_being_set:
            self._is_unfinished = True
            self.textEdited.emit(self._known)

    def _count_lines(self) -> None:
        block = self.document().firstBlock()
        lines = 0
        while block.isValid() and lines <= MOST_LINES:
            self.blockBoundingRect(block)  # Lays it out.
            lines = lines + max(block.layout().lineCount(), 1)
            block = block.next()
        if (lines := min(lines, MOST_LINES + 1)) != self._lines:
            self._lines = lines
            policy = Qt.ScrollBarPolicy
            self.setVerticalScrollBarPolicy(
                policy.ScrollBarAlwaysOn if lines > MOST_LINES else policy.ScrollBarAlwaysOff
            )
            self.updateGeometry()
            self.reshaped.emit()
