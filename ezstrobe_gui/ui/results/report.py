"""The report of the last run."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from ...exhibits.plots import with_unit
from ...exhibits.tables import Table, readable
from ...kinds.diagram.report import detail_tables, stop_sentences
from ...kinds.diagram.resources.sentences import resource_sentences
from ...kinds.diagram.run import DiagramRun
from ..document.changes import Change
from ..document.panel import RunPanel
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.name_list import NameList
from ..kit.widgets.plain import Scroller, column, holding, label, named, row

OVERVIEW = "Overview"


class ReportPanel(RunPanel):
    title = "Report"
    changes = Change.RESULTS | Change.SELECTION | Change.STALENESS
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.sections = NameList("Parts of the report")
        self.overview = Scroller()
        self.exhibits = Exhibits()
        self._tables: dict[str, Table] = {}
        self.body.addLayout(row(self.sections, self.overview, self.exhibits), 1)
        self.sections.chosen.connect(self._show_section)
        self.exhibits.picked.connect(self._picked)

    def refresh(self, changes: Change) -> None:
        run, wanted = self.run_to_show(), None
        if changes & Change.RESULTS:
            self._tables = {table.title: table for table in detail_tables(run.detail, run.model)} if run else {}
            failure = self.tab.answers["run"].failure if "run" in self.tab.answers else ""
            self.overview.present(_overview(run) if run else _failure(failure))
            wanted = OVERVIEW if run and run.warnings else None
        elif changes & Change.SELECTION and run and (names := self.selected_names()):
            parts = {"Queues": run.detail.queues, "Activities": run.detail.activities}
            wanted = next((title for title, rows in parts.items() if names[-1] in rows), None)
        self.sections.present([OVERVIEW, *self._tables] if run else [], [wanted])
        self._show_section()

    def _show_section(self) -> None:
        table = self._tables.get(next(iter(self.sections.choice), ""))
        is_blank = "run" not in self.tab.answers
        self.overview.setVisible(table is None and not is_blank)
        self.exhibits.setVisible(table is not None or is_blank)
        if table is None or not self.exhibits.views or self.exhibits.views[0].table is not table:
            self.exhibits.present([table or "Press F5 to run the model. Its report appears here."])
        for view in self.exhibits.views:
            view.highlight(next(reversed(self.selected_names()), ""))

    def _picked(self, number: int) -> None:
        view = self.exhibits.views[0]
        node = self.tab.document.model.node(str(view.table.rows[number][0]))
        if node and len(view.selectionModel().selectedRows()) == 1:
            self.tab.reveal(node.key)


class _Cards(QWidget):
    """Named figures, as many in a row as there is room for."""

    def __init__(self, figures: Sequence[tuple[str, float | None, str]]) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._grid = QGridLayout(self)
        self._grid.setSpacing(6)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignLeft)
        self._cards: list[QWidget] = []
        for name, value, tip in figures:
            card = holding(column(label(name, "muted"), label(readable(value), "figure"), margin=7, spacing=0), "card")
            self._grid.addWidget(named(card, name, tip), 0, len(self._cards))
            self._cards.append(card)

    def resizeEvent(self, event: QResizeEvent) -> None:
        widest = max(130, *(card.sizeHint().width() for card in self._cards))
        for number, card in enumerate(self._cards):
            card.setFixedWidth(widest)
            self._grid.addWidget(card, *divmod(number, max(1, self.width() // (widest + 6))))


def _failure(message: str) -> QWidget:
    lines = [label(line, "error", wraps=True) for line in message.split("\n")]
    return holding(column(label("The model could not be run", "heading"), *lines, None, margin=6))


def _overview(run: DiagramRun) -> QWidget:
    diagram, detail = run.model, run.detail
    figures: list[tuple[str, float | None, str]]
    figures = [(with_unit("Time", diagram.time_unit), detail.time, "The clock at the end")]
    figures += [(result.name, detail.results[result.name], result.description) for result in diagram.results[:7]]
    cards = _Cards(figures)
    stop, *waiting = stop_sentences(detail)
    about = f"Seed {run.seed}" + (", classic random numbers" if diagram.run.classic else "")
    if run.replications > 1:
        about += f". This is replication {run.shown + 1} of {run.replications:,}"
    stop = " ".join([*resource_sentences(run), stop])
    lines = [label(stop, wraps=True), *(label(warning, "warning", wraps=True) for warning in run.warnings[:50])]
    if waiting:
        lines.append(label("Left waiting: " + " ".join(waiting), wraps=True))
    return holding(column(cards, *lines, label(about + ".", "muted", wraps=True), None, margin=4, spacing=5))
