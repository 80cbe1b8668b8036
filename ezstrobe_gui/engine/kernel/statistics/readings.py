"""Reads any statistic, and works out those of outputs, resources and the whole run.

With `from_start`, a statistic counts from time 0. Otherwise it counts from the end of the warm-up.
"""

import math

from .. import working_clock
from ..codes import Ending, Source, Stat
from ..records.formulas import ReadingRow
from ..records.machine import Machine
from ..records.network import QueueRow
from ..records.resources import ResourceRow
from ..records.state import State
from ..toolchain.jit import called, inlined
from . import areas, observations, tallies

_NEGLIGIBLE_SHARE = 1e-13


@called
def read(m: Machine, reading: ReadingRow) -> float:
    """Gives the present value of a statistic, or NaN if it has no data."""
    source = reading.source
    statistic = reading.statistic
    row = reading.row
    if source == Source.QUEUE:
        return tallies.of_queue(statistic, m.queues[row], m.state[0])
    if source == Source.ACTIVITY:
        return tallies.of_activity(statistic, m.activities[row])
    if source == Source.OUTPUT:
        return _of_output(m, statistic, m.queues[row])
    if source == Source.LINE:
        return _head_wait(m, m.queues[row])
    if source == Source.SAMPLE:
        return observations.read(m, statistic, m.samples[row])
    if source == Source.DRAWN:
        return m.drawn[row]
    if source == Source.RESOURCE:
        return _of_resource(m, statistic, m.resources[row], reading.from_start)
    if source == Source.RUN:
        return _of_the_run(m, statistic, reading.from_start)
    return math.nan


@inlined
def _observed_time(state: State, from_start: bool) -> float:
    return state.now if from_start else state.now - state.observed_from


@inlined
def _working_time(state: State, from_start: bool) -> float:
    worked = working_clock.worked(state)
    return worked if from_start else worked - state.worked_before


@inlined
def _of_the_run(m: Machine, statistic: int, from_start: bool) -> float:
    state = m.state[0]
    if statistic == Stat.SimCost:
        return _total_cost(m, from_start)
    if statistic == Stat.WorkTime:
        return _working_time(state, from_start)
    if statistic == Stat.WorkDays:
        return _working_time(state, from_start) / state.working_day
    if statistic == Stat.Finished:
        is_unfinished = state.ending == Ending.STALLED or state.ending == Ending.CUT_OFF
        return 0.0 if is_unfinished else 1.0
    if statistic == Stat.FinishTime:
        return state.finish_time
    if statistic == Stat.SpentTime:
        return state.spent_time
    if statistic == Stat.LastStepTime:
        return state.last_step_time
    if statistic == Stat.Ending:
        return float(state.ending)
    return math.nan


@inlined
def _head_wait(m: Machine, queue: QueueRow) -> float:
    if not queue.first_entry:
        return 0.0
    return working_clock.waited(m.state[0], m.entries[queue.first_entry])


@inlined
def _of_output(m: Machine, statistic: int, queue: QueueRow) -> float:
    state = m.state[0]
    amount = tallies.delivered(queue)
    if statistic == Stat.Delivered:
        return amount
    if statistic == Stat.DeliveredInAll:
        return queue.earlier + amount
    if statistic == Stat.Rate:
        return _ratio(amount, state.now - queue.origin)
    if statistic == Stat.WorkRate:
        return _ratio(amount, _working_time(state, queue.keeps_history))
    if statistic == Stat.UnitCost and amount > 0:
        return _total_cost(m, queue.keeps_history) / amount
    return math.nan


@inlined
def _ratio(amount: float, time: float) -> float:
    return amount / time if time > 0 else math.nan


@called
def _total_cost(m: Machine, from_start: bool) -> float:
    state = m.state[0]
    total = state.overhead * _observed_time(state, from_start)
    for row in range(len(m.resources)):
        if m.resources[row].price:
            total += _of_resource(m, Stat.Cost.value, m.resources[row], from_start)
    return total


@called
def _of_resource(m: Machine, statistic: int, resource: ResourceRow, from_start: bool) -> float:
    state = m.state[0]
    if statistic == Stat.Units:
        return resource.units
    if statistic == Stat.Failures:
        return _since(resource.failures, resource.failures_before, from_start)
    whole = resource.units * _observed_time(state, from_start)
    off = _since(areas.off(m, resource), resource.off_before, from_start)
    on_site = whole - off
    if statistic == Stat.Cost:
        return resource.price * whole * _share(on_site, whole) if whole > 0 else 0.0
    if whole <= 0:
        return math.nan
    if statistic == Stat.Off:
        return _share(off, whole)
    down = _since(areas.down(resource, state.now), resource.down_before, from_start)
    if statistic == Stat.Down:
        return _share(down, whole)
    worked = areas.worked(m, resource, from_start)
    if statistic == Stat.Working:
        return _share(worked, whole)
    if statistic == Stat.Waiting:
        return _share(whole - worked - off - down, whole)
    if statistic == Stat.Utilization and _share(on_site, whole):
        return _share(worked, on_site)
    return math.nan


@inlined
def _since(total: float, in_warm_up: float, from_start: bool) -> float:
    return total if from_start else total - in_warm_up


@inlined
def _share(part: float, whole: float) -> float:
    """Gives part / whole. A share that only rounding keeps from 0 or 1 becomes exactly that."""
    share = part / whole
    if share < _NEGLIGIBLE_SHARE:
        return 0.0
    if share > 1 - _NEGLIGIBLE_SHARE:
        return 1.0
    return share
