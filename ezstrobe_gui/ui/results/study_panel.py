"""What the two studies of Parameters share: the values to try, the goal and the constraint."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, cast

from PySide6.QtWidgets import QFormLayout, QLineEdit, QSizePolicy, QSpinBox, QToolButton

from ...errors import ModelError
from ...formula.names import fold
from ...kinds.deciding import usual_goal, usual_study
from ...kinds.limits import Limit, goals_of, usual_limits
from ...model.base import Model, Study, Variation
from ...model.measure_words import caption
from ...model.overrides import with_overrides, with_values
from ...studies.constraint import needs_proof
from ...studies.ranges import RangeDoubt
from ...studies.sampling import natural_goal
from ...studies.scenarios import Scenario, setting_text
from ...words import shorten
from ..document.changes import Change
from ..document.panel import STALE, Panel
from ..document.tab import AnyTab
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.controls import Chooser, Warnings
from ..kit.widgets.plain import Scroller, button, column, holding, label, menu_text, named, row
from ..kit.widgets.popup import pop_up

GOALS = {"Lowest": "minimize", "Highest": "maximize"}
NO_PARAMETERS = "Add a Parameter at the right, such as a number of trucks, and use it in the model. Then vary it here."
_ABOUT_CONSTRAINTS = "Such as Wait <= 5, or Chance[WorkDays <= 4] >= 90%"
_SIDE_WIDTH = 310


class Inquiry(NamedTuple):
    """What was asked, and of which model."""

    behaviour: object
    study: Study


class StudyPanel(Panel[AnyTab]):
    changes = Change.MODEL | Change.STUDY
    serves = Model
    takes_conditions = False

    def __init__(self, workspace: Workspace, count: QSpinBox, run_text: str, run_tip: str) -> None:
        super().__init__(workspace)
        self.values: dict[str, QLineEdit] = {}
        self._shown: AnyTab | None = None
        """The tab whose study the fields hold. Just after a switch, it is not the current one."""
        self._lists = Scroller()
        self.goal = Chooser("Goal", self.store, list(GOALS), width=84)
        self.measure = Chooser("Measure to compare", self._measure_chosen, captions=caption)
        self.measure.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.constraint = named(QLineEdit(placeholderText="No constraint"), "Constraint", _ABOUT_CONSTRAINTS)
        self.limits_button = button("Only if…", self._offer_limits, tip="Choose a deadline or another usual constraint")
        self.conditions: dict[str, QToolButton] = {}
        """For each Parameter, the switch that makes it a condition."""
        self.count, self.run_button = count, button(run_text, self._start, "primary", run_tip)
        tip = "Give the model the values of the selected row, or of the best"
        self.apply_button = button("Apply", self._apply, tip=tip)
        self.warnings = Warnings()
        self.exhibits = Exhibits(charts=1)
        self.chosen_row: int | None = None
        foot = row(self.count, self.run_button, self.apply_button, spacing=4)
        goal = row(self.goal, self.measure, spacing=4)
        side = holding(column(self._lists, goal, row(self.limits_button, self.constraint, spacing=4), foot, spacing=4))
        side.setFixedWidth(max(_SIDE_WIDTH, foot.sizeHint().width()))
        self.offer_button = button("", self._take_offer)
        self.offer_button.hide()
        self._doubt: RangeDoubt | None = None
        self._notices = holding(row(self.warnings, self.offer_button, growing=self.warnings))
        self._notices.hide()
        self.shown = column(self._notices, self.exhibits, spacing=3, growing=self.exhibits)
        self.body.addLayout(row(side, self.shown), 1)
        self.constraint.editingFinished.connect(self.store_typed)
        self.constraint.textEdited.connect(self._note_draft)
        self.constraint.returnPressed.connect(self._constraint_entered)
        self.exhibits.picked.connect(self._picked)
        workspace.flushing.connect(self.store_typed)
        workspace.switched.connect(self._leave)

    def start(self, model: Model, study: Study) -> None:
        """Raises ModelError."""
        raise NotImplementedError

    def draw(self, study: Study) -> None:
        raise NotImplementedError

    def chosen_scenario(self) -> Scenario | None:
        raise NotImplementedError

    def replications(self) -> int | None:
        """If its count is that of the study."""
        return None

    def refresh(self, changes: Change) -> None:
        is_same_tab = self._shown is self.tab
        self._shown = self.tab
        model = self.tab.document.model
        study = usual_study(model)
        names = [parameter.name for parameter in model.changeable()]
        if names != list(self.values):
            self._build_lists(names)
        varied = {fold(each.name): each.values for each in (*study.vary, study.for_each) if each}
        for name, switch in self.conditions.items():
            switch.setChecked(study.for_each is not None and fold(study.for_each.name) == fold(name))
        for parameter, field in zip(model.changeable(), self.values.values(), strict=False):
            field.setPlaceholderText(f"stays {parameter.value}")
            if not (is_same_tab and field.hasFocus() and field.isModified()):
                field.setText(varied.get(fold(parameter.name), ""))
        goal = usual_goal(model)
        self.measure.offer(measures_with(model, goal.measure), goal.measure)
        self.goal.setCurrentIndex(list(GOALS.values()).index(goal.direction))
        is_being_typed = is_same_tab and self.constraint.hasFocus() and self.constraint.isModified()
        if not is_being_typed and self.constraint.text() != study.constraint:
            self.constraint.setText(study.constraint)
        if not self.constraint.hasFocus():
            self.constraint.setCursorPosition(0)
        self.run_button.setEnabled(bool(names))
        self.draw(study)

    def _build_lists(self, names: list[str]) -> None:
        form = QFormLayout(verticalSpacing=3)
        form.setContentsMargins(0, 0, 0, 0)
        tip = "Such as 2,3,5 or first:last:step"
        self.values = {name: named(QLineEdit(), f"Values of {name}", tip) for name in names}
        self.conditions = {name: self._condition_switch(name) for name in names}
        for name, field in self.values.items():
            form.addRow(label(name, "muted"), row(field, self.conditions[name], spacing=2))
            field.textEdited.connect(self._note_draft)
            field.editingFinished.connect(self.store_typed)
            field.returnPressed.connect(self.run_button.click)
        self._lists.present(holding(form))

    def _condition_switch(self, name: str) -> QToolButton:
        tip = f"{name} is a condition, such as a tunnel's length, and not a choice. Find the best for each value."
        switch = named(QToolButton(), f"For each {name}", tip)
        switch.setText("for each")
        switch.setCheckable(True)
        switch.setProperty("role", "day")
        if not self.takes_conditions or len(self.values) < 2:
            switch.hide()
        switch.clicked.connect(lambda: self._condition_chosen(switch))
        return switch

    def _condition_chosen(self, chosen: QToolButton) -> None:
        for switch in self.conditions.values():
            switch.setChecked(switch is chosen and chosen.isChecked())
        self.store()

    def _offer_limits(self) -> None:
        limits = usual_limits(self.tab.document.model, self.tab.shown_run)
        acts = {menu_text(limit.words): partial(self._take_limit, limit) for limit in limits}
        pop_up(self, self.limits_button.mapToGlobal(self.limits_button.rect().bottomLeft()), acts)

    def _constraint_entered(self) -> None:
        if needs_proof(self.constraint.text()):
            self.run_button.click()

    def _take_limit(self, limit: Limit) -> None:
        """Its number is left selected, to be typed over."""
        self.constraint.setText(limit.text)
        self.store()
        self.catch_up()
        self.constraint.setFocus()
        self.constraint.setSelection(limit.text.index(f"<= {limit.number}") + len("<= "), len(limit.number))

    def tell(self, warnings: Sequence[str], doubts: Sequence[RangeDoubt]) -> None:
        """Shows the warnings of an answer, with a button that settles the first doubt about its ranges."""
        self._doubt = doubts[0] if doubts else None
        first = [self._doubt.message] if self._doubt else []
        self._notices.setVisible(bool(first or warnings))
        self.warnings.tell(list(dict.fromkeys([*first, *warnings])))
        self.offer_button.setVisible(self._doubt is not None)
        if self._doubt:
            self.offer_button.setText(menu_text(shorten(self._doubt.offer, 40)))

    def _take_offer(self) -> None:
        if doubt := self._doubt:
            document = self.tab.document
            document.edit("Edit study", replace(document.model, study=doubt.applied_to(self.store())))
            self.catch_up()
            self.run_button.click()

    def _leave(self) -> None:
        """What was being typed belongs to the file that has just gone behind."""
        self.store_typed()
        if field := self.focusWidget():
            field.clearFocus()

    def _measure_chosen(self) -> None:
        self.goal.setCurrentIndex(list(GOALS.values()).index(natural_goal(self.measure.currentText()).direction))
        self.store()

    def store_typed(self) -> None:
        typed = any(field.isModified() for field in (*self.values.values(), self.constraint))
        if self._shown in self.workspace.tabs and (typed or self.replications()):
            self.store()

    def store(self) -> Study:
        assert self._shown is not None
        for field in (*self.values.values(), self.constraint):
            field.setModified(False)
        return self._write(self._shown)

    def _note_draft(self) -> None:
        def rehearse() -> None:
            if self._shown is tab and any(field.isModified() for field in (*self.values.values(), self.constraint)):
                self._write(tab)

        tab = self.tab
        tab.document.note_draft(self, rehearse)

    def _write(self, tab: AnyTab) -> Study:
        document = tab.document
        lists = {name: field.text().strip() for name, field in self.values.items()}
        before = usual_study(document.model)
        condition = next((name for name, switch in self.conditions.items() if switch.isChecked()), None)
        study = replace(
            before,
            vary=tuple(Variation(name=name, values=text) for name, text in lists.items() if text and name != condition),
            for_each=Variation(name=condition, values=lists[condition]) if condition else None,
            measure=self.measure.currentText(),
            goal=GOALS[self.goal.currentText()],
            constraint=self.constraint.text().strip(),
            replications=self.replications() or before.replications,
        )
        goal = usual_goal(document.model)
        if document.model.study or study != replace(before, measure=goal.measure, goal=goal.direction):
            document.edit("Edit study", replace(document.model, study=study))
        return study

    def _start(self) -> None:
        self.tab.flushing.emit()
        study = self.store()
        try:
            self.start(with_overrides(self.tab.document.model, seed=self.tab.study_seed), study)
        except ModelError as error:
            self.catch_up()  # Otherwise the refresh that storing has asked for would wipe the message.
            self.warn(str(error))

    def inquiry(self) -> Inquiry:
        """Gives what an answer would depend on if it were asked for now."""
        study = self.telling_part(usual_study(self.tab.document.model))
        return Inquiry(self._behaviour_apart_from(study), study)

    def telling_part(self, study: Study) -> Study:
        """Blanks the parts of a study that can change without a new run."""
        raise NotImplementedError

    def _behaviour_apart_from(self, study: Study) -> object:
        """Leaves out the Parameters that are varied, so that applying a scenario changes nothing here."""
        model = self.tab.document.model
        names = {fold(each.name) for each in (*study.vary, study.for_each) if each}
        neutral = with_values(model, {p.name: 0 for p in model.changeable() if fold(p.name) in names})
        return self.tab.kind.behaviour(with_overrides(neutral, replications=1))

    def _answered(self) -> Inquiry | None:
        answer = self.tab.answers.get(self.answers[0])
        return cast(Inquiry, answer.behaviour) if answer else None

    def is_of_an_earlier_model(self) -> bool:
        """Tells whether the model has changed since the answer. Other ranges alone do not make an answer untrue."""
        answered = self._answered()
        return answered is not None and answered.behaviour != self._behaviour_apart_from(answered.study)

    def stale_warning(self) -> str:
        remedy = f"Press {self.run_button.text()} to run again."
        if self.is_of_an_earlier_model():
            return f"{STALE} {remedy}"
        if self._answered() in (None, self.inquiry()):
            return ""
        return f"These results answer an earlier question than the one at the left. {remedy}"

    def _picked(self, number: int) -> None:
        self.chosen_row = number
        self.apply_button.setEnabled(True)

    def _apply(self) -> None:
        if scenario := self.chosen_scenario():
            try:
                self.tab.document.edit("Apply scenario", with_values(self.tab.document.model, scenario.set))
                self.tab.said.emit(f"The model now has {setting_text(scenario.set)}.")
            except ModelError as error:
                self.warn(str(error))


def measures_with(model: Model, measure: str) -> list[str]:
    """A saved goal may name one that a run keeps only when asked."""
    measures = goals_of(model)
    return measures if fold(measure) in map(fold, measures) else [measure, *measures]
