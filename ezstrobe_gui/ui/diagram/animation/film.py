"""Saves a stretch of an animation as a GIF, which plays in any slide."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize, QSizeF, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter

from ....files import disk
from ....kinds.diagram.events.picture import unit_colours
from ...document.tasks import Task
from ...kit.drawing.geometry import to_qt
from ...kit.print_devices import PAPER
from ..scene.drawing import Drawing
from ..scene.pictures import paint_drawing
from .animator import MOST_TOKENS, TOKEN_SECONDS, Token, still_travelling, tokens_for
from .painting import Scene, paint_clock, paint_nodes, paint_token

if TYPE_CHECKING:
    from PIL.Image import Image

    from ....engine.playback import Playback

KINDS = {".gif": "Animated picture"}
_SECONDS = 15
_FRAME_MS = 80
_LARGEST = QSizeF(1100, 660)
_ROOM_FOR_THE_CLOCK = 44
_MARGIN = 30
_NARROWEST = 320
_LARGEST_SCALE = 1.25
_WORK_SECONDS_AT_ONCE = 0.02
_ROWS_FOR_A_TOKEN = 3
"""At least one in so many rows of a trace moves along a link."""


class Shoot(QObject):
    """Films a playback from its present moment on. It paints a frame at a time, so that the window stays alive."""

    said = Signal(str)
    ended = Signal(str)

    def __init__(self, parent: QObject, drawing: Drawing, shown: "Playback", pace: float, path: Path) -> None:
        from ....engine.playback import Playback

        super().__init__(parent)
        self._drawing = drawing
        self._step = pace * _FRAME_MS / 1000
        self._path = path
        self._playback = Playback(shown.program, shown.seed, shown.replication)
        self._playback.to_time(0 if shown.finished else shown.time)
        self._colours = unit_colours(shown.program)
        self._event = 0 if shown.finished else shown.event
        self._frames: list[Image] = []
        self._tokens: list[Token] = []
        self._writing = Task(self, needs_kernel=False)
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._go_on)
        self._timer.start()

    def _go_on(self) -> None:
        """Adds the next frame once the playback has reached it, and writes the file after the last."""
        playback = self._playback
        now = len(self._frames) * _FRAME_MS / 1000
        if not playback.work(_WORK_SECONDS_AT_ONCE):
            return
        news = playback.trace.from_event(self._event).last(_ROWS_FOR_A_TOKEN * MOST_TOKENS)
        self._tokens = still_travelling(self._tokens, now) + tokens_for(news, now)
        self._event = playback.event
        self._frames.append(_with_few_colours(self._frame(now)))
        self.said.emit(f"Filming: {now:.0f} of {_SECONDS} seconds")
        is_still_moving = not playback.finished or self._tokens
        if now < _SECONDS and is_still_moving:
            playback.to_time(playback.time + self._step)
        else:
            self._timer.stop()
            self._writing.start(lambda _: self._write(), done=self._end, failed=lambda error: self._end(str(error)))

    def _frame(self, now: float) -> QImage:
        bounds = self._drawing.bounds.grown(_MARGIN)
        scale = min(_LARGEST.width() / bounds.width, _LARGEST.height() / bounds.height, _LARGEST_SCALE)
        width = max(round(scale * bounds.width), _NARROWEST)
        size = QSize(width, round(scale * bounds.height) + _ROOM_FOR_THE_CLOCK)
        image = QImage(size, QImage.Format.Format_RGBX8888)
        image.fill(QColor(PAPER.canvas))
        scene = Scene(self._drawing, self._playback.snapshot(), self._colours, PAPER)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(size.width() / 2, (size.height() + _ROOM_FOR_THE_CLOCK) / 2)
            painter.scale(scale, scale)
            painter.translate(to_qt(-bounds.centre))
            paint_drawing(painter, self._drawing, PAPER, without="initial")
            paint_nodes(painter, scene, bounds)
            for token in self._tokens:
                paint_token(painter, scene, token.link, (now - token.born) / TOKEN_SECONDS)
            paint_clock(painter, scene)
        return image

    def _write(self) -> str:
        with disk.writing(self._path) as file:
            first, *rest = self._frames
            first.save(file, "GIF", save_all=True, append_images=rest, duration=_FRAME_MS, loop=0)
        return f"The animation is saved as {self._path}."

    def _end(self, words: str) -> None:
        self.said.emit("")
        self.ended.emit(words)
        self.deleteLater()


def _with_few_colours(image: QImage) -> "Image":
    from PIL import Image

    size = (image.width(), image.height())
    whole = Image.frombytes("RGB", size, bytes(image.constBits()), "raw", "RGBX")
    return whole.quantize(255, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
