"""Searches more combinations than can all be tried."""

import time
from dataclasses import replace

from ...kinds.deciding import optimize_model
from ...kinds.run import RunOptions
from ...model.base import Model, Study
from ...model.study_grid import axes_of
from ...studies.reports.search import finalists_table, frontier_plot, optimum_sentences, trail_plot
from ...studies.scenarios import Scenario
from ...studies.search.optimum import FEWEST_RUNS, USUAL_RUNS, Optimum, Trail
from ..document.changes import EVERYTHING, Change
from ..document.tab import AnyTab, Question
from ..document.workspace import Workspace
from ..kit.widgets.controls import Chooser, count_in, counter
from ..kit.widgets.plain import label, row
from .study_panel import NO_PARAMETERS, StudyPanel

SEARCH = Question[Optimum]("search")
FINALISTS = "Finalists"
FRONTIER = "Cost against time"
_INVITATION = (
    "Give the Parameters ranges as wide as you like, such as 1:40, and press Find.\n"
    "It spends the runs on the combinations that look best."
)
_REDRAWN_AFTER = 0.25


class SearchPanel(StudyPanel):
    title = "Find the best"
    changes = StudyPanel.changes | Change.PROGRESS
    answers = (SEARCH,)

    def __init__(self, workspace: Workspace) -> None:
        count = counter("Runs in all", USUAL_RUNS, FEWEST_RUNS, 10**8, unit="runs")
        super().__init__(workspace, count, "Find", "Search, choose among the finalists, and run the winner afresh")
        self.view = Chooser("View", self.invalidate, (FINALISTS, FRONTIER), width=170)
        self.verdict = label(wraps=True)
        self.shown.insertLayout(1, row(self.verdict, self.view, growing=self.verdict))
        self._searching: tuple[AnyTab, Trail, str] | None = None
        self._drawn: object = None
        self._drawn_at = 0.0

    def start(self, model: Model, study: Study) -> None:
        axes_of(model, study)
        trail = Trail()
        runs = count_in(self.count)
        options = RunOptions(level=self.tab.level)
        self._searching = self.tab, trail, study.measure
        self.tab.ask(
            SEARCH, lambda control: optimize_model(model, study, control, options, runs, trail), self.inquiry()
        )

    def telling_part(self, study: Study) -> Study:
        return replace(study, replications=1)

    def refresh(self, changes: Change) -> None:
        if self._searching and not self._searching[0].task.busy:
            self._searching = None
            changes = EVERYTHING
        if changes != Change.PROGRESS:
            super().refresh(changes)
        elif self._searching and self._searching[0] is self.tab and time.monotonic() > self._drawn_at + _REDRAWN_AFTER:
            self._drawn = None
            self._drawn_at = time.monotonic()
            self.verdict.setText("Searching. Stop keeps the best so far.")
            self.exhibits.present([trail_plot(*self._searching[1:]) or "Trying the first combinations…"])

    def draw(self, study: Study) -> None:
        answer = self.tab.answers.get(SEARCH)
        found = self.tab.answer(SEARCH)
        self.warn(self.stale_warning() if found else "")
        if (drawn := (answer, bool(self.values), self.view.currentText())) == self._drawn:
            return
        self._drawn = drawn
        self.chosen_row = None
        if found:
            self.tell(found.warnings, found.doubts)
        else:
            self.tell([], [])
        self.verdict.setText(" ".join(optimum_sentences(found)) if found else "")
        self.apply_button.setEnabled(bool(found and found.best))
        frontier = frontier_plot(found, self.tab.document.model.time_unit) if found else None
        self.view.setVisible(bool(frontier))
        if found and found.best:
            is_frontier = frontier and self.view.currentText() == FRONTIER
            chart = frontier if is_frontier else trail_plot(found.trail, found.measure)
            self.exhibits.present([chart, finalists_table(found)])
        else:
            self.exhibits.present([answer.failure if answer else _INVITATION if self.values else NO_PARAMETERS])

    def chosen_scenario(self) -> Scenario | None:
        found = self.tab.answer(SEARCH)
        return [found.best, *found.runners_up][self.chosen_row or 0] if found else None
