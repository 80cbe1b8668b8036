"""An open diagram: its canvas, its runs, its live results and its animation."""

from dataclasses import replace

from PySide6.QtWidgets import QHBoxLayout

from ..analysis.precision import PILOT, Precision
from ..analysis.runs import Run, open_replication, run_diagram
from ..model import edits
from ..model.checks import Problem, check
from ..model.diagram import Diagram
from ..model.layout import place_missing
from ..model.overrides import with_overrides
from ..model.scope import Scope
from . import settings
from .animator import Animator
from .canvas.animation_layer import AnimationLayer
from .canvas.badges import ProblemBadges
from .canvas.results_overlay import ResultsOverlay
from .canvas.shapes import size_of
from .canvas.view import Canvas
from .document import Document
from .live import LiveResults
from .safekeeping import Claim
from .tab import Tab
from .topics import Topic
from .widgets.find_bar import FindBar
from .widgets.page_bar import PageBar
from .widgets.playback_bar import PlaybackBar
from .widgets.zoom_buttons import ZoomButtons


class DiagramTab(Tab):
    def __init__(self, document: Document[Diagram], claim: Claim | None = None) -> None:
        document.model = self.prepared(document.model)
        super().__init__(document, claim)
        self.document: Document[Diagram]
        self._scope = Scope(Diagram())
        self.canvas = Canvas(document, self.scope)
        self.live = LiveResults(self)
        self.animator = Animator(self)
        self.find_bar = FindBar(document, self.reveal, self.canvas)
        self.playback_bar = PlaybackBar(self.animator)
        self._badges = ProblemBadges(self.canvas.mirror)
        self.overlay = ResultsOverlay(self.canvas.mirror)
        self.canvas.layers += [self.overlay, AnimationLayer(self.canvas.mirror, self.animator), self._badges]

        foot = QHBoxLayout()
        foot.addWidget(PageBar(document), 1)
        foot.addWidget(ZoomButtons(self.canvas))
        self.column.addWidget(self.find_bar)
        self.column.addWidget(self.canvas, 1)
        self.column.addWidget(self.playback_bar)
        self.column.addLayout(foot)
        self.setFocusProxy(self.canvas)

        self.changed.connect(self._show_on_canvas)
        self.flushing.connect(self.canvas.editor.finish)
        self.canvas.said.connect(self.said)
        self.live.changed.connect(lambda: self.changed.emit(Topic.LIVE))
        self.animator.changed.connect(lambda: self.changed.emit(Topic.ANIMATION))
        self.animator.redrawn.connect(self.canvas.viewport().update)
        self.animator.failed.connect(self._animation_failed)
        self.obey_settings()

    @staticmethod
    def behaviour_of(model: Diagram) -> object:
        return edits.behaviour(model)

    @staticmethod
    def problems_of(model: Diagram) -> list[Problem]:
        return check(model)

    def prepared(self, model: Diagram) -> Diagram:
        return place_missing(model, size_of)

    def scope(self) -> Scope:
        if self._scope.diagram is not self.document.model:
            self._scope = Scope(self.document.model)
        return self._scope

    @property
    def last_run(self) -> Run | None:
        return self.answer("run")

    @property
    def run_for_values(self) -> Run | None:
        """The live run if there is one, since its seed never changes."""
        return self.live.run or (None if self.is_stale("run") else self.last_run)

    def run(self, until: Precision | None = None) -> None:
        self.flushing.emit()
        seed, level = self.seed_for_run(), self.level
        model = with_overrides(self.document.model, seed=seed, replications=PILOT if until else None)
        self.ask("run", lambda control: run_diagram(model, control, level=level, with_history=True, until=until))

    def show_replication(self, number: int) -> None:
        """In the report and the charts, and from then on in the animation."""
        if run := self.last_run:
            self.animator.stop()
            self.ask(
                "run",
                lambda control: open_replication(run, number, control),
                self.answers["run"].behaviour,
                "replication",
            )

    def animate(self) -> None:
        """The replication that the report shows or, before any run, the one that it will show."""
        self.flushing.emit()
        model, run = self.document.model, self.last_run
        seed = model.run.seed or (run.done.seed if run else self.held_seed)
        self.animator.start(model, seed, run.shown if run and run.done.seed == seed else 0)

    def reveal(self, key: int) -> None:
        super().reveal(key)
        self.canvas.bring_into_view(key)

    def obey_settings(self) -> None:
        self.canvas.grid, self._overlay_is_on = settings.is_on("grid"), settings.is_on("overlay")
        self._live_is_on = settings.is_on("live")
        self._refresh_live()
        self.changed.emit(Topic.LIVE)

    def _refresh_live(self) -> None:
        model = self.document.model
        run = replace(model.run, seed=self.study_seed, replications=1)
        self.live.follow(replace(model, run=run) if self._live_is_on else None)

    def behaviour_changed(self) -> None:
        if self.animator.active:
            self.animator.stop()
            self.said.emit("The animation stopped, because the model changed.")
        self._refresh_live()
        super().behaviour_changed()

    def _animation_failed(self, message: str) -> None:
        self.banner.announce("The model cannot be animated yet. " + message.partition("\n")[0])

    def _show_on_canvas(self, topic: Topic) -> None:
        if topic & Topic.PROBLEMS:
            self._badges.show(self.problems)
        if topic & (Topic.RESULTS | Topic.LIVE | Topic.STALENESS | Topic.ANIMATION):
            run = self.live.run if self.is_stale("run") else self.last_run or self.live.run
            self.overlay.show(run if self._overlay_is_on and not self.animator.active else None)
        if topic & ~Topic.PROGRESS:
            self.canvas.viewport().update()
