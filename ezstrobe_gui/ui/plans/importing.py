"""Takes a file or the clipboard to a plan, through a preview where there is one."""

import contextlib
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from ...errors import FileError
from ...files import tables
from ...files.tables.sheet import AmbiguousNumbers
from ...kinds.plan.draft import Choices, Doubt, Draft
from ...kinds.plan.kind import AnyPlanKind
from ...kinds.plan.model import Plan
from ...kinds.registry import NATIVE_SUFFIXES, PLAN_KINDS, kind_of_table, kind_with_roles, native_draft
from ..document.table_input import read_table
from ..kit import dialogs
from .import_preview import ImportPreview

PATTERNS = " ".join(f"*{suffix}" for suffix in (*tables.SUFFIXES, *NATIVE_SUFFIXES))
FILTER = f"Tables and schedules ({PATTERNS});;All files (*)"


class Reading(NamedTuple):
    plan: Plan
    notes: list[str]
    alone: tuple[Plan, list[str]] | None = None
    """If it was merged but could stand alone: in place of the plan's activities."""


def is_importable(path: Path) -> bool:
    return path.suffix.lower() in NATIVE_SUFFIXES or tables.is_table(path)


def read_plan(parent: QWidget, path: Path | None, into: Plan | None = None, transposed: bool = False) -> Reading | None:
    """With no path, from the clipboard. None if the user cancels. Raises FileError."""

    def read(kind: AnyPlanKind, draft: Draft[Plan]) -> Reading | None:
        return _read(parent, path, draft, into or kind.blank(), Choices(transposed=transposed))

    def from_table(sheet: tables.Sheet) -> Reading | None:
        kind = PLAN_KINDS[into.kind] if into else kind_of_table(sheet)
        if kind is None and len(sheet.rows[0]) < 2:
            raise FileError(f"{sheet.source} is not a plan. If it holds observations, open it under Field data.")
        kind = kind or kind_with_roles(sheet)
        return read(kind, kind.draft(sheet))

    if native := path and native_draft(path):
        if into and into.kind != native[0].model.kind:
            raise FileError(f"{path} is a {native[0].noun}. Open it with File › Open.")
        return read(*native)
    found = read_table(parent, path, from_table)
    return found[0] if found else None


def _read(parent: QWidget, path: Path | None, draft: Draft[Plan], into: Plan, choices: Choices) -> Reading | None:
    merging = bool(into.activities)
    preview = None
    if _needs_a_preview(draft, into, choices, is_pasted=path is None):
        if not merging and (layout := draft.layout(choices)):
            choices = replace(choices, time_unit=layout.unit)
        preview = ImportPreview(parent, path.name if path else "the clipboard", draft, into, choices, merging)
        is_accepted = dialogs.hold(preview)
        choices = preview.choices
        preview.deleteLater()
        if not is_accepted:
            return None

    def read(merging: bool) -> tuple[Plan, list[str]]:
        plan, notes = draft.read(into, choices, merging=merging)
        return preview.finished_plan(plan) if preview else plan, notes

    reading = Reading(*read(merging))
    with contextlib.suppress(FileError):
        return reading._replace(alone=read(False) if merging else None)
    return reading


def _needs_a_preview(draft: Draft[Plan], into: Plan, choices: Choices, is_pasted: bool) -> bool:
    """What is pasted shows at once in the table, and can be undone."""
    if not draft.is_previewed:
        return False
    try:
        draft.read(into, choices, merging=bool(into.activities))
    except FileError as error:
        if isinstance(error, AmbiguousNumbers) or draft.layout(choices) is None:
            raise
        return not is_pasted or isinstance(error, Doubt)
    return not is_pasted
