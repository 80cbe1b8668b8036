"""The two usual events: a Combi starts, and an instance ends."""

import math

from . import flows, forks, heap, tracing, units
from .codes import Happening, Target
from .interpreter import amount_on, duration_of, reject
from .interruptions import breakdowns, jobs
from .readiness import admits, block, mark, recheck
from .records.machine import Machine
from .records.network import ActivityRow, LinkRow, QueueRow
from .statistics import tallies
from .toolchain.jit import called, inlined
from .toolchain.primitives import prefetch, rows, signed

_MANY_INSTANCES = 100
"""A model with more instances than this is likely to outgrow the processor's cache."""


@inlined
def forget_drawn(m: Machine) -> None:
    """Clears the amounts that the last instance in hand had drawn."""
    for slot in range(m.state[0].drawn_width):
        m.drawn[slot] = 0.0


@inlined
def start_combi(m: Machine, row: int, is_plain: bool) -> None:
    """Draws along each of the Combi's links, and starts an instance of it."""
    combi = m.activities[row]
    is_held_back = False
    for index in rows(combi.draws, combi.outputs):
        link = m.links[index]
        queue = m.queues[link.target]
        if link.is_simple:
            flows.draw_simply(m, queue, link, is_plain)
            fails_now = queue.content < link.enough
        else:
            fails_now = _draw(m, queue, link)
        # Mostly a draw leaves too little for another start, and seeing that here saves a whole check.
        if fails_now and not is_held_back:
            is_held_back = True
            block(m, index, queue)
    if not is_held_back:
        mark(m, combi)
    _start(m, row, is_plain, True)


@called
def _draw(m: Machine, queue: QueueRow, link: LinkRow) -> bool:
    """Draws along any link, and tells whether its condition is surely false afterwards."""
    flows.draw(m, queue, amount_on(m, link), link.number)
    return not link.threshold and not admits(link, queue)


@inlined
def _start(m: Machine, row: int, is_plain: bool, is_combi: bool) -> None:
    """Starts an instance of a Combi or a Normal, which takes its share of the units in hand."""
    state = m.state[0]
    activity = m.activities[row]
    duration = duration_of(m, activity.duration)
    if duration < 0:
        activity.negatives += 1
        duration = 0.0
    end = state.now + duration
    if not end < math.inf:
        reject(state, activity.duration, end)
        return
    tallies.count_start(activity, state.now, duration)
    if activity.twin:
        tallies.count_start(m.activities[activity.twin], state.now, duration)
    order = state.starts
    number = activity.started
    state.starts += 1
    activity.started += 1
    activity.running += 1
    recheck(m, activity.watchers, activity.watchers_end)
    first_unit = 0
    if not is_plain:
        tracing.note_instance(m, Happening.START, activity, number, duration)
        if activity.has_job:
            jobs.begin(m, row, order, number, duration)
            return
        first_unit = units.board_all(m, activity) if is_combi else units.board(m, activity)
    if end <= state.due:
        end = state.now
    heap.add(m, end, order, number, row, first_unit)


@inlined
def end_first(m: Machine, is_plain: bool) -> None:
    """Ends the instance at the top of the heap, and follows each link that leaves its activity."""
    state = m.state[0]
    first = m.heap[0]
    activity = m.activities[first.activity]
    number = first.number
    cargo = first.cargo
    ran_for = state.now - first.start
    if state.running > _MANY_INSTANCES:
        _fetch_ahead(m, activity)
    heap.remove_first(m)
    activity.finished += ran_for
    activity.last_end = state.now
    if not is_plain:
        if not activity.has_job:
            state.in_hand = cargo
        elif not _leave_job(m, activity, cargo, ran_for):
            return
        tracing.note_instance(m, Happening.END, activity, number, 0.0)
    activity.running -= 1
    recheck(m, activity.watchers, activity.watchers_end)
    for index in rows(activity.outputs, activity.outputs_end):
        link = m.links[index]
        if link.is_simple:
            flows.release_simply(m, m.queues[link.target], link, is_plain)
            continue
        if link.target_kind != Target.ACTIVITY:
            last = _deliver(m, index)
            if not last:
                return
            link = m.links[last]
        if link.target_kind == Target.ACTIVITY:
            if not is_plain:
                tracing.note_passage(m, m.activities[link.target].node, link.number, 1.0)
            _start(m, link.target, is_plain, False)


@called
def _fetch_ahead(m: Machine, activity: ActivityRow) -> None:
    """Has the rows that this end and the next are likely to touch brought into the cache, while the heap is sorted."""
    for index in rows(activity.outputs, activity.outputs_end):
        link = m.links[index]
        if link.is_simple:
            prefetch(m.queues[link.target])
    prefetch(m.links[activity.draws])
    prefetch(m.streams[m.formulas[activity.duration].stream])
    for position in (1, 2):  # One of the two below the top ends next.
        prefetch(m.activities[m.heap[position].activity])


@called
def _deliver(m: Machine, index: int) -> int:
    """Carries a link's amount through any Forks, and releases it if it comes to a Queue.

    It gives the last link that was followed, or 0 after a fault.
    """
    amount = amount_on(m, m.links[index])
    last = signed(index)
    if m.links[index].target_kind == Target.FORK:
        last = forks.way_out(m, index, amount)
    link = m.links[last]
    if last and link.target_kind == Target.QUEUE:
        flows.release(m, m.queues[link.target], amount, link.number)
    return last


@called
def _leave_job(m: Machine, activity: ActivityRow, job: int, ran_for: float) -> bool:
    """Deals with a job that has left the heap, and tells whether the links of its activity are to be followed.

    They are not if it was a repair, or if it has only come to a unit that is worn out.
    """
    m.state[0].in_hand = 0
    if not jobs.end(m, job, ran_for):
        return False
    if activity.is_repair:
        breakdowns.end_repair(m, activity, m.jobs[job].patient)
        return False
    return True
