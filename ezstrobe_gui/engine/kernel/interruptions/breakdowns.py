"""Units wear out, fail, wait in the order of their failures, and are repaired."""

import math

from .. import flows, tracing, units
from ..codes import FaultCode, Happening, Mode
from ..interpreter import fail, reject, value_of
from ..randomness.streams import branch
from ..readiness import recheck
from ..records.machine import Machine
from ..records.network import ActivityRow
from ..statistics import areas
from ..toolchain.jit import called, inlined
from ..toolchain.primitives import signed
from . import jobs

_MOST_FAILURES = 2**32


@called
def give_lives(m: Machine) -> None:
    """Samples for each unit the working time until its first breakdown."""
    state = m.state[0]
    state.first_broken = 0
    for row in range(len(m.resources)):
        resource = m.resources[row]
        if resource.between and not resource.following:
            fail(state, FaultCode.NO_SINGLE_UNITS, resource.between, resource.units)
        for index in range(resource.first_unit, units.units_end(resource)):
            unit = m.units[index]
            unit.is_broken = False
            unit.failures = 0
            unit.life = _time_for(m, index, resource.between) if resource.between else math.inf


@called
def _time_for(m: Machine, index: int, formula: int) -> float:
    """Samples a life or a repair time for one unit.

    Only the unit and its count of failures decide the random numbers, so that fleets of any size share them.
    """
    state = m.state[0]
    unit = m.units[index]
    branch_number = _number(m, index) * _MOST_FAILURES + unit.failures
    branch(m.streams[m.formulas[formula].stream], state.seed, state.replication, branch_number)
    time = value_of(m, formula)
    if not state.now + time < math.inf:
        reject(state, formula, time)
    if time < 0:
        m.activities[_repair_of(m, index)].negatives += 1
    return time if time > 0 else 0.0


@inlined
def _number(m: Machine, unit: int) -> int:
    """Gives a unit's number within its resource, counted from 0."""
    resource = m.resources[m.units[unit].resource]
    return signed(unit) - signed(resource.first_unit)


@inlined
def _repair_of(m: Machine, unit: int) -> int:
    """Gives the row of the activity that repairs a unit."""
    return m.resources[m.units[unit].resource].repair


@inlined
def begin_next(m: Machine) -> bool:
    """Lets a worn unit fail, or else begins a repair. It tells whether there was one of either."""
    state = m.state[0]
    if state.worn_jobs and _fail_next(m):
        return True
    return state.first_broken != 0 and _repair_next(m)


@called
def _fail_next(m: Machine) -> bool:
    """Lets the first worn unit of the oldest job fail. A job that proves to have none goes on."""
    state = m.state[0]
    while state.worn_jobs:
        job = _oldest_worn_job(m)
        unit = signed(m.jobs[job].first_unit)
        while unit and not jobs.is_worn(m, m.units[unit]):
            unit = signed(m.units[unit].next)
        if unit:
            _break_down(m, unit, job)
            return True
        m.jobs[job].is_worn = False
        state.worn_jobs -= 1
        jobs.resume(m, job)
    return False


@inlined
def _oldest_worn_job(m: Machine) -> int:
    oldest = signed(0)
    for position in range(m.state[0].standing):
        index = signed(m.standing[position])
        job = m.jobs[index]
        if job.is_worn and (not oldest or job.order < m.jobs[oldest].order):
            oldest = index
    return oldest


@inlined
def _break_down(m: Machine, index: int, job: int) -> None:
    """Breaks a unit of this job, and puts it at the end of those that wait for a repair."""
    state = m.state[0]
    unit = m.units[index]
    resource = m.resources[unit.resource]
    areas.hold_down(resource, state.now)
    resource.broken += 1
    resource.failures += 1
    m.jobs[job].broken += 1
    unit.failures += 1
    unit.is_broken = True
    unit.job = job
    unit.next_broken = 0
    if state.first_broken:
        m.units[state.last_broken].next_broken = index
    else:
        state.first_broken = index
    state.last_broken = index
    units.log(m, index, Mode.BROKEN)
    recheck(m, 0, state.timed_watchers)
    tracing.note_instance(m, Happening.FAIL, m.activities[resource.repair], _number(m, index), 0.0)


@inlined
def has_its_crew(m: Machine, unit: int) -> bool:
    """Tells whether the repair of a unit needs no crew, or has one waiting."""
    crew = m.activities[_repair_of(m, unit)].crew
    if not crew:
        return True
    return m.queues[crew].content + m.queues[crew].slack >= 1


@called
def _repair_next(m: Machine) -> bool:
    """Begins the repair of the first broken unit whose crew is free and at work, and tells whether there was one."""
    state = m.state[0]
    before = signed(0)
    index = signed(state.first_broken)
    while index:
        after = m.units[index].next_broken
        is_off = m.activities[_repair_of(m, index)].off
        if not is_off and has_its_crew(m, index):
            if before:
                m.units[before].next_broken = after
            else:
                state.first_broken = after
            if state.last_broken == index:
                state.last_broken = before
            _begin_repair(m, index)
            return True
        before = index
        index = signed(after)
    return False


@inlined
def _begin_repair(m: Machine, unit: int) -> None:
    state = m.state[0]
    row = _repair_of(m, unit)
    repair = m.activities[row]
    number = _number(m, unit)
    if repair.crew:
        flows.draw(m, m.queues[repair.crew], 1.0, tracing.BY_A_REPAIR)
    duration = _time_for(m, unit, repair.duration)
    tracing.note_instance(m, Happening.REPAIR, repair, number, duration)
    job = jobs.begin(m, row, state.starts, number, duration)
    m.jobs[job].patient = unit
    state.starts += 1
    repair.started += 1
    repair.running += 1


@called
def end_repair(m: Machine, repair: ActivityRow, index: int) -> None:
    """Gives a repaired unit a new life, returns the crew, and lets the job go on that the unit broke down in."""
    unit = m.units[index]
    resource = m.resources[unit.resource]
    job = m.jobs[unit.job]
    areas.hold_down(resource, m.state[0].now)
    resource.broken -= 1
    repair.running -= 1
    unit.life = _time_for(m, index, resource.between)
    unit.is_broken = False
    tracing.note_instance(m, Happening.REPAIRED, repair, _number(m, index), 0.0)
    if repair.crew:
        flows.release(m, m.queues[repair.crew], 1.0, tracing.BY_A_REPAIR)
    units.log(m, index, Mode.STANDING)
    job.broken -= 1
    if jobs.is_worn(m, unit):
        jobs.suspect(m, job)
    jobs.resume(m, unit.job)
