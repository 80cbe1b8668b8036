"""Says what a run shows of each Queue, in a few words that fit beside it on the diagram."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...exhibits.tables import readable
from ...model.elements import Queue
from .answer.figures import counts_in_working_days, in_time_units
from .answer.waits import average_wait
from .run import DiagramRun


class Remark(NamedTuple):
    """The short lines that are drawn beside a Queue, and their tooltip."""

    lines: list[str]
    tip: str
    busiest: bool
    """It is true for the home of the bottleneck."""


_made: WeakKeyDictionary[DiagramRun, dict[int, Remark]] = WeakKeyDictionary()
"""The remarks on each run are made once, in the background, and the window then finds them here."""


def queue_remarks(run: DiagramRun) -> dict[int, Remark]:
    """Gives the remark on each Queue that has one, by the Queue's key."""
    if run not in _made:
        homes = {route.home.key for route in run.routes}
        stocks = {queue.key for queue in run.work.stocks}
        remarks = {}
        for queue in run.model.nodes_of(Queue):
            remark = _remark(run, queue, is_a_home=queue.key in homes, is_a_stock=queue.key in stocks)
            if remark:
                remarks[queue.key] = remark
        _made[run] = remarks
    return _made[run]


def _remark(run: DiagramRun, queue: Queue, *, is_a_home: bool, is_a_stock: bool) -> Remark | None:
    if queue.name in run.growing:
        return Remark(["keeps growing"], "More comes than is served, so it has no average wait.", busiest=False)
    utilization = run.mean_or_zero(f"{queue.name}.Utilization") if is_a_home else 0.0
    if not utilization and (is_a_stock or not run.model.circulates(queue)):
        return _remark_on_final_content(run, queue)
    return _remark_on_wait(run, queue, utilization)


def _remark_on_final_content(run: DiagramRun, queue: Queue) -> Remark:
    held = run.figure(f"{queue.name}.CurCount").mean
    tip = f"When the run stopped, it held {readable(held)}."
    return Remark([f"ends with {readable(held, 4)}"], tip, busiest=False)


def _remark_on_wait(run: DiagramRun, queue: Queue, utilization: float) -> Remark | None:
    """Gives the average wait and, for the home of a resource that works, how busy its units are."""
    measure = average_wait(run, queue)
    average = run.figure(measure).mean
    if average is None:
        return None
    wait = readable(average, 3 if average >= 1 else 2)
    content = readable(run.figure(f"{queue.name}.AveCount").mean, 3)
    counts_nights = counts_in_working_days(run) and measure.endswith(".AveWait")
    if counts_nights:
        wait_line = f"wait {wait} with nights"
        tip = f"On average it held {content}, and each waited {in_time_units(run, wait)}, hours off included."
    else:
        wait_line = f"wait {wait}"
        tip = f"On average it held {content}, and each waited {in_time_units(run, wait)}."
    if not utilization:
        return Remark([wait_line], tip, busiest=False)

    is_bottleneck = run.bottleneck is not None and run.bottleneck.home is queue
    lines = [f"bottleneck {utilization:.0%}" if is_bottleneck else f"{utilization:.0%} busy"]
    if not counts_nights:
        lines.append(wait_line)
    tip += f" Its units worked {utilization:.1%} of their hours on site."
    return Remark(lines, tip, is_bottleneck)
