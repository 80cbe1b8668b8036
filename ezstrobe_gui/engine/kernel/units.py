"""Follows single units round their routes.

Each unit is in exactly one list. That is the list of a place in a queue, the list of an instance, or the list *in
hand*, which holds it while an event passes it on.
"""

import math

from . import working_clock
from .codes import Mode
from .records.machine import Machine
from .records.network import ActivityRow, QueueRow
from .records.resources import PlaceRow, ResourceRow, UnitRow
from .statistics.observations import observe, observe_working_time
from .toolchain.jit import called, inlined, rare
from .toolchain.primitives import rows, signed


@called
def deal(m: Machine) -> None:
    """Makes the units of each resource that can be followed, and lines them up in their first queues."""
    next_unit = 1
    for row in range(len(m.resources)):
        resource = m.resources[row]
        resource.first_unit = next_unit
        resource.following = _can_be_followed(m, resource)
        for index in range(resource.places, resource.places_end):
            place = m.places[index]
            place.first = 0
            place.held = int(place.weight) if resource.following else 0
            if not place.is_queue or not resource.is_whole:
                continue
            queue = m.queues[place.index]
            is_alone = queue.followed_end == queue.followed + 1
            queue.sole_place = index if resource.following and is_alone else 0
            for _ in range(int(queue.content) if resource.following else 0):
                unit = m.units[next_unit]
                unit.resource = row
                unit.left_home = math.nan
                unit.is_broken = False
                _line_up(m, next_unit, index)
                next_unit += 1


@inlined
def _can_be_followed(m: Machine, resource: ResourceRow) -> bool:
    """Tells whether the resource has a whole number of units in each queue, and there is room for them all."""
    if not resource.is_whole or resource.first_unit + resource.units > len(m.units):
        return False
    for index in range(resource.places, resource.places_end):
        place = m.places[index]
        if place.is_queue and m.queues[place.index].content % 1:
            return False
    return True


@inlined
def units_end(resource: ResourceRow) -> int:
    """Gives the row after the last of a resource's followed units."""
    count = int(resource.units) if resource.following else 0
    return resource.first_unit + count


@called
def log_afresh(m: Machine) -> None:
    """Empties the log of moves, and begins it again with where each unit is now."""
    state = m.state[0]
    state.logged = 0
    if len(m.moves) == 0:
        return
    for row in range(len(m.resources)):
        resource = m.resources[row]
        for unit in range(resource.first_unit, units_end(resource)):
            log(m, unit, Mode.AS_USUAL)
    for position in range(state.standing):
        log_list(m, m.jobs[m.standing[position]].first_unit, Mode.STANDING)


@inlined
def log(m: Machine, unit: int, mode: Mode) -> None:
    """Notes in the log where a unit is and what it is doing, if there is room."""
    if m.state[0].logged < len(m.moves):
        _write_move(m, unit, math.nan, mode)


@inlined
def log_list(m: Machine, first: int, mode: Mode) -> None:
    """Notes each unit of the list that begins with this one."""
    unit = signed(first)
    while unit:
        log(m, unit, mode)
        unit = signed(m.units[unit].next)


@rare
def _write_move(m: Machine, unit: int, cycle: float, mode: Mode) -> None:
    state = m.state[0]
    if state.logs_cycles_only and math.isnan(cycle):
        return
    move = m.moves[state.logged]
    move.time = state.now
    move.cycle = cycle
    move.unit = unit
    move.place = m.units[unit].place
    move.mode = Mode.BROKEN.value if m.units[unit].is_broken else mode.value
    state.logged += 1


@inlined
def draw(m: Machine, queue: QueueRow, amount: float) -> None:
    """Takes in hand the units that a draw has removed from a queue."""
    if queue.sole_place and amount == 1:  # Nearly always it is one unit of one resource, which needs no loop.
        _take(m, m.places[queue.sole_place])
    elif queue.followed_end:
        _draw_many(m, queue, amount)


