"""Reads a plan from a file or from the clipboard, by way of a preview where one is needed."""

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
    """A plan that was read, with notes of what was assumed or left out."""

    plan: Plan
    notes: list[str]
    alone: "Reading | None" = None
    """If the file was merged but could stand alone, this has it in place of the plan's own activities."""


def is_importable(path: Path) -> bool:
    return path.suffix.lower() in NATIVE_SUFFIXES or tables.is_table(path)


def read_plan(parent: QWidget, path: Path | None, into: Plan | None = None, transposed: bool = False) -> Reading | None:
    """Reads a file, or the clipboard if there is no path, as a new plan or merged `into` an open one.

    It gives None if the user cancels, and raises FileError if the file cannot be read.
    """

    def read(kind: AnyPlanKind, draft: Draft[Plan]) -> Reading | None:
        plan = into or kind.blank()
        return _read_draft(parent, path, draft, plan, Choices(transposed=transposed))

    def read_sheet(sheet: tables.Sheet) -> Reading | None:
        kind = PLAN_KINDS[into.kind] if into else _guess_kind(sheet)
        return read(kind, kind.draft(sheet))

    native = native_draft(path) if path else None
    if native:
        kind, draft = native
        if into and into.kind != kind.model.kind:
            raise FileError(f"{path} is a {kind.noun}. Open it with File › Open.")
        return read(kind, draft)

    found = read_table(parent, path, read_sheet)
    if found is None:
        return None
    reading, _warnings = found
    return reading


def _guess_kind(sheet: tables.Sheet) -> AnyPlanKind:
    """Gives the kind that a table's headings suggest or, failing that, one whose columns the user can explain."""
    kind = kind_of_table(sheet)
    if kind:
        return kind
    if len(sheet.rows[0]) < 2:
        raise FileError(f"{sheet.source} is not a plan. If it holds observations, open it under Field data.")
    return kind_with_roles(sheet)


def _read_draft(parent: QWidget, path: Path | None, draft: Draft[Plan], into: Plan, choices: Choices) -> Reading | None:
    merging = bool(into.activities)
    preview = None
    if _needs_a_preview(draft, into, choices, is_pasted=path is None):
        if not merging:
            choices = _with_unit_of_the_file(draft, choices)
        name = path.name if path else "the clipboard"
        preview = ImportPreview(parent, name, draft, into, choices, merging)
        is_accepted = dialogs.hold(preview)
        choices = preview.choices
        preview.deleteLater()
        if not is_accepted:
            return None

    def read(merging: bool) -> Reading:
        plan, notes = draft.read(into, choices, merging=merging)
        if preview:
            plan = preview.finished_plan(plan)
        return Reading(plan, notes)

    reading = read(merging)
    if merging:
        with contextlib.suppress(FileError):  # The file may make sense only with the plan's own activities.
            reading = reading._replace(alone=read(merging=False))
    return reading


def _with_unit_of_the_file(draft: Draft[Plan], choices: Choices) -> Choices:
    layout = draft.layout(choices)
    return replace(choices, time_unit=layout.unit) if layout else choices


def _needs_a_preview(draft: Draft[Plan], into: Plan, choices: Choices, is_pasted: bool) -> bool:
    """Tells whether to show a preview. It raises any FileError that no choice in a preview could mend.

    What is pasted needs one only if a column is in doubt, since it shows at once in the table and can be undone.
    """
    if not draft.is_previewed:
        return False
    try:
        draft.read(into, choices, merging=bool(into.activities))
    except FileError as error:
        if isinstance(error, AmbiguousNumbers) or draft.layout(choices) is None:
            raise
        if isinstance(error, Doubt):
            return True
    return not is_pasted
