"""The Histograms and Production panels: charts of the replication that the report shows."""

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


class _HistoryPanel(RunPanel):
    changes = Change.RESULTS | Change.SELECTION | Change.STALENESS
    answers = ("run",)
    several = False
    invitation = ""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.names = NameList("Queues and activities", several=self.several)
        self.exhibits = Exhibits(charts=2)
        self.body.addLayout(row(self.names, self.exhibits), 1)
        self.names.chosen.connect(self._draw)

    def first_choice(self, run: DiagramRun) -> str | None:
        raise NotImplementedError

    def exhibits_for(self, run: DiagramRun, names: Sequence[str]) -> Sequence[Exhibit]:
        raise NotImplementedError

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        before = self.names.choice
        names = history_plots.charted_names(run) if run else []
        kinds = {node.name: node.kind for node in run.model.nodes} if run else {}
        wanted: Sequence[str | None] = self.selected_names()[:8] if changes & Change.SELECTION else []
        if run and not set(names) & {*wanted, *before}:
            wanted = [self.first_choice(run)]
        self.names.present(names, wanted if self.several else wanted[-1:], kinds)
        if changes & Change.RESULTS or self.names.choice != before:
            self._draw()

    def _draw(self) -> None:
        run = self.tab.shown_run
        names = self.names.choice
        self.exhibits.present(self.exhibits_for(run, names) if run and names else [self.invitation])


class HistogramsPanel(_HistoryPanel):
    title = "Histograms"
    invitation = "Press F5 to run the model, and see the content of any Queue or the durations of any activity."
    first_choice = staticmethod(history_plots.liveliest)

    def exhibits_for(self, run: DiagramRun, names: Sequence[str]) -> Sequence[Exhibit]:
        name = names[0]
        plot = history_plots.histogram_plot(run, name)
        if plot is None:
            return [f"No time was observed for {name}." if name in run.detail.queues else f"{name} never started."]
        return [plot, *history_plots.cumulative_tables(run, name)]


class ProductionPanel(_HistoryPanel):
    title = "Production"
    several = True
    invitation = "Press F5 to run the model, and see its production against time. Ctrl+click compares several."
    first_choice = staticmethod(history_plots.main_output)

    def exhibits_for(self, run: DiagramRun, names: Sequence[str]) -> Sequence[Exhibit]:
        return [history_plots.production_plot(run, names[:8]), history_plots.content_plot(run, names[:8])]
