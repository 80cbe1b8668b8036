"""Offers the usual constraints of a study, ready to be chosen by their words and then adjusted."""

from typing import NamedTuple

from ..exhibits.tables import readable
from ..model import statistics
from ..model.base import Model
from ..model.measure_words import with_article
from .registry import kind_of
from .run import Run

_TIMES = (statistics.WORK_DAYS, "SimTime", "Duration")
_MOST_WAITS = 6
_NUMBER_WITHOUT_A_RUN = 10


class Limit(NamedTuple):
    """A constraint that is offered, with the words by which it is chosen."""

    words: str
    text: str
    """This is the constraint as it is typed."""
    number: str
    """The user will want to change this part of the text."""


def usual_limits(model: Model, run: Run | None) -> list[Limit]:
    """Lists limits on the time, the cost and the waits. Their numbers come from the run, if there is one."""
    measures = kind_of(model).measures(model)

    def number_for(measure: str) -> str:
        mean = run.summary[measure].mean if run and measure in run.samples else None
        two_digits = f"{mean or _NUMBER_WITHOUT_A_RUN:.2g}"
        return readable(float(two_digits))

    limits = []
    times = [name for name in _TIMES if name in measures]
    if times:
        time = times[0]
        number = number_for(time)
        limits += _nine_in_ten_and_on_average(f"Ends within {number} {_unit_of(model, time)}", time, number)
    if statistics.TOTAL_COST in measures:
        number = number_for(statistics.TOTAL_COST)
        limits += _nine_in_ten_and_on_average(f"Costs at most {number}", statistics.TOTAL_COST, number)
    waits = [name for name in measures if name.endswith((".ServedWait", ".OverLimit"))]
    for measure in waits[:_MOST_WAITS]:
        number = number_for(measure)
        limits.append(Limit(f"Keeps {with_article(measure)} at most {number}", f"{measure} <= {number}", number))
    return limits


def _unit_of(model: Model, time_measure: str) -> str:
    if time_measure == statistics.WORK_DAYS:
        return "working days"
    return model.time_unit.strip() or "units of time"


def _nine_in_ten_and_on_average(words: str, measure: str, number: str) -> list[Limit]:
    return [
        Limit(f"{words}, nine times in ten", f"Chance[{measure} <= {number}] >= 90%", number),
        Limit(f"{words}, on average", f"{measure} <= {number}", number),
    ]


def goals_of(model: Model) -> list[str]:
    """Lists the measures of a model, with the 90th percentile of its time and of its cost after each of those."""
    goals = []
    for measure in kind_of(model).measures(model):
        goals.append(measure)
        if measure in (*_TIMES, statistics.TOTAL_COST):
            goals.append(f"P90[{measure}]")
    return goals
