"""What happens once in a replication: its beginning, the end of its warm-up, and its report."""

import numpy as np

from . import contents, endings, tracing, units, waits, working_clock
from .codes import FaultCode, Happening, Phase, Stop
from .interpreter import amount_of, value_of
from .interruptions import breakdowns, hours
from .randomness.streams import reseed
from .readiness import is_permitted, link_holds, rank_combis
from .records.machine import Machine
from .records.network import ActivityRow, QueueRow
from .records.resources import ResourceRow
from .records.state import State
from .statistics import areas, observations, readings, tallies
from .toolchain.jit import called, inlined, rare


@called
def begin(m: Machine) -> None:
    """Sets the machine to time 0 of its next replication."""
    state = m.state[0]
    _reset_state(state)
    reseed(m.streams, state.seed, state.replication)
    _evaluate_parameters(m)
    for row in range(len(m.queues)):
        queue = m.queues[row]
        if queue.initial:  # A gauge has none. It comes after its Queue, which fills it too.
            _fill(m, queue)
        tallies.restart_queue(queue, m.bins, 0.0)
        endings.set_goal(m, queue)
    for row in range(len(m.activities)):
        _reset_activity(m.activities[row])
    for row in range(len(m.resources)):
        _reset_resource(m, m.resources[row])
    if state.overhead_formula:
        state.overhead = amount_of(m, state.overhead_formula) / state.overhead_per
    for row in range(1, len(m.samples)):
        observations.restart(m.samples[row], m.buckets)
    if len(m.followed_places):
        units.deal(m)
    if state.has_jobs:
        breakdowns.give_lives(m)
    rank_combis(m)
    hours.begin(m)
    state.stop_side = np.sign(state.stop_content - m.queues[state.stop_queue].content)


@inlined
def _reset_state(state: State) -> None:
    state.phase = Phase.STARTING.value
    state.now = state.due = state.observed_from = 0.0
    state.events = state.starts = state.starts_before_now = 0
    state.running = state.standing = 0
    state.settled_at = -1.0
    state.site_off_time = state.worked_before = 0.0
    state.site_is_off = False
    state.warming = state.warm_up > 0
    state.logged = state.in_hand = 0
    state.waiting = state.free_entry = state.made_entries = 0
    state.free_job = state.made_jobs = state.worn_jobs = 0


@inlined
def _evaluate_parameters(m: Machine) -> None:
    state = m.state[0]
    first_preset = (state.replication - state.first_replication) * state.presets
    for row in range(len(m.parameters)):
        parameter = m.parameters[row]
        if parameter.preset:
            parameter.value = m.presets[first_preset + parameter.preset - 1]
        else:
            parameter.value = value_of(m, parameter.formula)


@inlined
def _fill(m: Machine, queue: QueueRow) -> None:
    """Gives a Queue and its gauges their initial content."""
    queue.content = queue.slack = 0.0
    contents.add(queue, amount_of(m, queue.initial) + queue.extra)
    tracing.note_flow(m, Happening.FILL, queue, 0, queue.content)
    queue.first_entry = 0
    if queue.waits and queue.content > 0:
        waits.enter(m, queue, queue.content)
    row = queue.follower
    while row:
        gauge = m.queues[row]
        gauge.content = contents.shown_by(gauge, queue)
        row = gauge.follower


@inlined
def _reset_activity(activity: ActivityRow) -> None:
    activity.running = activity.started = activity.started_at_mark = 0
    activity.finished = activity.last_end = activity.stood = 0.0
    activity.area_before = activity.still_before = 0.0
    activity.off = activity.paused = 0
    tallies.restart_activity(activity)


@inlined
def _reset_resource(m: Machine, resource: ResourceRow) -> None:
    resource.price = amount_of(m, resource.cost) / resource.per if resource.cost else 0.0
    resource.off_area = resource.off_before = 0.0
    resource.down_area = resource.down_before = resource.down_since = 0.0
    resource.failures = resource.failures_before = 0.0
    resource.off = resource.broken = 0
    resource.units = 0.0
    for row in range(resource.places, resource.places_end):
        place = m.places[row]
        if place.is_queue:
            resource.units += place.weight * m.queues[place.index].content


@rare
def end_warm_up(m: Machine, time: float) -> None:
    """Restarts the statistics as of this time, which lies between the last instant and the next."""
    state = m.state[0]
    last_instant = state.now
    state.now = time
    state.observed_from = time
    state.warming = False
    state.worked_before = working_clock.worked(state)
    for row in range(len(m.queues)):
        queue = m.queues[row]
        if not queue.keeps_history:
            queue.earlier += tallies.delivered(queue)
            queue.goal -= queue.total - queue.content
            tallies.restart_queue(queue, m.bins, time)
    for row in range(len(m.activities)):
        if not m.activities[row].keeps_history:
            tallies.restart_activity(m.activities[row])
    areas.restart(m)
    for row in range(1, len(m.samples)):
        if not m.samples[row].keeps_history:
            observations.restart(m.samples[row], m.buckets)
    units.log_afresh(m)
    tracing.note_warm_up(m)
    state.now = last_instant


@called
def report(m: Machine) -> None:
    """Closes the statistics of a replication that has stopped, and writes its row of the table."""
    state = m.state[0]
    now = state.now
    was_interrupted_early = state.stop == Stop.INTERRUPTED and now < state.warm_up
    if state.warming and not was_interrupted_early:
        end_warm_up(m, min(now, state.warm_up))
    for row in range(len(m.queues)):
        tallies.hold(m.queues[row], m.bins, now)
    endings.judge(m)
    first_cell = (state.replication - state.first_replication) * (len(m.measures) + 1)
    m.table[first_cell] = state.stop
    for column in range(len(m.measures)):
        measure = m.measures[column]
        if measure.formula:
            value = value_of(m, measure.formula)
            state.fault = FaultCode.NONE.value  # A Result that fails at the end is merely undefined.
        else:
            value = readings.read(m, m.readings[measure.reading])
        m.table[first_cell + 1 + column] = value


@called
def explain(m: Machine) -> None:
    """Tests every draw link and every semaphore, and leaves the answers for the caller to read."""
    state = m.state[0]
    areas.settle(m)
    for rank in range(len(m.by_rank)):
        combi = m.activities[m.by_rank[rank]]
        for row in range(combi.draws, combi.outputs):
            link = m.links[row]
            link.holds = link_holds(m, link)
            state.fault = FaultCode.NONE.value
        combi.permitted = is_permitted(m, combi)
        state.fault = FaultCode.NONE.value
