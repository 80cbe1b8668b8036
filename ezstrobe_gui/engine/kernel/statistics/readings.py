"""Reads any statistic, and works out those of resources and costs.

The index of a resource is twice its row, and that of a statistic of the whole run is 0. One more
 counts from time 0, whatever the warm-up.
"""

import math

from .. import working_clock
from ..codes import Ending, Stat
from ..records import Machine, Record
from ..toolchain.jit import called, inlined
from . import areas, observations, tallies


@called
def read(m: Machine, statistic: int, index: int) -> float:
    if statistic < Stat.CurInst:
        return tallies.of_queue(statistic, m.queues[index], m.state[0])
    if statistic < Stat.Rate:
        return tallies.of_activity(statistic, m.activities[index])
    if statistic == Stat.HeadWait:
        return _head_wait(m, m.queues[index])
    if statistic < Stat.ServedWait:
        return _of_output(m, statistic, m.queues[index])
    if statistic == Stat.WorkWait and not m.state[0].has_site_hours:
        return observations.read(Stat.ServedWait.value, m.samples[index], m.buckets)
    if statistic < Stat.Drawn:
        return observations.read(statistic, m.samples[index], m.buckets)
    if statistic == Stat.Drawn:
        return m.drawn[index]
    if statistic == Stat.SimCost:
        return _total_cost(m, index == 1)
    if statistic < Stat.Units:
        return _of_the_run(m.state[0], statistic, index == 1)
    return _of_resource(m, statistic, m.resources[index >> 1], index & 1 == 1)


@inlined
def _observed(state: Record, from_start: bool) -> float:
    return state.now if from_start else state.now - state.observed_from


@inlined
def _working_time(state: Record, from_start: bool) -> float:
    worked = working_clock.worked(state)
    return worked if from_start else worked - state.worked_before


@inlined
def _of_the_run(state: Record, statistic: int, from_start: bool) -> float:
    if statistic == Stat.WorkTime:
        return _working_time(state, from_start)
    if statistic == Stat.WorkDays:
        return _working_time(state, from_start) / state.working_day
    if statistic == Stat.Finished:
        return 0.0 if state.ending == Ending.STALLED or state.ending == Ending.CUT_OFF else 1.0
    if statistic == Stat.FinishTime:
        return state.finish_time
    if statistic == Stat.SpentTime:
        return state.spent_time
    return state.last_step_time if statistic == Stat.LastStepTime else float(state.ending)


@inlined
def _head_wait(m: Machine, queue: Record) -> float:
    if not queue.first_entry:
        return 0.0
    return working_clock.waited(m.state[0], m.entries[queue.first_entry])


@inlined
def _of_output(m: Machine, statistic: int, queue: Record) -> float:
    amount, time = tallies.delivered(queue), m.state[0].now - queue.origin
    if statistic == Stat.Delivered:
        return amount
    if statistic == Stat.DeliveredInAll:
        return queue.earlier + amount
    if statistic == Stat.WorkRate:
        time = _working_time(m.state[0], queue.keeps_history != 0)
    if statistic != Stat.UnitCost:
        return amount / time if time > 0 else math.nan
    return _total_cost(m, queue.keeps_history != 0) / amount if amount > 0 else math.nan


@called
def _total_cost(m: Machine, from_start: bool) -> float:
    total = m.state[0].overhead * _observed(m.state[0], from_start)
    for index in range(len(m.resources)):
        if m.resources[index].price:
            total += _of_resource(m, Stat.Cost.value, m.resources[index], from_start)
    return total


@called
def _of_resource(m: Machine, statistic: int, resource: Record, from_start: bool) -> float:
    if statistic == Stat.Units:
        return resource.units
    if statistic == Stat.Failures:
        return resource.failures - (0.0 if from_start else resource.failures_before)
    whole = resource.units * _observed(m.state[0], from_start)
    off = areas.off(m, resource) - (0.0 if from_start else resource.off_before)
    if statistic == Stat.Cost:
        return resource.price * whole * _share(whole - off, whole) if whole > 0 else 0.0
    if whole <= 0:
        return math.nan
    if statistic == Stat.Off:
        return _share(off, whole)
    down = areas.down(resource, m.state[0].now) - (0.0 if from_start else resource.down_before)
    if statistic == Stat.Down:
        return _share(down, whole)
    worked = areas.worked(m, resource, from_start)
    if statistic == Stat.Utilization:
        return _share(worked, whole - off) if _share(whole - off, whole) else math.nan
    return _share(worked if statistic == Stat.Working else whole - worked - off - down, whole)


@inlined
def _share(part: float, whole: float) -> float:
    """What only rounding keeps from 0 or 1 is just that."""
    share = part / whole
    return 0.0 if share < 1e-13 else 1.0 if share > 1 - 1e-13 else share
