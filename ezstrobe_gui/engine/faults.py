"""What a run could not go past. A fault is a value, and it becomes a sentence only here."""

import math
from dataclasses import dataclass

from ..errors import RunError
from ..formula.binding import TOO_LARGE
from ..formula.functions import Function
from ..model.diagram import describe
from ..model.elements import MOST_UNITS, Node
from ..model.fields import Site
from ..words import listed, plain
from .kernel.codes import MOST_INSTANCES, MOST_STARTS_AT_ONCE, MOST_WAITING, FaultCode

__all__ = ["Fault", "FaultCode", "RunFault"]

_MOST_NAMED = 12


@dataclass(frozen=True)
class Fault:
    """The first thing that went wrong in a replication."""

    code: FaultCode
    time: float
    replication: int
    """It is counted from 0."""
    site: Site | None = None
    """The formula that failed, if one did."""
    nodes: tuple[Node, ...] = ()
    """The nodes that are to blame, if no formula is."""
    value: float = math.nan
    """The amount that was negative, or the number of units that cannot break down."""
    function: Function | None = None
    """The function that refused its arguments."""
    arguments: tuple[float, ...] = ()

    @property
    def when(self) -> str:
        """Gives words such as "at time 12 of replication 3"."""
        if self.replication:
            return f"at time {plain(self.time)} of replication {self.replication + 1}"
        return f"at time {plain(self.time)}"

    @property
    def message(self) -> str:
        """Names the place, the time and the remedy."""
        names = listed([node.name for node in self.nodes], _MOST_NAMED) if self.nodes else ""
        if self.code is FaultCode.FROZEN_CLOCK:
            return (
                f"The clock is frozen {self.when}: {names} started over {MOST_STARTS_AT_ONCE:,} times with no "
                "time passing. Give an activity in that cycle a duration above 0."
            )
        if self.code is FaultCode.MULTIPLYING:
            return (
                f"Instances of {names} multiply {self.when}: over {MOST_INSTANCES:,} are running at once. Check that "
                "each Combi takes an amount above 0 from a Queue that can run out, and that no cycle returns more "
                "than it took."
            )
        place = describe(self.nodes[0]) if self.nodes else self.site
        return f"{place}, {self.when}: {self.complaint}"

    @property
    def complaint(self) -> str:
        """Says what is wrong with the one formula or node that is to blame, and what to do."""
        match self.code:
            case FaultCode.ARGUMENTS if self.function:
                return self.function.refusal(self.arguments)
            case FaultCode.NEGATIVE:
                return f"It is negative ({plain(self.value)}). Keep it at 0 or more, as in Max[0, …]."
            case FaultCode.UNDEFINED:
                return "It uses a statistic that has no data yet. Guard it, as in Load.TotInst > 0 ? Load.AveDur : 1."
            case FaultCode.NO_SINGLE_UNITS:
                return (
                    f"Breakdowns happen to single units, and the resource has {plain(self.value)}. "
                    f"Give it a whole number of them, at most {MOST_UNITS:,}."
                )
            case FaultCode.ENDLESS_LINE:
                return (
                    f"Over {MOST_WAITING:,} arrivals are waiting, too many to time. "
                    "Serve it faster, shorten the run, or untick Waits on it."
                )
            case FaultCode.NO_WEIGHT:
                return "The weights of its branches add up to 0. Give one a weight above 0."
            case FaultCode.FORK_LOOP:
                return "It passes a resource among Forks without end. Give the way out more weight."
        return TOO_LARGE


class RunFault(RunError):
    """A replication has met a fault. Whoever needs more than the message reads `fault`."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.message)
        self.fault = fault

    def __reduce__(self) -> tuple[type[RunError], tuple[str]]:
        # A script may hand it to another process. The message is all that can go, since functions cannot.
        return RunError, (self.fault.message,)
