"""What a run has left in its stocks."""

from ...engine.ledger import Ending
from ...model.elements import Queue
from ...model.fields import Site
from .run import DiagramRun


def spare_stocks(run: DiagramRun) -> list[Queue]:
    """Lists the stocks that could have fed another start, in a job that ended because a different one ran out."""
    ran_out = (run.endings == Ending.FINISHED).all() and run.stop_reason in ("no_activity", "time_limit")
    if not ran_out or run.work.targets or len(run.work.stocks) < 2:
        return []
    return [stock for stock in run.work.stocks if _holds_a_load(run, stock)]


def _holds_a_load(run: DiagramRun, stock: Queue) -> bool:
    scope = run.done.program.scope
    load = max(scope.constant(Site(link, "amount")) or 0 for link in run.model.links_from(stock))
    left = run.figure(f"{stock.name}.CurCount").mean or 0
    return left > 0 and left >= load
