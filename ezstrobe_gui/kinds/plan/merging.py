"""Joins a second table to a plan by the ids of its activities, and says what that did."""

from collections.abc import Collection, Sequence
from typing import TypeVar

from ...files import tables
from ...words import counted, listed
from .columns import heading_key
from .model import Job, P
from .sheets import Field, Sheet

J = TypeVar("J", bound=Job)


def is_headed_by_id(sheet: tables.Sheet) -> bool:
    """Tells whether a sheet has a column of ids, any other column, and rows under those headings."""
    if len(sheet.rows) < 2:
        return False
    heading = sheet.rows[0]
    return len(heading) > 1 and any(heading_key(cell) == "id" for cell in heading)


def merged(old: Sequence[J], read: Sequence[J]) -> tuple[J, ...]:
    """Puts each activity that was read in the place of the old one with its key, or else at the end."""
    return tuple({job.key: job for job in (*old, *read)}.values())


def note_stand_in(notes: list[str], what: str, ids: Collection[str], value: str) -> None:
    """Notes that these activities were given a value because the file had none, if there are any."""
    if ids:
        notes.append(f"No {what} was given for {listed(ids, 8)}. Replace the {value} that stands in.")


def merge_in_words(table: Sheet[P], before: P, after: P) -> str:
    """Says what a merge changed. `table` is the table of activities, with the columns that it has afterwards."""
    old = {job.key: job for job in before.activities}

    def differs(job: Job, field: Field) -> bool:
        return field.text(old[job.key]) != field.text(job)

    added = [job.id for job in after.activities if job.key not in old]
    kept = [job for job in after.activities if job.key in old]
    changed = [job for job in kept if any(differs(job, field) for field in table.fields)]
    columns = [field.heading for field in table.fields if any(differs(job, field) for job in changed)]
    deeds = []
    if changed:
        deeds.append(f"changed {listed(columns, 6)} in {counted(len(changed), 'activity')}")
    if added:
        deeds.append(f"added {counted(len(added), 'activity')} ({listed(added, 6)})")
    if not deeds:
        return "The plan already holds all that this table gives."
    return f"Merged by ID: {' and '.join(deeds)}."
