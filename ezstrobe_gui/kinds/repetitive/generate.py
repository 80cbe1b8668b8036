"""The paper's sub-network for each activity, on a page of its own."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model import edits
from ...model.diagram import Diagram
from ...model.elements import Combi, Element, Fork, Link, Note, Output, Parameter, Queue, Result
from ...model.overrides import as_formula
from ...model.sizes import estimated_size
from ...words import listed
from ..plan.generate import Naming, Place, blank_diagram, grouped, page_titles, with_units_converted
from ..plan.precedence import sources_of, ties_of
from .model import RepeatedJob, Repetitive

_PARTS = ("WorkRemain", "WorkDone", "CrewOffSite", "CrewIdle", "CrewLeadTime", "CrewPerform", "LeaveOrStay")
_SUFFIXES = [f"_{part}" for part in (*_PARTS, "Lead", "Idle", "Lags")]


class Generated(NamedTuple):
    diagram: Diagram
    stems: list[str]
    """How the names of each activity's elements begin."""


def generate(plan: Repetitive, lead_times: Sequence[float]) -> Generated:
    naming = Naming(plan, _SUFFIXES)
    sources = sources_of(ties_of(plan))
    made: list[Element] = [Result(name=naming.claim("Duration"), formula="SimTime", description="Of the project")]
    stems = [naming.stem(job.id) for job in plan.activities]
    followed = {source for before in sources for source in before}
    for row, page in enumerate(page_titles([job.name or job.id for job in plan.activities])):
        job = plan.activities[row]
        before = [stems[source] for source in sources[row]]
        made += _figures(stems[row], job, lead_times[row])
        made += _network(plan, job, stems[row], before, page, is_last=row not in followed)
    return Generated(with_units_converted(edits.add(blank_diagram(plan), *made), plan), stems)


def _figures(x: str, job: RepeatedJob, lead_time: float) -> list[Element]:
    idle = f"{x}_CrewIdle.AveWait*{x}_CrewIdle.TotCount"
    lags = f"{x}_Idle-({x}_CrewPerform.FirstStart-{x}_Lead)"
    return [
        Parameter(name=f"{x}_Lead", value=as_formula(lead_time), description=f"When the crew of {job.label} arrives"),
        Result(name=f"{x}_Idle", formula=idle, description="All its idle time on site"),
        Result(name=f"{x}_Lags", formula=lags, description="Its idle time between units"),
    ]


def _duration(plan: Repetitive, job: RepeatedJob, x: str) -> str:
    """A rate of 0 or less becomes a division by zero, which stops the run."""
    amounts = [amount.strip() for amount in job.work]
    work = grouped(amounts[0]) if len(set(amounts)) == 1 else f"Choose[{x}_WorkDone.CurCount+1,{','.join(amounts)}]"
    duration = f"{work}/Max[0,{job.rate.strip()}]"
    return f"Round[{duration},0]" if plan.round_durations else duration


def _network(
    plan: Repetitive, job: RepeatedJob, x: str, before: list[str], page: str, *, is_last: bool
) -> list[Element]:
    remain, done, off_site, idle, lead, perform, fork = (f"{x}_{part}" for part in _PARTS)
    size = estimated_size(Queue(name=off_site))[0]
    across = 10 * round((max(size, 140) + 150) / 10)
    down = 10 * round((size + 80) / 10)

    def at(column: float, row: float) -> Place:
        return {"x": column * across, "y": row * down, "page": page}

    awaited = listed([f"{other}_WorkDone" for other in before], 6)
    follows = f"It starts a unit once that unit is in {awaited}." if before else "It follows no other activity."
    ahead = " & ".join(f"{done}.CurCount<{other}_WorkDone.CurCount" for other in before)
    output = Output(unit="units", target=str(len(plan.units))) if is_last else None
    once = ("sampled-once",)
    return [
        Note(text=f"{job.name or job.id}\n{follows}", **at(3, 1)),
        Queue(name=remain, initial=str(len(plan.units)), **at(0, 0)),
        Queue(name=done, output=output, **at(3, 0)),
        Queue(name=off_site, initial="1", **at(0, 2)),
        Queue(name=idle, **at(1, 1)),
        Combi(name=lead, duration=f"{x}_Lead", **at(0, 1)),
        Combi(name=perform, duration=_duration(plan, job, x), semaphore=ahead, dismissed=once, **at(2, 0)),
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
