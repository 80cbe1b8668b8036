"""Shows what other levels of confidence would give, in idle time, duration and cost."""

import math
from typing import Literal

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import INK, Curve, Mark, Plot, Rule
from ...exhibits.sections import Exhibit
from ...exhibits.tables import Column, Table, percent, readable
from ..plan.report import duration_label
from .run import LEVELS, RepetitiveRun

_FINE_BINS = 240
_NARROWEST_BELL_FOR_WHOLE_DAYS = 0.6
"""A bell must be this wide to bridge the gaps between whole days."""


def confidence_exhibits(run: RepetitiveRun) -> list[Exhibit]:
    """Plots idle time against duration, and the spread of the duration, for each of the paper's levels."""
    lines = []
    densities = [
        _density(run.steps[0].duration, "CPM", INK, "dashes"),
        _density(run.rsm, "RSM", colour=7, style="dashes"),
    ]
    for colour, (level, trials) in enumerate(zip(LEVELS, run.trade_off, strict=True)):
        durations = [trial.duration.mean() for trial in trials]
        lags = [trial.lags.sum() for trial in trials]
        lines.append(Curve(durations, lags, percent(level), colour, "joined dots"))
        densities.append(_density(trials[-1].duration, percent(level), colour, "line"))
    if any(trials[0].lags.any() for trials in run.trade_off):
        words = "Each line is a confidence level. From its top left, each step holds more crews back."
    else:
        words = "No crew waits between units even if each starts as early as it can, so there is nothing to trade."
    return [
        _with_basis(run, words),
        Plot("Idle time against duration", f"Mean {duration_label(run).lower()}", "Mean sum of lags", lines),
        Plot("Durations", duration_label(run), "Density", densities),
    ]


def _with_basis(run: RepetitiveRun, words: str) -> str:
    """Adds which replications the words rest on, if that is only some of them, or only one."""
    if len(run.kept) < run.replications:
        return f"{words} This comes from the first {len(run.kept):,} replications."
    if run.replications == 1:
        return f"{words} This comes from one run only."
    return words


def _density(values: Array, name: str, colour: int, style: Literal["line", "dashes"]) -> Curve:
    """Smooths a fine histogram with a bell curve, which is far quicker than a bell for each value."""
    spread = float(values.std())
    is_constant = spread <= 1e-9 * values.mean()
    if is_constant:
        return Curve([values[0], values[0]], [0, 1], name, colour, style)
    bounds = (values.min() - spread / 2, values.max() + spread / 2)
    heights, edges = np.histogram(values, _FINE_BINS, bounds, density=True)
    middles = (edges[:-1] + edges[1:]) / 2
    width_of_bin = middles[1] - middles[0]
    width_of_bell = spread * len(values) ** -0.2  # Scott's rule.
    if (values % 1 == 0).all():
        width_of_bell = max(width_of_bell, _NARROWEST_BELL_FOR_WHOLE_DAYS)
    bells = _bell(np.subtract.outer(middles, middles), width_of_bell)
    smoothed = (bells * heights).sum(axis=1) * width_of_bin
    return Curve(middles, smoothed, name, colour, style)


def _bell(distances: Array, sd: float) -> Array:
    """Gives the normal density at these distances from its mean."""
    height = np.exp(-0.5 * (distances / sd) ** 2)
    return height / (sd * math.sqrt(2 * math.pi))


def cost_exhibits(run: RepetitiveRun) -> list[Exhibit]:
    """Shows the expected cost at each level of confidence, and names the cheapest level."""
    if run.cheapest is None:
        return ["Give the crews an idle cost, and the project a cost for each day, to find the cheapest confidence."]
    levels = 100 * np.array(list(run.costs))
    idle_costs, time_costs = np.transpose(list(run.costs.values()))
    totals = idle_costs + time_costs
    least = sum(run.costs[run.cheapest])
    figure = f"{least:,.0f}" if least >= 1000 else readable(least)
    if np.allclose(totals, least):
        verdict = f"The expected cost is {figure} at every level of confidence."
    else:
        verdict = f"Of the levels in the table, {percent(run.cheapest)} has the least expected cost, {figure}."
    marks: list[Mark] = [
        Curve(levels, totals, style="joined dots"),
        Rule(100 * run.cheapest, "cheapest", colour=1),
    ]
    columns = [
        Column("Confidence %", decimals=1),
        Column("Idle crews", "Their expected cost", decimals=0),
        Column("Project time", "Its expected cost", decimals=0),
        Column("Total", decimals=0),
    ]
    rows = np.column_stack([levels, idle_costs, time_costs, totals]).tolist()
    return [
        _with_basis(run, verdict),
        Plot("Expected cost", "Confidence (%)", "Cost", marks, from_zero=False),
        Table("Expected cost", columns, rows),
    ]
