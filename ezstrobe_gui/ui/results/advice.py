"""What should I change?"""

from weakref import WeakKeyDictionary

from ...kinds.deciding import advise_on, usual_goal, with_change
from ...kinds.run import RunOptions
from ...model.base import Model
from ...model.measure_words import caption
from ...model.overrides import with_overrides
from ...studies import advice as advising
from ...studies.advice import Advice
from ...studies.reports.advice import advice_sentences, advice_table, tornado_plot
from ...studies.sampling import Goal, natural_goal
from ..document.changes import Change
from ..document.panel import STALE, Panel
from ..document.tab import AnyTab, Question
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.controls import Chooser, Warnings
from ..kit.widgets.plain import button, label, menu_text, row
from .study_panel import GOALS, measures_with

ADVICE = Question[Advice]("advice")
_INVITATION = "This tries one unit more and one fewer of each resource, and each activity 10% shorter."


class AdvicePanel(Panel[AnyTab]):
    title = "Advice"
    changes = Change.MODEL | Change.STUDY | Change.STALENESS
    serves = Model
    answers = (ADVICE,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.goal = Chooser("Goal", self._goal_chosen, list(GOALS), width=84)
        self.measure = Chooser("Measure", self._measure_chosen, width=230, captions=caption)
        self.run_button = button("What should I change?", self._advise, "primary")
        self.apply_button = button("Apply", self._apply, tip="Make the selected change. Undo takes it back.")
        self.warnings = Warnings()
        self.exhibits = Exhibits(charts=1)
        self.body.addLayout(row(self.run_button, label("for the"), self.goal, self.measure, None, self.apply_button))
        self.body.addWidget(self.warnings)
        self.body.addWidget(self.exhibits, 1)
        self._goals: WeakKeyDictionary[AnyTab, Goal] = WeakKeyDictionary()
        self._drawn: object = ()
        self._row = 0
        self.exhibits.picked.connect(self._picked)
        self.exhibits.opened.connect(lambda _: self.apply_button.click())

    def refresh(self, changes: Change) -> None:
        model = self.tab.document.model
        answer = self.tab.answers.get(ADVICE)
        advice = self.tab.answer(ADVICE)
        goal = self._goals.get(self.tab) or usual_goal(model)
        self.measure.offer(measures_with(model, goal.measure), goal.measure)
        self.goal.setCurrentIndex(list(GOALS.values()).index(goal.direction))
        is_stale = bool(advice) and self.tab.is_stale(ADVICE)
        self.warn(f"{STALE} Ask again to see what helps now." if is_stale else "")
        self.apply_button.setVisible(bool(advice and advice.changes) and not is_stale)
        if answer is not self._drawn:
            self._drawn = answer
            self.warnings.tell(advice.warnings if advice else [])
            shown = advice and [*advice_sentences(advice), tornado_plot(advice), advice_table(advice)]
            self.exhibits.present(shown or [answer.failure if answer else _INVITATION])
            self._picked(0)

    def _measure_chosen(self) -> None:
        self._goals[self.tab] = natural_goal(self.measure.currentText())
        self.invalidate()

    def _goal_chosen(self) -> None:
        self._goals[self.tab] = Goal(self.measure.currentText(), GOALS[self.goal.currentText()])

    def _advise(self) -> None:
        tab = self.tab
        tab.flushing.emit()
        model = with_overrides(tab.document.model, seed=tab.study_seed)
        options = RunOptions(level=tab.level)
        goal = Goal(self.measure.currentText(), GOALS[self.goal.currentText()])
        tab.ask(ADVICE, lambda control: advise_on(model, goal, control, options))

    def _chosen(self) -> advising.Change | None:
        advice = self.tab.answer(ADVICE)
        return advice.changes[self._row] if advice and advice.changes else None

    def _picked(self, number: int) -> None:
        self._row = number
        if change := self._chosen():
            self.apply_button.setText(menu_text(f"Apply: {change.words}"))

    def _apply(self) -> None:
        if (change := self._chosen()) and not self.tab.is_stale(ADVICE):
            self.tab.document.edit(change.words, with_change(self.tab.document.model, change))
            self.tab.said.emit(f"Done: {change.words}. Ctrl+Z takes it back.")
