"""A field for a formula or a name, which completes words, shows arguments and underlines an error."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPointF, QRect, QStringListModel, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QCompleter, QLabel, QLineEdit

from ...formula.parser import LONGEST
from ...model import typing_help
from ...model.edits.naming import renaming_fault
from ...model.elements import Element
from ...model.fields import formula_roles, text_at
from ...model.scope import Scope
from ..kit import theme
from ..kit.drawing.strokes import pen
from ..kit.widgets.plain import set_role


class Hint(QLabel):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.setMinimumWidth(1)
        self.setVisible(False)

    def say(self, text: str, role: str = "muted") -> None:
        self.setText(text)
        set_role(self, role)
        self.setVisible(bool(text))
        self.changed.emit()


class FormulaEdit(QLineEdit):
    def __init__(self, hint: Hint | None = None) -> None:
        super().__init__(maxLength=2 * LONGEST)
        self.hint = hint
        self.error_span: tuple[int, int] | None = None
        self.error = ""
        self.takes_whole_label = False
        """Whether a condition may have its amount after a comma."""
        self._scope: Callable[[], Scope] | None = None
        self._key, self._path, self._prompt = 0, "", ""
        self._word_start = 0
        self._words = QStringListModel(self)
        self.suggestions = QCompleter(self._words, self)
        self.suggestions.setWidget(self)
        self.suggestions.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        if popup := self.suggestions.popup():
            popup.setObjectName("floating")
        self.suggestions.activated.connect(self._complete)
        self.textEdited.connect(self._suggest)
        self.textChanged.connect(self.assess)
        self.cursorPositionChanged.connect(self.assess)

    def edit_field(self, scope: Callable[[], Scope], key: int, path: str, prompt: str = "") -> None:
        self._scope, self._key, self._path, self._prompt = scope, key, path, prompt
        element = self._element()
        self.setText((text_at(element, path) if element else None) or "")
        self.assess()

    def assess(self) -> None:
        element, text = self._element(), self.text()
        if element is None or self._scope is None:
            return
        self.error, self.error_span, message, role = "", None, self._prompt, "muted"
        assess = typing_help.assess_label if self.takes_whole_label else typing_help.assess
        if self._path.endswith("name"):
            self.error = renaming_fault(self._scope().diagram, text_at(element, self._path) or "", text.strip()) or ""
        elif self._is_formula() and (problem := assess(self._scope(), element, self._path, text)):
            if problem.is_error:
                self.error, self.error_span = problem.message, problem.span
            else:
                message, role = problem.message, "warning"
        if self.error:
            message, role, self.error_span = self.error, "error", self.error_span or (0, len(text))
        # While a call or a word is still being typed, help is more use than a complaint.
        if self.hasFocus() and (call := typing_help.open_call(text, self.cursorPosition())):
            function, argument = call
            if not self.error_span or self.error_span[0] >= len(text):
                names = [f"‹{name}›" if at == argument else name for at, name in enumerate(function.argument_names)]
                message, role, self.error_span = (
                    f"{function.name}[{', '.join(names)}]\n{function.summary}",
                    "muted",
                    None,
                )
        if self._popup_is_open():
            message, role, self.error_span = "Tab completes the word.", "muted", None
        if self.hint:
            self.hint.say(message, role)
        self.update()

    def takes(self, event: QKeyEvent) -> bool:
        """Whether the key belongs to the list of suggestions."""
        popup = self.suggestions.popup()
        if popup is None or not popup.isVisible():
            return False
        entering = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        return popup.currentIndex().isValid() or not entering

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and self._popup_is_open():
            popup = self.suggestions.popup()
            assert popup is not None
            choosing = event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Return, Qt.Key.Key_Enter)
            chosen = (
                self._words.stringList()[max(popup.currentIndex().row(), 0)] if choosing and self.takes(event) else ""
            )
            if choosing or event.key() == Qt.Key.Key_Escape:
                popup.hide()
            if chosen:
                self._complete(chosen)
            if chosen or event.key() == Qt.Key.Key_Escape:
                return True
        if event.type() == QEvent.Type.Hide and (popup := self.suggestions.popup()):
            popup.hide()
        return super().event(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.assess()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.error_span:
            advance, text = self.fontMetrics().horizontalAdvance, self.text()
            origin = self.cursorRect().center().x() - advance(text[: self.cursorPosition()])
            left, right = (origin + advance(text[:position]) for position in self.error_span)
            left, right, y = max(left, 2), min(max(right, left + 8), self.width() - 2), self.height() - 4.5
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(pen(theme.current().error, 1.2))
                painter.drawPolyline(
                    QPolygonF([QPointF(x, y + (-1) ** n) for n, x in enumerate(range(left, right + 2, 2))])
                )

    def _element(self) -> Element | None:
        return self._scope().diagram.element(self._key) if self._scope else None

    def _is_formula(self) -> bool:
        element = self._element()
        return element is not None and self._path in formula_roles(element)

    def _popup_is_open(self) -> bool:
        return bool(self._words.rowCount() and (popup := self.suggestions.popup()) and popup.isVisible())

    def _suggest(self) -> None:
        popup = self.suggestions.popup()
        if self._scope is None or popup is None or not self._is_formula():
            return
        self._word_start, words = typing_help.completions(self._scope(), self.text(), self.cursorPosition())
        self._words.setStringList(words)
        if words:
            widest = max(map(self.fontMetrics().horizontalAdvance, words)) + 36  # A table's cell is narrower.
            self.suggestions.complete(QRect(0, 0, max(self.width(), widest), self.height() + 2))
            popup.setCurrentIndex(self._words.index(-1))
        else:
            popup.hide()
        self.assess()

    def _complete(self, word: str) -> None:
        self.setSelection(self._word_start, self.cursorPosition() - self._word_start)
        self.insert(word)
