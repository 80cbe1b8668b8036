"""Plays a replication in time with the wall clock."""

import math
import time
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from ....datatypes import Records
from ....engine.control import Control
from ....engine.kernel.codes import NO_LINK, Happening
from ....model.diagram import Diagram
from ...document.tasks import Task

if TYPE_CHECKING:
    from ....engine.playback import Playback

TOKEN_SECONDS = 0.55
_FRAME_MS = 25
_MOST_TOKENS = 120
_EVENTS_A_SECOND = 3
_TRIPS = (Happening.DRAW, Happening.RELEASE, Happening.FOLLOW)


class Token(NamedTuple):
    link: int
    """Its key."""
    born: float


def tokens_for(diagram: Diagram, rows: Records, now: float) -> list[Token]:
    trips = rows[np.isin(rows["happening"], _TRIPS) & (rows["amount"] > 0) & (rows["link"] != NO_LINK)]
    return [Token(diagram.links[link].key, now) for link in trips["link"][-_MOST_TOKENS:]]


class Animator(QObject):
    changed = Signal()
    redrawn = Signal()
    """Only the tokens moved."""
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.playback: Playback | None = None
        self.playing = False
        self.speed = 1.0
        self.length = 0.0
        """The time at which the run ends, as far as that is known."""
        self.tokens: list[Token] = []
        self.latest: dict[int, Happening] = {}
        """By key, the activities that have just started or ended."""
        self.breakpoints: set[int] = set()
        """Keys of nodes."""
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
        """The model's time that passes in a second."""
        return self._pace * self.speed

    @property
    def paused(self) -> bool:
        return self.playback is not None and not self.playing and not self._seeking

    def start(self, model: Diagram, seed: int, replication: int, *, resume_at: float | None = None) -> None:
        condition = self.condition

        def prepare(control: Control) -> tuple["Playback", float, int]:
            from ....engine.playback import open_playback

            return open_playback(model, seed, replication, condition, control)

        def begin(prepared: tuple["Playback", float, int]) -> None:
            self.playback, self.length, events = prepared
            self._pace = _EVENTS_A_SECOND * (self.length or 1) / max(events, 1)
            self._shown_event = 0
            self.tokens = []
            self.latest = {}
            self._arm()
            self.play() if resume_at is None else self.go_to_event(resume_at)

        def refuse(message: str) -> None:
            self.stop()
            self.failed.emit(message)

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
        self.playing = self._seeking = False
        self.changed.emit()

    def toggle(self) -> None:
        self.play() if self.paused else self.pause()

    def step(self, events: int) -> None:
        if self.playback and not (events > 0 and self.playback.finished):
            self.go_to_event(self.playback.event + events)

    def go_to_event(self, event: float, *, breakable: bool = False) -> None:
        if self.playback:
            self.playback.to_event(event, breakable=breakable)
            self._seek()

    def run_on(self) -> None:
        """To the next breakpoint, or the end."""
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
        """It becomes part of the program, so the replication is replayed up to the present event."""
        if formula != self.condition:
            self.condition = formula
            if playback := self.playback:
                self.pause()
                self.start(playback.program.diagram, playback.seed, playback.replication, resume_at=playback.event)

    def _arm(self) -> None:
        if self.playback:
            nodes = self.playback.program.diagram.nodes
            self.playback.breakpoints = [number for number, node in enumerate(nodes) if node.key in self.breakpoints]

    def _seek(self) -> None:
        self.playing = False
        self._seeking = True
        self.tokens = []
        self._frames.start()
        self._frame()

    def _frame(self) -> None:
        playback = self.playback
        now = time.monotonic()
        if playback is None:
            return
        if self.playing and not self._seeking:
            elapsed = min(now - self._last_frame, 0.2)
            playback.to_time(playback.time + elapsed * self.pace, breakable=True)
        moving = self.playing or self._seeking
        if moving:
            self._seeking = not playback.work(_FRAME_MS / 2000)
            self._notice_events(playback, now)
            if not self._seeking and (playback.finished or playback.halted_by):
                self.playing = False
        self._last_frame = now
        self.length = max(self.length, playback.time)
        self.tokens = [token for token in self.tokens[-_MOST_TOKENS:] if now - token.born < TOKEN_SECONDS]
        if not (self.playing or self._seeking or self.tokens):
            self._frames.stop()
        self.changed.emit() if moving else self.redrawn.emit()

    def _notice_events(self, playback: "Playback", now: float) -> None:
        if playback.event == self._shown_event:
            return
        stepped_on = self.playing or playback.event == self._shown_event + 1
        first = self._shown_event if self.playing else playback.event - 1
        rows: Records = playback.trace[playback.trace["event"] >= min(first, playback.event - 1)][-_MOST_TOKENS:]
        diagram = playback.program.diagram
        self._shown_event = playback.event
        self.latest = {}
        for row in rows:
            if row["happening"] in (Happening.START, Happening.END):
                self.latest[diagram.nodes[row["node"]].key] = Happening(row["happening"])
        self.tokens += tokens_for(diagram, rows, now) if stepped_on else []
