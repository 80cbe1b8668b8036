"""The kinds that there are. A new one is a folder, and a line here."""

from pathlib import Path
from typing import cast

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

KINDS = {kind.model.kind: cast(Kind[Model, Run], kind) for kind in _ALL}
"""By the name that a file gives."""
PLAN_KINDS: dict[str, AnyPlanKind] = {name: kind for name, kind in KINDS.items() if isinstance(kind, PlanKind)}


def kind_of(model: M) -> Kind[M, Run]:
    return cast("Kind[M, Run]", KINDS[model.kind])


def run_model(model: Model, control: Control | None = None, options: RunOptions = USUAL) -> Run:
    return kind_of(model).run(model, control or Control(), options)


NATIVE_SUFFIXES = [suffix for kind in PLAN_KINDS.values() for suffix in kind.native_suffixes]


def native_draft(path: Path) -> tuple[AnyPlanKind, Draft[Plan]] | None:
    """If the file is another program's plan. Raises FileError."""
    return next(((kind, draft) for kind in PLAN_KINDS.values() if (draft := kind.native_draft(path))), None)


def kind_of_table(sheet: Sheet) -> AnyPlanKind | None:
    """By its headings."""
    in_turn = sorted(PLAN_KINDS.values(), key=lambda each: each.turn_to_guess)
    return next((each for each in in_turn if each.recognises(sheet)), None)


def kind_with_roles(sheet: Sheet) -> AnyPlanKind:
    """For a table whose columns the user explains."""
    return next(kind for kind in PLAN_KINDS.values() if kind.draft(sheet).roles)
