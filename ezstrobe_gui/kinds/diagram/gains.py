"""What the trials of one more unit came to."""

from typing import NamedTuple

from ...model.resources.routes import Route
from ...studies.sampling import Difference

WORTHWHILE = 2.0
"""A unit that gains a smaller percentage of the production does not relieve a bottleneck."""


class Gains(NamedTuple):
    by_route: dict[Route, Difference]
    """The percentage by which one more unit of each resource raises the production, the greatest first."""
    untried: int = 0
    """How many resources were left out as unlikely, in a model too large to try them all."""
    tried_until: float | None = None
    """If the run was too long to try in full, the time at which the trials stopped."""
    of_arrivals: Difference | None = None
    """What twice the arrivals gain. This and the next are tried only if there is no bottleneck."""
    of_everything: Difference | None = None
    """What twice as many of every resource gain."""

    @property
    def arrivals_set_the_pace(self) -> bool:
        """Tells whether twice the arrivals would gain more than twice the resources."""
        if self.of_arrivals is None or not is_worthwhile(self.of_arrivals):
            return False
        return self.of_everything is None or (self.of_arrivals.mean or 0) > (self.of_everything.mean or 0)

    @property
    def bottleneck(self) -> Route | None:
        return next((route for route, gain in self.by_route.items() if is_worthwhile(gain)), None)


def is_worthwhile(gain: Difference | None) -> bool:
    return gain is not None and gain.is_clear and (gain.mean or 0) >= WORTHWHILE
