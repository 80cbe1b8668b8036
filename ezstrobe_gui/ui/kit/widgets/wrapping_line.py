"""Edits one line of text, which wraps so that all of a long formula is seen."""

import re

from PySide6.QtCore import QMimeData, QSize, Qt, Signal
from PySide6.QtGui import QFocusEvent, QFontMetrics, QKeyEvent, QResizeEvent, QTextCursor, QTextOption
from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy

from .hint import Hint

MOST_LINES = 12
ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_LINE_BREAKS = re.compile(r"\s*[\t\r\n\u2028\u2029]\s*")
_MOVE_OF_KEY = {Qt.Key.Key_Up: QTextCursor.MoveOperation.Up, Qt.Key.Key_Down: QTextCursor.MoveOperation.Down}
_LONGEST_SHOWN = 2000
_LONGEST_MEASURED = 400

_OPERATOR = r"[-+*/^&|?:,(\[ ]|[<>=]+|\.(?=\D)"
"""Matches an operator, a space, an opening bracket, or a dot that is not a decimal point."""
_UNBROKEN_PIECE = re.compile(r".{0,19}?(?:" + _OPERATOR + r")|.{1,20}")
"""Matches a text up to and including its next operator or, if none is near, its next 20 characters."""
_ZERO_WIDTH_SPACE = "\u200b"


def breakable(text: str) -> str:
    """Lets a line end after any operator, since formulas have few spaces. The result is only for showing."""
    pieces = _UNBROKEN_PIECE.findall(text[:_LONGEST_SHOWN])
    return _ZERO_WIDTH_SPACE.join(pieces)


def _as_utf16(text: str) -> bytes:
    """Encodes a text as Qt holds it, with two bytes for each position of a cursor. An emoji takes two positions."""
    return text.encode("utf-16-le", "surrogatepass")


class WrappingLine(QPlainTextEdit):
    """A field that grows taller to show all its text. Its methods and signals have the names of QLineEdit's."""

    textEdited = Signal(str)
    editingFinished = Signal()
    reshaped = Signal()
    """The field needs another height."""

    def __init__(self, hint: Hint | None = None, longest: int = 1 << 18) -> None:
        super().__init__(tabChangesFocus=True)
        self.hint = hint
        self._longest = longest
        self._lines = 1
        self._is_being_set = False
        self._last_text = ""
        self._is_unfinished = False
        """True from the user's first change until `editingFinished` is sent."""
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
        """Gives the cursor's position in Python's characters, some of which are two of Qt's."""
        qt_position = self.textCursor().position()
        before_cursor = _as_utf16(self.text())[: 2 * qt_position]
        return len(before_cursor.decode("utf-16-le", "surrogatepass"))

    def setCursorPosition(self, position: int) -> None:
        self.setTextCursor(self.cursor_over(position, position))

    def cursor_over(self, start: int, end: int) -> QTextCursor:
        """Makes a cursor that selects the text between two positions, which count Python's characters."""
        cursor = self.textCursor()
        cursor.setPosition(self._qt_position(start), QTextCursor.MoveMode.MoveAnchor)
        cursor.setPosition(self._qt_position(end), QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _qt_position(self, position: int) -> int:
        before = _as_utf16(self.text()[:position])
        last_position = self.document().characterCount() - 1
        return min(len(before) // 2, last_position)

    def insert(self, text: str) -> None:
        """Inserts as much of a text as there is room for, with spaces in place of its line breaks and tabs."""
        one_line = _LINE_BREAKS.sub(" ", text.strip("\r\n"))
        room = max(self._longest - len(self.text()), 0)
        self.insertPlainText(one_line[:room])

    def unwrapped_width(self, metrics: QFontMetrics) -> int:
        """Gives the width at which the text would fit on one line, with some room to type on."""
        return metrics.horizontalAdvance(self.text()[:_LONGEST_MEASURED]) + 24

    def sizeHint(self) -> QSize:
        margins = self.contentsMargins()
        line_height = self.fontMetrics().lineSpacing() + 1
        text_height = min(self._lines, MOST_LINES) * line_height
        return QSize(120, text_height + margins.top() + margins.bottom() + 3)

    def minimumSizeHint(self) -> QSize:
        return QSize(40, self.sizeHint().height())

    def insertFromMimeData(self, source: QMimeData) -> None:
        self.insert(source.text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        move = _MOVE_OF_KEY.get(Qt.Key(event.key()))
        if event.key() in ENTER_KEYS:
            self._finish()
            event.ignore()
        elif move and not self.textCursor().movePosition(move):
            event.ignore()  # The cursor has no line to go to, so a table may go to its next row.
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self.selectAll()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() == Qt.FocusReason.PopupFocusReason:
            return
        if event.reason() != Qt.FocusReason.ActiveWindowFocusReason:
            self.setCursorPosition(self.cursorPosition())  # This drops the selection.
        if self._is_unfinished:
            self._finish()

    def _finish(self) -> None:
        self._is_unfinished = False
        self.editingFinished.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_height()

    def _changed(self) -> None:
        before = self._last_text
        self._last_text = self.text()
        self._fit_height()
        if before != self._last_text and not self._is_being_set:
            self._is_unfinished = True
            self.textEdited.emit(self._last_text)

    def _fit_height(self) -> None:
        """Asks for another height if the number of lines has changed. With too many lines, the field scrolls."""
        lines = self._count_lines()
        if lines == self._lines:
            return
        self._lines = lines
        if lines > MOST_LINES:
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        else:
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.updateGeometry()
        self.reshaped.emit()

    def _count_lines(self) -> int:
        """Counts the wrapped lines, but stops at one more than can be shown."""
        block = self.document().firstBlock()
        lines = 0
        while block.isValid() and lines <= MOST_LINES:
            self.blockBoundingRect(block)  # This makes Qt lay the block out.
            lines += max(block.layout().lineCount(), 1)
            block = block.next()
        return min(lines, MOST_LINES + 1)
