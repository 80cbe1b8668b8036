"""Makes a plan from a table."""

from ...errors import FileError
from ...model.plans.kinds import Design, Plan, Repetitive, Schedule
from ..tables import Sheet
from .design import has_design_headings, looks_like_design, read_design
from .repetitive import looks_like_repetitive, read_repetitive
from .schedule import looks_like_schedule, read_schedule

_LOOKS = {"repetitive": looks_like_repetitive, "design": looks_like_design, "schedule": looks_like_schedule}


def is_whole_table(sheet: Sheet, plan: Plan) -> bool:
    """Whether it has the headings of this kind of plan, rather than being just some cells."""
    if isinstance(plan, Design) and plan.activities:
        return has_design_headings(sheet)  # A square of numbers may be just that.
    return _LOOKS[plan.kind](sheet)


def guess_kind(sheet: Sheet) -> str:
    for kind, looks_like in _LOOKS.items():
        if looks_like(sheet):
            return kind
    raise FileError(f"The headings of {sheet.source} do not say what it is. Import it into a new plan, or use --as.")


def read_plan(sheet: Sheet, into: Plan, *, transposed: bool = False) -> Plan:
    """The plan with the table's activities. What was assumed or left out is in the sheet's warnings."""
    if isinstance(into, Schedule):
        return read_schedule(sheet, into)
    if isinstance(into, Repetitive):
        return read_repetitive(sheet, into)
    assert isinstance(into, Design)
    return read_design(sheet, into, transposed)
