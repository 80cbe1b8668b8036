"""Says what each Combi needs to start, and what each instance that stands still needs to go on."""

import math
from collections.abc import Iterator, Sequence

from ...formula.parser import split_condition
from ...model.elements import Activity, Calendar, Combi, Link, Node, Queue
from ...model.hours.clock import moment
from ...model.hours.spans import Timetable, next_working_time
from ...words import listed, plain
from ..detail import Standstill
from ..kernel.codes import Stop
from ..kernel.records.interruptions import JobRow
from ..kernel.records.machine import Machine
from ..program import Program
from .instances import MOST_LISTED, instance_of, standing_jobs

_MOST_CALENDARS_NAMED = 3


def failing_draws(program: Program, machine: Machine, combi: Combi) -> list[Link]:
    """Lists the draw links of a Combi whose conditions are false."""
    rows = program.sealed.numbering.links
    holds = machine.links["holds"]
    return [link for link in program.diagram.links_to(combi) if not holds[rows[link.key]]]


def is_forbidden(program: Program, machine: Machine, combi: Combi) -> bool:
    """Tells whether the semaphore of a Combi is false."""
    return not machine.activities["permitted"][program.sealed.numbering.activities[combi.key]]


def needs_of(program: Program, machine: Machine, combi: Combi, failing: list[Link]) -> list[str]:
    """Lists what a Combi lacks. Each item completes the sentence "It needs …"."""
    needs = [_content_needed(program, machine, link) for link in failing]
    if is_forbidden(program, machine, combi):
        needs.append(f"its semaphore {combi.semaphore.strip()} to be true")
    is_off = machine.activities["off"][program.sealed.numbering.activities[combi.key]]
    # Hours alone end no run, so they are not named beside what did.
    if is_off and not (needs and machine.state[0].stop == Stop.NO_ACTIVITY):
        needs.append(_hours_awaited(program, machine, program.hours.of_activity(combi)))
    return needs


def _content_needed(program: Program, machine: Machine, link: Link) -> str:
    links = machine.links
    row = program.sealed.numbering.links[link.key]
    queue = links["target"][row]
    node = program.diagram.nodes[machine.queues["node"][queue]]
    content = machine.queues["content"][queue]
    comparison, formula = split_condition(link.condition)
    threshold = float(links["low"][row] + links["high"][row]) / 2
    wanted = plain(threshold) if math.isfinite(threshold) else formula.strip()
    need = f"{comparison}{wanted} in {node.name}, which holds {plain(content)}"
    broken = _broken_on_routes_through(program, machine, node)
    return f"{need} ({broken} broken down)" if broken else need


def _broken_on_routes_through(program: Program, machine: Machine, node: Node) -> int:
    if not machine.state["standing"][0]:
        return 0
    counts = zip(program.routes, machine.resources["broken"].tolist(), strict=True)
    return sum(broken for route, broken in counts if node.key in route.weights)


def _hours_awaited(program: Program, machine: Machine, calendars: Sequence[Calendar]) -> str:
    """Gives words such as "working hours (Lunch), from time 270"."""
    states = zip(program.calendars, machine.calendars["is_off"], strict=True)
    off = [calendar.name for calendar, is_off in states if is_off and calendar in calendars]
    hours = f"working hours ({listed(off, _MOST_CALENDARS_NAMED)})"
    time = next_working_time(list(map(Timetable, calendars)), float(machine.state[0].now))
    if time is None:
        return hours
    return f"{hours}, from {moment(program.diagram, time)}"


def standstills(program: Program, machine: Machine) -> list[Standstill]:
    """Lists each instance that stands still, once for each thing that it needs."""
    found = []
    for job in standing_jobs(machine)[:MOST_LISTED]:
        activity = machine.activities[job.activity]
        needs = [_repair_awaited(program, machine, unit) for unit in _broken_units_of(machine, job)]
        if activity.paused:
            calendars = _calendars_of(program, program.diagram.nodes[activity.node])
            pausing = [calendar for calendar in calendars if calendar.rule == "pause"]
            needs.append(_hours_awaited(program, machine, pausing))
        label = instance_of(program, machine, job.activity, job.number).label
        found += [Standstill(label, need) for need in needs]
    return found


def _calendars_of(program: Program, node: Node) -> list[Calendar]:
    """Gives the calendars of an activity, or of the repairs of the resource that has this home."""
    if isinstance(node, Queue):
        return program.hours.of_repair(node)
    assert isinstance(node, Activity)
    return program.hours.of_activity(node)


def _broken_units_of(machine: Machine, job: JobRow) -> Iterator[int]:
    unit = int(job.first_unit) if job.broken else 0
    while unit:
        if machine.units[unit].is_broken:
            yield unit
        unit = int(machine.units[unit].next)


def _repair_awaited(program: Program, machine: Machine, unit: int) -> str:
    row = machine.units[unit].resource
    home = program.routes[row].home
    resource = machine.resources[row]
    repair = machine.activities[resource.repair]
    need = f"the repair of {home.name} {unit - int(resource.first_unit) + 1}"
    if not _waits_for_its_repair(machine, unit):
        return need
    crew = program.diagram.crew_for(home)
    free_crews = machine.queues[repair.crew].content
    if crew and free_crews < 1:
        return f"{need}, which waits for {crew.name}, where there are {plain(free_crews)}"
    if repair.off:
        return f"{need}, which waits for {_hours_awaited(program, machine, program.hours.of_repair(home))}"
    return need


def _waits_for_its_repair(machine: Machine, unit: int) -> bool:
    next_broken = machine.units["next_broken"]
    waiting = machine.state[0].first_broken
    while waiting and waiting != unit:
        waiting = next_broken[waiting]
    return bool(waiting)
