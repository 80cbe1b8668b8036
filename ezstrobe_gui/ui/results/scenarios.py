"""Tries every combination of some Parameters, and says which is best."""

from dataclasses import replace

from PySide6.QtWidgets import QFormLayout, QLineEdit, QSizePolicy

from ...errors import ModelError
from ...formula.names import fold
from ...kinds.run import RunOptions
from ...kinds.sweeping import run_scenarios
from ...model.base import Model, Study, Variation
from ...model.measure_words import caption
from ...model.overrides import with_overrides, with_values
from ...model.study_grid import settings_of
from ...studies.reports.sweep import scenarios_table, sweep_plot, verdict
from ...studies.scenarios import Sweep, judge, setting_text
from ..document.changes import Change
from ..document.panel import STALE, Panel
from ..document.tab import AnyTab, Question
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.controls import Chooser, Warnings, count_in, counter
from ..kit.widgets.plain import Scroller, button, column, holding, label, named, row

STUDY = Question[Sweep]("study")
_GOALS = {"Lowest": "minimize", "Highest": "maximize"}
_NO_PARAMETERS = "Add a Parameter at the right, such as a number of trucks, and use it in the model. Then vary it here."
_INVITATION = "Give one or more Parameters a list such as 2,3,5 or a range such as 2:8:2, and press Compare."


