"""Runs the instances that may stand still. Each has a *job*, which is either in the heap or among those that stand."""

import math

from .. import heap, tracing, units
from ..codes import SAME_INSTANT, Happening, Mode
from ..records.interruptions import JobRow
from ..records.machine import Machine
from ..records.resources import UnitRow
from ..toolchain.jit import called, inlined
from ..toolchain.primitives import signed


@called
def begin(m: Machine, activity: int, order: int, number: int, duration: float) -> int:
    """Makes the job of a new instance, which takes its share of the units in hand. It gives the job's row."""
    state = m.state[0]
    index = _new_job(m)
    job = m.jobs[index]
    job.activity = activity
    job.order = order
    job.number = number
    job.began = state.now
    job.duration = duration
    job.left = duration
    job.broken = 0
    job.is_worn = False
    job.first_unit = units.board(m, m.activities[activity])
    for slot in range(state.drawn_width):
        m.drawn[index * state.drawn_width + slot] = m.drawn[slot]
    if not _run(m, index):
        _stand(m, index)
    return index


@inlined
def _new_job(m: Machine) -> int:
    state = m.state[0]
    index = signed(state.free_job)
    if index:
        state.free_job = m.jobs[index].next
        return index
    state.made_jobs += 1
    return signed(state.made_jobs)


@called
def end(m: Machine, index: int, ran_for: float) -> bool:
    """Deals with a job that has left the heap, and tells whether it is complete.

    What a complete job carried is then in hand. Any other has come to a worn unit, and stands.
    """
    state = m.state[0]
    job = m.jobs[index]
    _wear(m, job, ran_for)
    if job.left > 0:
        _stand(m, index)
        suspect(m, job)
        return False
    state.in_hand = job.first_unit
    for slot in range(state.drawn_width):
        m.drawn[slot] = m.drawn[index * state.drawn_width + slot]
    job.next = state.free_job
    state.free_job = index
    return True


@inlined
def is_worn(m: Machine, unit: UnitRow) -> bool:
    """Tells whether a unit has used up its life, and has yet to fail."""
    return unit.life <= m.state[0].now * SAME_INSTANT and not unit.is_broken


@inlined
def suspect(m: Machine, job: JobRow) -> None:
    """Notes that a standing job may hold a worn unit, which is looked for when Combis can next start."""
    if not job.is_worn:
        job.is_worn = True
        m.state[0].worn_jobs += 1


@inlined
def _wear(m: Machine, job: JobRow, time: float) -> None:
    """Takes a stretch of running from the life of each unit of a job, if they were working in it."""
    if not m.activities[job.activity].works:
        return
    unit = job.first_unit
    while unit:
        m.units[unit].life -= time
        unit = m.units[unit].next


@inlined
def _shortest_life(m: Machine, job: JobRow) -> float:
    """Gives how long a job can run until one of its units wears out. No crew breaks down during a repair."""
    activity = m.activities[job.activity]
    life = math.inf
    if activity.works and not activity.is_repair:
        unit = job.first_unit
        while unit:
            life = min(life, m.units[unit].life)
            unit = m.units[unit].next
    return life


@inlined
def _run(m: Machine, index: int) -> bool:
    """Puts a job into the heap, until it ends or a unit wears out. It gives False if the job has to stand."""
    state = m.state[0]
    job = m.jobs[index]
    life = _shortest_life(m, job)
    end = state.now + job.left
    if end <= state.due:
        end = state.now
        job.left = 0.0
    elif life <= state.now * SAME_INSTANT:
        suspect(m, job)
        return False
    elif m.activities[job.activity].paused:
        return False
    elif (state.now + life) * (1 + SAME_INSTANT) < end:
        end = state.now + life
        job.left -= life
    else:
        job.left = 0.0
    heap.add(m, end, job.order, job.number, job.activity, index)
    return True


@called
def _stand(m: Machine, index: int) -> None:
    state = m.state[0]
    job = m.jobs[index]
    job.since = state.now
    job.position = state.standing
    m.standing[state.standing] = index
    state.standing += 1
    _tell(m, job, Happening.PAUSE, Mode.STANDING, job.left)


@called
def resume(m: Machine, index: int) -> None:
    """Lets a standing job go on, if nothing holds it any longer."""
    state = m.state[0]
    job = m.jobs[index]
    left = job.left
    if job.broken or job.is_worn or not _run(m, index):
        return
    # The last of the standing jobs takes its position.
    state.standing -= 1
    last = m.standing[state.standing]
    m.standing[job.position] = last
    m.jobs[last].position = job.position
    m.activities[job.activity].stood += state.now - job.since
    _tell(m, job, Happening.RESUME, Mode.AS_USUAL, left)


@inlined
def _tell(m: Machine, job: JobRow, happening: Happening, mode: Mode, left: float) -> None:
    """Writes a pause or a resumption into the trace and the log of moves."""
    tracing.note_instance(m, happening, m.activities[job.activity], job.number, left)
    if len(m.moves):
        units.log_list(m, job.first_unit, mode)


@called
def follow_pauses(m: Machine) -> None:
    """Lets the jobs go on that no calendar pauses any more, and stops those that one has just paused."""
    state = m.state[0]
    for position in range(state.standing - 1, -1, -1):
        index = m.standing[position]
        if not m.activities[m.jobs[index].activity].paused:
            resume(m, index)
    # The heap is built anew, from its start, out of the instances that go on.
    kept = 0
    for position in range(state.running):
        instance = m.heap[position]
        activity = m.activities[instance.activity]
        if activity.paused and instance.end > state.due:
            job = m.jobs[instance.cargo]
            ran_for = state.now - instance.start
            job.left += instance.end - state.now
            activity.finished += ran_for
            _wear(m, job, ran_for)
            _stand(m, instance.cargo)
        else:
            heap.move_up(m.heap, position, kept)
            kept += 1
    state.running = kept
