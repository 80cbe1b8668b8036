"""Works out the figures that the sentences and the tiles give, so that both give the same ones."""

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

NOTICEABLE_SHARE = 0.005
"""A smaller share of the time would be printed as 0%."""
_SHARE_OFF_WITH_NIGHTS = 0.25
"""A resource that is off for more than this share of the time has nights, and not only breaks."""


def shown(figure: Summary, digits: int = 4) -> str:
    """Writes a mean with its margin, as in "160.6 ± 0.2"."""
    return with_margin(figure.mean, figure.half_width, digits)


def estimate(run: DiagramRun, measure: str, scale: float = 1, digits: int = 4) -> str:
    """Writes the mean of a measure with its margin, after multiplying both by `scale`."""
    return shown(run.figure(measure).scaled(scale), digits)


def over_runs(run: DiagramRun, values: Array) -> Summary:
    """Summarises values of which there is one for each run."""
    return summarise(values, run.level, with_percentiles=False)


def in_time_units(run: DiagramRun, figure: str) -> str:
    """Puts the model's unit of time after a figure."""
    unit = run.model.time_unit.strip() or "units of time"
    return f"{figure} {unit}"


def mean_time(run: DiagramRun, measure: str) -> str:
    """Writes the mean of a measure of time with its unit, and with no margin."""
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
    """Tells whether the site closed for nights, so that its times are best given in working days."""
    return run.has_hours_off and WorkingTime(run.model).has_nights


class Period(NamedTuple):
    """The period for which a rate is given, such as an hour, with its length in the model's unit of time."""

    words: str
    length: float


def period_of(run: DiagramRun) -> Period:
    """Gives the period of the run's rates, such as an hour. Where the site was closed at times, it is a working one."""
    words, length = rate_period(run.model.time_unit)
    if not run.has_hours_off:
        return Period(words, length)
    site = WorkingTime(run.model)
    minutes_in_a_unit = minutes_in(run.model.time_unit) or 0
    if minutes_in_a_unit > HOUR and site.day:
        return Period("working day", site.day)
    return Period(f"working {words}", length)


def rate_of(run: DiagramRun, product: Queue) -> Summary:
    """Gives the total amount over the total working time of all the runs, for one period."""
    if run.batches and not run.has_hours_off:
        rate = run.figure(f"{product.name}.Rate")
    else:
        amounts = run.ledger.delivered[product.name]
        rate = over_runs(run, pooled_rates(amounts, run.done.productive_times))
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
        return run.mean_or_zero(f"{route.name}.Utilization")
    shares = _values_of(run, f"{route.name}.{state}")
    on_site = 1 - _values_of(run, f"{route.name}.Off")
    was_on_site = on_site > 0
    if not was_on_site.any():
        return 0.0
    return float(np.mean(shares[was_on_site] / on_site[was_on_site]))


def _values_of(run: DiagramRun, measure: str) -> Array:
    """Gives a measure's value in each replication or batch. One that the batches lack is of the whole run."""
    return run.samples.get(measure, run.done.samples[measure])


def count_of_units(run: DiagramRun, route: Route) -> float | None:
    """Gives how many units a resource has, or None if they are split or merged and so cannot be counted."""
    return run.figure(f"{route.name}.Units").mean if route.is_whole else None


def has_time_off(run: DiagramRun, route: Route) -> bool:
    return bool(run.figure(f"{route.name}.Off").mean)


def most_off(run: DiagramRun) -> float:
    """Gives the greatest share of the time that any resource spent off."""
    return max((run.mean_or_zero(f"{route.name}.Off") for route in run.routes), default=0.0)


def rates_count_breaks(run: DiagramRun) -> bool:
    """Tells whether resources had hours off which the site did not, so that its rates include them."""
    return not run.has_hours_off and most_off(run) > NOTICEABLE_SHARE


def times_count_nights(run: DiagramRun) -> bool:
    """Tells whether cycles and timed waits include hours off that are long enough to matter."""
    if run.has_hours_off:
        return not run.model.run.working_clock
    return most_off(run) > _SHARE_OFF_WITH_NIGHTS
