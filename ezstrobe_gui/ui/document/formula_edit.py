"""A field for a formula or a name, which wraps, completes words, underlines an error and offers to mend it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRect, QStringListModel, Qt
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QTextCharFormat
from PySide6.QtWidgets import QCompleter, QTextEdit

from ...formula.functions import Function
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

_ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_ROOM_AROUND_A_SUGGESTION = 36


class _Advice(NamedTuple):
    """The words under the field, and the role that colours them."""

    message: str
    role: str = "muted"


class FormulaEdit(WrappingLine):
    def __init__(self, hint: Hint | None = None) -> None:
        super().__init__(hint, 2 * LONGEST)
        self.offers: list[Offer] = []
        self.enter_offer: Callable[[Offer], None] | None = None
        """Puts an offer into the model. A field without this function offers other texts, but no new Parameters."""
        self.error_span: tuple[int, int] | None = None
        self.error = ""
        self.takes_whole_label = False
        """True if a condition may have its amount after a comma."""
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
        """Shows the text of an element's field. The hint shows `prompt` while it has nothing else to say."""
        self._scope = scope
        self._key = key
        self._path = path
        self._prompt = prompt
        element = self._element()
        text = text_at(element, path) if element else None
        self.setText(text or "")
        self.assess()

    def assess(self) -> None:
        """Checks the text, and shows what is wrong with it or what may help."""
        element = self._element()
        if element is None or self._scope is None:
            return
        advice = self._check(self._scope(), element)
        if help_with_typing := self._help_with_typing():
            # While a call or a word is still being typed, help is more use than a complaint.
            advice = _Advice(help_with_typing)
            self.error_span = None
        if advice.role == "muted":
            self.offers = []
        if self.hint:
            takers = {offer.words: partial(self.take, offer) for offer in self.offers}
            self.hint.say(advice.message, advice.role, takers)
        self._underline()

    def _check(self, scope: Scope, element: Element) -> _Advice:
        """Sets the error, its span and the offers for the present text, and gives the words to show."""
        text = self.text()
        self.error = ""
        self.error_span = None
        self.offers = []
        assess = typing_help.assess_label if self.takes_whole_label else typing_help.assess
        if self._path.endswith("name"):
            old_name = text_at(element, self._path) or ""
            self.error = renaming_fault(scope.diagram, old_name, text.strip()) or ""
        elif self._is_formula() and (problem := assess(scope, element, self._path, text)):
            self.offers = [offer for offer in problem.offers if self.enter_offer or not offer.parameter]
            if not problem.is_error:
                return _Advice(problem.message, "warning")
            self.error = problem.message
            self.error_span = problem.span
        if not self.error:
            return _Advice(self._prompt)
        self.error_span = self.error_span or (0, len(text))
        return _Advice(self.error, "error")

    def _help_with_typing(self) -> str:
        """Gives help with the word or the call that is being typed, or an empty text if there is none."""
        if self._popup_is_open():
            return "Tab completes the word."
        if not self.hasFocus():
            return ""
        text = self.text()
        call = typing_help.open_call(text, self.cursorPosition())
        if not call:
            return ""
        if self.error_span:
            error_start, _ = self.error_span
            if error_start < len(text):  # An error past the end only means that the call is unfinished.
                return ""
        return _help_with_call(*call)

    def take(self, offer: Offer) -> None:
        self.setText(offer.text)
        if self.enter_offer:
            self.enter_offer(offer)
        else:
            self.setModified(True)
            self.editingFinished.emit()
        self.assess()

    def takes(self, event: QKeyEvent) -> bool:
        """Tells whether a key belongs to an offer or to the list of suggestions."""
        if self.offers and takes_offer(event):
            return True
        popup = self.suggestions.popup()
        if popup is None or not popup.isVisible():
            return False
        if event.key() in _ENTER_KEYS:
            return popup.currentIndex().isValid()
        return True

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if takes_offer(event) and self.offers:
                self.take(self.offers[0])
                return True
            if self._popup_is_open() and self._press_in_popup(event):
                return True
        if event.type() == QEvent.Type.Hide and (popup := self.suggestions.popup()):
            popup.hide()
        return super().event(event)

    def _press_in_popup(self, event: QKeyEvent) -> bool:
        """Closes the list of suggestions on Esc, Tab or Enter, and tells whether that has used up the key."""
        popup = self.suggestions.popup()
        assert popup is not None
        if event.key() == Qt.Key.Key_Escape:
            popup.hide()
            return True
        if event.key() not in (Qt.Key.Key_Tab, *_ENTER_KEYS):
            return False
        row = max(popup.currentIndex().row(), 0)
        word = self._words.stringList()[row] if self.takes(event) else ""
        popup.hide()
        if word:
            self._complete(word)
        return bool(word)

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
            last_letter = max(len(self.text()) - 1, 0)
            start = max(min(start, last_letter), 0)  # An error at the very end marks the last letter.
            mark.cursor = self.cursor_over(start, end)
            mark.format = wave
            marks.append(mark)
        self.setExtraSelections(marks)

    def _element(self) -> Element | None:
        return self._scope().diagram.element(self._key) if self._scope else None

    def _is_formula(self) -> bool:
        element = self._element()
        return element is not None and self._path in formula_roles(element)

    def _popup_is_open(self) -> bool:
        if not self._words.rowCount():
            return False
        popup = self.suggestions.popup()
        return popup is not None and popup.isVisible()

    def _suggest(self) -> None:
        popup = self.suggestions.popup()
        if self._scope is None or popup is None or not self._is_formula():
            return
        self._word_start, words = typing_help.completions(self._scope(), self.text(), self.cursorPosition())
        self._words.setStringList(words)
        if words:
            widest_word = max(map(self.fontMetrics().horizontalAdvance, words))
            # In a table's cell, the field may be narrower than its suggestions.
            width = max(self.width(), widest_word + _ROOM_AROUND_A_SUGGESTION)
            self.suggestions.complete(QRect(0, 0, width, self.height() + 2))
            popup.setCurrentIndex(self._words.index(-1))
        else:
            popup.hide()
        self.assess()

    def _complete(self, word: str) -> None:
        self.setTextCursor(self.cursor_over(self._word_start, self.cursorPosition()))
        self.insert(word)


def _help_with_call(function: Function, argument: int) -> str:
    """Gives a function's signature, with one argument marked, above its summary."""
    names = [f"‹{name}›" if index == argument else name for index, name in enumerate(function.argument_names)]
    return f"{function.name}[{', '.join(names)}]\n{function.summary}"
