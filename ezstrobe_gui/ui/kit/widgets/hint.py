"""Shows a few words under a field, with a button for each remedy that they offer."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QStyle, QStyleOptionButton, QStylePainter, QWidget

from .plain import column, label, menu_text, named, set_role

_MOST_OFFERED = 3
_PADDING = 20


def takes_offer(event: QEvent) -> bool:
    """Tells whether an event is Alt+Enter, which takes the first offer."""
    if not isinstance(event, QKeyEvent) or event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
        return False
    return bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)


def offer_buttons(offers: Mapping[str, Callable[[], object]]) -> list[QPushButton]:
    """Makes a button for each offer, which is given as its caption and its action."""
    return [_offer_button(caption, act, number) for number, (caption, act) in enumerate(offers.items())]


def _offer_button(caption: str, act: Callable[[], object], number: int) -> QPushButton:
    button = _OfferButton()
    _set_caption(button, caption, number)
    button.clicked.connect(lambda: act())
    return button


def _set_caption(button: QPushButton, caption: str, number: int) -> None:
    """Captions the button of an offer. The tip of the first one names its shortcut."""
    tip = f"{caption} (Alt+Enter)" if number == 0 else caption
    named(button, caption, tip)
    button.setText(menu_text(caption))


class Hint(QWidget):
    """A few words, and the buttons of their offers. It is hidden while it has nothing to say."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._words = label()
        self._words.setWordWrap(True)
        self._words.setMinimumWidth(1)
        self._acts: list[Callable[[], object]] = []
        self.buttons: list[QPushButton] = []
        """The buttons are reused, so that one stays under the pointer between a press and its release."""
        self._column = column(self._words, spacing=3)
        self.setLayout(self._column)
        self.setVisible(False)

    def text(self) -> str:
        return self._words.text()

    def serve(self, field: QWidget) -> None:
        """Makes a click here leave the focus in the field, which would otherwise close or enter its text."""
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setFocusProxy(field)

    def say(self, text: str, role: str = "muted", offers: Mapping[str, Callable[[], object]] | None = None) -> None:
        """Shows a text in the style of a role, with buttons for the first few offers."""
        offers = offers or {}
        self._words.setText(text)
        self._words.setVisible(bool(text))
        set_role(self._words, role)
        captions = list(offers)[:_MOST_OFFERED]
        self._acts = list(offers.values())
        while len(self.buttons) < len(captions):
            self._add_button()
        for number, button in enumerate(self.buttons):
            is_used = number < len(captions)
            if is_used:
                _set_caption(button, captions[number], number)
            button.setVisible(is_used)
        self.setVisible(bool(text or captions))
        self.changed.emit()

    def _add_button(self) -> None:
        number = len(self.buttons)
        button = _OfferButton()
        button.clicked.connect(partial(self._clicked, number))
        self.buttons.append(button)
        self._column.addWidget(button, 0, Qt.AlignmentFlag.AlignLeft)

    def take(self, number: int = 0) -> bool:
        """Carries out an offer, and tells whether there was such an offer."""
        if number >= len(self._acts):
            return False
        self._acts[number]()
        return True

    def _clicked(self, number: int, _checked: bool = False) -> None:
        self.take(number)


class _OfferButton(QPushButton):
    """A button that shortens its caption rather than widen a panel."""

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
