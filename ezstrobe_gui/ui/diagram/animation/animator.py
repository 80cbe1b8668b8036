"""Plays a replication in time with the wall clock."""

import math
import time
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from ....engine.control import Control
from ....engine.trace import Flow, Happened, Happening, Passage, Step
from ....errors import EzstrobeError
from ....model.diagram import Diagram
from ...document.tasks import Task

if TYPE_CHECKING:
    from ....engine.playback import Opened, Playback

TOKEN_SECONDS = 0.55
MOST_TOKENS = 120
_FRAME_MS = 25
_WORK_SECONDS_IN_A_FRAME = _FRAME_MS / 1000 / 2
_LONGEST_FRAME_SECONDS = 0.2
_EVENTS_A_SECOND = 3


class Token(NamedTuple):
    """A dot that travels along a link."""

    link: int
    """The key of the link."""
    born: float
    """The second in which it set off."""


def tokens_for(recent: Iterable[Happened], now: float) -> list[Token]:
    """Gives a token for each of the latest amounts that moved along a link."""
    tokens = []
    for happened in recent:
        if isinstance(happened, Flow | Passage) and happened.link and happened.amount > 0:
            tokens.append(Token(happened.link.key, now))
    return tokens[-MOST_TOKENS:]


def still_travelling(tokens: Iterable[Token], now: float) -> list[Token]:
    return [token for token in tokens if now - token.born < TOKEN_SECONDS]


class Animator(QObject):
    """Plays, pauses and moves one playback, and keeps the tokens that are on their way."""

    changed = Signal()
    redrawn = Signal()
    """It is sent when only the tokens have moved."""
    failed = Signal(EzstrobeError)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.playback: Playback | None = None
        self.playing = False
        self.speed = 1.0
        self.length = 0.0
        """The time at which the run ends, as far as that is known."""
        self.tokens: list[Token] = []
        self.latest: dict[int, Happening] = {}
        """What has just happened to an activity, by its key. That is a start or an end."""
        self.breakpoints: set[int] = set()
        """The keys of the nodes to pause at."""
        self.condition = ""
        """A formula to pause at, when it turns true."""
        self.task = Task(self)
        self._pace = 1.0
        self._seeking = False
        self._shown_event = 0
        self._last_frame = 0.0
        self._frames = QTimer(self, interval=_FRAME_MS)
        self._frames.timeout.connect(self._frame)

    @property
    def active(self) -> bool:
        return self.playback is not None or self.task.busy

    @property
    def pace(self) -> float:
        """Gives how much of the model's time passes in a second."""
        return self._pace * self.speed

    @property
    def paused(self) -> bool:
        return self.playback is not None and not self.playing and not self._seeking

    def start(self, model: Diagram, seed: int, replication: int, *, resume_at: float | None = None) -> None:
        """Prepares a replication in the background. It then plays, or stands at the event `resume_at`."""
        condition = self.condition

        def prepare(control: Control) -> "Opened":
            from ....engine.playback import open_playback

            return open_playback(model, seed, replication, condition, control)

        def begin(opened: "Opened") -> None:
            self.playback = opened.playback
            self.length = opened.length
            self._pace = _EVENTS_A_SECOND * (opened.length or 1) / max(opened.events, 1)
            self._shown_event = 0
            self.tokens = []
            self.latest = {}
            self._arm()
            if resume_at is None:
                self.play()
            else:
                self.go_to_event(resume_at)

        def refuse(error: EzstrobeError) -> None:
            self.stop()
            self.failed.emit(error)

        self.task.start(prepare, begin, refuse)
        self.changed.emit()

    def stop(self) -> None:
        self.task.abandon()
        self._frames.stop()
        self.playback = None
        self.playing = False
        self._seeking = False
        self.changed.emit()

    def play(self) -> None:
        if self.playback:
            if self.playback.finished:
                self.playback.to_event(0)
                self.playback.work()
            self.playing = True
            self._last_frame = time.monotonic()
            self._frames.start()
            self.changed.emit()

    def pause(self) -> None:
        self.playing = False
        self._seeking = False
        self.changed.emit()

    def toggle(self) -> None:
        if self.paused:
            self.play()
        else:
            self.pause()

    def step(self, events: int) -> None:
        """Goes so many events on, or back if the number is negative."""
        if self.playback and not (events > 0 and self.playback.finished):
            self.go_to_event(self.playback.event + events)

    def go_to_event(self, event: float, *, breakable: bool = False) -> None:
        if self.playback:
            self.playback.to_event(event, breakable=breakable)
            self._seek()

    def run_on(self) -> None:
        """Goes on to the next breakpoint, or to the end."""
        self.go_to_event(math.inf, breakable=True)

    def go_to_time(self, moment: float, *, breakable: bool = False) -> None:
        if self.playback:
            self.playback.to_time(moment, breakable=breakable)
            self._seek()

    def toggle_breakpoint(self, *keys: int) -> None:
        self.breakpoints ^= set(keys)
        self._arm()
        self.changed.emit()

    def set_condition(self, formula: str) -> None:
        """Sets the formula to pause at. It is part of the program, so the replication is replayed up to now."""
        if formula != self.condition:
            self.condition = formula
            playback = self.playback
            if playback:
                self.pause()
                self.start(playback.program.diagram, playback.seed, playback.replication, resume_at=playback.event)

    def _arm(self) -> None:
        if self.playback:
            self.playback.breakpoints = set(self.breakpoints)

    def _seek(self) -> None:
        self.playing = False
        self._seeking = True
        self.tokens = []
        self._frames.start()
        self._frame()

    def _frame(self) -> None:
        """Moves the playback on for a part of one frame, and tells the canvas."""
        playback = self.playback
        now = time.monotonic()
        if playback is None:
            return
        if self.playing and not self._seeking:
            elapsed = min(now - self._last_frame, _LONGEST_FRAME_SECONDS)
            playback.to_time(playback.time + elapsed * self.pace, breakable=True)
        moving = self.playing or self._seeking
        if moving:
            self._seeking = not playback.work(_WORK_SECONDS_IN_A_FRAME)
            self._notice_events(playback, now)
            if not self._seeking and (playback.finished or playback.halted_by):
                self.playing = False
        self._last_frame = now
        self.length = max(self.length, playback.time)
        self.tokens = still_travelling(self.tokens[-MOST_TOKENS:], now)
        if not (self.playing or self._seeking or self.tokens):
            self._frames.stop()
        if moving:
            self.changed.emit()
        else:
            self.redrawn.emit()

    def _notice_events(self, playback: "Playback", now: float) -> None:
        """Marks the activities that the new events touched. A jump shows only its last event, and no tokens."""
        if playback.event == self._shown_event:
            return
        has_stepped_on = self.playing or playback.event == self._shown_event + 1
        first_event = playback.event - 1
        if self.playing:
            first_event = min(first_event, self._shown_event)
        recent = list(playback.trace.from_event(first_event).last(MOST_TOKENS))
        self._shown_event = playback.event
        self.latest = {}
        for happened in recent:
            if isinstance(happened, Step) and happened.happening in (Happening.START, Happening.END):
                self.latest[happened.node.key] = happened.happening
        if has_stepped_on:
            self.tokens += tokens_for(recent, now)
