"""Runs a diagram again on the same random numbers, to time what its own run did not."""

from dataclasses import replace
from typing import NamedTuple

from ....engine.control import Control
from ....model import edits
from ....model.diagram import Diagram
from ....model.elements import Queue, Waits
from ....model.fields import text_at
from ....model.overrides import with_overrides
from ...run import RunOptions
from ..run import DiagramRun
from ..running import open_replication, run_diagram, with_cycles


class _Interest(NamedTuple):
    """How likely the user is to want a Queue's waits. The earlier fields count for more."""

    is_timed: bool
    is_on_a_cycle: bool
    waits_away_from_home: bool
    average_wait: float


def with_units_followed(run: DiagramRun, runs_listed: int, control: Control) -> DiagramRun:
    """Gives a run that has the cycle times of every resource whose units can be followed."""
    homes = [route.name for route in run.routes if route.is_whole]
    if any("AveCycle" not in run.detail.queues[home] for home in homes):
        wanted = tuple(f"{home}.AveCycle" for home in homes)
        run = _run_again(run, run.model, wanted, control)
    return with_cycles(run, runs_listed, control)


def queues_by_wait(run: DiagramRun) -> list[str]:
    """Names the Queues whose waits can be timed, with the most interesting first."""
    homes = {route.name for route in run.routes}

    def interest(queue: Queue) -> _Interest:
        wait = run.detail.queues[queue.name]["AveWait"] or 0
        return _Interest(
            is_timed=bool(queue.waits),
            is_on_a_cycle=run.model.circulates(queue),
            waits_away_from_home=queue.name not in homes and wait > 0,
            average_wait=wait,
        )

    drawn_from = [queue for queue in run.model.nodes_of(Queue) if run.model.links_from(queue)]
    return [queue.name for queue in sorted(drawn_from, key=interest, reverse=True)]


def with_waits_timed(run: DiagramRun, queue: Queue, limit: str, control: Control) -> DiagramRun:
    """Gives a run in which the waits in a Queue are timed against this limit."""
    if "ServedWait" in run.detail.queues[queue.name] and limit == text_at(queue, "waits.limit"):
        return run
    timed_queue = replace(queue, waits=Waits(limit=limit))
    return _run_again(run, edits.update(run.model, timed_queue), (), control)


def _run_again(run: DiagramRun, diagram: Diagram, wanted: tuple[str, ...], control: Control) -> DiagramRun:
    diagram = with_overrides(diagram, seed=run.seed, replications=run.replications)
    again = run_diagram(diagram, control, RunOptions(level=run.level, samples_only=True, wanted=wanted))
    return open_replication(again, run.shown, control) if run.shown else again
