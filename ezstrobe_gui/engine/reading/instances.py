"""Reads the instances and repairs that are under way."""

import numpy as np

from ..detail import FutureEvent
from ..kernel.records.fields import Rows
from ..kernel.records.interruptions import JobRow
from ..kernel.records.machine import Machine
from ..program import Program
from ..trace import Instance

MOST_LISTED = 1000


def future_events(program: Program, machine: Machine) -> list[FutureEvent]:
    """Lists the running instances in the order of their ends, and then those that stand still."""
    running = machine.heap[: machine.state[0].running]
    starts = running["start"].copy()
    ends = running["end"].copy()
    has_job = machine.activities["has_job"][running["activity"]]
    jobs = machine.jobs[running["cargo"][has_job]]
    starts[has_job] = jobs["began"]
    ends[has_job] += jobs["left"]

    def event(activity: int, number: int, start: float, end: float | None) -> FutureEvent:
        instance = instance_of(program, machine, activity, number)
        return FutureEvent(instance.name, instance.number, float(start), end, instance.is_repair)

    events = []
    activities = running["activity"]
    numbers = running["number"]
    for position in np.lexsort((running["order"], ends))[:MOST_LISTED]:
        events.append(event(activities[position], numbers[position], starts[position], float(ends[position])))
    for job in standing_jobs(machine)[: MOST_LISTED - len(events)]:
        events.append(event(job.activity, job.number, job.began, None))
    return events


def instance_of(program: Program, machine: Machine, activity: int, number: int) -> Instance:
    """Names the instance that has this number in this row of the activities."""
    node = program.diagram.nodes[machine.activities["node"][activity]]
    if machine.activities["is_repair"][activity]:
        return Instance(node.name, int(number) + 1, is_repair=True)
    return Instance(node.name, int(number))


def standing_jobs(machine: Machine) -> Rows[JobRow]:
    """Gives the jobs that stand still, in the order of their starts."""
    rows = np.asarray(machine.standing[: machine.state[0].standing])
    jobs = machine.jobs[rows]
    return jobs[np.argsort(jobs["order"])]
