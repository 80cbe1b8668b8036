"""Lists the kinds of model. To add one, give it a folder and a line here."""

from pathlib import Path
from typing import TypeGuard, cast

from ..engine.control import Control
from ..files.tables import Sheet
from ..model.base import M, Model
from .design.kind import DesignKind
from .diagram.kind import DiagramKind
from .kind import Kind
from .plan.draft import Draft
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


def _is_a_plan(kind: object) -> TypeGuard[AnyPlanKind]:
    return isinstance(kind, PlanKind)


KINDS = {kind.model.kind: cast(Kind[Model, Run], kind) for kind in _ALL}
"""This holds each kind by the name that a file gives it."""
PLAN_KINDS: dict[str, AnyPlanKind] = {name: kind for name, kind in KINDS.items() if _is_a_plan(kind)}


def kind_of(model: M) -> Kind[M, Run]:
    return cast("Kind[M, Run]", KINDS[model.kind])


def run_model(model: Model, control: Control | None = None, options: RunOptions = USUAL) -> Run:
    return kind_of(model).run(model, control or Control(), options)


NATIVE_SUFFIXES = [suffix for kind in PLAN_KINDS.values() for suffix in kind.native_suffixes]


def native_draft(path: Path) -> tuple[AnyPlanKind, Draft[Plan]] | None:
    """Gives the kind and the draft of another program's plan, or None for any other file. Raises FileError."""
    for kind in PLAN_KINDS.values():
        if draft := kind.native_draft(path):
            return kind, draft
    return None


def kind_of_table(sheet: Sheet) -> AnyPlanKind | None:
    """Guesses from a table's headings which kind of plan it holds."""
    for kind in sorted(PLAN_KINDS.values(), key=lambda each: each.turn_to_guess):
        if kind.recognises(sheet):
            return kind
    return None


def kind_with_roles(sheet: Sheet) -> AnyPlanKind:
    """Gives the kind of plan that lets the user say what each column of a table is."""
    return next(kind for kind in PLAN_KINDS.values() if kind.draft(sheet).roles)
