"""What a run says of each Queue, in a few words that fit beside it on the diagram."""

from typing import NamedTuple

from ...exhibits.tables import readable
from ...model.elements import Queue
from .run import DiagramRun


class Remark(NamedTuple):
    lines: list[str]
    tip: str
    busiest: bool


def queue_remarks(run: DiagramRun) -> dict[int, Remark]:
    use = {route.name: busy for route in run.routes if (busy := run.figure(f"{route.name}.Utilization").mean)}
    busiest, remarks = run.bottleneck.route.name if run.bottleneck and len(use) > 1 else None, {}
    for queue in run.model.nodes_of(Queue):
        figures = {name: run.figure(f"{queue.name}.{name}").mean for name in ("CurCount", "AveWait", "AveCount")}
        if not run.model.circulates(queue) and queue.name not in use:
            held = figures["CurCount"]
            tip = f"When the run stopped, it held {readable(held)}."
            remarks[queue.key] = Remark([f"ends with {readable(held, 4)}"], tip, busiest=False)
        elif (average := figures["AveWait"]) is not None:
            wait = readable(average, 3 if average >= 1 else 2)
            lines = [f"wait {wait}"]
            waited = f"{wait} {run.model.time_unit}".strip()
            tip = f"On average it held {readable(figures['AveCount'], 3)}, and each waited {waited}."
            if queue.name in use:
                share = f"{use[queue.name]:.0%}"
                lines.insert(0, f"bottleneck {share}" if queue.name == busiest else f"{share} busy")
                tip += f" Its units worked {use[queue.name]:.1%} of their hours on site."
            remarks[queue.key] = Remark(lines, tip, queue.name == busiest)
    return remarks
