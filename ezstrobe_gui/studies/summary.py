"""Summarises many observations of one measure."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import astuple, dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..datatypes import Array, Samples
from ..errors import ModelError
from ..formula.names import fold, suggestion
from ..model.statistics import headed


@dataclass(frozen=True)
class Summary:
    """The statistics of one measure. A figure is None where there are too few observations for it."""

    n: int
    mean: float | None = None
    sd: float | None = None
    min: float | None = None
    max: float | None = None
    half_width: float | None = None
    """This is half the width of the confidence interval for the mean."""
    prediction_half_width: float | None = None
    """This is half the width of the interval in which one more observation should fall."""
    p5: float | None = None
    p50: float | None = None
    p95: float | None = None

    def scaled(self, factor: float) -> "Summary":
        """Multiplies every figure but the count by a factor, which must be above 0."""
        figures = (None if value is None else value * factor for value in astuple(self)[1:])
        return Summary(self.n, *figures)


def require_level(level: float) -> None:
    if not 0 < level < 1:
        raise ModelError(f"The level is {level:g}. Use a fraction between 0 and 1, such as 0.95.")


def student_t(level: float, freedom: float) -> float:
    """Gives the two-sided critical value of Student's t, with so many degrees of freedom."""
    from scipy.special import stdtrit

    return float(stdtrit(freedom, (1 + level) / 2))


def observed(values: ArrayLike) -> Array:
    """Gives the values without those that are undefined or infinite."""
    numbers = np.ascontiguousarray(values, float)
    return numbers[np.isfinite(numbers)]


def summarise(values: Array, level: float = 0.95, *, with_percentiles: bool = True) -> Summary:
    """Gives the statistics of the values that are defined, with intervals at this level of confidence."""
    values = observed(values)
    n = len(values)
    if n == 0:
        return Summary(0)
    low = float(values.min())
    high = float(values.max())
    if low == high:
        return _of_equal_values(n, low)
    # Scaling by a power of two changes no digit, and keeps the squares of huge values from overflowing.
    _, exponent = math.frexp(max(-low, high))
    scale = 2.0 ** (exponent - 1)
    values = values / scale

    def unscaled(figure: float) -> float | None:
        return figure * scale if math.isfinite(figure * scale) else None

    sd = float(values.std(ddof=1))
    margin = student_t(level, n - 1) * sd
    p5 = p50 = p95 = None
    if with_percentiles:
        p5, p50, p95 = map(unscaled, np.percentile(values, (5, 50, 95)).tolist())
    return Summary(
        n=n,
        mean=unscaled(float(values.mean())),
        sd=unscaled(sd),
        min=low,
        max=high,
        half_width=unscaled(margin / math.sqrt(n)),
        prediction_half_width=unscaled(margin * math.sqrt(1 + 1 / n)),
        p5=p5,
        p50=p50,
        p95=p95,
    )


def _of_equal_values(n: int, value: float) -> Summary:
    spread = 0.0 if n > 1 else None
    return Summary(
        n=n,
        mean=value,
        sd=spread,
        min=value,
        max=value,
        half_width=spread,
        prediction_half_width=spread,
        p5=value,
        p50=value,
        p95=value,
    )


def pooled_rates(amounts: Array, times: Array) -> Array:
    """Gives a value for each run, whose mean is the total amount over the total time and whose spread gives its error.

    The mean of each run's own rate would be too high, since it counts a short run as much as a long one.
    """
    if not times.sum() > 0:
        return np.full(len(times), np.nan)
    rate = amounts.sum() / times.sum()
    return rate + (amounts - rate * times) / times.mean()


def empirical_interval(values: Array, level: float, tails: int = 2) -> tuple[float, float] | None:
    """Gives the range of the values that are left when the risk is cut from both ends, or from the top alone."""
    values = np.sort(observed(values))
    if not len(values):
        return None
    cut = math.floor((1 - level) / tails * len(values) + 1e-9)
    lowest = values[cut] if tails == 2 else values[0]
    highest = values[-1 - cut]
    return float(lowest), float(highest)


def chance_of_at_most(values: Array, limit: float) -> float:
    return float(np.mean(observed(values) <= limit))


class RunningMean(NamedTuple):
    """Rising counts of observations, with the mean and the confidence half-width of the first that many."""

    counts: Array
    means: Array
    half_widths: Array


def running_mean(values: Array, level: float, points: int = 400) -> RunningMean:
    from scipy.special import stdtrit

    values = observed(values)
    counts = np.unique(np.linspace(2, len(values), points).astype(int))
    # Sums of squares lose fewer digits when the values lie near 0.
    shifted = values - values[0]
    means = np.cumsum(shifted)[counts - 1] / counts
    squares = np.cumsum(shifted**2)[counts - 1]
    variances = np.maximum(squares - counts * means**2, 0) / (counts - 1)
    half_widths = stdtrit(counts - 1, (1 + level) / 2) * np.sqrt(variances / counts)
    return RunningMean(counts, means + values[0], half_widths)


def measure_name(known: Collection[str], name: str) -> str:
    """Gives a measure's name as the model spells it. A statistic may go by its heading. Raises ModelError."""
    owner, _, heading = name.strip().rpartition(".")
    meant = {fold(f"{owner}.{statistic}") for statistic in headed(heading)}
    meant.add(fold(name.strip()))
    for spelling in known:
        if fold(spelling) in meant:
            return spelling
    examples = ", ".join(list(known)[:4])
    remedy = suggestion(name, known, f"Use a Result or a statistic, such as {examples}.")
    raise ModelError(f'No measure is called "{name}". {remedy}')


class Summaries(Mapping[str, Summary]):
    """Summarises a measure when it is first asked for, since a large model has thousands."""

    def __init__(self, samples: Samples, level: float, more: Mapping[str, Summary] | None = None) -> None:
        self._samples = samples
        self._level = level
        self._more = more or {}
        self._made = dict(self._more)

    def __getitem__(self, name: str) -> Summary:
        if name not in self._made:
            self._made[name] = summarise(self._samples[name], self._level)
        return self._made[name]

    def __iter__(self) -> Iterator[str]:
        return itertools.chain(self._samples, self._more)

    def __len__(self) -> int:
        return len(self._samples) + len(self._more)


def evenly_chosen(count: int, most: int) -> NDArray[np.int_]:
    """Chooses up to `most` evenly spaced indices below `count`, including the first and the last."""
    return np.unique(np.linspace(0, count - 1, most).round().astype(int))
