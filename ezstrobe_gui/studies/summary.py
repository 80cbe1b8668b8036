"""What many observations of one measure say about it."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import astuple, dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..datatypes import Array, Samples
from ..errors import ModelError
from ..formula.names import fold, suggestion
from ..model.statistics import headed


@dataclass(frozen=True)
class Summary:
    """A figure is None where there are too few observations for it."""

    n: int
    mean: float | None = None
    sd: float | None = None
    min: float | None = None
    max: float | None = None
    half_width: float | None = None
    """Of the confidence interval for the mean."""
    prediction_half_width: float | None = None
    """Of the interval in which one more observation should fall."""
    p5: float | None = None
    p50: float | None = None
    p95: float | None = None

    def scaled(self, factor: float) -> "Summary":
        """By a factor above 0."""
        figures = (None if value is None else value * factor for value in astuple(self)[1:])
        return Summary(self.n, *figures)


def require_level(level: float) -> None:
    if not 0 < level < 1:
        raise ModelError(f"The level is {level:g}. Use a fraction between 0 and 1, such as 0.95.")


def student_t(level: float, freedom: float) -> float:
    """The two-sided critical value."""
    from scipy.special import stdtrit

    return float(stdtrit(freedom, (1 + level) / 2))


def observed(values: ArrayLike) -> Array:
    """Without those that are undefined."""
    numbers = np.ascontiguousarray(values, float)
    return numbers[np.isfinite(numbers)]


def summarise(values: Array, level: float = 0.95, *, with_percentiles: bool = True) -> Summary:
    values = observed(values)
    n = len(values)
    if n == 0:
        return Summary(0)
    low = float(values.min())
    high = float(values.max())
    if low == high:
        spread = 0.0 if n > 1 else None
        return Summary(n, low, spread, low, low, spread, spread, low, low, low)
    # Scaling by a power of two changes no digit, and keeps the squares of huge values from overflowing.
    scale = 2.0 ** (math.frexp(max(-low, high))[1] - 1)
    values = values / scale
    mean = float(values.mean())
    sd = float(values.std(ddof=1))
    margin = student_t(level, n - 1) * sd
    percentiles = np.percentile(values, (5, 50, 95)).tolist() if with_percentiles else ()
    scaled = mean, sd, margin / math.sqrt(n), margin * math.sqrt(1 + 1 / n), *percentiles
    figures = [figure * scale if math.isfinite(figure * scale) else None for figure in scaled]
    return Summary(n, figures[0], figures[1], low, high, *figures[2:])


def pooled_rates(amounts: Array, times: Array) -> Array:
    """Gives a value for each run, whose mean is the total amount over the total time and whose spread gives its error.

    The mean of each run's own rate would be too high, since it counts a short run as much as a long one.
    """
    if not times.sum() > 0:
        return np.full(len(times), np.nan)
    rate = amounts.sum() / times.sum()
    return rate + (amounts - rate * times) / times.mean()


def empirical_interval(values: Array, level: float, tails: int = 2) -> tuple[float, float] | None:
    """What is left of the sorted values when the risk is cut from both ends, or from the top alone."""
    values = np.sort(observed(values))
    cut = math.floor((1 - level) / tails * len(values) + 1e-9)
    return (float(values[cut if tails == 2 else 0]), float(values[-1 - cut])) if len(values) else None


def chance_of_at_most(values: Array, limit: float) -> float:
    return float(np.mean(observed(values) <= limit))


def running_mean(values: Array, level: float, points: int = 400) -> tuple[Array, Array, Array]:
    """Counts of observations, with the mean and the confidence half-width of that many."""
    from scipy.special import stdtrit

    values = observed(values)
    counts = np.unique(np.linspace(2, len(values), points).astype(int))
    shifted = values - values[0]
    means = np.cumsum(shifted)[counts - 1] / counts
    variances = np.maximum(np.cumsum(shifted**2)[counts - 1] - counts * means**2, 0) / (counts - 1)
    return counts, means + values[0], stdtrit(counts - 1, (1 + level) / 2) * np.sqrt(variances / counts)


def measure_name(known: Collection[str], name: str) -> str:
    """As the model spells it. A statistic may go by its heading in the report. Raises ModelError."""
    owner, _, heading = name.strip().rpartition(".")
    meant = {fold(name.strip()), *(fold(f"{owner}.{statistic}") for statistic in headed(heading))}
    for spelling in known:
        if fold(spelling) in meant:
            return spelling
    remedy = suggestion(name, known, f"Use a Result or a statistic, such as {', '.join(list(known)[:4])}.")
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
    """Up to `most` of the indices below `count`, with the first and the last."""
    return np.unique(np.linspace(0, count - 1, most).round().astype(int))
