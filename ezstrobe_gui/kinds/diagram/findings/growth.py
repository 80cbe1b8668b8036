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
_EARLY_PART = 16
_GROWTH = 2.5
"""A line that is only just overloaded grows with the root of the time, and so fourfold from the early part on."""
_LONG_LINE = 30
"""A line that averages fewer loads than this may only be slow to settle."""
_RISING = 1.2


def growing_lines(run: DiagramRun, control: Control) -> list[Queue]:
    suspects = [queue for queue in run.model.nodes_of(Queue) if _may_grow(run, queue)]
    if not suspects or not (run.endings == Ending.OPEN).all():
        return []
    events = max(_USUAL_EVENTS, run.detail.starts * run.replications // 10)
    looks = list(averages_after(run.done.program, run.seed, (events // _EARLY_PART, events), control))
    if len(looks) < 2:
        return []
    early, late = looks
    grown = (queue for queue in suspects if late.contents[queue.key] >= _GROWTH * early.contents[queue.key])
    return [queue for queue in grown if late.contents[queue.key] >= _LONG_LINE * _load(run, queue, late)]


def _may_grow(run: DiagramRun, queue: Queue) -> bool:
    """Tells whether a line that is fed without end was longer at the end than on average."""
    is_a_line = queue.key in run.work.endless and bool(run.work.ways.after[queue.key])
    if not is_a_line or any(queue.key in route.weights for route in run.routes):
        return False
    at_the_end = run.done.samples[f"{queue.name}.CurCount"].mean()
    on_average = run.done.samples[f"{queue.name}.AveCount"].mean()
    # After a long warm-up, a growing line is not much longer at the end than on average.
    has_never_emptied = (run.done.samples[f"{queue.name}.MinCount"] > 0).mean() > 0.5
    return bool(at_the_end > _RISING * on_average or (has_never_emptied and at_the_end > on_average))


def _load(run: DiagramRun, queue: Queue, averages: Averages) -> float:
    """Gives how much comes or goes at a time."""
    scope = run.done.program.scope
    deliveries = sum(averages.totals[feeder.key] for feeder in run.work.ways.feeders(queue))
    drawn = (scope.constant(Site(link, "amount")) or 0 for link in run.model.links_from(queue))
    return max(averages.totals[queue.key] / max(deliveries, 1), *drawn)


def growth_finding(run: DiagramRun, queue: Queue) -> Finding:
    takers = joined((combi.name for combi in run.work.ways.after[queue.key]), "or")
    message = (
        f"The line in {queue.name} grows without bound, because {takers} cannot keep up with what comes. Its waits "
        "depend on the length of the run, so it has no average wait. Serve it faster, or let less arrive."
    )
    return Finding(warning("growing-line", queue, message))
