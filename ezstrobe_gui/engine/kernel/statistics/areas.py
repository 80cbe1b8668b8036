"""The units × time that activities and resources have spent in each state, from time 0."""

from ..codes import NODE_BITS
from ..records import Machine, Record
from ..toolchain.jit import called, inlined


@called
def settle(m: Machine) -> None:
    """Brings the areas of the activities up to the present. Until they are read, only ends pay for them."""
    state = m.state[0]
    if state.settled_at != state.now:
        state.settled_at = state.now
        for row in range(len(m.activities)):
            activity = m.activities[row]
            activity.area, activity.still_area = activity.finished, activity.stood
        for position in range(state.running):
            entry = m.heap[position]
            m.activities[entry.order & ((1 << NODE_BITS) - 1)].area += state.now - entry.start
        for position in range(state.standing):
            job = m.jobs[m.standing[position]]
            m.activities[job.activity].still_area += state.now - job.since


@called
def worked(m: Machine, resource: Record, from_start: bool) -> float:
    settle(m)
    total = 0.0
    for index in range(resource.places, resource.places_end):
        place = m.places[index]
        if place.works:
            activity = m.activities[place.index]
            total += place.weight * (activity.area if from_start else activity.area - activity.area_before)
    return total


@inlined
def off(m: Machine, resource: Record) -> float:
    """Work that goes on into the hours off is no time off."""
    if not resource.off:
        return resource.off_area
    overtime = worked(m, resource, True) - resource.worked_when_off
    return resource.off_area + max(resource.units * (m.state[0].now - resource.off_since) - overtime, 0.0)


@inlined
def down(resource: Record, now: float) -> float:
    return resource.down_area + (0.0 if resource.off else resource.broken * (now - resource.down_since))


@inlined
def hold_down(resource: Record, now: float) -> None:
    resource.down_area, resource.down_since = down(resource, now), now


@inlined
def turn_hours(m: Machine, resource: Record, step: int) -> None:
    hold_down(resource, m.state[0].now)
    resource.off_area, resource.off_since = off(m, resource), m.state[0].now
    resource.off += step
    if resource.off:
        resource.worked_when_off = worked(m, resource, True)


@called
def restart(m: Machine) -> None:
    settle(m)
    for row in range(len(m.activities)):
        activity = m.activities[row]
        activity.area_before, activity.still_before = activity.area, activity.still_area
    for row in range(len(m.resources)):
        resource = m.resources[row]
        resource.off_before, resource.down_before = off(m, resource), down(resource, m.state[0].now)
        resource.failures_before = resource.failures
