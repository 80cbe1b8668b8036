"""Says which alternatives are ruled out for leaving work undone, which would otherwise win by doing less."""

from collections.abc import Iterable

from ..engine.ledger import Ending
from ..model import statistics
from .figures import Chance, Figure
from .sampling import Runs

_RATES_SHARES_AND_WAITS = statistics.names(statistics.OUTPUT, statistics.SHARES, statistics.OF_WAITS)
_NOT_FLATTERED = (_RATES_SHARES_AND_WAITS - {"Units"}) | {"AveWait"}
"""The built-in rates, unit costs, shares and waits are as true of a part of the job as of the whole."""


def always_finishes(runs: Runs) -> bool:
    return bool((runs.endings == Ending.FINISHED).all())


def any_always_finishes(alternatives: Iterable[Runs]) -> bool:
    return any(map(always_finishes, alternatives))


def ruled_out_by(runs: Runs, goal: Figure | None, *, can_be_finished: bool) -> Ending | None:
    """Gives the ending that rules these runs out. `can_be_finished` says that some alternative always finishes."""
    if (runs.endings == Ending.STALLED).any():
        return Ending.STALLED
    if goal is None or not (runs.endings == Ending.CUT_OFF).any():
        return None
    if goal.is_a_total or (can_be_finished and not _holds_for_part_of_a_job(goal)):
        return Ending.CUT_OFF
    return None


def _holds_for_part_of_a_job(goal: Figure) -> bool:
    if isinstance(goal, Chance) or not goal.measures:
        return False
    return all(measure.partition(".")[2] in _NOT_FLATTERED for measure in goal.measures)
