"""Holds the Histograms and Production panels, which chart the replication that the report shows."""

from collections.abc import Sequence

from ...exhibits.sections import Exhibit
from ...kinds.diagram import history_plots
from ...kinds.diagram.run import DiagramRun
from ..document.changes import Change
from ..document.panel import RunPanel
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.name_list import NameList
from ..kit.widgets.plain import row

_MOST_CURVES = 8


class _HistoryPanel(RunPanel):
    """Lists the Queues and activities of a run, and charts those that are chosen."""

    changes = Change.RESULTS | Change.SELECTION | Change.STALENESS
    answers = ("run",)
    several = False
    """Whether more than one name can be chosen."""
    invitation = ""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.names = NameList("Queues and activities", several=self.several)
        self.exhibits = Exhibits()
        self.body.addLayout(row(self.names, self.exhibits), 1)
        self.names.chosen.connect(self._draw)

    def first_choice(self, run: DiagramRun) -> str | None:
        """Names what to chart while the user has chosen nothing."""
        raise NotImplementedError

    def exhibits_for(self, run: DiagramRun, names: Sequence[str]) -> Sequence[Exhibit]:
        """Gives the charts and tables of the chosen names."""
        raise NotImplementedError

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        before = self.names.choice
        names = history_plots.charted_names(run) if run else []
        kinds = {node.name: node.kind for node in run.model.nodes} if run else {}
        wanted: Sequence[str | None] = []
        if changes & Change.SELECTION:
            wanted = self.selected_names()[:_MOST_CURVES]
        has_choice = any(name in names for name in (*wanted, *before))
        if run and not has_choice:
            wanted = [self.first_choice(run)]
        if not self.several:
            wanted = wanted[-1:]
        self.names.present(names, wanted, kinds)
        if changes & Change.RESULTS or self.names.choice != before:
            self._draw()

    def _draw(self) -> None:
        run = self.tab.shown_run
        names = self.names.choice
        if run and names:
            self.exhibits.present(self.exhibits_for(run, names))
        else:
            self.exhibits.present([self.invitation])


class HistogramsPanel(_HistoryPanel):
    """Shows how the content of one Queue, or the durations of one activity, are distributed."""

    title = "Histograms"
    invitation = "Press F5 to run the model, and see the content of any Queue or the durations of any activity."
    first_choice = staticmethod(history_plots.liveliest)

    def exhibits_for(self, run: DiagramRun, names: Sequence[str]) -> Sequence[Exhibit]:
        name = names[0]
        plot = history_plots.histogram_plot(run, name)
        if plot is not None:
            return [plot, *history_plots.cumulative_tables(run, name)]
        if name in run.detail.queues:
            return [f"No time was observed for {name}."]
        return [f"{name} never started."]


class ProductionPanel(_HistoryPanel):
    """Plots production and content against time."""

    title = "Production"
    several = True
    invitation = "Press F5 to run the model, and see its production against time. Ctrl+click compares several."
    first_choice = staticmethod(history_plots.main_output)

    def exhibits_for(self, run: DiagramRun, names: Sequence[str]) -> Sequence[Exhibit]:
        charted = names[:_MOST_CURVES]
        return [history_plots.production_plot(run, charted), history_plots.content_plot(run, charted)]
