"""The controls of the animation."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QSlider, QStyle, QWidget

from ....exhibits.tables import readable
from ...kit.widgets.numbers import typed_number
from ...kit.widgets.plain import IconButton, button, label, named, row
from .animator import Animator

_STEPS = 10_000
_HANDLE = 12
_SPEEDS = (0.25, 0.5, 1, 2, 5, 20, 100, 1000)


class _Timeline(QSlider):
    """A slider that jumps to a click, as in a video player."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Goes to the moment that was clicked. The click may go on as a drag."""
        if event.button() == Qt.MouseButton.LeftButton:
            place = round(event.position().x()) - _HANDLE // 2
            room = self.width() - _HANDLE
            self.setSliderPosition(QStyle.sliderValueFromPosition(0, _STEPS, place, room))
        super().mousePressEvent(event)


class PlaybackBar(QWidget):
    """The row of buttons under the canvas, which shows while a run is animated."""

    def __init__(self, animator: Animator, save: Callable[[], None], inspect: Callable[[], None]) -> None:
        super().__init__()
        self._animator = animator
        self.play = IconButton("play", "Play or pause (F6)", animator.toggle)
        self.back = IconButton("step-backward", "Previous event (F7)", lambda: animator.step(-1))
        self.on = IconButton("step-forward", "Next event (F8)", lambda: animator.step(1))
        first = IconButton("skip-backward", "Back to the start", lambda: animator.go_to_event(0))
        last = IconButton("skip-forward", "Run to the next breakpoint, or the end (Shift+F8)", animator.run_on)
        self.slider = named(_Timeline(Qt.Orientation.Horizontal), "Time")
        self.slider.setMaximum(_STEPS)
        self.slider.setPageStep(500)
        self.slider.setSingleStep(50)
        self.clock = named(QLineEdit(), "Run to time", "Type a time and press Enter to go there")
        self.clock.setMaximumWidth(84)
        self.length = label(role="muted")
        self.speed = named(QComboBox(), "Speed", "Speed")
        self.speed.addItems([f"{speed:g}×" for speed in _SPEEDS])
        self.speed.setCurrentIndex(_SPEEDS.index(1))
        leave = IconButton("close", "Stop animating (Shift+F5)", animator.stop)
        moving = (first, self.back, self.play, self.on, last)
        timing = (self.slider, label("Time"), self.clock, self.length, self.speed)
        inside = button("Look inside", inspect, tip="The event table, and why each Combi cannot start")
        film = IconButton("movie-outline", "Save as a moving picture, from here on", save)
        self.setLayout(row(*moving, *timing, inside, film, leave, margin=2, spacing=4))
        self.slider.actionTriggered.connect(self._slid)
        self.clock.returnPressed.connect(self._typed)
        self.speed.currentIndexChanged.connect(self._set_speed)
        animator.changed.connect(self._reflect)
        self.hide()

    def _set_speed(self, index: int) -> None:
        self._animator.speed = _SPEEDS[index]

    def _slid(self) -> None:
        self._animator.go_to_time(self.slider.sliderPosition() / _STEPS * self._animator.length)

    def _typed(self) -> None:
        moment = typed_number(self.clock.text())
        if moment is not None:
            self.clock.setModified(False)
            self._animator.go_to_time(moment, breakable=True)

    def _reflect(self) -> None:
        """Brings the controls in line with the animator, except one that the user is changing."""
        animator = self._animator
        playback = self._animator.playback
        self.setVisible(animator.active)
        self.play.show_icon("play" if animator.paused else "pause")
        self.length.setText(f"of {readable(animator.length)}" if playback else "Preparing…")
        if playback is None:
            return
        self.back.setEnabled(playback.event > 0)
        self.on.setEnabled(not playback.finished)
        if not (self.clock.hasFocus() and self.clock.isModified()):
            self.clock.setText(f"{playback.time:.2f}")
        if not self.slider.isSliderDown():
            self.slider.setValue(round(_STEPS * playback.time / animator.length) if animator.length else 0)
