"""Writes the sentences on cycles and waits."""

from ....exhibits.tables import readable
from ....model.elements import Queue
from ....model.fields import Site
from ....model.resources.routes import Route
from ....words import plain
from ..naming import label_of
from ..run import DiagramRun
from .figures import estimate, in_time_units, mean_time, times_count_nights
from .repeats import Repeats

_MANY_LEFT_WAITING = 1.25
"""The waits that never ended matter once they make the average so many times as long."""


def _average_time(run: DiagramRun, measure: str) -> str:
    """Writes an average with its margin and its unit, and calls it working time if the site has hours off."""
    time = in_time_units(run, estimate(run, measure))
    return f"{time} of working time" if run.has_hours_off else time


def cycle_sentence(run: DiagramRun, route: Route) -> str:
    """Says how long a unit of a resource takes to come round, or why that is not known."""
    home = route.name
    if not route.is_whole:
        return f"The units of {home} are split or merged on their way round, so no single one has a cycle."
    if run.figure(f"{home}.AveCycle").mean is None:
        return f"No unit of {home} could be followed round a whole cycle. Each must leave {home} twice."
    label = label_of(route)
    who = f"Each {label}" if label else f"A unit of {home}"
    if run.has_hours_off and times_count_nights(run):
        working = _average_time(run, f"{home}.WorkCycle")
        with_nights = mean_time(run, f"{home}.AveCycle")
        return f"{who} comes round in {working} on average. With the hours off counted, that becomes {with_nights}."

    cycle = _average_time(run, f"{home}.AveCycle")
    spread = readable(run.figure(f"{home}.SDCycle").mean, 3)
    if times_count_nights(run):
        average = f"{who} comes round in {cycle} on average, hours off included, with an SD of {spread}."
    else:
        average = f"{who} comes round in {cycle} on average, with an SD of {spread}."
    shortest = readable(run.figure(f"{home}.MinCycle").min, 4)
    longest = readable(run.figure(f"{home}.MaxCycle").max, 4)
    return f"{average} The cycles took from {shortest} to {longest}."


def average_wait(run: DiagramRun, queue: Queue) -> str:
    """Names the measure that stands for the average wait in a Queue wherever only one is given."""
    for measure in (f"{queue.name}.WorkWait", f"{queue.name}.ServedWait"):
        if measure in run.done.samples:
            return measure
    return f"{queue.name}.AveWait"


def wait_sentence(run: DiagramRun, queue: Queue, repeats: Repeats | None = None) -> str:
    """Says how long the waits in a Queue are, or why that is not known."""
    name = queue.name
    if name in run.growing:
        return f"The line in {name} keeps growing, so it has no average wait."
    if run.figure(f"{name}.ServedWait").mean is None:
        return f"Nothing was drawn from {name}, so no wait in it ended."
    sentences = [_typical_wait(run, queue, repeats), *_over_the_limit(run, queue), *_left_waiting(run, queue)]
    return " ".join(sentences)


def _typical_wait(run: DiagramRun, queue: Queue, repeats: Repeats | None) -> str:
    """Gives the average wait, and the wait that nine in ten do not pass."""
    name = queue.name
    # The student's own Result takes the place of the built-in average, lest there be two.
    result = repeats.average_wait_in(queue) if repeats and not run.has_hours_off else None
    if result:
        average = f"{_average_time(run, result)} on average ({result})"
    else:
        average = f"{_average_time(run, average_wait(run, queue))} on average"
    wait_90 = mean_time(run, f"{name}.Wait90")
    if not times_count_nights(run):
        return f"The wait in {name} is {average}, and 90% wait at most {wait_90}."
    if run.has_hours_off:
        return f"The wait in {name} is {average}. With the hours off counted, 90% wait at most {wait_90}."
    return f"The wait in {name} is {average}, and 90% wait at most {wait_90}, hours off included."


def _over_the_limit(run: DiagramRun, queue: Queue) -> list[str]:
    """Says what share wait longer than the Queue's limit, if it has one."""
    limit = run.scope.constant(Site(queue, "waits.limit"))
    if limit is None or run.figure(f"{queue.name}.OverLimit").mean is None:
        return []
    share = estimate(run, f"{queue.name}.OverLimit", scale=100, digits=3)
    return [f"{share}% wait more than {in_time_units(run, plain(limit))}."]


def _left_waiting(run: DiagramRun, queue: Queue) -> list[str]:
    """Warns that the waits which never ended, and which the figures leave out, were the long ones."""
    if run.has_hours_off and run.model.run.working_clock:
        return []  # Only one of the two averages counts the hours off, so they cannot be compared.
    wait_of_served = run.mean_or_zero(f"{queue.name}.ServedWait")
    wait_of_all = run.mean_or_zero(f"{queue.name}.AveWait")
    left = run.mean_or_zero(f"{queue.name}.CurCount")
    if not left or wait_of_all <= _MANY_LEFT_WAITING * wait_of_served:
        return []
    return [f"This leaves out the {readable(left, 3)} still waiting at the end."]
