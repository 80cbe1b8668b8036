"""Generates the diagram of a repetitive project: the paper's sub-network for each activity, on a page of its own."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model import edits
from ...model.diagram import Diagram
from ...model.edits.arranging import GRID
from ...model.elements import Combi, Element, Fork, Link, Note, Output, Parameter, Queue, Result
from ...model.overrides import as_formula
from ...model.sizes import estimated_size
from ...words import listed
from ..plan.generate import Naming, Place, blank_diagram, grouped, page_titles, with_units_converted
from ..plan.precedence import sources_of, ties_of
from .model import RepeatedJob, Repetitive

_NODES = ("WorkRemain", "WorkDone", "CrewOffSite", "CrewIdle", "CrewLeadTime", "CrewPerform", "LeaveOrStay")
_SUFFIXES = [f"_{part}" for part in (*_NODES, "Lead", "Idle", "Lags")]
_DISMISSED_WARNINGS = ("sampled-once",)
_MOST_QUEUES_IN_A_NOTE = 6
_NARROWEST_COLUMN = 140
_GAP_ACROSS = 150
_GAP_DOWN = 80


class Generated(NamedTuple):
    """A plan's diagram, with what is needed to find each activity in it."""

    diagram: Diagram
    stems: list[str]
    """How the names of each activity's elements begin."""


def generate(plan: Repetitive, lead_times: Sequence[float]) -> Generated:
    """Builds the diagram in which each crew arrives at its lead time."""
    naming = Naming(plan, _SUFFIXES)
    sources = sources_of(ties_of(plan))
    made: list[Element] = [Result(name=naming.claim("Duration"), formula="SimTime", description="Of the project")]
    stems = [naming.stem(job.id) for job in plan.activities]
    pages = page_titles([job.name or job.id for job in plan.activities])
    followed = {source for own in sources for source in own}
    for row, job in enumerate(plan.activities):
        awaited = [f"{stems[source]}_WorkDone" for source in sources[row]]
        made += _figures(stems[row], job, lead_times[row])
        made += _network(plan, job, stems[row], awaited, pages[row], is_last=row not in followed)
    diagram = edits.add(blank_diagram(plan), *made)
    return Generated(with_units_converted(diagram, plan), stems)


def _figures(stem: str, job: RepeatedJob, lead_time: float) -> list[Element]:
    """Gives the Parameter of a crew's lead time, and the Results of its idle time."""
    lead = as_formula(lead_time)
    idle = f"{stem}_CrewIdle.AveWait*{stem}_CrewIdle.TotCount"
    lags = f"{stem}_Idle-({stem}_CrewPerform.FirstStart-{stem}_Lead)"
    return [
        Parameter(name=f"{stem}_Lead", value=lead, description=f"When the crew of {job.label} arrives"),
        Result(name=f"{stem}_Idle", formula=idle, description="All its idle time on site"),
        Result(name=f"{stem}_Lags", formula=lags, description="Its idle time between units"),
    ]


def _duration(plan: Repetitive, job: RepeatedJob, stem: str) -> str:
    """Gives the formula of a crew's time in its next unit. A rate of 0 or less divides by zero, and stops the run."""
    amounts = [amount.strip() for amount in job.work]
    is_uniform = len(set(amounts)) == 1
    work = grouped(amounts[0]) if is_uniform else f"Choose[{stem}_WorkDone.CurCount+1,{','.join(amounts)}]"
    duration = f"{work}/Max[0,{job.rate.strip()}]"
    return f"Round[{duration},0]" if plan.round_durations else duration


def _note(job: RepeatedJob, awaited: list[str]) -> str:
    title = job.name or job.id
    if not awaited:
        return f"{title}\nIt follows no other activity."
    return f"{title}\nIt starts a unit once that unit is in {listed(awaited, _MOST_QUEUES_IN_A_NOTE)}."


def _network(
    plan: Repetitive, job: RepeatedJob, stem: str, awaited: list[str], page: str, *, is_last: bool
) -> list[Element]:
    """Gives one activity's page. `awaited` names the Queues of the units that its predecessors have finished."""
    remain, done, off_site, idle, lead, perform, fork = (f"{stem}_{part}" for part in _NODES)
    queue_size, _ = estimated_size(Queue(name=off_site))
    across = GRID * round((max(queue_size, _NARROWEST_COLUMN) + _GAP_ACROSS) / GRID)
    down = GRID * round((queue_size + _GAP_DOWN) / GRID)

    def at(column: float, row: float) -> Place:
        return {"x": column * across, "y": row * down, "page": page}

    unit_count = str(len(plan.units))
    duration = _duration(plan, job, stem)
    others_are_ahead = " & ".join(f"{done}.CurCount<{queue}.CurCount" for queue in awaited)
    output = Output(unit="units", target=unit_count) if is_last else None
    return [
        Note(text=_note(job, awaited), **at(3, 1)),
        Queue(name=remain, initial=unit_count, **at(0, 0)),
        Queue(name=done, output=output, **at(3, 0)),
        Queue(name=off_site, initial="1", **at(0, 2)),
        Queue(name=idle, **at(1, 1)),
        Combi(name=lead, duration=f"{stem}_Lead", **at(0, 1)),
        Combi(name=perform, duration=duration, semaphore=others_are_ahead, dismissed=_DISMISSED_WARNINGS, **at(2, 0)),
        Fork(name=fork, **at(2, 2)),
        Link(source=off_site, target=lead),
        Link(source=remain, target=lead, amount="0"),
        Link(source=lead, target=idle),
        Link(source=remain, target=perform),
        Link(source=idle, target=perform),
        Link(source=perform, target=done),
        Link(source=perform, target=fork),
        Link(source=fork, target=idle, weight=f"{remain}.CurCount>0"),
        Link(source=fork, target=off_site, weight=f"{remain}.CurCount==0"),
    ]
