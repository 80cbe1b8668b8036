"""Holds what the two studies of Parameters share: the values to try, the goal and the constraint."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, cast

from PySide6.QtWidgets import QFormLayout, QLineEdit, QSizePolicy, QSpinBox, QToolButton, QWidget

from ...errors import ModelError
from ...formula.names import fold
from ...kinds.deciding import usual_goal, usual_study
from ...kinds.limits import Limit, usual_limits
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
from .goals import DIRECTIONS, chosen_direction, show_direction, show_measure

_NO_PARAMETERS = "Add a Parameter at the right, such as a number of trucks, and use it in the model. Then vary it here."
_ABOUT_CONSTRAINTS = "Such as Wait <= 5, or Chance[WorkDays <= 4] >= 90%"
_SIDE_WIDTH = 310
_LONGEST_OFFER = 40


class Inquiry(NamedTuple):
    """Records what was asked, and of which model."""

    behaviour: object
    study: Study


class StudyPanel(Panel[AnyTab]):
    """This is the base of a panel that has a form for the model's study at the left, and its results at the right.

    The form is written to the model as soon as a field is left, so the study is saved and can be undone.
    """

    changes = Change.MODEL | Change.STUDY
    serves = Model
    takes_conditions = False
    """Whether the study can find the best for each value of one Parameter."""

    def __init__(self, workspace: Workspace, count: QSpinBox, run_text: str, run_tip: str) -> None:
        super().__init__(workspace)
        self.values: dict[str, QLineEdit] = {}
        """For each Parameter, the field of the values to try."""
        self.conditions: dict[str, QToolButton] = {}
        """For each Parameter, the switch that makes it a condition."""
        self.chosen_row: int | None = None
        self._shown: AnyTab | None = None
        """The tab whose study the fields hold. Just after a switch, it is not the current one."""
        self._doubt: RangeDoubt | None = None

        self._lists = Scroller()
        self.goal = Chooser("Goal", self.store, list(DIRECTIONS), width=84)
        self.measure = Chooser("Measure to compare", self._measure_chosen, captions=caption)
        self.measure.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.constraint = named(QLineEdit(placeholderText="No constraint"), "Constraint", _ABOUT_CONSTRAINTS)
        self.limits_button = button("Only if…", self._offer_limits, tip="Choose a deadline or another usual constraint")
        self.count = count
        self.run_button = button(run_text, self._start, "primary", run_tip)
        tip = "Give the model the values of the selected row, or of the best"
        self.apply_button = button("Apply", self._apply, tip=tip)
        form = self._laid_out_form()

        self.warnings = Warnings()
        self.exhibits = Exhibits()
        self.offer_button = button("", self._take_offer)
        self.offer_button.hide()
        self._notices = holding(row(self.warnings, self.offer_button, growing=self.warnings))
        self._notices.hide()
        self.shown = column(self._notices, self.exhibits, spacing=3, growing=self.exhibits)
        self.body.addLayout(row(form, self.shown), 1)

        self.constraint.editingFinished.connect(self.store_typed)
        self.constraint.textEdited.connect(self._note_draft)
        self.constraint.returnPressed.connect(self._constraint_entered)
        self.exhibits.picked.connect(self._picked)
        workspace.flushing.connect(self.store_typed)
        workspace.switched.connect(self._leave)

    def _laid_out_form(self) -> QWidget:
        goal = row(self.goal, self.measure, spacing=4)
        constraint = row(self.limits_button, self.constraint, spacing=4)
        foot = row(self.count, self.run_button, self.apply_button, spacing=4)
        form = holding(column(self._lists, goal, constraint, foot, spacing=4))
        form.setFixedWidth(max(_SIDE_WIDTH, foot.sizeHint().width()))
        return form

    def start(self, model: Model, study: Study) -> None:
        """Starts the study in the background. Raises ModelError if it cannot be run."""
        raise NotImplementedError

    def draw(self, study: Study) -> None:
        """Shows the results, or what stands in their place."""
        raise NotImplementedError

    def chosen_scenario(self) -> Scenario | None:
        """Gives the scenario of the selected row, or else the best."""
        raise NotImplementedError

    def part_needing_a_run(self, study: Study) -> Study:
        """Blanks the parts of a study that can change without a new run."""
        raise NotImplementedError

    def edited_replications(self) -> int | None:
        """Gives the panel's count, if it is the study's number of replications and the user has changed it."""
        return None

    def refresh(self, changes: Change) -> None:
        is_same_tab = self._shown is self.tab
        self._shown = self.tab
        model = self.tab.document.model
        study = usual_study(model)
        names = [parameter.name for parameter in model.changeable()]
        if names != list(self.values):
            self._build_lists(names)
        self._show_values(model, study, keep_typing=is_same_tab)
        goal = usual_goal(model)
        show_measure(self.measure, goal, model)
        show_direction(self.goal, goal)
        self._show_constraint(study, keep_typing=is_same_tab)
        self.run_button.setEnabled(bool(names))
        self.draw(study)

    def _show_values(self, model: Model, study: Study, *, keep_typing: bool) -> None:
        for name, switch in self.conditions.items():
            switch.setChecked(study.for_each is not None and fold(study.for_each.name) == fold(name))
        varied = _varied_values(study)
        for parameter, field in zip(model.changeable(), self.values.values(), strict=False):
            field.setPlaceholderText(f"stays {parameter.value}")
            if not (keep_typing and _is_being_typed(field)):
                field.setText(varied.get(fold(parameter.name), ""))

    def _show_constraint(self, study: Study, *, keep_typing: bool) -> None:
        is_kept = keep_typing and _is_being_typed(self.constraint)
        if not is_kept and self.constraint.text() != study.constraint:
            self.constraint.setText(study.constraint)
        if not self.constraint.hasFocus():
            self.constraint.setCursorPosition(0)

    def _build_lists(self, names: list[str]) -> None:
        """Makes a field and a switch for each of these Parameters."""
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
        """Turns the other switches off, since a study has at most one condition."""
        for switch in self.conditions.values():
            switch.setChecked(switch is chosen and chosen.isChecked())
        self.store()

    def _offer_limits(self) -> None:
        limits = usual_limits(self.tab.document.model, self.tab.shown_run)
        acts = {menu_text(limit.words): partial(self._take_limit, limit) for limit in limits}
        corner = self.limits_button.rect().bottomLeft()
        pop_up(self, self.limits_button.mapToGlobal(corner), acts)

    def _constraint_entered(self) -> None:
        if needs_proof(self.constraint.text()):
            self.run_button.click()

    def _take_limit(self, limit: Limit) -> None:
        """Makes a usual limit the constraint. Its number is left selected, to be typed over."""
        self.constraint.setText(limit.text)
        self.store()
        self.catch_up()
        self.constraint.setFocus()
        number_start = limit.text.index(f"<= {limit.number}") + len("<= ")
        self.constraint.setSelection(number_start, len(limit.number))

    def tell(self, warnings: Sequence[str], doubts: Sequence[RangeDoubt]) -> None:
        """Shows the warnings of an answer, with a button that settles the first doubt about its ranges."""
        self._doubt = doubts[0] if doubts else None
        messages = list(warnings)
        if self._doubt:
            messages.insert(0, self._doubt.message)
        self._notices.setVisible(bool(messages))
        self.warnings.tell(list(dict.fromkeys(messages)))
        self.offer_button.setVisible(self._doubt is not None)
        if self._doubt:
            self.offer_button.setText(menu_text(shorten(self._doubt.offer, _LONGEST_OFFER)))

    def words_without_results(self, invitation: str) -> str:
        """Says why the study failed or, if it has not been run, what to do first."""
        if answer := self.tab.answers.get(self.answers[0]):
            return answer.failure
        return invitation if self.values else _NO_PARAMETERS

    def _take_offer(self) -> None:
        if doubt := self._doubt:
            document = self.tab.document
            document.edit("Edit study", replace(document.model, study=doubt.applied_to(self.store())))
            self.catch_up()
            self.run_button.click()

    def _leave(self) -> None:
        """Stores what was being typed, which belongs to the file that has just gone behind."""
        self.store_typed()
        if field := self.focusWidget():
            field.clearFocus()

    def _measure_chosen(self) -> None:
        show_direction(self.goal, natural_goal(self.measure.currentText()))
        self.store()

    def _text_fields(self) -> list[QLineEdit]:
        return [*self.values.values(), self.constraint]

    def _has_typed_text(self) -> bool:
        return any(field.isModified() for field in self._text_fields())

    def store_typed(self) -> None:
        """Stores the form if the user has typed in it, and its tab is still open."""
        if self._shown not in self.workspace.tabs:
            return
        if self._has_typed_text() or self.edited_replications():
            self.store()

    def store(self) -> Study:
        """Writes the form to the model that it shows, and gives the study."""
        assert self._shown is not None
        for field in self._text_fields():
            field.setModified(False)
        return self._write(self._shown)

    def _note_draft(self) -> None:
        """Tells autosave how to rehearse the edit that is being typed."""
        tab = self.tab

        def rehearse() -> None:
            if self._shown is tab and self._has_typed_text():
                self._write(tab)

        tab.document.note_draft(self, rehearse)

    def _write(self, tab: AnyTab) -> Study:
        """Gives the tab's model the study in the form. A model with no study gets none while the form is as usual."""
        document = tab.document
        before = usual_study(document.model)
        study = self._study_in_form(before)
        goal = usual_goal(document.model)
        untouched = replace(before, measure=goal.measure, goal=goal.direction)
        if document.model.study or study != untouched:
            document.edit("Edit study", replace(document.model, study=study))
        return study

    def _study_in_form(self, before: Study) -> Study:
        vary = []
        for_each = None
        for name, field in self.values.items():
            variation = Variation(name=name, values=field.text().strip())
            if for_each is None and self.conditions[name].isChecked():
                for_each = variation
            elif variation.values:
                vary.append(variation)
        return replace(
            before,
            vary=tuple(vary),
            for_each=for_each,
            measure=self.measure.currentText(),
            goal=chosen_direction(self.goal),
            constraint=self.constraint.text().strip(),
            replications=self.edited_replications() or before.replications,
        )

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
        study = self.part_needing_a_run(usual_study(self.tab.document.model))
        return Inquiry(self._behaviour_apart_from(study), study)

    def _behaviour_apart_from(self, study: Study) -> object:
        """Leaves out the Parameters that are varied, so that applying a scenario changes nothing here."""
        model = self.tab.document.model
        varied = _varied_values(study)
        names = [parameter.name for parameter in model.changeable() if fold(parameter.name) in varied]
        neutral = with_values(model, dict.fromkeys(names, 0))
        return self.tab.kind.behaviour(with_overrides(neutral, replications=1))

    def _answered(self) -> Inquiry | None:
        """Gives what was asked for the answer that the tab holds, if it holds one."""
        answer = self.tab.answers.get(self.answers[0])
        return cast(Inquiry, answer.behaviour) if answer else None

    def is_of_an_earlier_model(self) -> bool:
        """Tells whether the model has changed since the answer. Other ranges alone do not make an answer untrue."""
        answered = self._answered()
        return answered is not None and answered.behaviour != self._behaviour_apart_from(answered.study)

    def stale_warning(self) -> str:
        """Says why the results are out of date, or gives an empty text if they are not."""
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


def _is_being_typed(field: QLineEdit) -> bool:
    return field.hasFocus() and field.isModified()


def _varied_values(study: Study) -> dict[str, str]:
    """Gives the values to try of each Parameter that the study varies, by its folded name."""
    variations = list(study.vary)
    if study.for_each:
        variations.append(study.for_each)
    return {fold(variation.name): variation.values for variation in variations}
