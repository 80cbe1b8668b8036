"""Makes labels, tips, buttons and layouts, in which a user's text is never read as markup."""

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ..icons import icon

W = TypeVar("W", bound=QWidget)
Part = QWidget | QLayout | None
"""A part of a row or a column. None stands for an empty stretch."""


def tip_text(text: str) -> str:
    """Escapes a text for a tooltip, which would read it as HTML."""
    if not text:
        return ""
    markup = html.escape(text).replace("\n", "<br>")
    return f"<qt>{markup}</qt>"


def menu_text(text: str) -> str:
    """Escapes a text for a menu or a button, where an ampersand would mark a shortcut."""
    return text.replace("&", "&&")


def label(text: str = "", role: str = "", *, wraps: bool = False) -> QLabel:
    made = QLabel(wordWrap=wraps, textFormat=Qt.TextFormat.PlainText)
    made.setText(text)
    made.setProperty("role", role)
    if wraps:
        made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        made.setMinimumWidth(1)  # One long word must not widen its panel.
    return made


def set_role(widget: QWidget, role: str) -> None:
    """Changes a widget's role, by which the style sheet chooses its look."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().polish(widget)


def named(widget: W, name: str, tip: str = "") -> W:
    """Gives a widget a tooltip and a name for screen readers, and hands the widget back."""
    widget.setAccessibleName(name)
    widget.setToolTip(tip_text(tip))
    return widget


def button(text: str, act: Callable[[], object], role: str = "", tip: str = "") -> QPushButton:
    made = named(QPushButton(text), text.replace("&", ""), tip)
    made.setProperty("role", role)
    made.clicked.connect(lambda: act())
    return made


class IconButton(QToolButton):
    """A small button that shows only an icon, whose colour follows the theme."""

    def __init__(self, name: str, tip: str, act: Callable[[], object]) -> None:
        super().__init__()
        named(self, tip, tip)
        self.setIconSize(QSize(18, 18))
        self.show_icon(name)
        self.clicked.connect(lambda: act())

    def show_icon(self, name: str) -> None:
        self._name = name
        self.setIcon(icon(name))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange:
            self.show_icon(self._name)
        super().changeEvent(event)


def row(*parts: Part, margin: int = 0, spacing: int = 6, growing: QWidget | None = None) -> QBoxLayout:
    """Lays the parts out from left to right. `growing` is the part that takes the spare room."""
    return _filled(QHBoxLayout(), parts, margin, spacing, growing)


def column(*parts: Part, margin: int = 0, spacing: int = 6, growing: QWidget | None = None) -> QBoxLayout:
    """Lays the parts out from top to bottom. `growing` is the part that takes the spare room."""
    return _filled(QVBoxLayout(), parts, margin, spacing, growing)


def _filled(box: QBoxLayout, parts: tuple[Part, ...], margin: int, spacing: int, growing: Part) -> QBoxLayout:
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(spacing)
    for part in parts:
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part)
        else:
            box.addWidget(part, stretch=1 if part is growing else 0)
    return box


def holding(layout: QLayout, role: str = "") -> QWidget:
    """Makes a widget that holds a layout."""
    widget = QWidget()
    widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    widget.setProperty("role", role)
    widget.setLayout(layout)
    return widget


class Scroller(QScrollArea):
    """A scrolling area whose content can be replaced."""

    def __init__(self, content: QWidget | None = None) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        if content:
            self.present(content)

    def present(self, content: QWidget) -> None:
        old = self.takeWidget()
        if old:
            discard(old, self)
        content.setObjectName("form")
        self.setWidget(content)
        content.setAutoFillBackground(False)


def discard(widget: QWidget, keeper: QWidget) -> None:
    """Hands a widget to `keeper`, and destroys it once the present event is over, since that may be its own."""
    widget.hide()
    widget.setParent(keeper)
    widget.deleteLater()
