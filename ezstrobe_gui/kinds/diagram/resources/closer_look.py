"""Runs a diagram again on the same random numbers, to time what its own run did not."""

from dataclasses import replace

from ....engine.control import Control
from ....model import edits
from ....model.diagram import Diagram
from ....model.elements import Queue, Waits
from ....model.fields import text_at
from ....model.overrides import with_overrides
from ...run import RunOptions
from ..run import DiagramRun
from ..running import open_replication, run_diagram, with_cycles


def with_units_followed(run: DiagramRun, runs_listed: int, control: Control) -> DiagramRun:
    homes = [route.name for route in run.routes if route.is_whole]
    if any("AveCycle" not in run.detail.queues[home] for home in homes):
        run = _again(run, run.model, tuple(f"{home}.AveCycle" for home in homes), control)
    return with_cycles(run, runs_listed, control)


def queues_by_wait(run: DiagramRun) -> list[str]:
    """Those that can be timed. First come those that are, and then the longest waits of what is not idle at home."""
    homes = {route.name for route in run.routes}

    def interest(queue: Queue) -> tuple[bool, bool, bool, float]:
        wait = run.detail.queues[queue.name]["AveWait"] or 0
        return bool(queue.waits), run.model.circulates(queue), queue.name not in homes and wait > 0, wait

    drawn = (queue for queue in run.model.nodes_of(Queue) if run.model.links_from(queue))
    return [queue.name for queue in sorted(drawn, key=interest, reverse=True)]


def with_waits_timed(run: DiagramRun, queue: Queue, limit: str, control: Control) -> DiagramRun:
    if "ServedWait" in run.detail.queues[queue.name] and limit == text_at(queue, "waits.limit"):
        return run
    return _again(run, edits.update(run.model, replace(queue, waits=Waits(limit=limit))), (), control)


def _again(run: DiagramRun, diagram: Diagram, wanted: tuple[str, ...], control: Control) -> DiagramRun:
    diagram = with_overrides(diagram, seed=run.seed, replications=run.replications)
    again = run_diagram(diagram, control, RunOptions(level=run.level, samples_only=True, wanted=wanted))
    return open_replication(again, run.shown, control) if run.shown else again
