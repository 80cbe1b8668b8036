"""What many replications, or many observations, say: summaries and intervals, in tables and words."""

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
        s = summarise(values, level)
        ends = empirical_interval(values, level, tails) or (None, None)
        rows.append([name, s.n, s.mean, s.sd, s.half_width, s.prediction_half_width, *ends])
    return Table(title, columns, rows)


def margin_column(level: float) -> Column:
    return Column("±", f"Of its {percent(level)} confidence interval", None, 2)


def with_captions(table: Table) -> Table:
    """For a table whose rows begin with a measure, whose name then goes last."""
    columns = [table.columns[0], *table.columns[1:], Column("In formulas")]
    return replace(table, columns=columns, rows=[[caption(str(row[0])), *row[1:], row[0]] for row in table.rows])


def interval_sentences(name: str, values: Array, level: float, tails: int = 2) -> list[str]:
    s = summarise(values, level)
    share = percent(level)
    ends = empirical_interval(values, level, tails)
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


def sample_size_sentence(name: str, values: Array, tolerance: Tolerance, level: float) -> str:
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
    return Table("Replications", columns + [Column(name, "", None) for name in samples], _Rows(list(samples.values())))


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
        if (index := range(len(self))[column]) == 0:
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
    rows: list[list[Cell]] = [
        [name, s.n, s.mean, s.sd, s.half_width, s.prediction_half_width, s.min, s.p5, s.p50, s.p95, s.max]
        for name, s in summaries.items()
    ]
    return Table(title, columns, rows)
