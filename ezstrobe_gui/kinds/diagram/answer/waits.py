"""The sentences on cycles and waits."""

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


def _of_working_time(run: DiagramRun) -> str:
    return " of working time" if run.has_hours_off else ""


def cycle_sentence(run: DiagramRun, route: Route) -> str:
    home = route.name
    if not route.is_whole:
        return f"The units of {home} are split or merged on their way round, so no single one has a cycle."
    if run.figure(f"{home}.AveCycle").mean is None:
        return f"No unit of {home} could be followed round a whole cycle. Each must leave {home} twice."
    who = f"Each {label_of(route)}" if label_of(route) else f"A unit of {home}"
    if run.has_hours_off and times_count_nights(run):
        working = in_time_units(run, estimate(run, f"{home}.WorkCycle"))
        return (
            f"{who} comes round in {working} of working time on average. "
            f"With the hours off counted, that becomes {mean_time(run, f'{home}.AveCycle')}."
        )
    cycle = in_time_units(run, estimate(run, f"{home}.AveCycle")) + _of_working_time(run)
    nights = ", hours off included" if times_count_nights(run) else ""
    spread = readable(run.figure(f"{home}.SDCycle").mean, 3)
    shortest = run.figure(f"{home}.MinCycle").min
    longest = run.figure(f"{home}.MaxCycle").max
    return (
        f"{who} comes round in {cycle} on average{nights}, with an SD of {spread}. "
        f"The cycles took from {readable(shortest, 4)} to {readable(longest, 4)}."
    )


def average_wait(run: DiagramRun, queue: Queue) -> str:
    """Names the measure that stands for the average wait in a Queue wherever only one is given."""
    names = (f"{queue.name}.{statistic}" for statistic in ("WorkWait", "ServedWait", "AveWait"))
    return next(name for name in names if name in run.done.samples)


def wait_sentence(run: DiagramRun, queue: Queue, repeats: Repeats | None = None) -> str:
    name = queue.name
    if name in run.growing:
        return f"The line in {name} keeps growing, so it has no average wait."
    if run.figure(f"{name}.ServedWait").mean is None:
        return f"Nothing was drawn from {name}, so no wait in it ended."
    # The student's own Result takes the place of the built-in average, lest there be two.
    result = repeats.average_wait_in(queue) if repeats and not run.has_hours_off else None
    average = in_time_units(run, estimate(run, result or average_wait(run, queue))) + _of_working_time(run)
    words = f"The wait in {name} is {average} on average"
    if result:
        words += f" ({result})"
    tail = f"90% wait at most {mean_time(run, f'{name}.Wait90')}"
    if not times_count_nights(run):
        words += f", and {tail}."
    elif run.has_hours_off:
        words += f". With the hours off counted, {tail}."
    else:
        words += f", and {tail}, hours off included."
    return " ".join([words, *_over_the_limit(run, queue), *_left_waiting(run, queue)])


def _over_the_limit(run: DiagramRun, queue: Queue) -> list[str]:
    limit = run.done.program.scope.constant(Site(queue, "waits.limit"))
    if limit is None or run.figure(f"{queue.name}.OverLimit").mean is None:
        return []
    share = estimate(run, f"{queue.name}.OverLimit", 100, 3)
    return [f"{share}% wait more than {in_time_units(run, plain(limit))}."]


def _left_waiting(run: DiagramRun, queue: Queue) -> list[str]:
    """Warns that the waits which never ended, and which the figures leave out, were the long ones."""
    served = run.figure(f"{queue.name}.ServedWait").mean or 0
    left = run.figure(f"{queue.name}.CurCount").mean or 0
    is_comparable = not (run.has_hours_off and run.model.run.working_clock)
    if not is_comparable or not left or (run.figure(f"{queue.name}.AveWait").mean or 0) <= _MANY_LEFT_WAITING * served:
        return []
    return [(f"This leaves out the {readable(left, 3)} still waiting at the end.")]
