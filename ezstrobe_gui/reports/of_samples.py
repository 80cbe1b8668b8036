"""What many replications, or many observations, say: intervals in tables, charts and words."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..analysis.precision import Tolerance, runs_needed
from ..analysis.steady_state import Batches, Transient, lag_correlation, moving_average
from ..analysis.summary import chance_of_at_most, empirical_interval, observed, running_mean, summarise
from ..words import counted
from .plots import INK, Band, Boxes, Curve, Mark, Plot, Rule, with_unit
from .tables import Cell, Column, Table, percent, readable

Samples = Mapping[str, Any]

_CURVE_POINTS = 600


def intervals_table(samples: Samples, level: float, tails: int = 2, title: str = "Intervals") -> Table:
    share = percent(level)
    cut = "both ends" if tails == 2 else "the top"
    columns = [
        Column("Measure", "A Result, a Parameter or a statistic"),
        Column("n", "The replications in which it is defined"),
        Column("Mean", "Its average over them", None),
        Column("SD", "Its standard deviation between them", None),
        Column("Confidence ±", f"With {share} confidence, the true mean is within this of the mean", None, 3),
        Column("Prediction ±", f"One more run has a {share} chance of being within this of the mean", None, 3),
        Column("Empirical from", f"The least result left when {percent(1 - level)} are cut from {cut}", None),
        Column("Empirical to", f"The greatest result left when {percent(1 - level)} are cut from {cut}", None),
    ]
    rows: list[list[Cell]] = []
    for name, values in samples.items():
        s, ends = summarise(values, level), empirical_interval(values, level, tails) or (None, None)
        rows.append([name, s.n, s.mean, s.sd, s.half_width, s.prediction_half_width, *ends])
    return Table(title, columns, rows)


def interval_sentences(name: str, values: Any, level: float, tails: int = 2) -> list[str]:
    s, share, ends = summarise(values, level), percent(level), empirical_interval(values, level, tails)
    if s.mean is None or s.half_width is None or s.prediction_half_width is None or ends is None:
        return [f"{name} has {'one value' if s.n else 'no value'}, and an interval needs at least two."]

    def span(half: float) -> str:
        return f"between {readable((s.mean or 0) - half)} and {readable((s.mean or 0) + half)}"

    seen = f"between {readable(ends[0])} and {readable(ends[1])}" if tails == 2 else f"at most {readable(ends[1])}"
    return [
        f"Confidence interval: you can be {share} sure that the long-run mean of {name} is {span(s.half_width)}.",
        f"Prediction interval: if it is bell-shaped, one more run has a {share} chance of lying "
        f"{span(s.prediction_half_width)}.",
        f"Empirical prediction interval: whatever its shape, {share} or more of these {s.n:,} runs were {seen}.",
    ]


def sample_size_sentence(name: str, values: Any, tolerance: Tolerance, level: float) -> str:
    pilot = summarise(values, level)
    needed = runs_needed(pilot, tolerance, level)
    if needed is None and pilot.sd is not None:
        return f"No number of replications gives the mean of {name} to ±{tolerance}. Accept a larger, absolute error."
    if needed is None:
        return f"These replications cannot say how many an error of ±{tolerance} needs. Run a pilot of 10 or more."
    so_far = f"{pilot.n:,} replications give the mean of {name} to ±{readable(pilot.half_width, 3)}"
    return f"{so_far}. An error of ±{tolerance} at {percent(level)} confidence needs about {needed:,}."


def replications_table(samples: Samples) -> Table:
    columns = [Column("Replication", "Open one to see its report, and to animate it")]
    return Table("Replications", columns + [Column(name, "", None) for name in samples], _Rows(list(samples.values())))


class _Rows(Sequence[list[Cell]]):
    """Makes a row when it is asked for, since there may be millions of cells."""

    def __init__(self, columns: list[Any]) -> None:
        self._columns = columns

    def __len__(self) -> int:
        return len(self._columns[0]) if self._columns else 0

    def __getitem__(self, row: Any) -> Any:
        if isinstance(row, slice):
            return [self[index] for index in range(len(self))[row]]
        return [range(1, len(self) + 1)[row], *(v if np.isfinite(v := float(c[row])) else None for c in self._columns)]


def bin_edges(values: Any) -> Any:
    low, high = values.min(), values.max()
    bins = int(np.clip(1.6 * len(values) ** (1 / 3) + 3, 5, 40))
    if high - low <= 1e-12 * abs(high):
        reach = max(0.5, 1e-6 * abs(high))
        return np.array([low - reach, high + reach])
    if (values % 1 == 0).all() and high - low < 1e9:
        # Every bar must span equally many of the possible values, which may be multiples of a truckload.
        grain = int(np.gcd.reduce((values - low).astype(np.int64)))
        step = grain * max(1, round((high - low) / grain / max(bins, 12)))
        return low - grain / 2 + step * np.arange((high - low) // step + 2)
    return np.linspace(low, high, bins + 1)


def share_bars(values: Any, edges: Any, name: str = "") -> Boxes:
    shares = 100 * np.histogram(values, edges)[0] / len(values)
    left, right, gap = edges[:-1], edges[1:], 0.03 * np.diff(edges)
    tips = [f"{readable(a)} to {readable(b)}: {share:.1f}%" for a, b, share in zip(left, right, shares, strict=True)]
    return Boxes(left + gap, right - gap, 0 * left, shares, name, tips=tips)


def histogram_plot(name: str, values: Any, law: Any = None, law_name: str = "") -> Plot | None:
    """A law is drawn over it, scaled to the bars."""
    values = observed(values)
    if not len(values):
        return None
    edges = bin_edges(values)
    marks: list[Mark] = [share_bars(values, edges, "Observed" if law else "")]
    if law is not None:
        width = edges[1] - edges[0]
        x = np.linspace(edges[0] - width / 2, edges[-1] + width / 2, 200)
        marks.append(Curve(x, 100 * (law.cdf(x + width / 2) - law.cdf(x - width / 2)), law_name, 1))
    else:
        marks.append(Rule(float(values.mean()), f"mean {readable(values.mean())}"))
    return Plot("Histogram", name, "Share (%)", marks)


def cumulative_curve(values: Any, name: str = "", colour: int = 0) -> Curve:
    values = np.sort(observed(values))
    kept = np.unique(np.linspace(0, len(values) - 1, _CURVE_POINTS).round().astype(int))
    return Curve(np.r_[values[0], values[kept]], np.r_[0, 100 * (kept + 1) / len(values)], name, colour, "steps")


def cumulative_plot(name: str, values: Any, limit: float) -> Plot | None:
    if not len(observed(values)):
        return None
    chance = chance_of_at_most(values, limit)
    marks: list[Mark] = [cumulative_curve(values), Rule(limit, f"{chance:.1%}", colour=1, draggable=True)]
    return Plot("Chance of at most this", name, "Chance (%)", marks)


def running_mean_plot(name: str, values: Any, level: float) -> Plot | None:
    if len(observed(values)) < 2:
        return None
    counts, means, margins = running_mean(values, level)
    # The first few intervals are so wide that they would flatten the rest.
    later = slice(3 if len(counts) > 8 else 0, None)
    band = Band(counts[later], (means - margins)[later], (means + margins)[later], f"{percent(level)} confidence")
    return Plot("Running mean", "Replications", name, [band, Curve(counts, means, "Mean")], from_zero=False)


def welch_plot(transient: Transient, name: str, is_queue: bool, window: int, cut: float, unit: str) -> Plot:
    series = transient.series[name]
    marks: list[Mark] = [
        Curve(transient.times, series, f"Mean of {counted(transient.replications, 'replication')}", 5, width=1),
        Curve(transient.times, moving_average(series, window), "Moving average", 0),
        Rule(cut, f"cut at {readable(cut)}", colour=1, draggable=True),
    ]
    return Plot(f"Welch's plot of {name}", with_unit("Time", unit), "Content" if is_queue else "Start rate", marks)


def batches_table(batches: Batches, level: float) -> Table:
    columns = [
        Column("Measure", "Taken afresh in each batch"),
        Column("n", "The batches in which it is defined"),
        Column("Mean", "Its average over them", None),
        Column(
            "Confidence ±", f"With {percent(level)} confidence, the steady mean is within this of the mean", None, 3
        ),
        Column("Lag-1 correlation", "Between each batch and the next. It should be near 0."),
        Column("Advice"),
    ]
    rows: list[list[Cell]] = []
    for name, values in batches.samples.items():
        s, lag = summarise(values, level), lag_correlation(values)
        dependent = lag is not None and lag > 2 / np.sqrt(s.n)
        rows.append([name, s.n, s.mean, s.half_width, lag, "Not independent: run longer" if dependent else ""])
    note = f"Seed {batches.seed}, in batches of {readable(batches.length)} from time {readable(batches.start)}."
    return Table("Batch means", columns, rows, note)


def fits_table(fits: Sequence[Any]) -> Table:
    columns = [
        Column("Formula", "Best first"),
        Column("Score", "How far its BIC is above the best. Under 2, the data cannot tell them apart.", 1),
        Column("KS gap", "The largest gap between the fitted and the observed cumulative curves", 3),
        Column("p", "Below 0.05 the fit is poor. It errs on the kind side, since the same data gave the fit.", 3),
    ]
    return Table("Fits", columns, [[fit.formula, fit.score - fits[0].score, fit.ks, fit.p_value] for fit in fits])


def fit_advice(fits: Sequence[Any], count: int) -> list[str]:
    if max(fit.p_value for fit in fits) < 0.05:
        return ["None of these fits well. Look for a mistyped value, or for two kinds of work in one column."]
    return [f"With only {count} observations, the ranking is rough. 30 or more are better."] if count < 30 else []


def quantile_plot(values: Any, law: Any) -> Plot:
    values = np.sort(values)
    kept = np.unique(np.linspace(0, len(values) - 1, _CURVE_POINTS).round().astype(int))
    expected, ends = law.ppf((kept + 0.5) / len(values)), values[[0, -1]]
    marks = [Curve(ends, ends, colour=INK, style="dashes", width=1), Curve(expected, values[kept], style="dots")]
    return Plot("Q-Q plot", "Fitted", "Observed", marks, from_zero=False)
