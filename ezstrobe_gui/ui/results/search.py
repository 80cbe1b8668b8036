"""Searches more combinations than can all be tried."""

import time
from dataclasses import replace
from typing import NamedTuple

from ...engine.control import Control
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
from .study_panel import StudyPanel

SEARCH = Question[Optimum]("search")
FINALISTS = "Finalists"
FRONTIER = "Cost against time"
_INVITATION = (
    "Give the Parameters ranges as wide as you like, such as 1:40, and press Find.\n"
    "It spends the runs on the combinations that look best."
)
_SECONDS_BETWEEN_REDRAWS = 0.25


class _Searching(NamedTuple):
    """This is a search that is under way. Its thread adds to the trail."""

    tab: AnyTab
    trail: Trail
    measure: str


class SearchPanel(StudyPanel):
    """Searches for the best scenario, plots the search as it goes, and then shows the finalists."""

    title = "Find the best"
    changes = StudyPanel.changes | Change.PROGRESS
    answers = (SEARCH,)

    def __init__(self, workspace: Workspace) -> None:
        count = counter("Runs in all", USUAL_RUNS, FEWEST_RUNS, 10**8, unit="runs")
        super().__init__(workspace, count, "Find", "Search, choose among the finalists, and run the winner afresh")
        self.view = Chooser("View", self.invalidate, (FINALISTS, FRONTIER), width=170)
        self.verdict = label(wraps=True)
        self.shown.insertLayout(1, row(self.verdict, self.view, growing=self.verdict))
        self._searching: _Searching | None = None
        self._drawn: object = None
        self._drawn_at = 0.0

    def start(self, model: Model, study: Study) -> None:
        axes_of(model, study)  # Faulty ranges are refused here, before a job begins.
        trail = Trail()
        runs = count_in(self.count)
        options = RunOptions(level=self.tab.level)
        self._searching = _Searching(self.tab, trail, study.measure)

        def work(control: Control) -> Optimum:
            return optimize_model(model, study, control, options, runs, trail)

        self.tab.ask(SEARCH, work, self.inquiry())

    def part_needing_a_run(self, study: Study) -> Study:
        return replace(study, replications=1)

    def refresh(self, changes: Change) -> None:
        if self._searching and not self._searching.tab.task.busy:
            self._searching = None
            changes = EVERYTHING
        if changes != Change.PROGRESS:
            super().refresh(changes)
        elif self._searching and self._searching.tab is self.tab:
            self._draw_progress(self._searching)

    def _draw_progress(self, searching: _Searching) -> None:
        if time.monotonic() <= self._drawn_at + _SECONDS_BETWEEN_REDRAWS:
            return
        self._drawn = None
        self._drawn_at = time.monotonic()
        self.verdict.setText("Searching. Stop keeps the best so far.")
        plot = trail_plot(searching.trail, searching.measure)
        self.exhibits.present([plot or "Trying the first combinations…"])

    def draw(self, study: Study) -> None:
        found = self.tab.answer(SEARCH)
        self.warn(self.stale_warning() if found else "")
        drawn = (self.tab.answers.get(SEARCH), bool(self.values), self.view.currentText())
        if drawn == self._drawn:
            return
        self._drawn = drawn
        self.chosen_row = None
        if found:
            self._show(found)
        else:
            self._show_nothing()

    def _show(self, found: Optimum) -> None:
        self.tell(found.warnings, found.doubts)
        self.verdict.setText(" ".join(optimum_sentences(found)))
        self.apply_button.setEnabled(bool(found.best))
        frontier = frontier_plot(found, self.tab.document.model.time_unit)
        self.view.setVisible(bool(frontier))
        if not found.best:
            self.exhibits.present([self.words_without_results(_INVITATION)])
        elif frontier and self.view.currentText() == FRONTIER:
            self.exhibits.present([frontier, finalists_table(found)])
        else:
            self.exhibits.present([trail_plot(found.trail, found.measure), finalists_table(found)])

    def _show_nothing(self) -> None:
        self.tell([], [])
        self.verdict.setText("")
        self.apply_button.setEnabled(False)
        self.view.hide()
        self.exhibits.present([self.words_without_results(_INVITATION)])

    def chosen_scenario(self) -> Scenario | None:
        found = self.tab.answer(SEARCH)
        if found is None:
            return None
        if self.chosen_row is None:
            return found.best
        finalists = [found.best, *found.runners_up]
        return finalists[self.chosen_row]
