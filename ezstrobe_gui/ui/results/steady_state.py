"""Shows the warm-up and the batch means of a model that runs on and on."""

from PySide6.QtWidgets import QWidget

from ...engine.control import Control
from ...exhibits.sections import Exhibit
from ...exhibits.tables import readable
from ...kinds.run import R
from ...model.base import M
from ...model.elements import Queue
from ...model.overrides import with_overrides
from ...studies import batching, steady_start, warm_up
from ...studies.reports.samples import with_captions
from ...studies.reports.steady_state import batches_table, dependence_warning, welch_plot
from ..document.changes import Change
from ..document.panel import STALE, RunPanel
from ..document.tab import AnyTab, Question, Tab
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.banner import Banner
from ..kit.widgets.controls import Chooser, count_in, counter
from ..kit.widgets.plain import button, column, holding, label, row

WARM_UP = Question[warm_up.Transient]("Warm-up")
BATCHES = Question[batching.Batches]("Batch means")
_INVITATIONS: dict[str, str] = {
    WARM_UP: "A run that starts empty or crowded takes time to settle. Plot many replications to see how long.",
    BATCHES: "Cut one long run, after its warm-up, into batches that each count as a replication.",
}


class SteadyStatePanel(RunPanel):
    """Has one page that finds where the warm-up ends, and one that cuts a long run into batches."""

    title = "Steady state"
    has_pages = True
    changes = Change.STUDY | Change.STALENESS | Change.SELECTION
    answers = (WARM_UP, BATCHES)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.cut: float | None = None
        """The end of the warm-up, if the user has dragged it away from the suggested one."""
        self._plotted: warm_up.Transient | None = None
        self._judged: batching.Batches | None = None
        """The batches that the banner is about."""
        self.banner = Banner()
        self.exhibits = Exhibits()
        self.count = counter("Replications to average", 20, 1, 10_000, unit="runs")
        self.plot_button = button("Plot", self._plot, "primary", "Average this many replications against time")
        self.series = Chooser("Queue or activity", self._series_chosen, width=140)
        self.window_size = counter("Smoothing", 10, 0, 120, "Slices of time on each side in the moving average")
        self.accept_button = button("Use as warm-up", self._accept, tip="Restart the statistics at the cut")
        tip = "Make the Queues' contents at a steady moment their initial ones, so that little warm-up is needed"
        self.steady_button = button("Start steady", self._start_steady, tip=tip)
        self.batches = counter("Batches", 20, 2, 1000, unit="batches")
        self.batch_button = button("Run in batches", self._run_batches, "primary")
        plot_controls = row(self.series, label("Smooth"), self.window_size, self.accept_button, self.steady_button)
        self._after_plot = holding(plot_controls)
        """These controls appear once there is a plot."""
        self._controls: dict[str, QWidget] = {
            WARM_UP: holding(row(self.count, self.plot_button, self._after_plot, None)),
            BATCHES: holding(row(self.batches, self.batch_button, None)),
        }
        self.sections.present(list(self._controls))
        parts = [*self._controls.values(), self.banner, self.exhibits]
        self.body.addLayout(column(*parts, spacing=3, growing=self.exhibits), 1)
        self.sections.chosen.connect(self._draw)
        self.window_size.valueChanged.connect(self._draw)
        self.exhibits.dragged.connect(self._dragged)

    def refresh(self, changes: Change) -> None:
        if transient := self.tab.answer(WARM_UP):
            before = self.series.currentText()
            self.series.offer(list(transient.series), self._wanted_series(transient, changes))
            if self.series.currentText() != before or transient is not self._plotted:
                self.cut = None
            self._plotted = transient
        self._draw()

    def _wanted_series(self, transient: warm_up.Transient, changes: Change) -> str | None:
        """Names what to plot: what has just been selected, or else what is plotted now, or else what is advised."""
        selected = self.selected_names() if changes & Change.SELECTION else []
        if selected:
            return selected[0]
        if self.series.currentText() in transient.series:
            return self.series.currentText()
        advised = warm_up.advised_cut(transient, self.tab.document.model)
        if advised is None:
            return None
        name, _ = advised
        return name

    def _plot(self) -> None:
        self.tab.flushing.emit()
        model = with_overrides(self.tab.document.model, seed=self.tab.study_seed)
        count = count_in(self.count)
        behaviour = _behaviour_without_warm_up(self.tab)
        self.tab.ask(WARM_UP, lambda control: warm_up.focused_transient(model, count, control), behaviour)

    @staticmethod
    def is_plot_stale(tab: AnyTab) -> bool:
        """Tells whether the model has changed, in more than its warm-up, since it was plotted."""
        answer = tab.answers.get(WARM_UP)
        return answer is not None and answer.behaviour != _behaviour_without_warm_up(tab)

    def _run_batches(self) -> None:
        self.tab.flushing.emit()
        model = with_overrides(self.tab.document.model, seed=self.tab.study_seed)
        count = count_in(self.batches)
        self.tab.ask(BATCHES, lambda control: batching.batch_means(model, count, control))

    @property
    def _transient(self) -> warm_up.Transient:
        transient = self.tab.answer(WARM_UP)
        assert transient is not None
        return transient

    def _series_chosen(self) -> None:
        self.cut = None
        self._draw()

    def _dragged(self, time: float) -> None:
        start_of_last_slice = self._transient.edges[-2]
        within_plot = max(0, min(time, start_of_last_slice))
        self.cut = float(f"{within_plot:.3g}")
        self._draw()

    def _shown_cut(self) -> float:
        """Gives the cut that the user dragged, or else the suggested one, or else 0."""
        if self.cut is not None:
            return self.cut
        return self._transient.cut(self.series.currentText()) or 0

    def _accept(self) -> None:
        document = self.tab.document
        cut = self._shown_cut()
        document.edit("Set warm-up", with_overrides(document.model, warm_up=cut))
        self.tab.said.emit(f"The warm-up is now {readable(cut)}.")

    def _start_steady(self) -> None:
        """Gives the Queues the contents that they have halfway between the cut and the end of the plot."""
        tab = self.tab
        model = with_overrides(tab.document.model, seed=tab.study_seed)
        moment = (self._shown_cut() + self._transient.edges[-1]) / 2

        def work(control: Control) -> dict[int, str]:
            return steady_start.steady_contents(model, moment, control)

        def adopt(initials: dict[int, str]) -> None:
            tab.document.edit("Start steady", steady_start.with_initials(tab.document.model, initials))
            tab.said.emit(_steady_start_sentence(len(initials), moment))

        tab.task.start(work, adopt, tab.banner.announce_error)

    def _draw(self) -> None:
        tab = self.tab
        section = self.sections.current
        for name, controls in self._controls.items():
            controls.setVisible(name == section)
        answer = tab.answers.get(section)
        transient = tab.answer(WARM_UP) if section == WARM_UP else None
        batches = tab.answer(BATCHES) if section == BATCHES else None
        has_results = bool(transient or batches)
        behaviour = _behaviour_without_warm_up(tab) if section == WARM_UP else tab.behaviour
        is_stale = answer is not None and has_results and answer.behaviour != behaviour
        self.warn(STALE if is_stale else "")
        self._after_plot.setVisible(has_results)
        self._warn_of_batches(batches)
        if transient:
            self.exhibits.present(self._warm_up_exhibits(transient))
        elif batches:
            self.exhibits.present([with_captions(batches_table(batches, tab.level))])
        else:
            self.exhibits.present([answer.failure if answer else _INVITATIONS[section]])

    def _warn_of_batches(self, batches: batching.Batches | None) -> None:
        """Warns if the batches depend on each other. Once dismissed, it stays away while the same ones are shown."""
        if batches is self._judged:
            return
        self._judged = batches
        if batches and batches.dependent:
            self.banner.announce(dependence_warning(batches))
        else:
            self.banner.hide()

    def _warm_up_exhibits(self, transient: warm_up.Transient) -> list[Exhibit]:
        name = self.series.currentText()
        model = self.tab.document.model
        if name not in transient.series:
            return ["The model has no Queue or activity to plot."]
        cut = transient.cut(name)
        if cut is None:
            words = f"{name} never settles in this run. Run longer, or look at another."
        else:
            words = f"MSER-5 suggests a cut at {readable(cut)}. Drag the line if the curve flattens elsewhere."
        self.accept_button.setEnabled(cut is not None or self.cut is not None)
        is_queue = isinstance(model.node(name), Queue)
        plot = welch_plot(transient, name, is_queue, self.window_size.value(), self._shown_cut(), model.time_unit)
        return [words, plot]


def _steady_start_sentence(changed_count: int, moment: float) -> str:
    time = readable(moment)
    if changed_count:
        return f"{changed_count} of the Queues now start as they were at time {time}, with the work in hand finished."
    return f"The Queues start as they were at time {time}, with the work in hand finished."


def _behaviour_without_warm_up(tab: Tab[M, R]) -> object:
    """Gives what the plot depends on. It ignores the warm-up, so accepting its cut does not put it out of date."""
    return tab.kind.behaviour(with_overrides(tab.document.model, warm_up=0, replications=1))
