"""The classic tables of one run, with the original's headings."""

from ...exhibits.tables import Table, readable
from ...kinds.diagram.report import detail_tables
from ..document.changes import Change
from ..document.panel import RunPanel
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.name_list import NameList
from ..kit.widgets.plain import column, label, row


class ReportPanel(RunPanel):
    title = "Classic report"
    changes = Change.RESULTS | Change.SELECTION | Change.STALENESS
    answers = ("run", "replication")

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.tables = NameList("Tables of the report")
        self.exhibits = Exhibits()
        self.source = label(role="muted")
        self._tables: dict[str, Table] = {}
        self.body.addLayout(row(self.tables, column(self.source, self.exhibits, spacing=2)), 1)
        self.tables.chosen.connect(self._show_table)
        self.exhibits.picked.connect(self._picked)

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        wanted = None if self.tables.choice else "Queues"
        if changes & Change.RESULTS:
            self._tables = {table.title: table for table in detail_tables(run.detail, run.model)} if run else {}
            which = run and (f"Run {run.shown + 1} of {run.replications:,}" if run.replications > 1 else "One run")
            self.source.setText(f"{which}, seed {run.seed}, at time {readable(run.detail.time)}" if run else "")
        if changes & Change.SELECTION and run and (names := self.selected_names()):
            parts = {"Queues": run.detail.queues, "Activities": run.detail.activities}
            wanted = next((title for title, rows in parts.items() if names[-1] in rows), wanted)
        self.tables.present(list(self._tables), [wanted])
        self._show_table()

    def _show_table(self) -> None:
        table = self._tables.get(next(iter(self.tables.choice), ""))
        if table is None or not self.exhibits.views or self.exhibits.views[0].table is not table:
            self.exhibits.present([table or "Press F5 to run the model. Its report appears here."])
        for view in self.exhibits.views:
            view.highlight(next(reversed(self.selected_names()), ""))

    def _picked(self, number: int) -> None:
        view = self.exhibits.views[0]
        node = self.tab.document.model.node(str(view.table.rows[number][0]))
        if node and len(view.selectionModel().selectedRows()) == 1:
            self.tab.reveal(node.key)
