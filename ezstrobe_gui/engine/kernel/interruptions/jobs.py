"""Instances that may stand still. A job is either in the heap or among those that stand."""

import math

from .. import heap, units
from ..codes import NO_LINK, NODE_BITS, NUMBER_BITS, SAME_INSTANT, Happening, Loop, Mode
from ..records import Machine, Record
from ..toolchain.jit import called, inlined
from ..toolchain.primitives import signed
from ..tracing import trace


@called
def begin(m: Machine, activity: int, order: int, number: int, duration: float) -> int:
    state = m.state[0]
    index = signed(state.free_job)
    if index:
        state.free_job = m.jobs[index].next
    else:
        state.made_jobs += 1
        index = signed(state.made_jobs)
    job = m.jobs[index]
    job.activity, job.order, job.number, job.began, job.left = activity, order, number, state.now, duration
    job.duration, job.broken, job.is_worn = duration, 0, 0
    job.first_unit = units.board(m, m.activities[activity], Loop.WITH_ALL)
    for slot in range(state.drawn_width):
        m.drawn[index * state.drawn_width + slot] = m.drawn[slot]
    if not _run(m, index):
        _stand(m, index)
    return index


@called
def end(m: Machine, index: int, start: float) -> bool:
    """For one that has left the heap. If it has no time left, what it carried is in hand. Otherwise it stands."""
    state, job = m.state[0], m.jobs[index]
    _wear(m, job, state.now - start)
    if job.left > 0:
        _stand(m, index)
        suspect(m, job)
        return False
    state.in_hand, job.next, state.free_job = job.first_unit, state.free_job, index
    for slot in range(state.drawn_width):
        m.drawn[slot] = m.drawn[index * state.drawn_width + slot]
    return True


@inlined
def is_worn(m: Machine, unit: Record) -> bool:
    return unit.life <= m.state[0].now * SAME_INSTANT and not unit.is_broken


@inlined
def _wear(m: Machine, job: Record, time: float) -> None:
    unit = job.first_unit if m.activities[job.activity].works else 0
    while unit:
        m.units[unit].life -= time
        unit = m.units[unit].next


@inlined
def suspect(m: Machine, job: Record) -> None:
    m.state[0].worn_jobs += 1 - job.is_worn
    job.is_worn = 1


@inlined
def _run(m: Machine, index: int) -> bool:
    """Puts it in the heap, unless it has to stand."""
    state, job = m.state[0], m.jobs[index]
    activity, life, end = m.activities[job.activity], math.inf, state.now + job.left
    unit = job.first_unit if activity.works and not activity.repairs else 0
    while unit:
        life = min(life, m.units[unit].life)
        unit = m.units[unit].next
    if end <= state.due:
        end, job.left = state.now, 0.0
    elif life <= state.now * SAME_INSTANT:
        suspect(m, job)
        return False
    elif activity.paused:
        return False
    elif (state.now + life) * (1 + SAME_INSTANT) < end:
        end, job.left = state.now + life, job.left - life
    else:
        job.left = 0.0
    heap.rise(m.heap, state.running, end, job.order, state.now, job.number | (index << NUMBER_BITS))
    state.running += 1
    return True


@called
def _stand(m: Machine, index: int) -> None:
    state, job = m.state[0], m.jobs[index]
    job.since, job.position, m.standing[state.standing] = state.now, state.standing, index
    state.standing += 1
    _tell(m, job, Happening.PAUSE, Mode.STANDING.value, job.left)


@called
def resume(m: Machine, index: int) -> None:
    """For one that stands, if nothing holds it any longer."""
    state, job = m.state[0], m.jobs[index]
    left = job.left
    if not job.broken and not job.is_worn and _run(m, index):
        state.standing -= 1
        last = m.standing[state.standing]
        m.standing[job.position], m.jobs[last].position = last, job.position
        m.activities[job.activity].stood += state.now - job.since
        _tell(m, job, Happening.RESUME, Mode.AS_USUAL.value, left)


@inlined
def _tell(m: Machine, job: Record, happening: Happening, mode: int, left: float) -> None:
    activity = m.activities[job.activity]
    trace(m, happening, activity.node, NO_LINK if activity.repairs else 0, left, job.number + 1.0)
    unit = job.first_unit if len(m.moves) else 0
    while unit:
        units.log(m, unit, math.nan, mode)
        unit = m.units[unit].next


@called
def follow_pauses(m: Machine) -> None:
    """Stops the jobs that a calendar has just paused, and lets those go on that none pauses any more."""
    state = m.state[0]
    for position in range(state.standing - 1, -1, -1):
        if not m.activities[m.jobs[m.standing[position]].activity].paused:
            resume(m, m.standing[position])
    kept = 0
    for position in range(state.running):
        entry = m.heap[position]
        activity = m.activities[entry.order & ((1 << NODE_BITS) - 1)]
        if activity.paused and entry.end > state.due:
            job = m.jobs[entry.number >> NUMBER_BITS]
            job.left += entry.end - state.now
            activity.finished += state.now - entry.start
            _wear(m, job, state.now - entry.start)
            _stand(m, entry.number >> NUMBER_BITS)
        else:
            heap.rise(m.heap, kept, entry.end, entry.order, entry.start, entry.number)
            kept += 1
    state.running = kept
