"""Puts the design plan behind the interface that every kind of model has."""

from dataclasses import replace

from ...datatypes import Json
from ...engine.control import Control
from ...files.tables import Sheet
from ...model.diagram import Diagram
from ...old_names import current_name, with_old_names
from ...studies.reports.samples import summaries_json
from ...studies.summary import Summaries
from ..outcomes import PlanOutcome
from ..plan.draft import Draft, SheetDraft
from ..plan.kind import PlanKind
from ..run import RunOptions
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
    can_rank = True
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

    # The methods below let a program go on using the old name of a pool's measure.

    def run(self, plan: Design, control: Control, options: RunOptions) -> DesignRun:
        if options.until:
            until = options.until._replace(measure=current_name(options.until.measure))
            options = options._replace(until=until)
        return super().run(plan, control, options)

    def outcome(self, run: DesignRun) -> PlanOutcome:
        samples = with_old_names(run.samples)
        return replace(super().outcome(run), samples=samples, summary=Summaries(samples, run.level))

    def json(self, run: DesignRun) -> Json:
        summaries = Summaries(with_old_names(run.samples), run.level)
        return super().json(run) | {"summary": summaries_json(summaries)}
