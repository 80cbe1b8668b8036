"""Follows single units round their routes.

Each is in one list: that of a queue's place, that of an instance, or the one in hand while an event passes them on.
"""

import math

import numpy as np

from . import working_clock
from .codes import Loop, Mode
from .records import Machine, Record
from .statistics.observations import observe, observe_working_time
from .toolchain.jit import called, inlined, rare
from .toolchain.primitives import rows, signed

_ONE = np.uint32(1)


@called
def deal(m: Machine) -> None:
    """Numbers the units in their first queues. A resource that has no whole number of them, or too many, has none."""
    made = 1
    for row in range(len(m.resources)):
        resource = m.resources[row]
        resource.first_unit = made
        resource.following = resource.is_whole and made + resource.units <= len(m.units)
        for index in range(resource.places, resource.places_end if resource.following else 0):
            place = m.places[index]
            place.first = 0
            if place.is_queue and m.queues[place.index].content % 1:
                resource.following = False
        for index in range(resource.places, resource.places_end):
            place = m.places[index]
            place.held = place.weight if resource.following else 0
            if place.is_queue and resource.is_whole:
                queue = m.queues[place.index]
                queue.sole_place = index + 1 if resource.following and queue.stops_end == queue.stops + 1 else 0
            for _ in range(int(m.queues[place.index].content) if place.is_queue and place.held else 0):
                m.units[made].resource, m.units[made].left_home, m.units[made].is_broken = row, math.nan, False
                _queue_up(m, made, index, Loop.WITH_ALL)
                made += 1


@called
def log_afresh(m: Machine) -> None:
    m.state[0].logged = 0
    for row in range(len(m.resources) if len(m.moves) else 0):
        resource = m.resources[row]
        for unit in range(resource.first_unit, resource.first_unit + int(resource.units) * resource.following):
            log(m, unit, math.nan, Mode.AS_USUAL.value)
    for position in range(m.state[0].standing):
        held = m.jobs[m.standing[position]].first_unit
        while held:
            log(m, held, math.nan, Mode.STANDING.value)
            held = m.units[held].next


@inlined
def log(m: Machine, unit: int, cycle: float, mode: int) -> None:
    if m.state[0].logged < len(m.moves):
        _write_move(m, unit, cycle, mode)


@rare
def _write_move(m: Machine, unit: int, cycle: float, mode: int) -> None:
    state = m.state[0]
    if state.logs_cycles_only and math.isnan(cycle):
        return
    move = m.moves[state.logged]
    move.time, move.cycle, move.unit, move.place = state.now, cycle, unit, m.units[unit].place
    move.mode = Mode.BROKEN.value if m.units[unit].is_broken else mode
    state.logged += 1


@inlined
def _queue_up(m: Machine, unit: int, index: int, loop: Loop) -> None:
    place = m.places[index]
    if place.first:
        m.units[place.last].next = unit
    else:
        place.first = unit
    place.last, m.units[unit].next = unit, 0
    _arrive(m, unit, index, loop)


@inlined
def _arrive(m: Machine, unit: int, place: int, loop: Loop) -> None:
    if loop == Loop.WITH_ALL:
        m.units[unit].place = place
        log(m, unit, math.nan, Mode.AS_USUAL.value)


@inlined
def _from_hand(m: Machine, resource: int) -> int:
    """Takes out the first that belongs to this resource."""
    state = m.state[0]
    unit = state.in_hand
    if m.units[unit].resource == resource:
        state.in_hand = m.units[unit].next
        return unit
    while True:
        before, unit = m.units[unit], m.units[unit].next
        if m.units[unit].resource == resource or not unit:
            before.next = m.units[unit].next
            return unit


@inlined
def draw(m: Machine, queue: Record, amount: float, loop: Loop) -> None:
    """Nearly always it is one unit of one resource, which needs no loop."""
    if queue.sole_place and amount == 1:
        _take(m, m.places[queue.sole_place - _ONE], loop)
    elif queue.stops_end:
        _draw_many(m, queue, amount, loop)


@called
def _draw_many(m: Machine, queue: Record, amount: float, loop: Loop) -> None:
    for stop in rows(queue.stops, queue.stops_end):
        place = m.places[m.stops[stop]]
        for _ in rows(0, int(amount) if place.held else 0):
            _take(m, place, loop)


@inlined
def _take(m: Machine, place: Record, loop: Loop) -> None:
    state, index = m.state[0], place.first
    unit = m.units[index]
    place.first, unit.next = unit.next, 0
    if state.in_hand:
        m.units[state.last_in_hand].next = index
    else:
        state.in_hand = index
    state.last_in_hand = index
    if place.cycles:
        cycle, unit.left_home = state.now - unit.left_home, state.now
        if loop == Loop.WITH_ALL and state.has_site_hours:
            cycle = _with_site_hours(m, unit, place.cycles, cycle)
        if cycle >= 0:
            observe(m, place.cycles, cycle, 1.0, loop == Loop.WITH_ALL and len(m.moves) > 0)
            if loop == Loop.WITH_ALL:
                log(m, index, cycle, Mode.AS_USUAL.value)


@called
def _with_site_hours(m: Machine, unit: Record, sample: int, cycle: float) -> float:
    """Notes the working time of a cycle that has just ended, and gives its length by the model's clock."""
    state = m.state[0]
    worked = working_clock.worked(state)
    working_time = max(worked - unit.worked_at_leaving, 0.0)
    unit.worked_at_leaving = worked
    if math.isnan(cycle):
        return cycle
    observe_working_time(m, sample, working_time)
    return working_time if state.working_clock else cycle


@inlined
def release(m: Machine, queue: Record, amount: float, loop: Loop) -> None:
    if queue.sole_place and amount == 1:
        index = queue.sole_place - _ONE
        _queue_up(m, _from_hand(m, m.places[index].resource), index, loop)
    elif queue.stops_end:
        _release_many(m, queue, amount, loop)


@called
def _release_many(m: Machine, queue: Record, amount: float, loop: Loop) -> None:
    for stop in rows(queue.stops, queue.stops_end):
        index = m.stops[stop]
        for _ in rows(0, int(amount) if m.places[index].held else 0):
            _queue_up(m, _from_hand(m, m.places[index].resource), index, loop)


@inlined
def board(m: Machine, activity: Record, loop: Loop) -> int:
    """Gives a new instance its share of the units in hand. The first of them stands for all."""
    last = m.units[0]  # The blank heads the list for a moment.
    for stop in rows(activity.stops, activity.stops_end):
        index = m.stops[stop]
        for _ in rows(0, m.places[index].held):
            unit = _from_hand(m, m.places[index].resource)
            last.next = unit
            last = m.units[unit]
            _arrive(m, unit, index, loop)
    last.next = 0
    return signed(m.units[0].next)
