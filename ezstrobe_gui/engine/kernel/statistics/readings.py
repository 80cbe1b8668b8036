"""Reads any statistic, and works out those of resources and costs.

The index of a resource is twice its row, and that of SimCost is 0. One more counts from time 0, whatever the warm-up.
"""

import math

from ..codes import Stat
from ..jit import called, inlined
from ..records import Machine, Record
from . import observations, tallies


@called
def read(m: Machine, statistic: int, index: int) -> float:
    if statistic < Stat.CurInst:
        return tallies.of_queue(statistic, m.queues[index], m.state[0])
    if statistic < Stat.Rate:
        return tallies.of_activity(statistic, m.activities[index])
    if statistic < Stat.ServedWait:
        return _of_output(m, statistic, m.queues[index])
    if statistic < Stat.SimCost:
        return observations.read(statistic, m.samples[index], m.buckets)
    if statistic == Stat.SimCost:
        return _total_cost(m, index == 1)
    return _of_resource(m, statistic, m.resources[index >> 1], index & 1 == 1)


@inlined
def _observed(state: Record, from_start: bool) -> float:
    return state.now if from_start else state.now - state.observed_from


@inlined
def _of_output(m: Machine, statistic: int, queue: Record) -> float:
    amount, time = tallies.delivered(queue), m.state[0].now - queue.origin
    if statistic == Stat.Rate:
        return amount / time if time > 0 else math.nan
    return _total_cost(m, queue.keeps_history != 0) / amount if amount > 0 else math.nan


@called
def _total_cost(m: Machine, from_start: bool) -> float:
    total = m.state[0].overhead * _observed(m.state[0], from_start)
    for index in range(len(m.resources)):
        total += _of_resource(m, Stat.Cost.value, m.resources[index], from_start)
    return total


@inlined
def worked(m: Machine, resource: Record, from_start: bool) -> float:
    """Units × time."""
    total = 0.0
    for index in range(resource.places, resource.places_end):
        place = m.places[index]
        if place.works:
            activity = m.activities[place.index]
            area = activity.area if from_start else activity.area - activity.area_before
            total += place.weight * (area + activity.running * (m.state[0].now - activity.since))
    return total


@called
def _of_resource(m: Machine, statistic: int, resource: Record, from_start: bool) -> float:
    whole = resource.units * _observed(m.state[0], from_start)
    if statistic == Stat.Units:
        return resource.units
    if statistic == Stat.Cost:
        return resource.price * whole
    if statistic == Stat.Failures:
        return 0.0
    if whole <= 0:
        return math.nan
    if statistic == Stat.Off or statistic == Stat.Down:
        return 0.0
    working = min(worked(m, resource, from_start) / whole, 1.0)
    if statistic == Stat.Waiting:
        return 1 - working if working < 1 - 1e-13 else 0.0
    return working
