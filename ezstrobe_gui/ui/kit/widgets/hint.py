"""A few words under a field, with a button for each thing that they offer."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QStyle, QStyleOptionButton, QStylePainter, QWidget

from .plain import column, label, menu_text, named, set_role

_MOST_OFFERED = 3
_PADDING = 20


def takes_offer(event: QEvent) -> bool:
    """Whether it is Alt+Enter, which takes the first offer."""
    if not isinstance(event, QKeyEvent) or event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
        return False
    return bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)


def offer_buttons(offers: Mapping[str, Callable[[], object]]) -> list[QPushButton]:
    buttons: list[QPushButton] = []
    for number, (caption, act) in enumerate(offers.items()):
        buttons.append(_OfferButton())
        _caption(buttons[-1], caption, number)
        buttons[-1].clicked.connect(lambda _=False, act=act: act())
    return buttons


def _caption(button: QPushButton, words: str, number: int) -> None:
    named(button, words, words if number else f"{words} (Alt+Enter)").setText(menu_text(words))


class Hint(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._words = label()
        self._words.setWordWrap(True)
        self._words.setMinimumWidth(1)
        self._acts: list[Callable[[], object]] = []
        self.buttons: list[QPushButton] = []
        """They are reused, so that one stays under the pointer between a press and its release."""
        self._column = column(self._words, spacing=3)
        self.setLayout(self._column)
        self.setVisible(False)

    def text(self) -> str:
        return self._words.text()

    def serve(self, field: QWidget) -> None:
        """A click here leaves the focus in the field, which would otherwise close or enter its text."""
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setFocusProxy(field)

    def say(self, text: str, role: str = "muted", offers: Mapping[str, Callable[[], object]] | None = None) -> None:
        self._words.setText(text)
        self._words.setVisible(bool(text))
        set_role(self._words, role)
        captions = list(offers or ())[:_MOST_OFFERED]
        self._acts = list((offers or {}).values())
        while len(self.buttons) < len(captions):
            self.buttons.append(_OfferButton())
            self.buttons[-1].clicked.connect(partial(self._clicked, len(self.buttons) - 1))
            self._column.addWidget(self.buttons[-1], 0, Qt.AlignmentFlag.AlignLeft)
        for number, button in enumerate(self.buttons):
            if number < len(captions):
                _caption(button, captions[number], number)
            button.setVisible(number < len(captions))
        self.setVisible(bool(text or captions))
        self.changed.emit()

    def take(self, number: int = 0) -> bool:
        """Says whether there was such an offer."""
        if is_offered := number < len(self._acts):
            self._acts[number]()
        return is_offered

    def _clicked(self, number: int, _checked: bool = False) -> None:
        self.take(number)


class _OfferButton(QPushButton):
    """Shortens its caption rather than widen a panel."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setProperty("role", "offer")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def minimumSizeHint(self) -> QSize:
        return QSize(2 * _PADDING, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionButton()
        self.initStyleOption(option)
        if self.width() < self.sizeHint().width():
            room = self.width() - _PADDING
            elided = self.fontMetrics().elidedText(self.accessibleName(), Qt.TextElideMode.ElideRight, room)
            option.text = menu_text(elided)
        QStylePainter(self).drawControl(QStyle.ControlElement.CE_PushButton, option)
