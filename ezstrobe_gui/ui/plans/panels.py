"""The docked panels of a plan: its settings and its results."""

from typing import Any

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QWidget

from ...model.plans import editing, units
from ...model.plans.checks import scope_of
from ...model.plans.kinds import Repetitive, Schedule
from ...model.plans.precedence import quoted
from ...reports.of_any import sections_of
from ...reports.of_design import RANKING
from ...reports.sections import Option, Section
from ...words import first_lines
from ..panels.controls import Chooser, counter
from ..panels.element_forms import about_fields, chance_fields
from ..panels.form import Form
from ..panels.panel import STALE, Panel
from ..topics import EVERYTHING, Topic
from ..widgets.exhibits import Exhibits
from ..widgets.name_list import NameList
from ..widgets.plain import Scroller, button, column, discard, holding, label, named, row
from ..workspace import Workspace
from .tab import PlanTab


class _PlanForm(Form):
    def value(self, key: int, path: str) -> Any:
        return ", ".join(map(quoted, self.document.model.units)) if path == "units" else super().value(key, path)

    def set(self, key: int, path: str, value: Any, words: str) -> None:
        plan = self.document.model
        if path == "units":
            self.document.edit("Edit units", units.with_units(plan, units.units_from(value, plan.units)))
            self.follow()
        else:
            self.document.edit(f"Edit {words.lower()}", editing.set_field(plan, key, path, value))


class PlanSettingsPanel(Panel):
    title = "Plan"
    topics = Topic.MODEL
    serves = PlanTab

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.form: Form | None = None
        self.scroller = Scroller()
        self._key = 0
        self.body.addWidget(self.scroller)
        workspace.flushing.connect(lambda: self.form and self.form.flush())

    def refresh(self, topics: Topic) -> None:
        document = self.current.document
        plan = document.model
        if self.form is None or topics == EVERYTHING or plan.key != self._key:
            self.form, self._key = _PlanForm(document, lambda: scope_of(document.model)), plan.key
            self._fill(self.form, plan)
            self.scroller.present(self.form)
        self.form.follow()

    def _fill(self, form: Form, plan: Any) -> None:
        if isinstance(plan, Repetitive):
            form.line(plan.key, "units", "Units", "Their names in working order, between commas, or just how many")
            form.line(plan.key, "confidence", "Confidence", "The chance that a crew never waits, such as 0.8")
            form.line(plan.key, "interval", "Interval", "Lead times are multiples of this. 0 gives exact ones.")
            form.line(plan.key, "day_cost", "Day cost", "Of the project lasting one unit of time longer")
            form.switch(plan.key, "round_durations", "Round durations", "To whole units of time, as the paper does")
        elif isinstance(plan, Schedule):
            tip = (
                "matched gives the durations themselves the correlation rho; direct gives it to the normals behind them"
            )
            form.choice(plan.key, "correlation_method", "Correlation", lambda: ["matched", "direct"], tip)
        chance_fields(form, plan.run.key)
        about_fields(form, plan.key)


class PlanResultsPanel(Panel):
    title = "Results"
    topics = Topic.RESULTS | Topic.STALENESS
    serves = PlanTab
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.names, self.exhibits = NameList("Parts of the results"), Exhibits()
        self.inputs: dict[str, Any] = {}
        self.rank_button = button("Rank them", self._rank, "primary")
        self._sections: dict[str, Section] = {}
        self._controls = QWidget()
        self._column = column(self._controls, self.exhibits, row(None, self.rank_button, None), spacing=3)
        self.body.addLayout(row(self.names, self._column), 1)
        self.names.chosen.connect(self._open_section)
        self.exhibits.dragged.connect(lambda value: self.inputs["Finish by"].setValue(value))

    def refresh(self, topics: Topic) -> None:
        tab = self.current
        run = tab.answer("run")
        self.warn(f"{STALE} Press F5 to run again." if run and tab.is_stale("run") else "")
        if topics & Topic.RESULTS:
            sections = sections_of(run) if run else []
            if run and run.warnings:
                words = "\n\n".join(first_lines(run.warnings, 5, "warning"))
                sections.insert(1, Section(f"Warnings ({len(run.warnings)})", lambda: [words]))
            self._sections = {section.title: section for section in sections}
            self.names.present(list(self._sections))
            self._open_section()

    @property
    def room(self) -> float:  # type: ignore[override]
        """Until there are results, the table needs the height more."""
        return 0.5 if "run" in self.current.answers else 0.18

    def _section(self) -> Section | None:
        return self._sections.get(next(iter(self.names.choice), ""))

    def _open_section(self) -> None:
        section = self._section()
        self.inputs = {option.label: self._input(option) for option in section.options} if section else {}
        parts = [
            part
            for name, each in self.inputs.items()
            for part in ([each] if isinstance(each, QCheckBox) else [label(name, "muted"), each])
        ]
        controls = holding(row(*parts, None))
        self._column.replaceWidget(self._controls, controls)
        discard(self._controls, self)
        self._controls = controls
        controls.setVisible(bool(parts))
        self._draw()

    def _input(self, option: Option) -> QWidget:
        made: Any
        if option.choices:
            made = Chooser(option.label, self._draw, option.choices)
            made.setCurrentIndex(option.default)
        elif isinstance(option.default, bool):
            made = QCheckBox(option.label)
            made.toggled.connect(self._draw)
        else:
            if isinstance(option.default, int):
                made = counter(option.label, option.default, int(option.least), int(option.most))
            else:
                made = named(QDoubleSpinBox(maximum=option.most, decimals=1, value=option.default), option.label)
                made.setButtonSymbols(QDoubleSpinBox.ButtonSymbols.NoButtons)
                made.setKeyboardTracking(False)
                made.setFixedWidth(80)
            made.valueChanged.connect(self._draw)
        return made

    def _draw(self) -> None:
        section, answer = self._section(), self.current.answers.get("run")
        values = [
            each.currentIndex()
            if isinstance(each, Chooser)
            else each.isChecked()
            if isinstance(each, QCheckBox)
            else each.value()
            for each in self.inputs.values()
        ]
        exhibits = section.exhibits(*values) if section else [answer.failure if answer else "Press F5 to run the plan."]
        unranked = section is not None and section.title == RANKING and not exhibits
        self.rank_button.setVisible(unranked)
        self.exhibits.present(
            exhibits or ["Which activity saves most if it is made estimable? This takes one run for each."]
        )

    def _rank(self) -> None:
        if isinstance(tab := self.current, PlanTab):
            tab.rank()
