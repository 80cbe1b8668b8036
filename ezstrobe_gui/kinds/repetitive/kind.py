"""Puts the repetitive project behind the interface that every kind of model has."""

from dataclasses import replace

from ...engine.control import Control
from ...files.tables import Sheet
from ...formula.scaling import scaled
from ...model.diagram import Diagram
from ...model.fields import text_at, with_value
from ..plan.draft import Draft, SheetDraft
from ..plan.kind import PlanKind
from ..plan.model import Job
from ..run import USUAL
from .checks import check_repetitive
from .generate import generate
from .importer import read_repetitive
from .keys import KEYS
from .model import Repetitive
from .report import repetitive_sections
from .run import RepetitiveRun, is_priced, run_repetitive
from .sheets import SETTINGS, repetitive_sheets
from .table_finding import looks_like_repetitive


class RepetitiveKind(PlanKind[Repetitive, RepetitiveRun]):
    """Ties together the checks, importer, run and report of a repetitive project."""

    model = Repetitive
    noun = "repetitive project"
    keys = KEYS
    turn_to_guess = 1
    fields = SETTINGS
    diagram_needs_run = True
    check = staticmethod(check_repetitive)
    own_sheets = staticmethod(repetitive_sheets)
    recognises = staticmethod(looks_like_repetitive)
    sample = staticmethod(run_repetitive)
    own_sections = staticmethod(repetitive_sections)

    def blank(self) -> Repetitive:
        return replace(super().blank(), units=("Unit 1", "Unit 2", "Unit 3", "Unit 4"))

    def measures(self, plan: Repetitive) -> list[str]:
        if is_priced(plan):
            return ["Duration", "Idle", "Cost"]
        return ["Duration", "Idle"]

    def draft(self, sheet: Sheet) -> Draft[Repetitive]:
        return SheetDraft(sheet, read_repetitive)

    def generate(self, plan: Repetitive, control: Control, run: RepetitiveRun | None) -> Diagram:
        """Gives the diagram of the last sequence step. Its lead times come from a run, which it makes if need be."""
        if run is None:
            run = self.run(plan, control, USUAL)
        return generate(plan, run.steps[-1].lead_times).diagram

    def settings(self, plan: Repetitive) -> dict[str, str | None]:
        return {
            "Confidence": plan.confidence,
            "Interval": plan.interval,
            "Cost of a project day": plan.day_cost,
            "Durations rounded": "yes" if plan.round_durations else "no",
        }

    def shorter(self, job: Job) -> Job:
        """Raises the activity's rate, so that each unit takes a tenth less time."""
        return with_value(job, "rate", scaled(text_at(job, "rate"), 1 / 0.9))
