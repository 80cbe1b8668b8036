"""Makes every widget read the style sheet's colours again, a few at a time, so that the window never stands still."""

import time

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

_SECONDS_AT_A_TIME = 0.015
_PAUSE_MS = 5


def restyle_all() -> None:
    """Restyles what is in sight at once, and the rest soon after."""
    hidden = []
    for widget in QApplication.allWidgets():
        if widget.isVisible():
            _restyle(widget)
        else:
            hidden.append(widget)
    _restyle_later(hidden)


def _restyle_later(widgets: list[QWidget]) -> None:
    def restyle_some() -> None:
        deadline = time.perf_counter() + _SECONDS_AT_A_TIME
        while widgets and time.perf_counter() < deadline:
            widget = widgets.pop()
            if isValid(widget):  # It may have been destroyed meanwhile.
                _restyle(widget)
        if widgets:
            _restyle_later(widgets)

    QTimer.singleShot(_PAUSE_MS, restyle_some)


def _restyle(widget: QWidget) -> None:
    style = QApplication.style()
    style.unpolish(widget)
    style.polish(widget)
    QApplication.sendEvent(widget, QEvent(QEvent.Type.StyleChange))
