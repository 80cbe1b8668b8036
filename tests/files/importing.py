from ezstrobe_gui.files.importers import guess_kind, read_plan
from ezstrobe_gui.files.tables import sheet_from_text
from ezstrobe_gui.model.plans.kinds import PLAN_TYPES


def imported(text, kind=None, *, into=None, **options):
    """The plan and the notes. Unless told the kind, it goes by the headings."""
    sheet = sheet_from_text(text, "plan.csv")
    return read_plan(sheet, into or PLAN_TYPES[kind or guess_kind(sheet)](), **options), " ".join(sheet.warnings)


def column(plan, field):
    return [getattr(job, field) for job in plan.activities]
