"""The panel of a plan's settings."""

from typing import Any

from ...model.plans import editing, units
from ...model.plans.checks import scope_of
from ...model.plans.kinds import Repetitive, Schedule
from ...model.plans.precedence import quoted
from ..panels.form import Form
from ..panels.model_form import about_fields, chance_fields
from ..panels.panel import Panel
from ..topics import EVERYTHING, Topic
from ..widgets.plain import Scroller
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
