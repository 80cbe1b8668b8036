"""The sentences and charts that several kinds of plan share."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import Boxes, Curve, Mark, Plot, rows_plot, whiskers, with_unit
from ...exhibits.sections import ROWS, Exhibit, Option, Section
from ...exhibits.tables import readable, with_margin
from ...formula.laws import Law
from ...studies.reports.sample_plots import cumulative_plot, histogram_plot
from ...studies.summary import chance_of_at_most, summarise
from ...words import plural, singular
from .run import PlanRun

ROWS_IN_A_CHART = 30
HALF_A_BAR = 0.35
"""Half the thickness of a bar, in a chart whose rows are 1 apart."""
BOX_PERCENTILES = (0, 5, 25, 50, 75, 95, 100)
_FEWEST_FOR_A_CHANCE = 100
_MOST_LOST_BY_ROUNDING = 0.005


def duration_label(run: PlanRun) -> str:
    return with_unit("Project duration", run.model.time_unit)


def moment(run: PlanRun, time: float) -> str:
    """Names a point in time, such as "day 55"."""
    return _moment_called(run, readable(time, 4))


def _moment_called(run: PlanRun, figure: str) -> str:
    return f"{singular(run.model.time_unit.strip()) or 'time'} {figure}"


def mean_time(run: PlanRun, values: Array) -> str:
    """Gives the mean of some times with its interval, as in "74.7 ± 0.2 days"."""
    summary = summarise(values, run.level, with_percentiles=False)
    figure = with_margin(summary.mean, summary.half_width)
    unit = run.model.time_unit.strip() or "units of time"
    return f"{figure} {singular(unit) if figure == '1' else plural(unit)}"


def promised(run: PlanRun, share: float) -> str:
    """Gives a percentile of the duration, rounded so that the rounding loses no runs that matter."""
    values = np.round(run.durations, 9)
    exact = float(np.percentile(values, share))
    nearest = readable(exact, 4)
    lost = chance_of_at_most(values, exact) - chance_of_at_most(values, float(nearest))
    if lost <= _MOST_LOST_BY_ROUNDING:
        return nearest
    # Round up instead, by one in the last decimal shown or else in the fourth digit.
    _, _, fraction = nearest.partition(".")
    decimals = len(fraction) if fraction else max(4 - len(nearest), 0)
    return readable(float(nearest) + 10.0**-decimals, 15)


def _chance_sentence(run: PlanRun, day: float) -> str:
    """Says how likely the day is. Runs cannot show that something is certain or impossible."""
    chance = chance_of_at_most(np.round(run.durations, 9), day)
    if chance == 1:
        return f"All {run.replications:,} runs finish by {moment(run, day)}."
    if chance == 0:
        return f"None of the {run.replications:,} runs finishes by {moment(run, day)}."
    shown = min(max(chance, 0.001), 0.999)  # It must not be rounded to 0% or 100%.
    return f"The chance of finishing by {moment(run, day)} is {shown:.1%}."


def _duration_sentences(run: PlanRun, day: float, share: float) -> str:
    duration = mean_time(run, run.durations)
    if run.replications == 1:
        return f"In this one run, the project takes {duration}."
    if not run.summary["Duration"].sd:
        return f"The project takes {duration} in every run."
    sentences = [
        f"The project takes {duration} on average.",
        _chance_sentence(run, day),
        f"To be {share:g}% sure, promise {_moment_called(run, promised(run, share))}.",
    ]
    if run.replications < _FEWEST_FOR_A_CHANCE:
        sentences.append(f"That is rough, since it comes from only {run.replications} runs.")
    return " ".join(sentences)


def duration_section(run: PlanRun, law: Law | None = None, about_shape: str = "") -> Section:
    values = run.durations
    summary = run.summary["Duration"]

    def build(day: float, share: float) -> list[Exhibit]:
        words = [_duration_sentences(run, day, share)]
        if about_shape:
            words.append(about_shape)
        return [
            *words,
            histogram_plot(duration_label(run), values, law, "Fitted beta"),
            cumulative_plot(duration_label(run), values, day),
        ]

    usual_day = summary.mean or 0.0
    if summary.sd:
        usual_day = float(readable(summary.mean, 2))
    options = [Option("Finish by", usual_day), Option("Percentile", 80, least=1, most=99)]
    return Section("duration", "Duration", build, options)


def rows_option(count: int) -> list[Option]:
    """Gives the option that picks a page of a chart with a row for each activity, if one page is too few."""
    pages = [f"{first + 1} to {min(first + ROWS_IN_A_CHART, count)}" for first in range(0, count, ROWS_IN_A_CHART)]
    return [Option(ROWS, 0, pages)] if len(pages) > 1 else []


def rows_of(page: int, count: int) -> range:
    """Gives the rows on one page of a chart that has `count` rows in all."""
    return range(count)[page * ROWS_IN_A_CHART : (page + 1) * ROWS_IN_A_CHART]


class _Box(NamedTuple):
    """The values at `BOX_PERCENTILES`."""

    least: float
    p5: float
    p25: float
    median: float
    p75: float
    p95: float
    most: float

    @property
    def words(self) -> str:
        return f"median {readable(self.median, 4)}, 90% from {readable(self.p5, 4)} to {readable(self.p95, 4)}"


def box_plot(title: str, x_label: str, percentiles: Mapping[str, Sequence[float]]) -> Plot:
    """Draws a box for each name, from its values at `BOX_PERCENTILES`."""
    least, p5, p25, medians, p75, p95, most = np.transpose(list(percentiles.values()))
    rows = np.arange(len(percentiles), dtype=float)
    bottoms = rows - 0.25
    tops = rows + 0.25
    tips = [f"{name}: {_Box(*values).words}" for name, values in percentiles.items()]
    ends_of_medians = np.column_stack([bottoms, tops]).ravel()
    extremes = np.concatenate([least, most])
    marks: list[Mark] = [
        whiskers(p5, p95, rows, "5% to 95%"),
        Boxes(p25, p75, bottoms, tops, "Middle half", colour=5, tips=tips),
        Curve(np.repeat(medians, 2), ends_of_medians, "Median", colour=1, style="segments", width=3),
        Curve(extremes, np.tile(rows, 2), "Extremes", colour=7, style="dots"),
    ]
    return rows_plot(title, x_label, marks, list(percentiles))
