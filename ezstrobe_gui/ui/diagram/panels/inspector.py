"""Explains the moment at which the animation is paused."""

from PySide6.QtWidgets import QLineEdit

from ....exhibits.sections import Exhibit
from ....kinds.diagram import report
from ....kinds.diagram.events.event_table import recent_events
from ....kinds.diagram.events.trace_table import trace_table
from ....model.hours.clock import moment
from ...document.changes import Change
from ...document.formula_edit import FormulaEdit
from ...document.panel import DiagramPanel
from ...document.workspace import Workspace
from ...kit.exhibits import Exhibits
from ...kit.widgets.hint import Hint
from ...kit.widgets.plain import column, label, named, row
from ..tab import DiagramTab

WHY = "Why not start?"
EVENTS = "Event table"
TRACE = "Trace"
_SECTIONS = (WHY, EVENTS, TRACE, "Future events", "Queues", "Activities", "Results")


class InspectorPanel(DiagramPanel[DiagramTab]):
    title = "Animation"
    has_pages = True
    changes = Change.ANIMATION | Change.SELECTION
    answers = ("moment",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.exhibits = Exhibits()
        self.status = label(wraps=True)
        self.filter = named(QLineEdit(placeholderText="Filter by a name", clearButtonEnabled=True), "Filter the trace")
        self.filter.setMaximumWidth(170)
        self._hint = Hint()
        tip = "Pauses when this formula turns true. To pause at a node, select it and press F9."
        self.condition = named(FormulaEdit(self._hint), "Pause when", tip)
        self.condition.setPlaceholderText("Pause when, such as Q.CurCount>3")
        self.condition.setFixedWidth(250)
        top = row(self.status, self.filter, self.condition, growing=self.status)
        self.body.addLayout(column(top, self._hint, self.exhibits, spacing=2), 1)
        self.sections.present(_SECTIONS)
        self._was_moving = False
        self._event = 0
        self.sections.chosen.connect(self._draw)
        self.exhibits.opened.connect(self._go_back)
        self.filter.textChanged.connect(self._draw)
        self.condition.editingFinished.connect(self._set_condition)

    def refresh(self, changes: Change) -> None:
        animator = self.tab.animator
        if not self.condition.hasFocus():
            self.condition.edit_field(self.tab.scope, self.tab.document.model.run.key, "stop_when")
            self.condition.setText(animator.condition)
        moving = animator.active and not animator.paused
        playback = animator.playback
        is_news = playback and animator.speed <= 5 and self.sections.current == EVENTS and playback.event != self._event
        if is_news or not (moving and self._was_moving):
            self._draw()
        self._event = playback.event if playback else 0
        self._was_moving = moving

    def _set_condition(self) -> None:
        if not self.condition.error:
            self.tab.animator.set_condition(self.condition.text().strip())

    def _draw(self) -> None:
        animator = self.tab.animator
        playback = self.tab.animator.playback
        self.filter.setVisible(self.sections.current == TRACE)
        self.warn(playback.fault if playback else "")
        if playback is None or not (animator.paused or self.sections.current == EVENTS):
            self.status.setText("")
            words = "Pause (F6) to look inside the model." if animator.active else "Press F6 to watch the model run."
            self.exhibits.present([words])
            return
        detail = playback.detail()
        diagram = playback.program.diagram
        status = f"At {moment(diagram, round(playback.time, 3))}, after event {playback.event:,}."
        if playback.halted_by:
            status += f" Paused by {playback.halted_by}."
        self.status.setText(detail.stop_message if playback.finished and not playback.fault else status)
        section = self.sections.current
        exhibit: Exhibit
        if section == WHY:
            exhibit = report.needs_table(detail, diagram, WHY, is_over=playback.finished)
        elif section == EVENTS:
            exhibit = recent_events(playback)
        elif section == TRACE:
            exhibit = trace_table(diagram, playback.program.interruptions.calendars, playback.trace, self.filter.text())
        else:
            tables = (table for table in report.detail_tables(detail, diagram) if table.title == section)
            exhibit = next(tables, "Nothing is running." if section == "Future events" else f"There are no {section}.")
        self.exhibits.present([exhibit])
        for view in self.exhibits.views:
            if section == EVENTS:
                view.selectRow(len(view.table.rows) - 1)
                view.scrollToBottom()
            else:
                view.highlight(next(reversed(self.selected_names()), ""))

    def _go_back(self, number: int) -> None:
        if self.sections.current == EVENTS:
            self.tab.animator.go_to_time(float(self.exhibits.views[0].table.rows[number][0] or 0))
