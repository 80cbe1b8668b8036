"""What many observations of one measure say about it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import ModelError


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


def require_level(level: float) -> None:
    if not 0 < level < 1:
        raise ModelError(f"The level is {level:g}. Use a fraction between 0 and 1, such as 0.95.")


def student_t(level: float, freedom: float) -> float:
    """The two-sided critical value."""
    from scipy.special import stdtrit

    return float(stdtrit(freedom, (1 + level) / 2))


def observed(values: Any) -> Any:
    """Without those that are undefined."""
    values = np.ascontiguousarray(values, float)
    return values[np.isfinite(values)]


def summarise(values: Any, level: float = 0.95) -> Summary:
    values = observed(values)
    n = len(values)
    if n == 0:
        return Summary(0)
    low, high = float(values.min()), float(values.max())
    if low == high:
        spread = 0.0 if n > 1 else None
        return Summary(n, low, spread, low, low, spread, spread, low, low, low)
    mean, sd = float(values.mean()), float(values.std(ddof=1))
    margin = student_t(level, n - 1) * sd
    p5, p50, p95 = np.percentile(values, (5, 50, 95)).tolist()
    return Summary(n, mean, sd, low, high, margin / math.sqrt(n), margin * math.sqrt(1 + 1 / n), p5, p50, p95)


class Summaries(Mapping[str, Summary]):
    """Summarises a measure when it is first asked for, since a large model has thousands."""

    def __init__(self, samples: Mapping[str, Any], level: float) -> None:
        self._samples, self._level = samples, level
        self._made: dict[str, Summary] = {}

    def __getitem__(self, name: str) -> Summary:
        if name not in self._made:
            self._made[name] = summarise(self._samples[name], self._level)
        return self._made[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._samples)

    def __len__(self) -> int:
        return len(self._samples)
