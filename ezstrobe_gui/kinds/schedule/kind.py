"""A schedule behind the interface of every kind."""

from pathlib import Path

from ...engine.control import Control
from ...model.checks import require_no_errors
from ...model.diagram import Diagram
from ..plan.draft import Draft
from ..plan.kind import PlanKind
from .checks import check_schedule
from .generate import to_diagram
from .importing import native
from .importing.drafts import NativeDraft, TableDraft, looks_like_schedule
from .keys import KEYS
from .model import Schedule
from .report import schedule_sections
from .run import ScheduleRun, run_schedule
from .sheets import SETTINGS, schedule_sheets


class ScheduleKind(PlanKind[Schedule, ScheduleRun]):
    model = Schedule
    noun = "schedule"
    keys = KEYS
    turn_to_guess = 3
    fields = SETTINGS
    native_suffixes = native.SUFFIXES
    exports = ((".xml", "MS Project XML"),)
    check = staticmethod(check_schedule)
    own_sheets = staticmethod(schedule_sheets)
    recognises = staticmethod(looks_like_schedule)
    sample = staticmethod(run_schedule)
    own_sections = staticmethod(schedule_sections)
    draft = staticmethod(TableDraft)

    def native_draft(self, path: Path) -> Draft[Schedule] | None:
        outline = native.read_native(path)
        return NativeDraft(outline) if outline else None

    def exported(self, plan: Schedule, suffix: str) -> bytes:
        from .ms_project_xml import as_ms_project  # Its XML libraries would slow every start.

        require_no_errors(self.check(plan))
        return as_ms_project(plan)

    def generate(self, plan: Schedule, control: Control, run: ScheduleRun | None) -> Diagram:
        return to_diagram(plan)

    def answer(self, run: ScheduleRun) -> list[str]:
        """Gives the sentences about the duration, and leaves out those about its skewness and kurtosis."""
        return super().answer(run)[:1]

    def settings(self, plan: Schedule) -> dict[str, str | None]:
        return {"Correlation method": plan.correlation_method if plan.correlations else None}
