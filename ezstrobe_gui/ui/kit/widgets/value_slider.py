"""Drags a Parameter through the values around its own."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QSlider

_FEWEST_STEPS = 10


class ValueSlider(QSlider):
    """A slider that reaches to about twice its value, in round steps."""

    moved = Signal(str, object)
    """The new value as a formula, and something that is the same throughout one drag."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setPageStep(1)
        self._step = 1.0
        self._drag = object()
        self.setRange(0, 0)
        self.sliderPressed.connect(self._begin_drag)
        self.actionTriggered.connect(self._announce)

    def follow(self, value: float) -> None:
        """Moves to a value. It keeps its range while the value fits it, so that the handle does not jump back."""
        if self.isSliderDown():
            return
        if not self._fits(value):
            self._step = _step_for(value)
            reach = max(_FEWEST_STEPS, round(2 * abs(value) / self._step))
            self.setRange(-reach if value < 0 else 0, reach)
        self.setValue(round(value / self._step))

    def _fits(self, value: float) -> bool:
        """Tells whether the value is one of the slider's positions, short of its top end."""
        position = value / self._step
        is_in_range = self.minimum() <= position < self.maximum()
        return is_in_range and math.isclose(position, round(position))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # Scrolling the panel must not change the model.

    def _begin_drag(self) -> None:
        self._drag = object()

    def _announce(self) -> None:
        value = self.sliderPosition() * self._step
        self.moved.emit(f"{value:.10g}", self._drag)


def _step_for(value: float) -> float:
    """Gives a step of 1 in the value's second digit. A whole number moves only in whole steps."""
    if value == 0:
        return 1.0
    power = math.floor(math.log10(abs(value)))
    step = 10.0 ** (power - 1)
    return max(step, 1.0) if value.is_integer() else step
