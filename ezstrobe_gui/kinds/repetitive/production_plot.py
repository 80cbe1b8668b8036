"""The production diagram of a repetitive project: units against time, with a line for each crew."""

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import INK, Band, Caption, Curve, Mark, Plot, with_unit
from ...exhibits.tables import readable
from ...words import counted
from . import timing
from .run import RepetitiveRun

RESULT = "Sequence step"
RSM = "RSM"
VIEWS = (RESULT, "CPM", RSM)
_MOST_TICKS = 7


def production_plot(run: RepetitiveRun, view: int, step: int, replication: int, with_band: bool) -> Plot:
    """`step` counts from 0 and `replication` from 1."""

    def times(durations: Array) -> timing.Timing:
        if VIEWS[view] == RSM:
            return timing.with_hindsight(durations, run.sources)
        return timing.with_leads(durations, run.sources, run.steps[step if VIEWS[view] == RESULT else 0].lead_times)

    plan = run.model
    shown = times(run.durations_of(replication - 1))
    many = times(run.kept) if with_band else None
    heights = np.repeat(np.arange(len(plan.units) + 1), 2)[1:-1]
    marks: list[Mark] = []
    if many:
        low, high = np.percentile(_zigzag(many.starts, many.ends), (5, 95), axis=0)
        marks += [Band(heights, low[row], high[row], colour=row, sideways=True) for row in range(len(low))]
    for row, job in enumerate(plan.activities):
        starts = shown.starts[0, row]
        ends = shown.ends[0, row]
        lead = shown.leads[0, row]
        tips = [
            f"{job.label} {verb} {unit} at {readable(time, 4)}"
            for unit, start, end in zip(plan.units, starts, ends, strict=True)
            for verb, time in (("starts", start), ("finishes", end))
        ]
        marks.append(Curve(_zigzag(starts, ends), heights, colour=row, style="segments", width=2.5, tips=tips))
        free = np.r_[lead, ends[:-1]]
        if len(waits := np.flatnonzero(starts - free > 1e-7)):
            tips = [f"{job.label} is idle for {readable(starts[u] - free[u], 3)} before {plan.units[u]}" for u in waits]
            # Crews that wait at one level are drawn a little apart.
            level = np.repeat(waits, 2) + len(plan.units) * 0.006 * (row % 5)
            gaps = _zigzag(free[waits], starts[waits])
            tips = np.repeat(tips, 2).tolist()
            marks.append(Curve(gaps, level, colour=row, style="dashed segments", width=1.5, tips=tips))
        arrival = f"Crew {job.label} arrives at {readable(lead, 4)}"
        marks.append(Curve([lead], [0], colour=row, style="dots", tips=[arrival]))
    marks += _names(run, shown.ends[0, :, -1])
    marks += [Curve([], [], "At work", INK), Curve([], [], "Idle", INK, "dashes")]
    marks.append(Curve([], [], "Crew arrives", INK, "dots"))
    title = f"Step {step + 1}" if VIEWS[view] == RESULT else VIEWS[view]
    title += f", replication {replication}: duration {readable(shown.duration[0], 4)}"
    if many:
        title += f". Bands hold 90% of {counted(len(run.kept), 'replication')}"
    ticks = [(number + 0.5, unit) for number, unit in enumerate(plan.units)][:: -(-len(plan.units) // _MOST_TICKS)]
    return Plot(title, with_unit("Time", plan.time_unit), "Unit", marks, y_ticks=ticks, from_zero=False)


def _zigzag(starts: Array, ends: Array) -> Array:
    return np.stack([starts, ends], axis=-1).reshape(*starts.shape[:-1], -1)


def _names(run: RepetitiveRun, ends: Array) -> list[Mark]:
    """Above the end of each line, and higher where two would touch."""
    captions: list[Mark] = []
    reached = [-np.inf] * 4
    units = len(run.model.units)
    for row in np.argsort(ends, kind="stable"):
        text = run.model.activities[row].id[:14]
        half = (0.5 + len(text)) * ends.max() / 200
        tier = next((tier for tier, edge in enumerate(reached) if edge < ends[row] - half), int(np.argmin(reached)))
        reached[tier] = ends[row] + half
        captions.append(Caption(ends[row], units * (1.08 + 0.11 * tier), text, int(row)))
    return captions
