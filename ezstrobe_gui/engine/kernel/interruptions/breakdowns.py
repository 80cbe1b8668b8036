"""Units wear out, fail, wait in the order of their failures, and are repaired."""

import math

from .. import flows, units
from ..codes import NO_LINK, NODE_BITS, Fault, Happening, Mode
from ..interpreter import fail, reject, value_of
from ..randomness.streams import branch
from ..readiness import recheck
from ..records import Machine, Record
from ..statistics import areas
from ..toolchain.jit import called, inlined
from ..toolchain.primitives import signed
from ..tracing import trace
from . import jobs


@called
def give_lives(m: Machine) -> None:
    state = m.state[0]
    state.first_broken = 0
    for row in range(len(m.resources)):
        resource = m.resources[row]
        if resource.between and not resource.following:
            fail(state, Fault.NO_SINGLE_UNITS.value, resource.between, resource.units)
        for unit in range(resource.first_unit, resource.first_unit + int(resource.units) if resource.following else 0):
            m.units[unit].is_broken = m.units[unit].failures = 0
            m.units[unit].life = _time_for(m, unit, resource.between) if resource.between else math.inf


@called
def _time_for(m: Machine, index: int, formula: int) -> float:
    """From a stream that only this unit and its count of failures decide, so that fleets of any size share it."""
    state, unit = m.state[0], m.units[index]
    resource = m.resources[unit.resource]
    number = (signed(index) - signed(resource.first_unit)) << 32 | signed(unit.failures)
    branch(m.streams[m.formulas[formula].stream], state.seed, state.replication, number)
    time = value_of(m, formula)
    if not state.now + time < math.inf:
        reject(state, formula, time)
    m.activities[resource.repair].negatives += time < 0
    return time if time > 0 else 0.0


@inlined
def _number(m: Machine, index: int) -> float:
    return index + 1.0 - m.resources[m.units[index].resource].first_unit


@called
def fail_next(m: Machine) -> bool:
    """The first worn unit of the oldest job that holds one."""
    state = m.state[0]
    while state.worn_jobs:
        oldest = signed(0)
        for position in range(state.standing):
            job = m.jobs[m.standing[position]]
            if job.is_worn and (not oldest or job.order < m.jobs[oldest].order):
                oldest = signed(m.standing[position])
        unit = signed(m.jobs[oldest].first_unit)
        while unit and not jobs.is_worn(m, m.units[unit]):
            unit = signed(m.units[unit].next)
        if unit:
            _fail(m, unit, oldest)
            return True
        m.jobs[oldest].is_worn = 0
        state.worn_jobs -= 1
        jobs.resume(m, oldest)
    return False


@inlined
def _fail(m: Machine, index: int, job: int) -> None:
    state, unit = m.state[0], m.units[index]
    resource = m.resources[unit.resource]
    areas.hold_down(resource, state.now)
    resource.broken += 1
    resource.failures += 1
    unit.failures += 1
    m.jobs[job].broken += 1
    unit.is_broken, unit.job, unit.next_broken = True, job, 0
    if state.first_broken:
        m.units[state.last_broken].next_broken = index
    else:
        state.first_broken = index
    state.last_broken = index
    units.log(m, index, math.nan, Mode.BROKEN.value)
    recheck(m, 0, state.timed_watchers)
    trace(m, Happening.FAIL, m.activities[resource.repair].node, 0, 0.0, _number(m, index))


@inlined
def has_its_crew(m: Machine, repair: Record) -> bool:
    return not repair.crew or m.queues[repair.crew].content + m.queues[repair.crew].slack >= 1


@called
def repair_next(m: Machine) -> bool:
    state = m.state[0]
    before, index = signed(0), signed(state.first_broken)
    while index:
        unit = m.units[index]
        row = m.resources[unit.resource].repair
        if not m.activities[row].off and has_its_crew(m, m.activities[row]):
            if before:
                m.units[before].next_broken = unit.next_broken
            else:
                state.first_broken = unit.next_broken
            if state.last_broken == index:
                state.last_broken = before
            _begin_repair(m, row, index)
            return True
        before, index = index, signed(unit.next_broken)
    return False


@inlined
def _begin_repair(m: Machine, row: int, unit: int) -> None:
    state, repair = m.state[0], m.activities[row]
    if repair.crew:
        flows.draw(m, m.queues[repair.crew], 1.0, NO_LINK)
    duration = _time_for(m, unit, repair.duration)
    trace(m, Happening.REPAIR, repair.node, 0, duration, _number(m, unit))
    job = jobs.begin(m, row, (state.starts << NODE_BITS) | row, int(_number(m, unit)) - 1, duration)
    m.jobs[job].patient = unit
    state.starts += 1
    repair.started += 1
    repair.running += 1


@called
def end_repair(m: Machine, repair: Record, index: int) -> None:
    unit = m.units[index]
    resource = m.resources[unit.resource]
    areas.hold_down(resource, m.state[0].now)
    resource.broken -= 1
    repair.running -= 1
    unit.life, unit.is_broken = _time_for(m, index, resource.between), False
    trace(m, Happening.REPAIRED, repair.node, 0, 0.0, _number(m, index))
    if repair.crew:
        flows.release(m, m.queues[repair.crew], 1.0, NO_LINK)
    units.log(m, index, math.nan, Mode.STANDING.value)
    m.jobs[unit.job].broken -= 1
    if jobs.is_worn(m, unit):
        jobs.suspect(m, m.jobs[unit.job])
    jobs.resume(m, unit.job)
