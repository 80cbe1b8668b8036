"""The figures that the sentences and the tiles give, so that both give the same ones."""

from typing import NamedTuple

import numpy as np

from ....datatypes import Array
from ....engine.ledger import Ending
from ....exhibits.tables import readable, with_margin
from ....model.elements import Queue
from ....model.hours.working_time import WorkingTime
from ....model.resources.routes import Route
from ....model.time_units import HOUR, minutes_in, rate_period
from ....studies.summary import Summary, pooled_rates, summarise
from ..run import DiagramRun

_NOTICEABLE = 0.005
_NIGHTS = 0.25


def shown(figure: Summary, digits: int = 4) -> str:
    return with_margin(figure.mean, figure.half_width, digits)


def estimate(run: DiagramRun, measure: str, scale: float = 1, digits: int = 4) -> str:
    return shown(run.figure(measure).scaled(scale), digits)


def over_runs(run: DiagramRun, values: Array) -> Summary:
    return summarise(values, run.level, with_percentiles=False)


def in_time_units(run: DiagramRun, figure: str) -> str:
    return f"{figure} {run.model.time_unit.strip() or 'units of time'}"


def mean_time(run: DiagramRun, measure: str) -> str:
    return in_time_units(run, readable(run.figure(measure).mean, 3))


def all_end(run: DiagramRun, ending: Ending) -> bool:
    return bool((run.endings == ending).all())


def any_stalls(run: DiagramRun) -> bool:
    return bool((run.endings == Ending.STALLED).any())


def durations(run: DiagramRun) -> Array:
    """Gives how long the work of each run took. That is the run's own length, unless it went on afterwards."""
    went_on = run.done.goes_past_its_target | run.done.outlasts_its_work
    return np.where(went_on, run.ledger.finish_times, run.done.times)


def counts_in_working_days(run: DiagramRun) -> bool:
    return run.has_hours_off and WorkingTime(run.model).has_nights


class Period(NamedTuple):
    """What a rate is given per."""

    words: str
    length: float


def period_of(run: DiagramRun) -> Period:
    """Gives an hour where the model counts in minutes. Where the site was closed at times, it is a working one."""
    words, length = rate_period(run.model.time_unit)
    if not run.has_hours_off:
        return Period(words, length)
    site = WorkingTime(run.model)
    if (minutes_in(run.model.time_unit) or 0) > HOUR and site.day:
        return Period("working day", site.day)
    return Period(f"working {words}", length)


def rate_of(run: DiagramRun, product: Queue) -> Summary:
    """Gives the total amount over the total working time of all the runs, for one period."""
    if run.batches and not run.has_hours_off:
        rate = run.figure(f"{product.name}.Rate")
    else:
        rate = over_runs(run, pooled_rates(run.ledger.delivered[product.name], run.done.productive_times))
    return rate.scaled(period_of(run).length)


def unit_cost_of(run: DiagramRun, product: Queue) -> Summary:
    """Gives the total cost over the total amount of all the runs."""
    if run.batches:
        return run.figure(f"{product.name}.UnitCost")
    return over_runs(run, pooled_rates(run.ledger.costs, run.ledger.delivered[product.name]))


def has_true_costs(run: DiagramRun) -> bool:
    """Tells whether there are costs, and that they did not run on after the work was done."""
    return bool(run.ledger.whole_costs.any()) and not run.done.outlasts_its_work.any()


def share_on_site(run: DiagramRun, route: Route, state: str) -> float:
    """Gives the share of a resource's time on site that it spent Working, Waiting or Down."""
    if state == "Working":
        return run.figure(f"{route.name}.Utilization").mean or 0.0
    shares = run.samples.get(f"{route.name}.{state}", run.done.samples[f"{route.name}.{state}"])
    on_site = 1 - run.samples.get(f"{route.name}.Off", run.done.samples[f"{route.name}.Off"])
    is_known = on_site > 0
    return float(np.mean(shares[is_known] / on_site[is_known])) if is_known.any() else 0.0


def most_off(run: DiagramRun) -> float:
    """Gives the greatest share of the time that any resource spent off."""
    return max((run.figure(f"{route.name}.Off").mean or 0 for route in run.routes), default=0.0)


def rates_count_breaks(run: DiagramRun) -> bool:
    """Tells whether resources had hours off which the site did not, so that its rates include them."""
    return not run.has_hours_off and most_off(run) > _NOTICEABLE


def times_count_nights(run: DiagramRun) -> bool:
    """Tells whether cycles and timed waits include hours off that are long enough to matter."""
    if run.has_hours_off:
        return not run.model.run.working_clock
    return most_off(run) > _NIGHTS
