"""What each replication achieved: how it ended, when its work was done, and how much it delivered."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..datatypes import Array
from .kernel.codes import Ending

__all__ = ["Ending", "Endings", "Ledger", "count_endings"]

Endings = NDArray[np.int_]
"""It holds the Ending of each replication."""


class Ledger(NamedTuple):
    """Each array has a value for every replication. The amounts go by the names of the Queues that collect them."""

    endings: Endings
    finish_times: Array
    """When the work was done. It is NaN unless the replication finished."""
    last_step_times: Array
    """When the latest piece of work was completed. It is NaN if none was begun."""
    spent_times: Array
    """When the work ran out, which may be after a target was met. It is NaN if more could be done."""
    working_times: Array
    """The site's working time since the warm-up."""
    costs: Array
    """The total cost since the warm-up."""
    whole_costs: Array
    """The total cost from time 0, whatever the warm-up."""
    delivered: dict[str, Array]
    """The amounts since the warm-up."""
    delivered_in_all: dict[str, Array]


def count_endings(endings: Endings) -> dict[str, int]:
    """Counts the replications of each ending, under the names that the JSON has for them."""
    return {ending.name.lower(): int(np.count_nonzero(endings == ending)) for ending in Ending}
