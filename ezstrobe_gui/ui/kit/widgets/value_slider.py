"""Drags a Parameter through the values around its own."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QSlider


class ValueSlider(QSlider):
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
        """Keeps its range while the value fits it, so that the handle does not jump back to the middle."""
        if self.isSliderDown():
            return
        place = value / self._step
        if not (self.minimum() <= place < self.maximum() and math.isclose(place, round(place))):
            size = 10.0 ** (math.floor(math.log10(abs(value))) - 1) if value else 1.0
            self._step = max(size, 1.0) if value.is_integer() else size
            reach = max(10, round(2 * abs(value) / self._step))
            self.setRange(-reach if value < 0 else 0, reach)
        self.setValue(round(value / self._step))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # Scrolling the panel must not change the model.

    def _begin_drag(self) -> None:
        self._drag = object()

    def _announce(self) -> None:
        self.moved.emit(f"{self.sliderPosition() * self._step:.10g}", self._drag)
