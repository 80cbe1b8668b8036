"""Puts the summaries and intervals of many replications, or of many observations, in tables and words."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from ...datatypes import Array, Json, Samples
from ...exhibits.tables import Cell, Column, Table, percent, readable
from ...model.measure_words import caption
from ..precision import Tolerance, runs_needed
from ..summary import Summary, empirical_interval, summarise

_FEWEST_TO_TRUST = 10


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
        summary = summarise(values, level)
        margins = (summary.half_width, summary.prediction_half_width)
        ends = empirical_interval(values, level, tails) or (None, None)
        rows.append([name, summary.n, summary.mean, summary.sd, *margins, *ends])
    return Table(title, columns, rows)


def margin_column(level: float) -> Column:
    return Column("±", f"Of its {percent(level)} confidence interval", None, 2)


def with_captions(table: Table) -> Table:
    """Puts a caption in the place of the measure that begins each row, and moves the measure's name to the end."""
    rows = [[caption(str(name)), *cells, name] for name, *cells in table.rows]
    return replace(table, columns=[*table.columns, Column("In formulas")], rows=rows)


def interval_sentences(name: str, values: Array, level: float, tails: int = 2) -> list[str]:
    """Explains a measure's confidence interval, and its two prediction intervals."""
    summary = summarise(values, level)
    ends = empirical_interval(values, level, tails)
    if ends is None:
        return [f"{name} has no value, and an interval needs at least two."]
    if summary.mean is None or summary.half_width is None or summary.prediction_half_width is None:
        return [f"{name} has one value, and an interval needs at least two."]
    share = percent(level)
    confident = _around(summary.mean, summary.half_width)
    predicted = _around(summary.mean, summary.prediction_half_width)
    low, high = ends
    seen = _between(low, high) if tails == 2 else f"at most {readable(high)}"
    return [
        f"Confidence interval: you can be {share} sure that the long-run mean of {name} is {confident}.",
        f"Prediction interval: if it is bell-shaped, one more run has a {share} chance of lying {predicted}.",
        f"Empirical prediction interval: whatever its shape, {share} or more of these {summary.n:,} runs were {seen}.",
    ]


def _around(mean: float, margin: float) -> str:
    return _between(mean - margin, mean + margin)


def _between(low: float, high: float) -> str:
    return f"between {readable(low)} and {readable(high)}"


def sample_size_sentence(name: str, values: Array, tolerance: Tolerance, level: float) -> str:
    """Says how many replications would give a measure's mean to within the tolerance."""
    pilot = summarise(values, level)
    needed = runs_needed(pilot, tolerance, level)
    if needed is None and pilot.sd is not None:
        return f"No number of replications gives the mean of {name} to ±{tolerance}. Accept a larger, absolute error."
    if needed is None:
        return f"These replications cannot say how many an error of ±{tolerance} needs. Run a pilot of 10 or more."
    so_far = f"{pilot.n:,} replications give the mean of {name} to ±{readable(pilot.half_width, 3)}"
    if needed <= pilot.n and pilot.n >= _FEWEST_TO_TRUST:
        return f"{so_far} at {percent(level)} confidence. That is within ±{tolerance}, so no more are needed."
    if needed < _FEWEST_TO_TRUST:
        return f"{so_far}. So few say little of the spread, so run at least {_FEWEST_TO_TRUST}."
    return f"{so_far}. An error of ±{tolerance} at {percent(level)} confidence needs about {needed:,}."


def replications_table(samples: Samples) -> Table:
    columns = [Column("Replication", "Open one to see its report, and to animate it")]
    columns += [Column(name, "", None) for name in samples]
    return Table("Replications", columns, _Rows(list(samples.values())))


class _Row(Sequence[Cell]):
    """Reads a cell when it is asked for, since a row may have thousands."""

    def __init__(self, columns: list[Array], number: int) -> None:
        self._columns = columns
        self._number = number

    def __len__(self) -> int:
        return 1 + len(self._columns)

    def __getitem__(self, column: Any) -> Any:
        if isinstance(column, slice):
            return [self[index] for index in range(len(self))[column]]
        index = range(len(self))[column]  # The range resolves a negative index, and refuses one that is too large.
        if index == 0:
            return self._number + 1
        value = float(self._columns[index - 1][self._number])
        return value if math.isfinite(value) else None


class _Rows(Sequence[_Row]):
    """Makes a row when it is asked for, since there may be millions of cells."""

    def __init__(self, columns: list[Array]) -> None:
        self._columns = columns

    def __len__(self) -> int:
        return len(self._columns[0]) if self._columns else 0

    def __getitem__(self, row: Any) -> Any:
        if isinstance(row, slice):
            return [self[index] for index in range(len(self))[row]]
        return _Row(self._columns, range(len(self))[row])


def summaries_json(summaries: Mapping[str, Summary]) -> Json:
    return {name: asdict(summary) for name, summary in summaries.items()}


def summary_table(summaries: Mapping[str, Summary], level: float, title: str, noun: str = "Measure") -> Table:
    share = percent(level)
    columns = [
        Column(noun, "What was measured"),
        Column("n", "How many observations define it"),
        Column("Mean", "Their average", None),
        Column("SD", "Their standard deviation", None),
        Column(f"{share} CI ±", f"With {share} confidence, the true mean is within this of the mean", None),
        Column(f"{share} PI ±", f"One more observation has a {share} chance of being within this of the mean", None),
        Column("Min", "The smallest", None),
        Column("P5", "5% of them are smaller", None),
        Column("P50", "The median: half of them are smaller", None),
        Column("P95", "95% of them are smaller", None),
        Column("Max", "The largest", None),
    ]
    rows: list[list[Cell]] = []
    for name, summary in summaries.items():
        margins = (summary.half_width, summary.prediction_half_width)
        quantiles = (summary.min, summary.p5, summary.p50, summary.p95, summary.max)
        rows.append([name, summary.n, summary.mean, summary.sd, *margins, *quantiles])
    return Table(title, columns, rows)
