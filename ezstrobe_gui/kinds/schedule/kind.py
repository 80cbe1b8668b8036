"""A schedule behind the interface of every kind."""

from ...engine.control import Control
from ...model.diagram import Diagram
from ..plan.kind import PlanKind
from .checks import check_schedule
from .generate import to_diagram
from .importer import looks_like_schedule, read_schedule
from .keys import KEYS
from .model import Schedule
from .report import schedule_sections
from .run import ScheduleRun, run_schedule
from .sheets import SETTINGS, schedule_sheets


class ScheduleKind(PlanKind[Schedule, ScheduleRun]):
    model, noun, keys, turn_to_guess = Schedule, "schedule", KEYS, 3
    fields = SETTINGS
    check = staticmethod(check_schedule)
    own_sheets = staticmethod(schedule_sheets)
    recognises = staticmethod(looks_like_schedule)
    read = staticmethod(read_schedule)
    sample = staticmethod(run_schedule)
    own_sections = staticmethod(schedule_sections)

    def generate(self, plan: Schedule, control: Control, run: ScheduleRun | None) -> Diagram:
        return to_diagram(plan)

    def answer(self, run: ScheduleRun) -> list[str]:
        """Without the moments of its shape."""
        return super().answer(run)[:1]

    def settings(self, plan: Schedule) -> dict[str, str | None]:
        return {"Correlation method": plan.correlation_method if plan.correlations else None}
