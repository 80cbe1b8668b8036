"""Shows how the idle times and the duration change from one sequence step to the next."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import Mark, Plot, Rule, with_unit
from ...exhibits.sections import Exhibit
from ...exhibits.tables import Cell, Column, Table, readable
from ...studies.reports.sample_plots import cumulative_curve
from ...studies.summary import evenly_chosen
from ..plan.report import duration_label
from .run import RepetitiveRun, Step, fixed

_MOST_CURVES = 8
_MOST_BINS_OF_THE_INTERVAL = 60
_MOST_ROUND_BINS = 15


def idle_by_step(run: RepetitiveRun) -> list[Exhibit]:
    def idle(step: Step) -> Array:
        return step.idle.mean(axis=0)

    table = _table(run, "Idle time on site", "The mean idle time", idle)
    return ["This is the mean idle time of each crew from its arrival, after each step.", table]


def lags_by_step(run: RepetitiveRun) -> list[Exhibit]:
    def lags(step: Step) -> list[float]:
        total = step.lags.sum(axis=1).mean()
        return [*step.lags.mean(axis=0), total]

    def leads(step: Step) -> list[float]:
        return [*step.lead_times, step.duration.mean()]

    return [
        "The first table has the mean idle time between units after each step. "
        "The second has the lead times and the mean duration.",
        _table(run, "Lags between units", "The mean sum of lags", lags, Column("Total", "Of all crews", 1)),
        _table(run, "Lead times", "The lead time", leads, Column("Duration", "The project's mean", 1)),
    ]


def _table(
    run: RepetitiveRun, title: str, meaning: str, figures_of: Callable[[Step], Iterable[float]], *last: Column
) -> Table:
    """Makes a table with a row for each step, a column for each crew, and then any `last` columns."""
    columns = [Column("Step", "Crews up to this sequence step have their lead times")]
    columns += [Column(job.id, f"{meaning} of {job.label}", 1) for job in run.model.activities]
    columns += last
    rows: list[list[Cell]] = []
    for number, step in enumerate(run.steps, 1):
        rows.append([number, *map(float, figures_of(step))])
    return Table(title, columns, rows)


def idle_of_crew(run: RepetitiveRun, row: int) -> list[Exhibit]:
    """Shows the idle times from which a crew's lead time was chosen. They come from the step before its own."""
    job = run.model.activities[row]
    lead = run.steps[-1].lead_times[row]
    step_before = max(run.step_of[row] - 1, 0)
    idle = run.steps[step_before].idle[:, row]
    columns = [Column("Idle time", "If it came at time 0"), Column("% of runs", "In which it was below that")]
    rows: list[list[Cell]] = []
    for edge in _upper_edges(idle, fixed(run.model, run.model.interval)):
        share = float(np.mean(idle < edge))
        rows.append([f"< {readable(edge)}", 100 * share])
    marks: list[Mark] = [cumulative_curve(idle), Rule(lead, f"lead time {readable(lead, 4)}", colour=1)]
    x_label = with_unit("Idle time", run.model.time_unit)
    plot = Plot(f"Crew {job.id}, if it came at time 0", x_label, "Chance (%)", marks)
    return [plot, Table(f"Idle time of crew {job.id}", columns, rows)]


def _upper_edges(idle: Array, interval: float) -> Array:
    """Gives the upper edges of bins for the idle times. A bin is as wide as the plan's interval, if that suits."""
    span = float(np.ptp(idle))
    width = interval
    if not interval or span / interval > _MOST_BINS_OF_THE_INTERVAL:
        width = _round_width(span)
    bins = np.arange(idle.min() // width, idle.max() // width + 1)
    edges = (bins + 1) * width
    return edges.round(9)


def _round_width(span: float) -> float:
    """Gives a width of 1, 2 or 5 times a power of ten, which cuts the span into about ten bins."""
    tenth = span / 10 or 1
    power = 10.0 ** math.floor(math.log10(tenth))
    for factor in (1, 2, 5):
        if span / (power * factor) <= _MOST_ROUND_BINS:
            return power * factor
    return power * 10


def duration_by_step(run: RepetitiveRun) -> list[Exhibit]:
    curves = []
    for colour, step in enumerate(evenly_chosen(len(run.steps), _MOST_CURVES)):
        curves.append(cumulative_curve(run.steps[step].duration, f"Step {step + 1}", colour))
    return [Plot("Duration after each step", duration_label(run), "Chance of at most this (%)", curves)]
