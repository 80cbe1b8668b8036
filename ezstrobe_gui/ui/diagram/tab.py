"""Brings together an open diagram's canvas, its runs, its live results and its animation."""

import math
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QSizePolicy

from ...engine.control import Control
from ...errors import EzstrobeError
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
    """Is the editor of one diagram."""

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
        animation = AnimationLayer(self.canvas.mirror, self.animator)
        self.canvas.layers += [self.glow, self.overlay, animation, self._badges]
        self.hint_label = label(self.hint, "muted")
        self.minimap = Minimap(self.canvas)
        self._lay_out()
        self._connect_signals()
        self.obey_settings()

    def _lay_out(self) -> None:
        self.hint_label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        zooming = ZoomButtons(self.canvas, self.canvas.zoomed)
        foot = row(PageBar(self.document), self.hint_label, zooming, spacing=2, growing=self.hint_label)
        self.column.addWidget(self.find_bar)
        self.column.addWidget(self.canvas, 1)
        self.column.addWidget(self.playback_bar)
        self.column.addLayout(foot)
        self.setFocusProxy(self.canvas)

    def _connect_signals(self) -> None:
        self.changed.connect(self._show_on_canvas)
        self.flushing.connect(self.canvas.editor.finish)
        self.canvas.said.connect(self.said)
        self.canvas.menu_wanted.connect(self.menu_wanted)
        self.canvas.tool_changed.connect(lambda: self.changed.emit(Change.TOOL))
        self.live.changed.connect(self._live_changed)
        self.animator.changed.connect(lambda: self.changed.emit(Change.ANIMATION))
        self.animator.redrawn.connect(self.canvas.viewport().update)
        self.animator.failed.connect(self._animation_failed)

    @staticmethod
    def pictures(model: Diagram) -> list[ModelPicture]:
        return [picture_of([page]) for page in drawings(model)]

    @property
    def hint(self) -> str:
        return self.canvas.tool.hint

    def prepared(self, model: Diagram) -> Diagram:
        return place_missing(model, size_of)

    def scope(self) -> Scope:
        """Gives what the names in the model's formulas mean. It is made once for each model."""
        if self._scope.diagram is not self.document.model:
            self._scope = Scope(self.document.model)
        return self._scope

    def chosen_route(self) -> Route | None:
        """Gives the route of a resource, if its home Queue is all that is selected."""
        if len(self.document.selection) != 1:
            return None
        model = self.document.model
        names = model.real_names(self.document.chosen)
        home = model.node(names[0]) if names else None
        if not isinstance(home, Queue):
            return None
        if not home.resource and self.scope().starts_empty(home):
            return None
        return resources_of(self.scope()).routes.get(home.key)

    @property
    def shown_run(self) -> DiagramRun | None:
        """Gives the last run. The live run stands in for one that is missing or out of date."""
        if self.live.run and not self._has_current_answer:
            return self.live.run
        return self.last_run

    @property
    def _has_current_answer(self) -> bool:
        return "run" in self.answers and not self.is_stale("run")

    def made_ready(self, run: DiagramRun) -> DiagramRun:
        return ready_to_show(run)

    def revise_run(self, work: Callable[[DiagramRun, Control], DiagramRun], news: str = "") -> None:
        def with_bottleneck(run: DiagramRun, control: Control) -> DiagramRun:
            if run.awaits_trials:
                run = with_trials(run, control)
            return self.made_ready(work(run, control))

        self.animator.stop()
        super().revise_run(with_bottleneck, news)

    @property
    def all_problems(self) -> list[Problem]:
        """Gives the problems of the model, followed by the warnings of its current run."""
        run = self.current_run
        findings = run.findings if run else []
        model = self.document.model
        warnings = [as_it_stands(finding.problem, model) for finding in findings if finding.is_warning]
        return self.problems + warnings

    def show_end_of(self, replication: int) -> None:
        """Opens the animation of one replication at its last moment."""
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
        """Plays the replication that the report shows or, before any run, the one that it will show."""
        self.flushing.emit()
        model = self.document.model
        run = self.shown_run
        seed = model.run.seed
        if not seed:
            seed = run.seed if run else self.held_seed
        replication = run.shown if run and run.seed == seed else 0
        self.animator.start(model, seed, replication)

    def save_film(self) -> None:
        """Saves a film that begins at the moment that the animation has reached, and goes at its speed."""
        self.animator.pause()
        playback = self.animator.playback
        if playback is None:
            return
        path = dialogs.file_to_save(self, "Save animation", file_name(self.document.stem), film.KINDS)
        if path:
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
        if self._has_current_answer:
            self.changed.emit(Change.LIVE)
        else:
            self.changed.emit(Change.LIVE | Change.RESULTS)  # The live run is the one that is shown.

    def _refresh_live(self) -> None:
        model = self.document.model
        run_settings = replace(model.run, seed=self.study_seed)
        seeded_model = replace(model, run=run_settings)
        self.live.follow(seeded_model if self._live_is_on else None)

    def behaviour_changed(self) -> None:
        if self.animator.active:
            self.animator.stop()
            self.said.emit("The animation stopped, because the model changed.")
        self._refresh_live()
        super().behaviour_changed()
        if self.last_run and not self.is_stale("run"):
            self.changed.emit(Change.RESULTS)

    def _animation_failed(self, error: EzstrobeError) -> None:
        first_error = error.errors[0]  # The banner has room for no more.
        self.banner.announce(f"The model cannot be animated yet. {first_error}")

    def _show_on_canvas(self, change: Change) -> None:
        """Brings up to date those layers of the canvas that a change affects."""
        self.hint_label.setText(self.hint)
        if change & (Change.PROBLEMS | Change.RESULTS | Change.STALENESS):
            self._badges.show(self.all_problems)
        if change & (Change.SELECTION | Change.MODEL):
            route = self.chosen_route()
            self.glow.lit = route.drawn_by(self.document.model) if route else set()
        if change & (Change.RESULTS | Change.LIVE | Change.STALENESS | Change.ANIMATION):
            shows_results = self._overlay_is_on and not self.animator.active
            self.overlay.show(self.current_run if shows_results else None)
        if change & ~Change.PROGRESS:
            self.canvas.viewport().update()
