"""The kinds that there are. A new one is a folder, and a line here."""

from typing import cast

from ..engine.control import Control
from ..errors import FileError
from ..files.tables import Sheet
from ..model.base import M, Model
from .design.kind import DesignKind
from .diagram.kind import DiagramKind
from .kind import Kind
from .plan.kind import AnyPlanKind, PlanKind
from .plan.model import Plan
from .repetitive.kind import RepetitiveKind
from .run import USUAL, Run, RunOptions
from .schedule.kind import ScheduleKind

_ALL = (
    DiagramKind(),
    ScheduleKind(),
    RepetitiveKind(),
    DesignKind(),
)

KINDS = {kind.model.kind: cast(Kind[Model, Run], kind) for kind in _ALL}
"""By the name that a file gives."""
PLAN_KINDS: dict[str, AnyPlanKind] = {name: kind for name, kind in KINDS.items() if isinstance(kind, PlanKind)}


def kind_of(model: M) -> Kind[M, Run]:
    return cast("Kind[M, Run]", KINDS[model.kind])


def run_model(model: Model, control: Control | None = None, options: RunOptions = USUAL) -> Run:
    return kind_of(model).run(model, control or Control(), options)


def plan_from(sheet: Sheet, kind: str | None = None, *, transposed: bool = False) -> Plan:
    """Unless told the kind, it goes by the headings. Raises FileError."""
    in_turn = sorted(PLAN_KINDS.values(), key=lambda each: each.turn_to_guess)
    found = PLAN_KINDS[kind] if kind else next((each for each in in_turn if each.recognises(sheet)), None)
    if found is None:
        raise FileError(
            f"The headings of {sheet.source} do not say what it is. Import it into a new plan, or use --as."
        )
    return found.read(sheet, found.model(), transposed)
