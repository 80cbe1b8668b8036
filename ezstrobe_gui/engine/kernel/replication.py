"""What happens once in a replication: its beginning, its warm-up and its report."""

import math

import numpy as np

from . import contents, endings, units, waits, working_clock
from .codes import Fault, Happening, Op, Phase, Stop
from .interpreter import amount_of, is_true, reject, value_of
from .interruptions import breakdowns, hours
from .randomness.streams import reseed
from .readiness import link_holds
from .records import Machine, Record
from .statistics import areas, observations, readings, tallies
from .toolchain.jit import called, inlined, rare
from .tracing import trace


@called
def begin(m: Machine) -> None:
    state = m.state[0]
    state.now = state.due = state.observed_from = 0.0
    state.events = state.starts = state.starts_before_now = state.running = state.standing = 0
    state.settled_at = -1.0
    state.site_off_time = state.worked_before = 0.0
    state.site_is_off = False
    state.warming = state.warm_up > 0
    state.phase = Phase.STARTING.value
    reseed(m.streams, state.seed, state.replication)
    row = (state.replication - state.first_replication) * state.presets
    for index in range(len(m.parameters)):
        parameter = m.parameters[index]
        if parameter.preset:
            parameter.value = m.presets[row + parameter.preset - 1]
        else:
            parameter.value = value_of(m, parameter.formula)
    state.logged = state.waiting = state.free_entry = state.made_entries = state.in_hand = 0
    state.free_job = state.made_jobs = state.worn_jobs = 0
    _fill_queues(m)
    for index in range(len(m.activities)):
        activity = m.activities[index]
        activity.running = activity.started = activity.started_at_mark = 0
        activity.finished = activity.last_end = activity.stood = activity.area_before = activity.still_before = 0.0
        activity.off = activity.paused = 0
        tallies.restart_activity(activity)
    _count_resources(m)
    _rank_combis(m)
    hours.begin(m)
    state.stop_side = np.sign(state.stop_content - m.queues[state.stop_queue].content)


@called
def _fill_queues(m: Machine) -> None:
    queues = m.queues
    for index in range(len(queues)):
        queue = queues[index]
        if queue.initial:
            queue.content = queue.slack = 0.0
            contents.add(queue, amount_of(m, queue.initial) + queue.extra)
            trace(m, Happening.FILL, queue.node, 0, queue.content, queue.content)
            queue.first_entry = 0
            if queue.waits and queue.content > 0:
                waits.enter(m, queue, queue.content)
            follower = queue.follower
            while follower:
                queues[follower].content = contents.shown_by(queues[follower], queue)
                follower = queues[follower].follower
        tallies.restart_queue(queue, m.bins, 0.0)
        endings.set_goal(m, queue)


@called
def _count_resources(m: Machine) -> None:
    state = m.state[0]
    for row in range(len(m.resources)):
        resource = m.resources[row]
        resource.units, resource.price = 0.0, amount_of(m, resource.cost) / resource.per if resource.cost else 0.0
        resource.off_area = resource.off_before = resource.down_area = resource.down_before = 0.0
        resource.failures = resource.failures_before = resource.down_since = 0.0
        resource.off = resource.broken = 0
        for index in range(resource.places, resource.places_end):
            if m.places[index].is_queue:
                resource.units += m.places[index].weight * m.queues[m.places[index].index].content
    if state.overhead_formula:
        state.overhead = amount_of(m, state.overhead_formula) / state.overhead_per
    for index in range(1, len(m.samples)):
        if not m.samples[index].keeps_history or m.samples[index - 1].twin:
            observations.restart(m.samples[index], m.buckets)
    if len(m.stops):
        units.deal(m)
    if state.has_jobs:
        breakdowns.give_lives(m)


@called
def _rank_combis(m: Machine) -> None:
    """An insertion sort, which has nothing to move unless a priority is a sampled Parameter."""
    state, activities = m.state[0], m.activities
    for index in range(len(activities)):
        activity = activities[index]
        activity.priority = value_of(m, activity.priority_formula)
        if math.isnan(activity.priority):
            reject(state, activity.priority_formula, activity.priority)
    for rank in range(1, len(m.by_rank)):
        combi, place = m.by_rank[rank], rank
        while place > 0:
            other = m.by_rank[place - 1]
            lead = activities[other].priority - activities[combi].priority
            if lead > 0 or (lead == 0 and other < combi):
                break
            m.by_rank[place] = other
            place -= 1
        m.by_rank[place] = combi
    for rank in range(len(m.by_rank)):
        activity = activities[m.by_rank[rank]]
        activity.word, activity.bit = rank >> 6, np.uint64(1) << np.uint64(rank & 63)
        m.unchecked[activity.word] |= activity.bit
    for index in range(len(m.watchers)):
        _aim(m, m.watchers[index])
    for index in range(len(m.links)):
        _aim(m, m.links[index])
    state.lowest_word, state.highest_word = 1, len(m.unchecked) - 1


@inlined
def _aim(m: Machine, watcher: Record) -> None:
    combi = m.activities[watcher.combi]
    watcher.word, watcher.bit = combi.word, combi.bit


@rare
def end_warm_up(m: Machine, time: float) -> None:
    state = m.state[0]
    state.warming = False
    now, state.now, state.observed_from = state.now, time, time
    state.worked_before = working_clock.worked(state)
    for index in range(len(m.queues)):
        queue = m.queues[index]
        if not queue.keeps_history:
            queue.earlier += tallies.delivered(queue)
            queue.goal -= queue.total - queue.content
            tallies.restart_queue(queue, m.bins, time)
    for index in range(len(m.activities)):
        if not m.activities[index].keeps_history:
            tallies.restart_activity(m.activities[index])
    areas.restart(m)
    for index in range(1, len(m.samples)):
        if not m.samples[index].keeps_history:
            observations.restart(m.samples[index], m.buckets)
    units.log_afresh(m)
    trace(m, Happening.WARM_UP, 0, 0, 0.0, 0.0)
    state.now = now


@called
def report(m: Machine) -> None:
    state = m.state[0]
    now = state.now
    if state.warming and (state.stop != Stop.INTERRUPTED or now >= state.warm_up):
        end_warm_up(m, min(now, state.warm_up))
    for index in range(len(m.queues)):
        tallies.hold(m.queues[index], m.bins, now)
    endings.judge(m)
    row = (state.replication - state.first_replication) * (len(m.measures) + 1)
    m.table[row] = state.stop
    for column in range(len(m.measures)):
        measure = m.measures[column]
        if measure.op == Op.STATISTIC:
            value = readings.read(m, measure.statistic, measure.index)
        else:
            value = value_of(m, measure.index)
            state.fault = Fault.NONE.value  # A Result that fails at the end is merely undefined.
        m.table[row + 1 + column] = value


@called
def explain(m: Machine) -> None:
    """Tests every draw link and semaphore, and leaves the answers for the caller to read."""
    state = m.state[0]
    areas.settle(m)
    for rank in range(len(m.by_rank)):
        combi = m.activities[m.by_rank[rank]]
        for index in range(combi.draws, combi.outputs):
            m.links[index].holds = link_holds(m, m.links[index])
            state.fault = Fault.NONE.value
        combi.permitted = not combi.semaphore or is_true(m, combi.semaphore)
        state.fault = Fault.NONE.value
