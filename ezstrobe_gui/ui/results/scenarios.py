"""Tries every combination of some Parameters, and says which is best."""

from typing import NamedTuple

from ...engine.control import Control
from ...exhibits.sections import Exhibit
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
from .study_panel import StudyPanel

_INVITATION = "Give one or more Parameters a list such as 2,3,5 or a range such as 2:8:2, and press Compare."


class Judgement(NamedTuple):
    """Holds scenarios that have been run, and what one goal and constraint make of them."""

    model: Model
    unjudged: Sweep
    study: Study
    sweep: Sweep
    exhibits: list[Exhibit]


STUDY = Question[Judgement]("study")


def _judgement(model: Model, unjudged: Sweep, study: Study) -> Judgement:
    sweep = judged(unjudged, model, study)
    exhibits: list[Exhibit] = [*verdict(sweep), sweep_plot(sweep), scenarios_table(sweep)]
    return Judgement(model, unjudged, study, sweep, exhibits)


class ScenariosPanel(StudyPanel):
    """Runs every scenario once. A new goal or constraint judges the same runs again."""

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

    def edited_replications(self) -> int | None:
        count = count_in(self.count)
        return None if count == self._stored_count else count

    def start(self, model: Model, study: Study) -> None:
        settings_of(model, study)  # Faulty ranges are refused here, before a job begins.
        options = RunOptions(level=self.tab.level)

        def work(control: Control) -> Judgement:
            return _judgement(model, run_scenarios(model, study, control, options), study)

        self.tab.ask(STUDY, work, self.inquiry())

    def part_needing_a_run(self, study: Study) -> Study:
        return Study(vary=study.vary, for_each=study.for_each, replications=study.replications)

    def draw(self, study: Study) -> None:
        self.count.setValue(study.replications)
        self._stored_count = self.count.value()
        answer = self.tab.answers.get(STUDY)
        self.warn(self.stale_warning() if answer and answer.value else "")
        drawn = (answer, study, bool(self.values))
        if drawn == self._drawn:
            return
        self._drawn = drawn
        self.judging.abandon()
        found = self.tab.answer(STUDY)
        if found is None:
            self._say(self.words_without_results(_INVITATION))
            return
        # The ranges stay those that were run, whatever is typed now.
        asked = found.study.with_the_goal_of(study)
        if asked == found.study:
            self._show(found)
        else:
            self.judging.start(
                work=lambda _: _judgement(found.model, found.unjudged, asked),
                done=self._show,
                failed=lambda error: self._say(str(error)),
            )

    def _say(self, words: str) -> None:
        """Shows these words in place of any results."""
        self.judged = self.chosen_row = None
        self.tell([], [])
        self.exhibits.present([words])
        self.apply_button.setEnabled(False)

    def _show(self, found: Judgement) -> None:
        sweep = found.sweep
        self.judged = sweep
        self.chosen_row = None
        self.tell(sweep.warnings, sweep.doubts)
        self.exhibits.present(found.exhibits)
        self.apply_button.setEnabled(sweep.best is not None)
        winners = [scenario for scenario in (sweep.best, *sweep.best_for_each) if scenario]
        if winners:
            self.exhibits.views[0].bring_into_sight(sweep.scenarios.index(winners[0]))

    def chosen_scenario(self) -> Scenario | None:
        if self.judged is None:
            return None
        if self.chosen_row is None:
            return self.judged.best
        return self.judged.scenarios[self.chosen_row]
