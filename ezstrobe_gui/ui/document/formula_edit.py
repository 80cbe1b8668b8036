"""A field for a formula or a name, which wraps, completes words, underlines an error and offers to mend it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QRect, QStringListModel, Qt
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QTextCharFormat
from PySide6.QtWidgets import QCompleter, QTextEdit

from ...formula.parser import LONGEST
from ...model import typing_help
from ...model.checks import Offer
from ...model.edits.naming import renaming_fault
from ...model.elements import Element
from ...model.fields import formula_roles, text_at
from ...model.scope import Scope
from ..kit import theme
from ..kit.widgets.hint import Hint, takes_offer
from ..kit.widgets.wrapping_line import WrappingLine

__all__ = ["FormulaEdit", "Hint"]


class FormulaEdit(WrappingLine):
    def __init__(self, hint: Hint | None = None) -> None:
        super().__init__(hint, 2 * LONGEST)
        self.offers: list[Offer] = []
        self.enter_offer: Callable[[Offer], None] | None = None
        """Makes the edit of the model. Without it, only other texts are offered, and no new Parameters."""
        self.error_span: tuple[int, int] | None = None
        self.error = ""
        self.takes_whole_label = False
        """Whether a condition may have its amount after a comma."""
        self._scope: Callable[[], Scope] | None = None
        self._key = 0
        self._path = ""
        self._prompt = ""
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
        self._scope = scope
        self._key = key
        self._path = path
        self._prompt = prompt
        element = self._element()
        self.setText((text_at(element, path) if element else None) or "")
        self.assess()

    def assess(self) -> None:
        element = self._element()
        text = self.text()
        if element is None or self._scope is None:
            return
        self.error, self.error_span, message, role = "", None, self._prompt, "muted"
        self.offers = []
        assess = typing_help.assess_label if self.takes_whole_label else typing_help.assess
        if self._path.endswith("name"):
            self.error = renaming_fault(self._scope().diagram, text_at(element, self._path) or "", text.strip()) or ""
        elif self._is_formula() and (problem := assess(self._scope(), element, self._path, text)):
            self.offers = [offer for offer in problem.offers if self.enter_offer or not offer.parameter]
            if problem.is_error:
                self.error = problem.message
                self.error_span = problem.span
            else:
                message = problem.message
                role = "warning"
        if self.error:
            message = self.error
            role = "error"
            self.error_span = self.error_span or (0, len(text))
        # While a call or a word is still being typed, help is more use than a complaint.
        if self.hasFocus() and (call := typing_help.open_call(text, self.cursorPosition())):
            function, argument = call
            if not self.error_span or self.error_span[0] >= len(text):
                names = [f"‹{name}›" if at == argument else name for at, name in enumerate(function.argument_names)]
                signature = f"{function.name}[{', '.join(names)}]"
                message = f"{signature}\n{function.summary}"
                role = "muted"
                self.error_span = None
        if self._popup_is_open():
            message = "Tab completes the word."
            role = "muted"
            self.error_span = None
        if role == "muted":
            self.offers = []
        if self.hint:
            self.hint.say(message, role, {offer.words: partial(self.take, offer) for offer in self.offers})
        self._underline()

    def take(self, offer: Offer) -> None:
        self.setText(offer.text)
        if self.enter_offer:
            self.enter_offer(offer)
        else:
            self.setModified(True)
            self.editingFinished.emit()
        self.assess()

    def takes(self, event: QKeyEvent) -> bool:
        """Whether the key belongs to the list of suggestions, or to an offer."""
        if self.offers and takes_offer(event):
            return True
        popup = self.suggestions.popup()
        if popup is None or not popup.isVisible():
            return False
        entering = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        return popup.currentIndex().isValid() or not entering

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and takes_offer(event) and self.offers:
            self.take(self.offers[0])
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and self._popup_is_open():
            popup = self.suggestions.popup()
            assert popup is not None
            choosing = event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Return, Qt.Key.Key_Enter)
            row = max(popup.currentIndex().row(), 0)
            chosen = self._words.stringList()[row] if choosing and self.takes(event) else ""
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

    def _underline(self) -> None:
        marks = []
        if self.error_span:
            start, end = self.error_span
            wave = QTextCharFormat()
            mark = QTextEdit.ExtraSelection()
            wave.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
            wave.setUnderlineColor(QColor(theme.current().error))
            wave.setBackground(theme.faded(theme.current().error, 0.2))
            mark.cursor = self.cursor_over(max(min(start, len(self.text()) - 1), 0), end)
            mark.format = wave
            marks.append(mark)
        self.setExtraSelections(marks)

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
        self.setTextCursor(self.cursor_over(self._word_start, self.cursorPosition()))
        self.insert(word)
