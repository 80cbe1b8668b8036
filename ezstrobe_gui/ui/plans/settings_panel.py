"""Shows a plan's settings in a panel."""

from functools import partial

from ...kinds.plan.checks import scope_of
from ...kinds.plan.model import Plan
from ...kinds.plan.precedence import quoted
from ..document.changes import EVERYTHING, Change
from ..document.common_fields import about_fields, chance_fields
from ..document.form import Form
from ..document.panel import Panel
from ..document.workspace import Workspace
from ..kit.widgets.plain import Scroller
from .tab import PlanTab


class _PlanForm(Form[Plan]):
    """A form that can also show a list of names, with commas between them."""

    def text(self, key: int, path: str) -> str:
        value = self.value(key, path)
        if isinstance(value, tuple):
            return ", ".join(map(quoted, value))
        return super().text(key, path)

    def set(self, key: int, path: str, value: object, words: str) -> None:
        super().set(key, path, value, words)
        self.follow()  # A count that was typed has become a list.


class PlanSettingsPanel(Panel[PlanTab[Plan]]):
    """A form of the settings of the plan's own kind, and then of those that every model has."""

    title = "Plan"
    changes = Change.MODEL
    serves = Plan

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.form: Form[Plan] | None = None
        self.scroller = Scroller()
        self._plan_key = 0
        self.body.addWidget(self.scroller)
        workspace.flushing.connect(self._flush_form)

    def _flush_form(self) -> None:
        if self.form:
            self.form.flush()

    def refresh(self, changes: Change) -> None:
        document = self.tab.document
        plan = document.model
        if self.form is None or changes == EVERYTHING or plan.key != self._plan_key:
            self.form = _PlanForm(document, lambda: scope_of(document.model))
            self._plan_key = plan.key
            self._fill(self.form, plan)
            self.scroller.present(self.form)
        self.form.follow()

    def _fill(self, form: Form[Plan], plan: Plan) -> None:
        for field in self.tab.kind.fields:
            if field.choices:
                form.choice(plan.key, field.path, field.heading, partial(list, field.choices), field.meaning)
            elif field.is_switch:
                form.switch(plan.key, field.path, field.heading, field.meaning)
            else:
                form.line(plan.key, field.path, field.heading, field.meaning)
        chance_fields(form, plan.run.key)
        about_fields(form, plan.key)
