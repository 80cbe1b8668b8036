"""Finds what a run has left in its stocks."""

from ...engine.ledger import Ending
from ...model.elements import Queue
from ...model.fields import Site
from .run import DiagramRun


def spare_stocks(run: DiagramRun) -> list[Queue]:
    """Lists the stocks that could have fed another start, in a job that ended because a different one ran out."""
    all_finished = (run.endings == Ending.FINISHED).all()
    ran_out = all_finished and run.stop_reason in ("no_activity", "time_limit")
    if not ran_out or run.work.targets or len(run.work.stocks) < 2:
        return []
    return [stock for stock in run.work.stocks if _holds_a_load(run, stock)]


def _holds_a_load(run: DiagramRun, stock: Queue) -> bool:
    """Tells whether a stock ended with as much as the largest of its links draws at a time."""
    amounts = [run.scope.constant(Site(link, "amount")) for link in run.model.links_from(stock)]
    load = max(amount or 0 for amount in amounts)
    left = run.mean_or_zero(f"{stock.name}.CurCount")
    return left > 0 and left >= load
