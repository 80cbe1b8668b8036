"""Kim and Nelson's fully sequential procedure (2001), which selects the best of a few on shared random numbers."""

import numpy as np

from ...datatypes import Array

FIRST_STAGE = 10


class Selection:
    """With the level's probability, the last one left is the best, or within `indifference` of it."""

    def __init__(self, first_stage: Array, indifference: float, level: float) -> None:
        """A row of costs for each."""
        count, size = first_stage.shape
        eta = ((2 * (1 - level) / max(count - 1, 1)) ** (-2 / (size - 1)) - 1) / 2
        variances = np.var(first_stage[:, None] - first_stage[None], axis=2, ddof=1)
        self._indifference = indifference
        self._heights = eta * (size - 1) * variances / indifference
        self.left = list(range(count))

    def screen(self, means: Array, replications: int) -> None:
        """Drops each that trails another by more than the procedure still allows."""
        allowance = np.maximum(self._heights / replications - self._indifference / 2, 0)
        left = self.left
        self.left = [one for one in left if all(means[one] <= means[other] + allowance[one, other] for other in left)]
        if not allowance[np.ix_(self.left, self.left)].any():
            self.left = self.left[:1]  # Those that remain are equal.
