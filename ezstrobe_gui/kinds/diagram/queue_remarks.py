"""Says what a run shows of each Queue, in a few words that fit beside it on the diagram."""

from typing import NamedTuple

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


def queue_remarks(run: DiagramRun) -> dict[int, Remark]:
    """Gives the remark on each Queue that has one, by the Queue's key."""
    remarks = {queue.key: _remark(run, queue) for queue in run.model.nodes_of(Queue)}
    return {key: remark for key, remark in remarks.items() if remark}


def _remark(run: DiagramRun, queue: Queue) -> Remark | None:
    if queue.name in run.growing:
        return Remark(["keeps growing"], "More comes than is served, so it has no average wait.", busiest=False)
    is_a_home = any(route.home is queue for route in run.routes)
    utilization = run.mean_or_zero(f"{queue.name}.Utilization") if is_a_home else 0.0
    if not utilization and (queue in run.work.stocks or not run.model.circulates(queue)):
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
