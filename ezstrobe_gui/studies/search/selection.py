"""Selects the best of a few on shared random numbers, by Kim and Nelson's fully sequential procedure (2001)."""

import numpy as np

from ...datatypes import Array

FIRST_STAGE = 10


class Selection:
    """A contest whose last survivor is, with the level's probability, the best or within `indifference` of it."""

    def __init__(self, first_stage: Array, indifference: float, level: float) -> None:
        """Starts from a first stage, which has a row of costs for each contestant."""
        count, size = first_stage.shape
        risk_of_each = (1 - level) / max(count - 1, 1)
        freedom = size - 1
        eta = ((2 * risk_of_each) ** (-2 / freedom) - 1) / 2
        differences_of_pairs = first_stage[:, None] - first_stage[None]
        variances = np.var(differences_of_pairs, axis=2, ddof=1)
        self._indifference = indifference
        self._heights = eta * freedom * variances / indifference
        self.left = list(range(count))
        """These are the rows of the contestants that are still in."""

    def screen(self, means: Array, replications: int) -> None:
        """Drops each contestant that trails another by more than the procedure still allows."""
        allowance = np.maximum(self._heights / replications - self._indifference / 2, 0)
        rivals = self.left

        def keeps_up(one: int) -> bool:
            return all(means[one] <= means[other] + allowance[one, other] for other in rivals)

        self.left = [one for one in rivals if keeps_up(one)]
        if not allowance[np.ix_(self.left, self.left)].any():
            self.left = self.left[:1]  # Those that remain are equal.
