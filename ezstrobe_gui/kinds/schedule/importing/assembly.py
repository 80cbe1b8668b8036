"""Turns an outline into a schedule, or merges it into one."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial

from ....errors import FileError
from ....formula.scaling import scaled
from ....model.scope import Scope
from ...plan.cell_errors import FieldKey, refuse_errors
from ...plan.checks import scope_of
from ...plan.merging import merged, note_stand_in
from ...plan.precedence import Tie, in_quotes, quoted
from ...plan.units import DAYS_IN_UNIT, UNIT_OF
from ..checks import check_schedule
from ..model import Schedule, ScheduledJob
from ..planned import likely_duration
from .flattening import flattened
from .outline import Link, Outline, Task


def wanted_unit(into: Schedule, chosen: str | None, merging: bool) -> str:
    """Gives the unit into which a file's times are converted, if the file says what they are in."""
    if chosen:
        return chosen
    if merging:
        return UNIT_OF.get(into.time_unit.lower(), "days")
    return "days"


def assembled(outline: Outline, into: Schedule, unit: str, merging: bool) -> Schedule:
    """Gives the plan with the outline's work as its activities, and adds to the outline's notes. Raises FileError."""
    work, links = flattened(outline, partial(_likely, scope_of(into)))
    _require_fitting_size(outline.source, len(work), into.most_activities)
    factor = DAYS_IN_UNIT[outline.time_unit] / DAYS_IN_UNIT[unit] if outline.time_unit else 1
    kept = into.activities if merging else ()
    old_jobs = _matching_jobs(work, into) if merging else {}
    ids = {number: task.id for number, task in work.items()}
    ids |= {number: job.id for number, job in old_jobs.items()}
    predecessors = _predecessors(links, ids, kept, factor)
    jobs = []
    places: dict[FieldKey, str] = {}
    untimed = []
    for number, task in work.items():
        old = old_jobs.get(number)
        if old is None and task.duration is None:
            _require_that_duration_may_be_missing(task, merging)
            untimed.append(task.id)
        job = _job_of(task, old, factor)
        if outline.has_links:
            job = replace(job, predecessors=predecessors.get(number, ""))
        jobs.append(job)
        places |= _places_of_changes(task, job, old)
    note_stand_in(outline.notes, "duration", untimed, "1")
    keeps_its_unit = into.time_unit and not outline.time_unit
    plan = replace(
        into,
        activities=merged(kept, jobs),
        time_unit=into.time_unit if keeps_its_unit else unit,
        title=into.title or outline.title,
    )
    refuse_errors(check_schedule(plan), places)
    return plan


def _likely(scope: Scope, task: Task) -> float:
    likely = likely_duration(scope, task.duration or "")
    if likely is None:
        raise FileError(f"{task.place}: A link depends on its likely duration. Give a number or one distribution.")
    return likely


def _require_fitting_size(source: str, count: int, most: int) -> None:
    if count == 0:
        raise FileError(f"{source} has no activities. Check that it is the right file.")
    if count > most:
        raise FileError(f"{source} has {count:,} activities, and the limit is {most:,}. Split it.")


def _matching_jobs(work: Mapping[int, Task], plan: Schedule) -> dict[int, ScheduledJob]:
    """Gives the plan's activity with each task's id, by the task's number. No two tasks get the same activity."""
    unclaimed = dict(enumerate(plan.activities))
    found = {}
    for number, task in work.items():
        row = plan.row_of(task.id)
        if row in unclaimed:
            found[number] = unclaimed.pop(row)
    return found


def _require_that_duration_may_be_missing(task: Task, merging: bool) -> None:
    """Raises FileError for a new task with no duration, unless it is merged from a table with no column for one."""
    if not merging or "duration" in task.places:
        place = task.places.get("duration", task.place)
        raise FileError(f"{place}: The duration is blank. Fill it in, with 0 for none.")


def _job_of(task: Task, old: ScheduledJob | None, factor: float) -> ScheduledJob:
    """Gives the old activity, or a new one, with the task's name and duration. `factor` converts the duration."""
    job = old or ScheduledJob(id=task.id, duration="1")
    if task.name:
        job = replace(job, name=task.name)
    if task.duration:
        duration = task.duration if factor == 1 else scaled(task.duration, factor)
        job = replace(job, duration=duration)
    return job


def _places_of_changes(task: Task, job: ScheduledJob, old: ScheduledJob | None) -> dict[FieldKey, str]:
    """Gives the place in the file of each field that the file changed. An error in any other is not the file's."""
    places = {}
    for field in ("id", "duration", "predecessors"):
        if old is None or getattr(old, field) != getattr(job, field):
            places[job.key, field] = task.places.get(field, task.place)
    return places


def _predecessors(
    links: Iterable[Link], ids: Mapping[int, str], kept: Iterable[ScheduledJob], factor: float
) -> dict[int, str]:
    """Writes the predecessors of each task that has any. `ids` has each task's id, and `factor` converts the lags."""
    all_ids = {identifier.casefold() for identifier in ids.values()}
    all_ids |= {job.id.casefold() for job in kept}
    texts: dict[int, list[str]] = defaultdict(list)
    for link in links:
        source = ids[link.source] if isinstance(link.source, int) else link.source
        texts[link.target].append(_link_text(source, link.kind, link.lag * factor, all_ids))
    return {target: ", ".join(dict.fromkeys(own)) for target, own in texts.items()}


def _link_text(identifier: str, kind: str, lag: float, all_ids: set[str]) -> str:
    """Writes a link so that it cannot be taken for another id, as A with SS could be for ASS.

    `all_ids` are in lower case.
    """
    suffix = Tie(0, kind, round(lag, 9)).suffix
    readings = [identifier + suffix, identifier + kind]
    if suffix and any(reading.casefold() in all_ids for reading in readings):
        return in_quotes(identifier) + suffix
    return quoted(identifier) + suffix
