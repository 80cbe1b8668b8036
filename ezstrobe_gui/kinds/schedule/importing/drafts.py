"""Holds a schedule's file or table, ready to be previewed and read."""

from dataclasses import replace
from graphlib import CycleError

from ....errors import ModelError
from ....exhibits.tables import Cell, Column, Table, readable
from ....files.tables import Sheet
from ....words import counted
from ...plan.draft import Choices, Draft, Layout, afresh
from ...plan.precedence import ties_of
from ..model import Schedule
from ..planned import planned_dates
from .assembly import assembled, wanted_unit
from .headings import is_enough, layout_of
from .outline import Outline
from .table import TableReader
from .vocabulary import CAPTIONS, TIMED


def looks_like_schedule(sheet: Sheet) -> bool:
    return is_enough(layout_of(sheet, Choices()))


class _ScheduleDraft(Draft[Schedule]):
    """A draft whose preview shows the activities that were read, with their planned dates."""

    is_previewed = True

    def outcome(self, plan: Schedule, /) -> tuple[str, Table]:
        link_count = sum(len(ties) for ties in ties_of(plan))
        size = f"{counted(len(plan.activities), 'activity')} and {counted(link_count, 'link')}."
        columns = [Column(heading) for heading in ("ID", "Name", "Duration", "Predecessors")]
        rows: list[list[Cell]] = []
        for job in plan.activities:
            rows.append([job.id, job.name, job.duration, job.predecessors])
        try:
            starts, durations = planned_dates(plan)
        except (ModelError, CycleError):
            return size, Table("Activities", columns, rows)
        finishes = starts + durations
        columns += [Column(name, "The earliest, with the likely durations", None) for name in ("Start", "Finish")]
        for row, start, finish in zip(rows, starts.tolist(), finishes.tolist(), strict=True):
            row += [start, finish]
        length = readable(float(finishes.max()), 6)
        return f"{size} The critical path takes {length} {plan.time_unit}.", Table("Activities", columns, rows)


class NativeDraft(_ScheduleDraft):
    """A file of a planning program, which has been read as an outline already."""

    def __init__(self, outline: Outline) -> None:
        self._outline = outline

    def read(self, into: Schedule, choices: Choices, /, *, merging: bool = False) -> tuple[Schedule, list[str]]:
        outline = replace(self._outline, notes=list(self._outline.notes))  # Each reading adds notes of its own.
        unit = wanted_unit(into, choices.time_unit, merging)
        return assembled(outline, into, unit, merging), outline.notes


class TableDraft(_ScheduleDraft):
    """A table, whose columns the user may give other roles before it is read."""

    roles = CAPTIONS
    timed_roles = TIMED

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet

    def layout(self, choices: Choices, /) -> Layout:
        return layout_of(self._sheet, choices)

    def read(self, into: Schedule, choices: Choices, /, *, merging: bool = False) -> tuple[Schedule, list[str]]:
        unit = wanted_unit(into, choices.time_unit, merging)
        reader = TableReader(afresh(self._sheet), choices, into, unit, merging)
        outline = reader.outline()
        return assembled(outline, into, unit, reader.merging), outline.notes
