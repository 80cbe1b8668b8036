"""What a run says of each Queue, in a few words that fit beside it on the diagram."""

from typing import NamedTuple

from ...exhibits.tables import readable
from ...model.elements import Queue
from .answer.figures import counts_in_working_days, in_time_units
from .answer.waits import average_wait
from .run import DiagramRun


class Remark(NamedTuple):
    lines: list[str]
    tip: str
    busiest: bool


def queue_remarks(run: DiagramRun) -> dict[int, Remark]:
    remarks = {queue.key: _remark(run, queue) for queue in run.model.nodes_of(Queue)}
    return {key: remark for key, remark in remarks.items() if remark}


def _remark(run: DiagramRun, queue: Queue) -> Remark | None:
    busy = run.figure(f"{queue.name}.Utilization").mean if any(r.home is queue for r in run.routes) else None
    if queue.name in run.growing:
        return Remark(["keeps growing"], "More comes than is served, so it has no average wait.", busiest=False)
    if not busy and (queue in run.work.stocks or not run.model.circulates(queue)):
        held = run.figure(f"{queue.name}.CurCount").mean
        tip = f"When the run stopped, it held {readable(held)}."
        return Remark([f"ends with {readable(held, 4)}"], tip, busiest=False)
    measure = average_wait(run, queue)
    if (average := run.figure(measure).mean) is None:
        return None
    wait = readable(average, 3 if average >= 1 else 2)
    counts_nights = counts_in_working_days(run) and measure.endswith(".AveWait")
    content = readable(run.figure(f"{queue.name}.AveCount").mean, 3)
    waited = in_time_units(run, wait) + (", hours off included" if counts_nights else "")
    tip = f"On average it held {content}, and each waited {waited}."
    lines = [f"wait {wait} with nights" if counts_nights else f"wait {wait}"]
    if not busy:
        return Remark(lines, tip, busiest=False)
    is_bottleneck = run.bottleneck is not None and run.bottleneck.home is queue
    use = f"bottleneck {busy:.0%}" if is_bottleneck else f"{busy:.0%} busy"
    tip += f" Its units worked {busy:.1%} of their hours on site."
    return Remark([use] if counts_nights else [use, *lines], tip, is_bottleneck)
