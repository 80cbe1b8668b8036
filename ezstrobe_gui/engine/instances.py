"""Reads out of a machine the instances and repairs that are under way, and what holds them up."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

import numpy as np

from ..datatypes import Records
from ..model.diagram import instance_label
from ..model.elements import Activity, Calendar, Queue
from ..model.hours.clock import moment
from ..model.hours.spans import Timetable, next_working_time
from ..words import listed, plain
from .kernel.codes import NODE_BITS, NUMBER_BITS
from .kernel.records import Machine
from .program import Program

MOST_LISTED = 1000


class FutureEvent(NamedTuple):
    activity: str
    """For a repair, the home of the broken unit."""
    instance: int
    """Counted from 0, as in the original. For a repair it is the unit, counted from 1."""
    start: float
    end: float | None
    """If nothing interrupts it. None while it stands still."""
    is_repair: bool = False

    @property
    def label(self) -> str:
        return instance_label(self.activity, self.instance, self.is_repair)


def future_events(program: Program, machine: Machine, most: int = MOST_LISTED) -> list[FutureEvent]:
    state = machine.state[0]
    nodes = program.diagram.nodes
    running = machine.heap[: state["running"]].copy()
    rows = running["order"] & ((1 << NODE_BITS) - 1)
    with_jobs = machine.activities["has_job"][rows] > 0
    jobs = machine.jobs[running["number"][with_jobs] >> NUMBER_BITS]
    running["end"][with_jobs] += jobs["left"]
    running["start"][with_jobs] = jobs["began"]

    def event(row: int, number: int, start: float, end: float | None) -> FutureEvent:
        is_repair = bool(machine.activities["repairs"][row])
        name = nodes[machine.activities["node"][row]].name
        return FutureEvent(name, int(number % (1 << NUMBER_BITS)) + is_repair, float(start), end, is_repair)

    order = np.lexsort((running["order"], running["end"]))[:most]
    events = [event(rows[n], running["number"][n], running["start"][n], float(running["end"][n])) for n in order]
    standing = _standing(machine)[: most - len(events)]
    return events + [event(job["activity"], job["number"], job["began"], None) for job in standing]


def _standing(machine: Machine) -> Records:
    return np.sort(machine.jobs[machine.standing[: machine.state[0]["standing"]]], order="order")


def hours_awaited(program: Program, machine: Machine, calendars: Sequence[Calendar]) -> str:
    """Such as "working hours (Lunch), from time 270"."""
    rows = zip(program.interruptions.calendars, machine.calendars["is_off"], strict=True)
    off = [calendar.name for calendar, is_off in rows if is_off and calendar in calendars]
    time = next_working_time(list(map(Timetable, calendars)), float(machine.state[0]["now"]))
    return f"working hours ({listed(off, 3)})" + ("" if time is None else f", from {moment(program.diagram, time)}")


def broken_units(program: Program, machine: Machine) -> dict[str, int]:
    """By the home of each resource that has some."""
    counts = zip(program.resources.routes, machine.resources["broken"].tolist(), strict=True)
    return {route.name: count for route, count in counts if count}


def standstills(program: Program, machine: Machine) -> list[tuple[str, str]]:
    """Each instance that stands still, and what it needs."""
    found = []
    for job in _standing(machine)[:MOST_LISTED]:
        record = machine.activities[job["activity"]]
        node = program.diagram.nodes[record["node"]]
        hours = program.interruptions.hours
        label = instance_label(node.name, int(job["number"]) + bool(record["repairs"]), bool(record["repairs"]))
        needs = [_repair_awaited(program, machine, unit) for unit in _broken_in(machine, job)]
        if record["paused"]:
            calendars = hours.of_repair(node) if isinstance(node, Queue) else hours.of_activity(cast(Activity, node))
            needs.append(hours_awaited(program, machine, [each for each in calendars if each.rule == "pause"]))
        found += [(label, need) for need in needs]
    return found


def _broken_in(machine: Machine, job: np.void) -> Iterator[int]:
    unit = int(job["first_unit"]) if job["broken"] else 0
    while unit:
        if machine.units["is_broken"][unit]:
            yield unit
        unit = int(machine.units["next"][unit])


def _repair_awaited(program: Program, machine: Machine, unit: int) -> str:
    row = int(machine.units["resource"][unit])
    home = program.resources.routes[row].home
    resource = machine.resources[row]
    words = f"the repair of {home.name} {unit - resource['first_unit'] + 1}"
    repair = machine.activities[resource["repair"]]
    waiting = int(machine.state[0]["first_broken"])
    while waiting and waiting != unit:
        waiting = int(machine.units["next_broken"][waiting])
    crew = program.diagram.crew_for(home)
    if waiting and crew and (content := machine.queues["content"][repair["crew"]]) < 1:
        return f"{words}, which waits for {crew.name}, where there are {plain(content)}"
    if waiting and repair["off"]:
        return (
            f"{words}, which waits for {hours_awaited(program, machine, program.interruptions.hours.of_repair(home))}"
        )
    return words