@called
def _draw_many(m: Machine, queue: QueueRow, amount: float) -> None:
    for position in rows(queue.followed, queue.followed_end):
        place = m.places[m.followed_places[position]]
        if place.held:
            for _ in rows(0, int(amount)):
                _take(m, place)


@inlined
def _take(m: Machine, place: PlaceRow) -> None:
    """Moves the first unit of a place to the end of the list in hand."""
    state = m.state[0]
    index = place.first
    unit = m.units[index]
    place.first = unit.next
    unit.next = 0
    if state.in_hand:
        m.units[state.last_in_hand].next = index
    else:
        state.in_hand = index
    state.last_in_hand = index
    if place.cycles:
        _leave_home(m, index, place.cycles)


@inlined
def _leave_home(m: Machine, index: int, sample: int) -> None:
    """Observes the cycle that a unit completes by leaving its home, unless it leaves for the first time."""
    state = m.state[0]
    unit = m.units[index]
    cycle = state.now - unit.left_home
    unit.left_home = state.now
    if state.has_site_hours:
        cycle = _with_site_hours(m, unit, sample, cycle)
    if cycle >= 0:
        # Only a replication that is looked at closely has a log, and only that needs a histogram.
        observe(m, sample, cycle, 1.0, len(m.moves) > 0)
        if state.logged < len(m.moves):
            _write_move(m, index, cycle, Mode.AS_USUAL)


@called
def _with_site_hours(m: Machine, unit: UnitRow, sample: int, cycle: float) -> float:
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
def release(m: Machine, queue: QueueRow, amount: float) -> None:
    """Lines up in a queue the units in hand that a release has brought to it."""
    if queue.sole_place and amount == 1:
        _line_up(m, _from_hand(m, m.places[queue.sole_place]), queue.sole_place)
    elif queue.followed_end:
        _release_many(m, queue, amount)


@called
def _release_many(m: Machine, queue: QueueRow, amount: float) -> None:
    for position in rows(queue.followed, queue.followed_end):
        index = m.followed_places[position]
        place = m.places[index]
        if place.held:
            for _ in rows(0, int(amount)):
                _line_up(m, _from_hand(m, place), index)


@inlined
def board(m: Machine, activity: ActivityRow) -> int:
    """Gives a new instance its share of the units in hand. It returns the first of them, or 0."""
    blank = m.units[0]  # The blank row heads the new list for a moment.
    last = blank
    for position in rows(activity.followed, activity.followed_end):
        index = m.followed_places[position]
        place = m.places[index]
        for _ in rows(0, place.held):
            unit = _from_hand(m, place)
            last.next = unit
            last = m.units[unit]
            _arrive(m, unit, index)
    last.next = 0
    return signed(blank.next)


@inlined
def board_all(m: Machine, combi: ActivityRow) -> int:
    """Does what `board` does, for a Combi. That takes all the units in hand, so their list can stay as it is."""
    if len(m.moves):
        return board(m, combi)
    first = m.state[0].in_hand
    m.state[0].in_hand = 0
    return signed(first)


@inlined
def _from_hand(m: Machine, place: PlaceRow) -> int:
    """Takes out of the list in hand the first unit that belongs to the resource of this place."""
    state = m.state[0]
    index = state.in_hand
    if m.units[index].resource == place.resource:
        state.in_hand = m.units[index].next
        return index
    while True:
        before = m.units[index]
        index = before.next
        if not index or m.units[index].resource == place.resource:
            before.next = m.units[index].next
            return index


@inlined
def _line_up(m: Machine, unit: int, index: int) -> None:
    """Puts a unit at the end of the line in a place."""
    place = m.places[index]
    if place.first:
        m.units[place.last].next = unit
    else:
        place.first = unit
    place.last = unit
    m.units[unit].next = 0
    _arrive(m, unit, index)


@inlined
def _arrive(m: Machine, unit: int, place: int) -> None:
    if len(m.moves):
        m.units[unit].place = place
        log(m, unit, Mode.AS_USUAL)
