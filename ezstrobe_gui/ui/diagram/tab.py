"""An open diagram: its canvas, its runs, its live results and its animation."""

import math
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QSizePolicy

from ...engine.control import Control
from ...exhibits.spreadsheets import file_name
from ...kinds.diagram.finding import as_it_stands
from ...kinds.diagram.live import ready_to_show
from ...kinds.diagram.run import DiagramRun
from ...kinds.diagram.running import with_trials
from ...model.checks import Problem
from ...model.diagram import Diagram
from ...model.elements import Queue
from ...model.layout import place_missing
from ...model.resources.routes import Route, resources_of
from ...model.scope import Scope
from ..document.changes import Change
from ..document.document import Document
from ..document.safekeeping import Claim
from ..document.tab import Tab
from ..kit import dialogs, settings
from ..kit.picture import ModelPicture
from ..kit.widgets.plain import label, row
from ..kit.widgets.zoom_buttons import ZoomButtons
from .animation import film
from .animation.animator import Animator
from .animation.bar import PlaybackBar
from .animation.layer import AnimationLayer
from .canvas import Canvas
from .find_bar import FindBar
from .live_results import LiveResults
from .minimap import Minimap
from .page_bar import PageBar
from .scene.badges import ProblemBadges
from .scene.pictures import drawings, picture_of
from .scene.results_overlay import ResultsOverlay
from .scene.route_glow import RouteGlow
from .scene.shapes import size_of


