"""Keeps the areas, in units × time, that activities and resources have spent in each state since time 0."""

from ..records.machine import Machine
from ..records.resources import ResourceRow
from ..toolchain.jit import called, inlined


@called
def settle(m: Machine) -> None:
    """Brings the areas of the activities up to the present. Until they are read, only an end adds to them."""
    state = m.state[0]
    if state.settled_at == state.now:
        return
    state.settled_at = state.now
    for row in range(len(m.activities)):
        activity = m.activities[row]
        activity.area = activity.finished
        activity.still_area = activity.stood
    for position in range(state.running):
        instance = m.heap[position]
        m.activities[instance.activity].area += state.now - instance.start
    for position in range(state.standing):
        job = m.jobs[m.standing[position]]
        m.activities[job.activity].still_area += state.now - job.since


@called
def worked(m: Machine, resource: ResourceRow, from_start: bool) -> float:
    """Gives the area that a resource has worked, since time 0 or since the warm-up."""
    settle(m)
    total = 0.0
    for row in range(resource.places, resource.places_end):
        place = m.places[row]
        if place.works:
            activity = m.activities[place.index]
            area = activity.area if from_start else activity.area - activity.area_before
            total += place.weight * area
    return total


@inlined
def off(m: Machine, resource: ResourceRow) -> float:
    """Gives the area of a resource's hours off. Work that goes on into those hours does not count as time off."""
    if not resource.off:
        return resource.off_area
    whole = resource.units * (m.state[0].now - resource.off_since)
    overtime = worked(m, resource, True) - resource.worked_when_off
    return resource.off_area + max(whole - overtime, 0.0)


@inlined
def down(resource: ResourceRow, now: float) -> float:
    """Gives the area of a resource's broken units, within its working hours."""
    if resource.off:
        return resource.down_area
    return resource.down_area + resource.broken * (now - resource.down_since)


@inlined
def hold_down(resource: ResourceRow, now: float) -> None:
    """Brings the area of the broken units up to the present, before their number or the hours change."""
    resource.down_area = down(resource, now)
    resource.down_since = now


@inlined
def turn_hours(m: Machine, resource: ResourceRow, step: int) -> None:
    """Notes that one of a resource's calendars has turned. The step is 1 for off, and -1 for on."""
    now = m.state[0].now
    hold_down(resource, now)
    resource.off_area = off(m, resource)
    resource.off_since = now
    resource.off += step
    if resource.off:
        resource.worked_when_off = worked(m, resource, True)


@called
def restart(m: Machine) -> None:
    """Notes each area at the end of the warm-up, so that it can be taken off later."""
    settle(m)
    for row in range(len(m.activities)):
        activity = m.activities[row]
        activity.area_before = activity.area
        activity.still_before = activity.still_area
    for row in range(len(m.resources)):
        resource = m.resources[row]
        resource.off_before = off(m, resource)
        resource.down_before = down(resource, m.state[0].now)
        resource.failures_before = resource.failures
