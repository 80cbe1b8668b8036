"""Tries every combination of some Parameters, and says which is best."""

from ...errors import ModelError
from ...kinds.deciding import run_scenarios, usual_study
from ...kinds.run import RunOptions
from ...model.base import Model, Study
from ...model.study_grid import settings_of
from ...studies.reports.sweep import scenarios_table, sweep_plot, verdict
from ...studies.scenarios import Scenario, Sweep, judge
from ..document.panel import STALE
from ..document.tab import Question
from ..document.workspace import Workspace
from ..kit.widgets.controls import count_in, counter
from .study_panel import NO_PARAMETERS, StudyPanel

STUDY = Question[Sweep]("study")
_INVITATION = "Give one or more Parameters a list such as 2,3,5 or a range such as 2:8:2, and press Compare."


class ScenariosPanel(StudyPanel):
    title = "Scenarios"
    answers = (STUDY,)

    def __init__(self, workspace: Workspace) -> None:
        count = counter("Replications of each scenario", 30, 1, 10**6, unit="runs each")
        super().__init__(workspace, count, "Compare", "Run every combination on the same random numbers")
        self.judged: Sweep | None = None
        self._stored_count = count.value()
        self._drawn: object = None
        count.editingFinished.connect(self.store_typed)

    def replications(self) -> int | None:
        return count if (count := count_in(self.count)) != self._stored_count else None

    def start(self, model: Model, study: Study) -> None:
        settings_of(model, study)
        options = RunOptions(level=self.tab.level)
        self.tab.ask(STUDY, lambda control: run_scenarios(model, study, control, options), self._question())

    def _question(self) -> object:
        """The goal is no part of it."""
        return self.unvaried(), usual_study(self.tab.document.model).replications

    def is_stale(self) -> bool:
        answer = self.tab.answers.get(STUDY)
        return answer is not None and answer.behaviour != self._question()

    def draw(self, study: Study) -> None:
        self.count.setValue(study.replications)
        self._stored_count, answer = self.count.value(), self.tab.answers.get(STUDY)
        self.warn(f"{STALE} Press Compare to run again." if self.is_stale() and answer and answer.value else "")
        if (drawn := (answer, study, bool(self.values))) == self._drawn:
            return
        self._drawn, self.judged, self.chosen_row = drawn, None, None
        words = answer.failure if answer else _INVITATION if self.values else NO_PARAMETERS
        try:
            self.judged = judge(found, study) if (found := self.tab.answer(STUDY)) else None
        except ModelError as error:
            words = str(error)
        sweep = self.judged
        self.warnings.tell(sweep.warnings if sweep else [])
        self.exhibits.present([*verdict(sweep), sweep_plot(sweep), scenarios_table(sweep)] if sweep else [words])
        self.apply_button.setEnabled(bool(sweep and sweep.best))

    def chosen_scenario(self) -> Scenario | None:
        sweep = self.judged
        return None if sweep is None else sweep.best if self.chosen_row is None else sweep.scenarios[self.chosen_row]