class DiagramTab(Tab[Diagram, DiagramRun]):
    def __init__(self, document: Document[Diagram], claim: Claim | None = None) -> None:
        document.model = self.prepared(document.model)
        super().__init__(document, claim)
        self._scope = Scope(Diagram())
        self.canvas = Canvas(document, self.scope)
        self.live = LiveResults(self)
        self.animator = Animator(self)
        self.find_bar = FindBar(document, self.reveal, self.canvas)
        self.playback_bar = PlaybackBar(self.animator, self.save_film, lambda: self.answered.emit("moment"))
        self._badges = ProblemBadges(self.canvas.mirror)
        self.overlay = ResultsOverlay(self.canvas.mirror)
        self.glow = RouteGlow(self.canvas.mirror)
        self.canvas.layers += [self.glow, self.overlay, AnimationLayer(self.canvas.mirror, self.animator), self._badges]

        self.hint_label = label(self.hint, "muted")
        self.hint_label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.minimap = Minimap(self.canvas)
        zooming = ZoomButtons(self.canvas, self.canvas.zoomed)
        foot = row(PageBar(document), self.hint_label, zooming, spacing=2, growing=self.hint_label)
        self.column.addWidget(self.find_bar)
        self.column.addWidget(self.canvas, 1)
        self.column.addWidget(self.playback_bar)
        self.column.addLayout(foot)
        self.setFocusProxy(self.canvas)

        self.changed.connect(self._show_on_canvas)
        self.flushing.connect(self.canvas.editor.finish)
        self.canvas.said.connect(self.said)
        self.canvas.menu_wanted.connect(self.menu_wanted)
        self.canvas.tool_changed.connect(lambda: self.changed.emit(Change.TOOL))
        self.live.changed.connect(self._live_changed)
        self.animator.changed.connect(lambda: self.changed.emit(Change.ANIMATION))
        self.animator.redrawn.connect(self.canvas.viewport().update)
        self.animator.failed.connect(self._animation_failed)
        self.obey_settings()

    @staticmethod
    def pictures(model: Diagram) -> list[ModelPicture]:
        return [picture_of([page]) for page in drawings(model)]

    @property
    def hint(self) -> str:
        return self.canvas.tool.hint

    def prepared(self, model: Diagram) -> Diagram:
        return place_missing(model, size_of)

    def scope(self) -> Scope:
        if self._scope.diagram is not self.document.model:
            self._scope = Scope(self.document.model)
        return self._scope

    def chosen_route(self) -> Route | None:
        names = self.document.model.real_names(self.document.chosen) if len(self.document.selection) == 1 else []
        home = self.document.model.node(names[0]) if names else None
        may_be_home = isinstance(home, Queue) and (home.resource or not self.scope().starts_empty(home))
        return resources_of(self.scope()).routes.get(home.key) if home and may_be_home else None

    @property
    def shown_run(self) -> DiagramRun | None:
        """The live run stands in for one that is missing or out of date."""
        return self.last_run if self._has_current_answer else self.live.run or self.last_run

    @property
    def _has_current_answer(self) -> bool:
        return "run" in self.answers and not self.is_stale("run")

    def made_ready(self, run: DiagramRun) -> DiagramRun:
        return ready_to_show(run)

    def revise_run(self, work: Callable[[DiagramRun, Control], DiagramRun], news: str = "") -> None:
        def with_bottleneck(run: DiagramRun, control: Control) -> DiagramRun:
            return self.made_ready(work(with_trials(run, control) if run.awaits_trials else run, control))

        self.animator.stop()
        super().revise_run(with_bottleneck, news)

    @property
    def all_problems(self) -> list[Problem]:
        findings = run.findings if (run := self.current_run) else []
        return self.problems + [as_it_stands(each.problem, self.document.model) for each in findings if each.is_warning]

    def show_end_of(self, replication: int) -> None:
        if run := self.current_run:
            self.animator.start(self.document.model, run.seed, replication, resume_at=math.inf)
            self.answered.emit("moment")

    @property
    def can_stop(self) -> bool:
        return super().can_stop or self.animator.active

    def stop(self) -> None:
        if super().can_stop:
            super().stop()
        else:
            self.animator.stop()

    def animate(self) -> None:
        """The replication that the report shows or, before any run, the one that it will show."""
        self.flushing.emit()
        model = self.document.model
        run = self.shown_run
        seed = model.run.seed or (run.seed if run else self.held_seed)
        self.animator.start(model, seed, run.shown if run and run.seed == seed else 0)

    def save_film(self) -> None:
        """From the moment that the animation has reached, at its speed."""
        self.animator.pause()
        playback = self.animator.playback
        path = playback and dialogs.file_to_save(self, "Save animation", file_name(self.document.stem), film.KINDS)
        if playback and path:
            shoot = film.Shoot(self, self.canvas.mirror.drawing, playback, self.animator.pace, path)
            shoot.said.connect(self.said)
            shoot.ended.connect(self.banner.announce)

    def reveal(self, key: int) -> None:
        super().reveal(key)
        self.canvas.bring_into_view(key)

    def obey_settings(self) -> None:
        self.canvas.grid = settings.is_on("grid")
        self._overlay_is_on = settings.is_on("overlay")
        self._live_is_on = settings.is_on("live")
        self._refresh_live()
        self.changed.emit(Change.LIVE)

    def _live_changed(self) -> None:
        self.changed.emit(Change.LIVE if self._has_current_answer else Change.LIVE | Change.RESULTS)

    def _refresh_live(self) -> None:
        model = self.document.model
        run = replace(model.run, seed=self.study_seed)
        self.live.follow(replace(model, run=run) if self._live_is_on else None)

    def behaviour_changed(self) -> None:
        if self.animator.active:
            self.animator.stop()
            self.said.emit("The animation stopped, because the model changed.")
        self._refresh_live()
        super().behaviour_changed()
        if self.last_run and not self.is_stale("run"):
            self.changed.emit(Change.RESULTS)

    def _animation_failed(self, message: str) -> None:
        self.banner.announce("The model cannot be animated yet. " + message.partition("\n")[0])

    def _show_on_canvas(self, change: Change) -> None:
        self.hint_label.setText(self.hint)
        if change & (Change.PROBLEMS | Change.RESULTS | Change.STALENESS):
            self._badges.show(self.all_problems)
        if change & (Change.SELECTION | Change.MODEL):
            route = self.chosen_route()
            self.glow.lit = route.drawn_by(self.document.model) if route else set()
        if change & (Change.RESULTS | Change.LIVE | Change.STALENESS | Change.ANIMATION):
            self.overlay.show(self.current_run if self._overlay_is_on and not self.animator.active else None)
        if change & ~Change.PROGRESS:
            self.canvas.viewport().update()
