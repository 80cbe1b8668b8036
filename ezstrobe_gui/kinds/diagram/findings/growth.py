"""Finds the lines that grow without bound, by running the model for far longer."""

from ....engine.control import Control
from ....engine.ledger import Ending
from ....engine.probes import Averages, averages_after
from ....model.checks import warning
from ....model.elements import Queue
from ....model.fields import Site
from ....words import joined
from ..finding import Finding
from ..run import DiagramRun

_USUAL_EVENTS = 400_000
_STARTS_FOR_AN_EVENT = 10
"""A very long run is probed for one event in so many of its own starts."""
_EARLY_PART = 16
"""The early look comes after one in so many of the probe's events."""
_GROWTH = 2.5
"""A line that is only just overloaded grows with the root of the time, and so fourfold from the early part on."""
_LONG_LINE = 30
"""A line that averages fewer loads than this may only be slow to settle."""
_RISING = 1.2
"""A line is suspected once it ends so many times as long as its average."""


def growing_lines(run: DiagramRun, control: Control) -> list[Queue]:
    """Lists the Queues whose average content is large after a long probe, and far larger than early in it."""
    suspects = [queue for queue in run.model.nodes_of(Queue) if _may_grow(run, queue)]
    if not suspects or not (run.endings == Ending.OPEN).all():
        return []
    events = max(_USUAL_EVENTS, run.detail.starts * run.replications // _STARTS_FOR_AN_EVENT)
    looks = list(averages_after(run.done.program, run.seed, (events // _EARLY_PART, events), control))
    if len(looks) < 2:
        return []
    early, late = looks
    return [queue for queue in suspects if _has_grown(run, queue, early, late)]


def _may_grow(run: DiagramRun, queue: Queue) -> bool:
    """Tells whether a line that is fed without end was longer at the end than on average."""
    is_a_line = queue.key in run.work.endless and bool(run.work.ways.after[queue.key])
    if not is_a_line or any(queue.key in route.weights for route in run.routes):
        return False
    samples = run.done.samples
    at_the_end = samples[f"{queue.name}.CurCount"].mean()
    on_average = samples[f"{queue.name}.AveCount"].mean()
    if at_the_end > _RISING * on_average:
        return True
    # After a long warm-up, a growing line is not much longer at the end than on average.
    share_never_empty = (samples[f"{queue.name}.MinCount"] > 0).mean()
    return bool(share_never_empty > 0.5 and at_the_end > on_average)


def _has_grown(run: DiagramRun, queue: Queue, early: Averages, late: Averages) -> bool:
    content = late.contents[queue.key]
    is_far_longer = content >= _GROWTH * early.contents[queue.key]
    return is_far_longer and content >= _LONG_LINE * _load(run, queue, late)


def _load(run: DiagramRun, queue: Queue, averages: Averages) -> float:
    """Gives the most that comes to a Queue, or is drawn from it, at a time."""
    deliveries = sum(averages.totals[feeder.key] for feeder in run.work.ways.feeders(queue))
    loads = [averages.totals[queue.key] / max(deliveries, 1)]
    for link in run.model.links_from(queue):
        loads.append(run.scope.constant(Site(link, "amount")) or 0)
    return max(loads)


def growth_finding(run: DiagramRun, queue: Queue) -> Finding:
    takers = joined((combi.name for combi in run.work.ways.after[queue.key]), "or")
    message = (
        f"The line in {queue.name} grows without bound, because {takers} cannot keep up with what comes. Its waits "
        "depend on the length of the run, so it has no average wait. Serve it faster, or let less arrive."
    )
    return Finding(warning("growing-line", queue, message))
