"""Explains the moment at which the animation is paused."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QLineEdit

from ....engine.detail import Detail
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

if TYPE_CHECKING:
    from ....engine.playback import Playback

WHY = "Why not start?"
EVENTS = "Event table"
TRACE = "Trace"
_SECTIONS = (WHY, EVENTS, TRACE, report.FUTURE_EVENTS, "Queues", "Activities", "Results")
_MOST_SPEED_FOLLOWED = 5
"""Up to this speed, the event table follows an animation that is playing."""


class InspectorPanel(DiagramPanel[DiagramTab]):
    """Shows one section at a time, and holds the formula at which the animation should pause."""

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
        self._last_event = 0
        self.sections.chosen.connect(self._draw)
        self.exhibits.opened.connect(self._go_back)
        self.filter.textChanged.connect(self._draw)
        self.condition.editingFinished.connect(self._set_condition)

    def refresh(self, changes: Change) -> None:
        animator = self.tab.animator
        if not self.condition.hasFocus():
            # The condition is checked by the same rules as the run's "Stop when".
            run = self.tab.document.model.run
            self.condition.edit_field(self.tab.scope, run.key, "stop_when")
            self.condition.setText(animator.condition)
        is_moving = animator.active and not animator.paused
        keeps_moving = is_moving and self._was_moving
        if not keeps_moving or self._has_new_event_to_list():
            self._draw()
        self._last_event = animator.playback.event if animator.playback else 0
        self._was_moving = is_moving

    def _has_new_event_to_list(self) -> bool:
        animator = self.tab.animator
        if animator.playback is None or self.sections.current != EVENTS:
            return False
        return animator.speed <= _MOST_SPEED_FOLLOWED and animator.playback.event != self._last_event

    def _set_condition(self) -> None:
        if not self.condition.error:
            self.tab.animator.set_condition(self.condition.text().strip())

    def _draw(self) -> None:
        animator = self.tab.animator
        playback = animator.playback
        section = self.sections.current
        self.filter.setVisible(section == TRACE)
        self.warn(playback.fault if playback else "")
        can_be_shown = animator.paused or section == EVENTS
        if playback is None or not can_be_shown:
            self.status.setText("")
            words = "Pause (F6) to look inside the model." if animator.active else "Press F6 to watch the model run."
            self.exhibits.present([words])
            return
        detail = playback.detail()
        self.status.setText(_status_in_words(playback, detail))
        self.exhibits.present([self._exhibit(playback, detail)])
        self._mark_row()

    def _exhibit(self, playback: "Playback", detail: Detail) -> Exhibit:
        """Gives the table of the current section, or a sentence if it would be empty."""
        section = self.sections.current
        diagram = playback.program.diagram
        if section == WHY:
            return report.needs_table(detail, diagram, WHY, is_over=playback.finished)
        if section == EVENTS:
            return recent_events(playback)
        if section == TRACE:
            return trace_table(diagram, playback.trace, self.filter.text())
        for table in report.detail_tables(detail, diagram):
            if table.title == section:
                return table
        return "Nothing is running." if section == report.FUTURE_EVENTS else f"There are no {section}."

    def _mark_row(self) -> None:
        """Marks the latest event in the event table, and the node that was selected last in any other."""
        for view in self.exhibits.views:
            if self.sections.current == EVENTS:
                view.selectRow(len(view.table.rows) - 1)
                view.scrollToBottom()
            else:
                names = self.selected_names()
                view.highlight(names[-1] if names else "")

    def _go_back(self, row_number: int) -> None:
        """Takes the animation back to the time of a row of the event table."""
        if self.sections.current == EVENTS:
            table = self.exhibits.views[0].table
            time = table.rows[row_number][0]
            self.tab.animator.go_to_time(float(time or 0))


def _status_in_words(playback: "Playback", detail: Detail) -> str:
    if playback.finished and not playback.fault:
        return detail.stop_message
    time = moment(playback.program.diagram, round(playback.time, 3))
    status = f"At {time}, after event {playback.event:,}."
    if playback.halted_by:
        return f"{status} Paused by {playback.halted_by}."
    return status
