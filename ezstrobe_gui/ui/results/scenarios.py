"""Tries every combination of some Parameters, and says which is best."""

from typing import NamedTuple

from ...engine.control import Control
from ...exhibits.plots import Plot
from ...exhibits.tables import Table
from ...kinds.deciding import judged, run_scenarios
from ...kinds.run import RunOptions
from ...model.base import Model, Study
from ...model.study_grid import settings_of
from ...studies.reports.sweep import scenarios_table, verdict
from ...studies.reports.sweep_plots import sweep_plot
from ...studies.scenarios import Scenario, Sweep
from ..document.tab import Question
from ..document.tasks import Task
from ..document.workspace import Workspace
from ..kit.widgets.controls import count_in, counter
from .study_panel import NO_PARAMETERS, StudyPanel

_INVITATION = "Give one or more Parameters a list such as 2,3,5 or a range such as 2:8:2, and press Compare."


class Judgement(NamedTuple):
    """Scenarios that have been run, and what one goal and constraint make of them."""

    model: Model
    unjudged: Sweep
    study: Study
    sweep: Sweep
    exhibits: list[str | Plot | Table | None]


STUDY = Question[Judgement]("study")


def _judgement(model: Model, unjudged: Sweep, study: Study) -> Judgement:
    sweep = judged(unjudged, model, study)
    return Judgement(model, unjudged, study, sweep, [*verdict(sweep), sweep_plot(sweep), scenarios_table(sweep)])


class ScenariosPanel(StudyPanel):
    title = "Scenarios"
    answers = (STUDY,)
    takes_conditions = True

    def __init__(self, workspace: Workspace) -> None:
        count = counter("Replications of each scenario", 30, 1, 10**6, unit="runs each")
        super().__init__(workspace, count, "Compare", "Run every combination on the same random numbers")
        self.judged: Sweep | None = None
        self.judging = Task(self, needs_kernel=False)
        self._stored_count = count.value()
        self._drawn: object = None
        count.editingFinished.connect(self.store_typed)

    def replications(self) -> int | None:
        return count if (count := count_in(self.count)) != self._stored_count else None

    def start(self, model: Model, study: Study) -> None:
        settings_of(model, study)
        options = RunOptions(level=self.tab.level)

        def work(control: Control) -> Judgement:
            return _judgement(model, run_scenarios(model, study, control, options), study)

        self.tab.ask(STUDY, work, self.inquiry())

    def telling_part(self, study: Study) -> Study:
        return Study(vary=study.vary, for_each=study.for_each, replications=study.replications)

    def draw(self, study: Study) -> None:
        self.count.setValue(study.replications)
        self._stored_count, answer = self.count.value(), self.tab.answers.get(STUDY)
        self.warn(self.stale_warning() if answer and answer.value else "")
        if (drawn := (answer, study, bool(self.values))) == self._drawn:
            return
        self._drawn = drawn
        self.judging.abandon()
        found = self.tab.answer(STUDY)
        if found is None:
            invitation = _INVITATION if self.values else NO_PARAMETERS
            self._say(answer.failure if answer else invitation)
            return
        # The ranges stay those that were run, whatever is typed now.
        asked = found.study.with_the_goal_of(study)
        if asked == found.study:
            self._show(found)
        else:
            self.judging.start(lambda _: _judgement(found.model, found.unjudged, asked), self._show, self._say)

    def _say(self, words: str) -> None:
        self.judged = self.chosen_row = None
        self.tell([], [])
        self.exhibits.present([words])
        self.apply_button.setEnabled(False)

    def _show(self, found: Judgement) -> None:
        self.judged = sweep = found.sweep
        self.chosen_row = None
        self.tell(sweep.warnings, sweep.doubts)
        self.exhibits.present(found.exhibits)
        self.apply_button.setEnabled(sweep.best is not None)
        if best := next(filter(None, [sweep.best, *sweep.best_for_each]), None):
            self.exhibits.views[0].bring_into_sight(sweep.scenarios.index(best))

    def chosen_scenario(self) -> Scenario | None:
        if self.judged is None:
            return None
        return self.judged.best if self.chosen_row is None else self.judged.scenarios[self.chosen_row]
