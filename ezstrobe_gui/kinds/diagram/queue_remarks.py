"""What a run says of each Queue, in a few words that fit beside it on the diagram."""

from typing import NamedTuple

from ...exhibits.tables import readable
from ...model.elements import Queue
from .run import DiagramRun
from .usage import resource_use


class Remark(NamedTuple):
    lines: list[str]
    tip: str
    busiest: bool


def queue_remarks(run: DiagramRun) -> dict[int, Remark]:
    use, remarks = resource_use(run), {}
    busiest = max(use, key=use.__getitem__) if len(use) > 1 else None
    for queue in run.model.nodes_of(Queue):
        figures = run.detail.queues[queue.name]
        if not run.model.circulates(queue):
            held = figures["CurCount"]
            tip = f"When the run stopped, it held {readable(held)}."
            remarks[queue.key] = Remark([f"ends with {readable(held, 4)}"], tip, busiest=False)
        elif figures["AveWait"] is not None:
            wait = readable(figures["AveWait"], 3 if figures["AveWait"] >= 1 else 2)
            lines = [f"wait {wait}"]
            waited = f"{wait} {run.model.time_unit}".strip()
            tip = f"On average it held {readable(figures['AveCount'], 3)}, and each waited {waited}."
            if queue.name in use:
                share = f"{use[queue.name]:.0%}"
                lines.insert(0, f"busiest: {share}" if queue.name == busiest else f"in use {share}")
                tip += f" Its resources were away from it {use[queue.name]:.1%} of the time."
            remarks[queue.key] = Remark(lines, tip, queue.name == busiest)
    return remarks
