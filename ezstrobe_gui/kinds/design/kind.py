"""Puts the design plan behind the interface that every kind of model has."""

from ...engine.control import Control
from ...files.tables import Sheet
from ...model.diagram import Diagram
from ..plan.draft import Draft, SheetDraft
from ..plan.kind import PlanKind
from .checks import check_design
from .forms import has_design_headings, looks_like_design
from .importer import read_design
from .keys import KEYS
from .model import Design
from .pages import drawn
from .report import design_sections
from .run import DesignRun, run_design, run_with_alternatives, use_of, with_ranking
from .sheets import design_sheets


class DesignKind(PlanKind[Design, DesignRun]):
    """Ties together the checks, importer, run and report of a design plan."""

    model = Design
    noun = "design plan"
    keys = KEYS
    turn_to_guess = 2
    editor = "matrix"
    check = staticmethod(check_design)
    own_sheets = staticmethod(design_sheets)
    recognises = staticmethod(looks_like_design)
    sample = staticmethod(run_design)
    own_sections = staticmethod(design_sections)
    run_in_full = staticmethod(run_with_alternatives)
    ranked = staticmethod(with_ranking)

    def is_whole_table(self, sheet: Sheet, plan: Design) -> bool:
        """Tells whether a sheet is a whole table. Once there are activities, a square of numbers may be just cells."""
        return has_design_headings(sheet) if plan.activities else looks_like_design(sheet)

    def measures(self, plan: Design) -> list[str]:
        uses = [use_of(pool.name) for pool in plan.pools]
        return ["Duration", "Rework", *uses]

    def draft(self, sheet: Sheet) -> Draft[Design]:
        return SheetDraft(sheet, read_design)

    def generate(self, plan: Design, control: Control, run: DesignRun | None) -> Diagram:
        return drawn(plan)
