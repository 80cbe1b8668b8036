"""Turns an outline into a schedule, or merges it into one."""

from collections import defaultdict
from dataclasses import replace
from functools import partial

from ....errors import FileError
from ....formula.scaling import scaled
from ....model.scope import Scope
from ...plan.cell_errors import refuse_errors
from ...plan.checks import scope_of
from ...plan.merging import merged, note_stand_in
from ...plan.precedence import Tie, quoted
from ...plan.units import DAYS_IN_UNIT, UNIT_OF
from ..checks import check_schedule
from ..model import Schedule, ScheduledJob
from ..planned import likely_duration
from .flattening import flattened
from .outline import Outline, Task


def wanted_unit(into: Schedule, chosen: str | None, merging: bool) -> str:
    """That into which a file's times are converted, if it says what they are in."""
    return chosen or UNIT_OF.get(into.time_unit.lower() if merging else "", "days")


def assembled(outline: Outline, into: Schedule, unit: str, merging: bool) -> Schedule:
    """Adds to the outline's notes. Raises FileError."""
    work, links = flattened(outline, partial(_likely, scope_of(into)))
    if not work:
        raise FileError(f"{outline.source} has no activities. Check that it is the right file.")
    if len(work) > into.most_activities:
        raise FileError(
            f"{outline.source} has {len(work):,} activities, and the limit is {into.most_activities:,}. Split it."
        )
    factor = DAYS_IN_UNIT[outline.time_unit] / DAYS_IN_UNIT[unit] if outline.time_unit else 1
    unclaimed = dict(enumerate(into.activities if merging else ()))
    olds = {n: unclaimed.pop(row, None) for n, task in work.items() if (row := into.row_of(task.id)) is not None}
    ids = {number: old.id if (old := olds.get(number)) else task.id for number, task in work.items()}
    written = partial(_link_text, {each.casefold() for each in (*ids.values(), *(j.id for j in unclaimed.values()))})
    predecessors = defaultdict[int, dict[str, None]](dict)
    for source, target, kind, lag, _ in links:
        predecessors[target][written(ids[source] if isinstance(source, int) else source, kind, lag * factor)] = None
    jobs = list[ScheduledJob]()
    places = dict[tuple[int, str], str]()
    untimed = list[str]()
    for number, task in work.items():
        old = olds.get(number)
        if task.duration is None and not old:
            if not merging or "duration" in task.places:
                place = task.places.get("duration", task.place)
                raise FileError(f"{place}: The duration is blank. Fill it in, with 0 for none.")
            untimed.append(task.id)
        job = old or ScheduledJob(id=task.id, duration="1")
        job = replace(job, name=task.name or job.name)
        if task.duration:
            job = replace(job, duration=task.duration if factor == 1 else scaled(task.duration, factor))
        if outline.has_links:
            job = replace(job, predecessors=", ".join(predecessors[number]))
        jobs.append(job)
        # An error that the plan already had is no fault of the file.
        given = (f for f in ("id", "duration", "predecessors") if not old or getattr(old, f) != getattr(job, f))
        places |= {(job.key, field): task.places.get(field, task.place) for field in given}
    note_stand_in(outline.notes, "duration", untimed, "1")
    plan = replace(
        into,
        activities=merged(into.activities if merging else (), jobs),
        time_unit=unit if outline.time_unit else into.time_unit or unit,
        title=into.title or outline.title,
    )
    refuse_errors(check_schedule(plan), places)
    return plan


def _likely(scope: Scope, task: Task) -> float:
    if (likely := likely_duration(scope, task.duration or "")) is None:
        raise FileError(f"{task.place}: A link depends on its likely duration. Give a number or one distribution.")
    return likely


def _link_text(folded_ids: set[str], identifier: str, kind: str, lag: float) -> str:
    """Written so that it cannot be taken for another id, as A with SS+0 could be for ASS."""
    suffix = Tie(0, kind, round(lag, 9)).suffix
    if suffix and {(identifier + suffix).casefold(), (identifier + kind).casefold()} & folded_ids:
        return '"' + identifier.replace('"', '""') + '"' + suffix
    return quoted(identifier) + suffix