class ScenariosPanel(Panel[AnyTab]):
    title = "Scenarios"
    changes = Change.MODEL | Change.STUDY
    serves = Model
    answers = ("study",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.values: dict[str, QLineEdit] = {}
        self.judged: Sweep | None = None
        self._shown: AnyTab | None = None
        """The tab whose study the fields hold. Just after a switch, it is not the current one."""
        self._stored_count = 0
        self._drawn: object = None
        self._chosen_row: int | None = None
        self._lists = Scroller()
        self.goal = Chooser("Goal", self._store, list(_GOALS), width=84)
        self.measure = Chooser("Measure to compare", self._store, captions=caption)
        self.measure.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.constraint = named(QLineEdit(placeholderText="Constraint, such as Wait <= 5"), "Constraint")
        self.count = counter("Replications of each scenario", 30, 1, 10**6, unit="runs each")
        self.run_button = button(
            "Compare", self._compare, "primary", "Run every combination on the same random numbers"
        )
        self.apply_button = button(
            "Apply", self._apply, tip="Give the model the values of the selected scenario, or of the best"
        )
        self.warnings, self.exhibits = Warnings(), Exhibits(charts=1)
        aim, foot = (
            row(self.goal, self.measure, spacing=4),
            row(self.count, self.run_button, self.apply_button, spacing=4),
        )
        side = holding(column(self._lists, aim, self.constraint, foot, spacing=4))
        side.setFixedWidth(max(240, foot.sizeHint().width()))
        shown = column(self.warnings, spacing=3)
        shown.addWidget(self.exhibits, 1)
        self.body.addLayout(row(side, shown), 1)
        self.constraint.editingFinished.connect(self._store_typed)
        self.count.editingFinished.connect(self._store_typed)
        self.exhibits.picked.connect(self._picked)
        workspace.flushing.connect(self._store_typed)
        workspace.switched.connect(self._leave)

    def refresh(self, changes: Change) -> None:
        is_same_tab, self._shown = self._shown is self.tab, self.tab
        model = self.tab.document.model
        study, names = model.study or Study(), [parameter.name for parameter in model.changeable()]
        if names != list(self.values):
            self._build_lists(names)
        varied = {fold(variation.name): variation.values for variation in study.vary}
        for parameter, field in zip(model.changeable(), self.values.values(), strict=False):
            field.setPlaceholderText(f"stays {parameter.value}")
            if not (is_same_tab and field.hasFocus() and field.isModified()):
                field.setText(varied.get(fold(parameter.name), ""))
        self.measure.offer(self.tab.kind.measures(model), study.measure)
        self.goal.setCurrentIndex(list(_GOALS.values()).index(study.goal))
        if not (is_same_tab and self.constraint.hasFocus() and self.constraint.isModified()):
            self.constraint.setText(study.constraint)
        self.count.setValue(study.replications)
        self._stored_count = self.count.value()
        self.run_button.setEnabled(bool(names))
        self._draw(model, study)

    def _build_lists(self, names: list[str]) -> None:
        form = QFormLayout(verticalSpacing=3)
        form.setContentsMargins(0, 0, 0, 0)
        self.values = {
            name: named(QLineEdit(), f"Values of {name}", "Such as 2,3,5 or first:last:step") for name in names
        }
        for name, field in self.values.items():
            form.addRow(label(name, "muted"), field)
            field.editingFinished.connect(self._store_typed)
        self._lists.present(holding(form))

    def _leave(self) -> None:
        """What was being typed belongs to the file that has just gone behind."""
        self._store_typed()
        if field := self.focusWidget():
            field.clearFocus()

    def _store_typed(self) -> None:
        typed = any(field.isModified() for field in (*self.values.values(), self.constraint))
        if self._shown in self.workspace.tabs and (typed or count_in(self.count) != self._stored_count):
            self._store()

    def _store(self) -> Study:
        assert self._shown is not None
        document, self._stored_count = self._shown.document, count_in(self.count)
        lists = {name: field.text().strip() for name, field in self.values.items()}
        for field in (*self.values.values(), self.constraint):
            field.setModified(False)
        study = replace(
            document.model.study or Study(),
            vary=tuple(Variation(name=name, values=values) for name, values in lists.items() if values),
            measure=self.measure.currentText(),
            goal=_GOALS[self.goal.currentText()],
            constraint=self.constraint.text().strip(),
            replications=self._stored_count,
        )
        if document.model.study or study != Study(measure=study.measure) or self.sender() is self.measure:
            document.edit("Edit study", replace(document.model, study=study))
        return study

    def _compare(self) -> None:
        tab = self.tab
        tab.flushing.emit()
        study = self._store()
        model, level = with_overrides(tab.document.model, seed=tab.study_seed), tab.level
        try:
            settings_of(model, study)
        except ModelError as error:
            self.catch_up()  # Otherwise the refresh that storing has asked for would wipe the message.
            self.warn(str(error))
            return
        tab.ask(
            STUDY,
            lambda control: run_scenarios(model, study, control, RunOptions(level=level)),
            self._question(tab.document.model),
        )

    def _question(self, model: Model) -> object:
        """What the answer depends on. Applying a scenario does not change that, and nor does the goal."""
        study = model.study or Study()
        names = {fold(variation.name) for variation in study.vary}
        neutral = with_values(model, {p.name: 0 for p in model.changeable() if fold(p.name) in names})
        return self.tab.kind.behaviour(with_overrides(neutral, replications=study.replications)), study.vary

    def is_stale(self) -> bool:
        answer = self.tab.answers.get("study")
        return answer is not None and answer.behaviour != self._question(self.tab.document.model)

    def _draw(self, model: Model, study: Study) -> None:
        answer = self.tab.answers.get("study")
        self.warn(f"{STALE} Press Compare to run again." if self.is_stale() and answer and answer.value else "")
        if (drawn := (answer, study, bool(self.values))) == self._drawn:
            return
        self._drawn, self.judged, self._chosen_row = drawn, None, None
        words = answer.failure if answer else _INVITATION if self.values else _NO_PARAMETERS
        try:
            self.judged = judge(found, study) if (found := self.tab.answer(STUDY)) else None
        except ModelError as error:
            words = str(error)
        sweep = self.judged
        self.warnings.tell(sweep.warnings if sweep else [])
        self.exhibits.present([*verdict(sweep), sweep_plot(sweep), scenarios_table(sweep)] if sweep else [words])
        self.apply_button.setEnabled(bool(self.judged and self.judged.best))

    def _picked(self, number: int) -> None:
        self._chosen_row = number
        self.apply_button.setEnabled(True)

    def _apply(self) -> None:
        sweep, tab = self.judged, self.tab
        scenario = sweep and (sweep.best if self._chosen_row is None else sweep.scenarios[self._chosen_row])
        if scenario:
            try:
                tab.document.edit("Apply scenario", with_values(tab.document.model, scenario.set))
                tab.said.emit(f"The model now has {setting_text(scenario.set)}.")
            except ModelError as error:
                self.warn(str(error))
