"""Draws the production diagram of a repetitive project: units against time, with a line for each crew."""

import math
from collections.abc import Sequence

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import INK, Band, Caption, Curve, Mark, Plot, Ticks, with_unit
from ...exhibits.tables import readable
from ...words import counted
from .model import Repetitive
from .run import RepetitiveRun
from .timing import Timing, with_hindsight, with_leads

SEQUENCE_STEP = "Sequence step"
CPM = "CPM"
RSM = "RSM"
VIEWS = (SEQUENCE_STEP, CPM, RSM)

_MOST_TICKS = 7
_SHORTEST_WAIT = 1e-7
_LANES_FOR_WAITS = 5
_LANE_SPACING = 0.006
"""This is a share of the height of all the units, as are the next two."""
_LOWEST_TIER = 1.08
_TIER_SPACING = 0.11
_TIERS_FOR_NAMES = 4
_LONGEST_NAME = 14
_LETTERS_ACROSS = 100
"""About this many letters fit across the plot."""


def production_plot(run: RepetitiveRun, view: int, step: int, replication: int, with_band: bool) -> Plot:
    """Draws one replication as one of the `VIEWS` would schedule it. `step` counts from 0 and `replication` from 1."""
    plan = run.model
    method = VIEWS[view]
    shown = _scheduled(run, run.durations_of(replication - 1), method, step)
    marks: list[Mark] = []
    if with_band:
        marks += _bands(plan, _scheduled(run, run.kept, method, step))
    for row in range(len(plan.activities)):
        marks += _marks_of_crew(plan, shown, row)
    marks += _names(plan, shown.ends[0, :, -1])
    marks += _legend()
    subject = f"Step {step + 1}" if method == SEQUENCE_STEP else method
    title = f"{subject}, replication {replication}: duration {readable(shown.duration[0], 4)}"
    if with_band:
        title += f". Bands hold 90% of {counted(len(run.kept), 'replication')}"
    return Plot(title, with_unit("Time", plan.time_unit), "Unit", marks, y_ticks=_ticks(plan), from_zero=False)


def _scheduled(run: RepetitiveRun, durations: Array, method: str, step: int) -> Timing:
    if method == RSM:
        return with_hindsight(durations, run.sources)
    if method == CPM:
        step = 0  # No crew is held back yet.
    return with_leads(durations, run.sources, run.steps[step].lead_times)


def _heights(plan: Repetitive) -> Array:
    """Gives the height of the start and of the end of each unit in turn: 0, 1, 1, 2, 2, 3 and so on."""
    bottoms = np.arange(len(plan.units), dtype=float)
    return _interleaved(bottoms, bottoms + 1)


def _interleaved(starts: Array, ends: Array) -> Array:
    """Gives the first start, the first end, the second start and so on, along the last axis."""
    pairs = np.stack([starts, ends], axis=-1)
    return pairs.reshape(*starts.shape[:-1], -1)


def _bands(plan: Repetitive, times: Timing) -> list[Mark]:
    """Draws, for each crew, the band that holds its line in 90% of the replications."""
    heights = _heights(plan)
    low, high = np.percentile(_interleaved(times.starts, times.ends), (5, 95), axis=0)
    rows = range(len(plan.activities))
    return [Band(heights, low[row], high[row], colour=row, sideways=True) for row in rows]


def _marks_of_crew(plan: Repetitive, shown: Timing, row: int) -> list[Mark]:
    """Draws a crew's work, its waits and its arrival, from the times of one replication."""
    label = plan.activities[row].label
    starts = shown.starts[0, row]
    ends = shown.ends[0, row]
    lead = shown.leads[0, row]
    tips = []
    for unit, start, end in zip(plan.units, starts, ends, strict=True):
        tips.append(f"{label} starts {unit} at {readable(start, 4)}")
        tips.append(f"{label} finishes {unit} at {readable(end, 4)}")
    times = _interleaved(starts, ends)
    work = Curve(times, _heights(plan), colour=row, style="segments", width=2.5, tips=tips)
    free_at = np.concatenate([[lead], ends[:-1]])
    arrival = Curve([lead], [0], colour=row, style="dots", tips=[f"Crew {label} arrives at {readable(lead, 4)}"])
    return [work, *_waits(plan, row, free_at, starts), arrival]


def _waits(plan: Repetitive, row: int, free_at: Array, starts: Array) -> list[Mark]:
    """Draws a dashed line for each wait, from when the crew is free for a unit until it starts there."""
    lengths = starts - free_at
    units = np.flatnonzero(lengths > _SHORTEST_WAIT)
    if not len(units):
        return []
    label = plan.activities[row].label
    tips = []
    for unit in units:
        tip = f"{label} is idle for {readable(lengths[unit], 3)} before {plan.units[unit]}"
        tips += [tip, tip]  # One for each end of the line.
    # Crews that wait at one height are drawn a little apart.
    lift = len(plan.units) * _LANE_SPACING * (row % _LANES_FOR_WAITS)
    heights = np.repeat(units, 2) + lift
    times = _interleaved(free_at[units], starts[units])
    return [Curve(times, heights, colour=row, style="dashed segments", width=1.5, tips=tips)]


def _names(plan: Repetitive, ends: Array) -> list[Mark]:
    """Writes each crew's id above the end of its line, and on a higher tier where two would touch."""
    captions: list[Mark] = []
    right_edges = [-np.inf] * _TIERS_FOR_NAMES
    for row in np.argsort(ends, kind="stable"):
        text = plan.activities[row].id[:_LONGEST_NAME]
        letters = 0.5 + len(text)  # With a small gap.
        half_width = letters * ends.max() / (2 * _LETTERS_ACROSS)
        tier = _free_tier(right_edges, ends[row] - half_width)
        right_edges[tier] = ends[row] + half_width
        height = len(plan.units) * (_LOWEST_TIER + _TIER_SPACING * tier)
        captions.append(Caption(ends[row], height, text, int(row)))
    return captions


def _free_tier(right_edges: Sequence[float], left: float) -> int:
    """Gives the lowest tier whose last name ends before `left` or, failing that, the least crowded tier."""
    for tier, edge in enumerate(right_edges):
        if edge < left:
            return tier
    return int(np.argmin(right_edges))


def _legend() -> list[Mark]:
    """Gives curves with no points, which only explain the styles of line."""
    return [
        Curve([], [], "At work", INK),
        Curve([], [], "Idle", INK, "dashes"),
        Curve([], [], "Crew arrives", INK, "dots"),
    ]


def _ticks(plan: Repetitive) -> Ticks:
    ticks = [(number + 0.5, unit) for number, unit in enumerate(plan.units)]
    stride = math.ceil(len(ticks) / _MOST_TICKS)
    return ticks[::stride]
