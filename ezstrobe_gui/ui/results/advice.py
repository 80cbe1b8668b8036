"""Holds the panel that answers the question "What should I change?"."""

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
from .goals import DIRECTIONS, chosen_direction, show_direction, show_measure

ADVICE = Question[Advice]("advice")
_INVITATION = "This tries one unit more and one fewer of each resource, and each activity 10% shorter."


class AdvicePanel(Panel[AnyTab]):
    """Ranks small changes to the model by how much they help a goal, and applies the one that the user picks."""

    title = "Advice"
    changes = Change.MODEL | Change.STUDY | Change.STALENESS
    serves = Model
    answers = (ADVICE,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.goal = Chooser("Goal", self._goal_chosen, list(DIRECTIONS), width=84)
        self.measure = Chooser("Measure", self._measure_chosen, width=230, captions=caption)
        self.run_button = button("What should I change?", self._advise, "primary")
        self.apply_button = button("Apply", self._apply, tip="Make the selected change. Undo takes it back.")
        self.warnings = Warnings()
        self.exhibits = Exhibits()
        controls = row(self.run_button, label("for the"), self.goal, self.measure, None, self.apply_button)
        self.body.addLayout(controls)
        self.body.addWidget(self.warnings)
        self.body.addWidget(self.exhibits, 1)
        self._goals: WeakKeyDictionary[AnyTab, Goal] = WeakKeyDictionary()
        self._drawn: object = ()
        """The answer that is shown. At first it is a value that neither an answer nor None can be."""
        self._picked_row = 0
        self.exhibits.picked.connect(self._picked)
        self.exhibits.opened.connect(lambda _: self.apply_button.click())

    def refresh(self, changes: Change) -> None:
        model = self.tab.document.model
        answer = self.tab.answers.get(ADVICE)
        advice = self.tab.answer(ADVICE)
        goal = self._goals.get(self.tab) or usual_goal(model)
        show_measure(self.measure, goal, model)
        show_direction(self.goal, goal)
        is_stale = bool(advice) and self.tab.is_stale(ADVICE)
        self.warn(f"{STALE} Ask again to see what helps now." if is_stale else "")
        self.apply_button.setVisible(bool(advice and advice.changes) and not is_stale)
        if answer is not self._drawn:
            self._drawn = answer
            if advice:
                self.warnings.tell(advice.warnings)
                self.exhibits.present([*advice_sentences(advice), tornado_plot(advice), advice_table(advice)])
            else:
                self.warnings.tell([])
                self.exhibits.present([answer.failure if answer else _INVITATION])
            self._picked(0)

    def _measure_chosen(self) -> None:
        self._goals[self.tab] = natural_goal(self.measure.currentText())
        self.invalidate()

    def _goal_chosen(self) -> None:
        self._goals[self.tab] = self._shown_goal()

    def _shown_goal(self) -> Goal:
        return Goal(self.measure.currentText(), chosen_direction(self.goal))

    def _advise(self) -> None:
        tab = self.tab
        tab.flushing.emit()
        model = with_overrides(tab.document.model, seed=tab.study_seed)
        options = RunOptions(level=tab.level)
        goal = self._shown_goal()
        tab.ask(ADVICE, lambda control: advise_on(model, goal, control, options))

    def _picked_change(self) -> advising.Change | None:
        advice = self.tab.answer(ADVICE)
        if advice and advice.changes:
            return advice.changes[self._picked_row]
        return None

    def _picked(self, number: int) -> None:
        self._picked_row = number
        if change := self._picked_change():
            self.apply_button.setText(menu_text(f"Apply: {change.words}"))

    def _apply(self) -> None:
        change = self._picked_change()
        if change and not self.tab.is_stale(ADVICE):
            document = self.tab.document
            document.edit(change.words, with_change(document.model, change))
            self.tab.said.emit(f"Done: {change.words}. Ctrl+Z takes it back.")
