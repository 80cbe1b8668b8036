"""Holds the results of trying one more unit of each resource."""

from typing import NamedTuple

from ...model.resources.routes import Route
from ...studies.sampling import Difference

WORTHWHILE = 2.0
"""A unit that gains a smaller percentage of the production does not relieve a bottleneck."""


class Gains(NamedTuple):
    """The percentages by which the production rose in each trial."""

    by_route: dict[Route, Difference]
    """This is what one more unit of each resource gains. The greatest gain comes first."""
    untried: int = 0
    """This many resources were left out as unlikely, in a model too large to try them all."""
    tried_until: float | None = None
    """If the run was too long to try in full, the trials stopped at this time."""
    of_arrivals: Difference | None = None
    """This is what twice the arrivals gain. It is tried only if there is no bottleneck."""
    of_everything: Difference | None = None
    """This is what twice as many of every resource gain. It too is tried only if there is no bottleneck."""

    @property
    def arrivals_set_the_pace(self) -> bool:
        """Tells whether twice the arrivals would gain more than twice the resources."""
        if self.of_arrivals is None or not is_worthwhile(self.of_arrivals):
            return False
        if self.of_everything is None:
            return True
        return (self.of_arrivals.mean or 0) > (self.of_everything.mean or 0)

    @property
    def bottleneck(self) -> Route | None:
        """Gives the resource with the greatest gain that is worthwhile, if there is one."""
        for route, gain in self.by_route.items():
            if is_worthwhile(gain):
                return route
        return None


def is_worthwhile(gain: Difference | None) -> bool:
    """Tells whether a gain is larger than its own error, and large enough to matter."""
    if gain is None or not gain.is_clear:
        return False
    return (gain.mean or 0) >= WORTHWHILE
