"""Works out how many replications a wanted error needs."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ..datatypes import Samples
from ..engine.control import Control
from ..errors import ModelError, RunError
from .summary import Summary, measure_name, student_t, summarise

PILOT = 30
_MOST_REPLICATIONS = 2_000_000


class Tolerance(NamedTuple):
    """The largest acceptable half-width of a confidence interval."""

    size: float
    in_percent: bool = False

    @classmethod
    def parse(cls, text: str) -> "Tolerance":
        """Reads a text such as `0.1` or `2%`. Raises ValueError."""
        size = float(text.strip().removesuffix("%"))
        if not 0 < size < math.inf:
            raise ValueError(text)
        return cls(size, text.strip().endswith("%"))

    def of(self, mean: float) -> float:
        """Gives the largest acceptable half-width for this mean."""
        return abs(mean) * self.size / 100 if self.in_percent else self.size

    def __str__(self) -> str:
        return f"{self.size:g}%" if self.in_percent else f"{self.size:g}"


class Precision(NamedTuple):
    """A measure, and how closely its mean is to be known."""

    measure: str
    tolerance: Tolerance

    @classmethod
    def parse(cls, measure: str, error: str) -> "Precision":
        try:
            return cls(measure, Tolerance.parse(error))
        except ValueError:
            raise ModelError(f'The error "{error}" must be a number above 0, such as 0.1 or 2%.') from None


def runs_needed(pilot: Summary, tolerance: Tolerance, level: float) -> int | None:
    """Gives (t·SD / error)², with the pilot's t. It gives None if the pilot is too small, or if no number would do."""
    if pilot.sd is None or pilot.mean is None:
        return None
    error = tolerance.of(pilot.mean)
    if not error:
        return None if pilot.sd else 1
    ratio = student_t(level, pilot.n - 1) * pilot.sd / error
    return max(1, math.ceil(ratio * ratio)) if ratio < 1e9 else None


def pursue(
    goal: Precision, grow: Callable[[int], Samples], count: int, level: float, control: Control, room: int
) -> list[str]:
    """Asks `grow` for ever more replications in all, until the goal is met. Gives a warning if it is not."""
    most = min(room, _MOST_REPLICATIONS)
    count = max(count, PILOT)
    while True:
        samples = grow(count)
        name = measure_name(samples, goal.measure)
        so_far = summarise(samples[name], level)
        if control.stopping:
            return []
        if so_far.half_width is None or so_far.mean is None:
            raise RunError(
                f"{name} is undefined in {count - so_far.n} of {count} replications. Choose another measure."
            )
        if so_far.half_width < goal.tolerance.of(so_far.mean) or so_far.half_width == 0:
            return []
        defined_needed = runs_needed(so_far, goal.tolerance, level)
        # More replications are needed if the measure is undefined in some.
        needed = math.inf if defined_needed is None else defined_needed * count / so_far.n
        is_out_of_reach = needed > 2 * most and count >= 10 * PILOT
        if count >= most or is_out_of_reach:
            about = f"about {needed:,.0f}" if needed < math.inf else "endless"
            return [
                f"The error of {name} is still ±{so_far.half_width:.3g} after {count:,} replications. "
                f"±{goal.tolerance} would take {about} replications, so accept a larger error."
            ]
        # A small pilot's estimate is rough, so no step trusts it by more than tenfold.
        wanted = max(needed, count * 1.01 + 1)
        count = math.ceil(min(wanted, 10 * count, most))
