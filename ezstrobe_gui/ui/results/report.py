"""Shows the classic tables of one run, with the original's headings."""

from ...exhibits.tables import Table, readable
from ...kinds.diagram.report import detail_tables
from ...kinds.diagram.run import DiagramRun
from ..document.changes import Change
from ..document.panel import RunPanel
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.name_list import NameList
from ..kit.widgets.plain import column, label, row


class ReportPanel(RunPanel):
    """Shows one table of the report at a time. Its rows follow the selection in the drawing, and the reverse."""

    title = "Classic report"
    changes = Change.RESULTS | Change.SELECTION | Change.STALENESS
    answers = ("run", "replication")

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.tables = NameList("Tables of the report")
        self.exhibits = Exhibits()
        self.source = label(role="muted")
        self._tables: dict[str, Table] = {}
        right = column(self.source, self.exhibits, spacing=2)
        self.body.addLayout(row(self.tables, right), 1)
        self.tables.chosen.connect(self._show_table)
        self.exhibits.picked.connect(self._picked)

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        wanted = None if self.tables.choice else "Queues"
        if changes & Change.RESULTS:
            tables = detail_tables(run.detail, run.model) if run else []
            self._tables = {table.title: table for table in tables}
            self.source.setText(_source_words(run) if run else "")
        if changes & Change.SELECTION and run:
            selected = self.last_selected_name()
            if selected in run.detail.queues:
                wanted = "Queues"
            elif selected in run.detail.activities:
                wanted = "Activities"
        self.tables.present(list(self._tables), [wanted])
        self._show_table()

    def _show_table(self) -> None:
        choice = self.tables.choice
        table = self._tables.get(choice[0]) if choice else None
        if table is None:
            self.exhibits.present(["Press F5 to run the model. Its report appears here."])
        elif not self._is_shown(table):
            self.exhibits.present([table])
        for view in self.exhibits.views:
            view.highlight(self.last_selected_name())

    def _is_shown(self, table: Table) -> bool:
        views = self.exhibits.views
        return bool(views) and views[0].table is table

    def _picked(self, number: int) -> None:
        view = self.exhibits.views[0]
        name = str(view.table.rows[number][0])
        node = self.tab.document.model.node(name)
        if node and len(view.selectionModel().selectedRows()) == 1:
            self.tab.reveal(node.key)


def _source_words(run: DiagramRun) -> str:
    """Says which run the tables are of."""
    time = readable(run.detail.time)
    if run.replications > 1:
        return f"Run {run.shown + 1} of {run.replications:,}, seed {run.seed}, at time {time}"
    return f"One run, seed {run.seed}, at time {time}"
