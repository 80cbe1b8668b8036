"""Joins a second table to a plan by the ids of its activities, and says what that did."""

from collections.abc import Collection, Sequence
from typing import TypeVar

from ...files import tables
from ...words import counted, listed
from .columns import heading_key
from .model import Job, P
from .sheets import Sheet

J = TypeVar("J", bound=Job)


def is_headed_by_id(sheet: tables.Sheet) -> bool:
    """Any other column will do beside the ids, once there are rows for it to fill."""
    return len(sheet.rows) > 1 and len(sheet.rows[0]) > 1 and any(heading_key(cell) == "id" for cell in sheet.rows[0])


def merged(old: Sequence[J], read: Sequence[J]) -> tuple[J, ...]:
    """Each that was read takes the place of the one with its key, or else comes last."""
    return tuple({job.key: job for job in (*old, *read)}.values())


def note_stand_in(notes: list[str], what: str, ids: Collection[str], value: str) -> None:
    if ids:
        notes.append(f"No {what} was given for {listed(ids, 8)}. Replace the {value} that stands in.")


def merge_in_words(table: Sheet[P], before: P, after: P) -> str:
    """`table` is that of the activities, with the columns that it has afterwards."""
    old = {job.key: job for job in before.activities}
    added = [job.id for job in after.activities if job.key not in old]
    pairs = [(old[job.key], job) for job in after.activities if job.key in old]
    changed = [(was, now) for was, now in pairs if any(field.text(was) != field.text(now) for field in table.fields)]
    columns = [field.heading for field in table.fields if any(field.text(a) != field.text(b) for a, b in changed)]
    deeds = [f"changed {listed(columns, 6)} in {counted(len(changed), 'activity')}"] if changed else []
    deeds += [f"added {counted(len(added), 'activity')} ({listed(added, 6)})"] if added else []
    return f"Merged by ID: {' and '.join(deeds)}." if deeds else "The plan already holds all that this table gives."
