"""Reports the results of a design plan, as sentences, tables and charts."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from ...datatypes import Samples
from ...exhibits.plots import INK, Boxes, Curve, Mark, Plot, rows_plot, whiskers, with_unit
from ...exhibits.sections import Exhibit, Section
from ...exhibits.tables import Cell, Column, Table, percent, readable
from ...studies.reports.sample_plots import histogram_plot
from ...studies.summary import summarise
from ...words import listed
from ..plan.report import (
    BOX_PERCENTILES,
    HALF_A_BAR,
    box_plot,
    duration_label,
    duration_section,
    mean_time,
    rows_of,
    rows_option,
)
from .matrix import Matrix
from .model import Design
from .run import AS_PLANNED, NOTHING_ESTIMABLE, PHASES, DesignRun, Saving, Span, use_of

_TO_RANK = "Which activity saves most if it is made estimable? This takes one run for each."
_COLOUR_OF_PHASE = {"estimate": 4, "analysis": 0, "rework": 1, "confirmation": INK}
_MOST_SAVINGS_PLOTTED = 12
_MOST_BLOCKS_LISTED = 10
_MOST_IDS_LISTED = 8
_HALF_A_POOL_BAR = 0.3


def design_sections(run: DesignRun) -> list[Section]:
    sections = [
        duration_section(run),
        Section("rework", "Rework", partial(_rework, run)),
        Section("compared", "Compared", partial(_comparison, run)),
        Section("dates", "Dates", partial(_dates, run)),
        Section("gantt", "Gantt chart", partial(_gantt, run), rows_option(len(run.spans))),
    ]
    if run.model.pools:
        sections.append(Section("pools", "Pools", partial(_pools, run)))
    sections.append(Section("what_to_estimate", "What to estimate", partial(_ranking, run), until_ranked=_TO_RANK))
    return sections


def _rework(run: DesignRun) -> list[Exhibit]:
    plan = run.model
    exhibits: list[Exhibit] = [f"{_amount_of_rework(run)} {_about_coupling(plan)}"]
    is_anything_estimated = any(plan.activities[row].estimable for row in Matrix(plan).awaited)
    if not is_anything_estimated:
        exhibits += _why_rework(plan, run.samples)
    exhibits.append(histogram_plot(with_unit("Time reworked", plan.time_unit), run.samples["Rework"]))
    return exhibits


def _amount_of_rework(run: DesignRun) -> str:
    mean = mean_time(run, run.samples["Rework"])
    if run.replications == 1:
        return f"In this one run, rework adds up to {mean}."
    return f"Rework adds up to {mean} on average."


def _about_coupling(plan: Design) -> str:
    blocks = []
    for block in Matrix(plan).blocks:
        ids = ", ".join(plan.activities[row].id for row in block)
        blocks.append(f"({ids})")
    if not blocks:
        return "Nothing is coupled."
    return f"The coupled blocks are {listed(blocks, _MOST_BLOCKS_LISTED)}."


def _why_rework(plan: Design, unestimated: Samples | None) -> list[str]:
    """Explains any rework in a run with no estimates. It surprises, since rework is known as their price."""
    if unestimated is None or not unestimated["Rework"].any():
        return []
    ids = [plan.activities[row].id for row in Matrix(plan).assuming]
    if len(ids) == 1:
        cause = (
            f"There is rework even with nothing estimable, because of feedback: activity {ids[0]} needs "
            "a value from a later activity in the same coupled block, and must begin on an assumption."
        )
    else:
        names = listed(ids, _MOST_IDS_LISTED)
        cause = (
            f"There is rework even with nothing estimable, because of feedback: activities {names} each need "
            "a value from a later activity in the same coupled block, and must begin on an assumption."
        )
    return [
        f"{cause} Any activity that uses such a result before it is confirmed may be reworked too. "
        "Only a plan with no feedback marks is free of this."
    ]


def _comparison(run: DesignRun) -> list[Exhibit]:
    alternatives = run.alternatives or {AS_PLANNED: run.samples}
    columns = [
        Column("Plan", "All on the same random numbers"),
        Column("Duration", "Its mean"),
        Column("SD", "Of the duration"),
        Column("Rework", "The mean time reworked in all"),
    ]
    rows: list[list[Cell]] = []
    boxes = {}
    for name, samples in alternatives.items():
        duration = summarise(samples["Duration"])
        rows.append([name, duration.mean, duration.sd, float(samples["Rework"].mean())])
        boxes[name] = np.percentile(samples["Duration"], BOX_PERCENTILES).tolist()
    return [
        *_why_rework(run.model, alternatives.get(NOTHING_ESTIMABLE)),
        box_plot("What estimating gains", duration_label(run), boxes),
        Table("Plans compared", columns, rows),
    ]


def _dates(run: DesignRun) -> list[Exhibit]:
    columns = [
        Column("Activity"),
        Column("Phase"),
        Column("Happens %", "The share of the replications that have it", 1),
    ]
    for event in ("Start", "End"):
        columns += [Column(event, "Its mean, when it happens"), Column(f"{event} SD", "Its standard deviation")]
    rows: list[list[Cell]] = []
    for job, spans in zip(run.model.activities, run.spans, strict=True):
        for phase, span in spans.items():
            rows.append([job.label, phase, 100 * span.share, *span.start, *span.end])
    return [Table("Dates", columns, rows)]


def _gantt(run: DesignRun, page: int = 0) -> list[Exhibit]:
    shown = rows_of(page, len(run.spans))
    labels = [run.model.activities[row].label for row in shown]
    phases_by_place = [run.spans[row] for row in shown]
    marks: list[Mark] = []
    for phase in PHASES:
        spans = {place: phases[phase] for place, phases in enumerate(phases_by_place) if phase in phases}
        if spans:
            marks += _marks_of_phase(phase, spans, labels)
    return [rows_plot("Mean dates", with_unit("Time", run.model.time_unit), marks, labels)]


def _marks_of_phase(phase: str, spans: Mapping[int, Span], labels: Sequence[str]) -> list[Mark]:
    """Draws a bar for each span, or a dot for a confirmation. `spans` is keyed by the place in the chart."""
    colour = _COLOUR_OF_PHASE[phase]
    places = np.array(list(spans), float)
    starts = np.array([span.start.mean for span in spans.values()])
    ends = np.array([span.end.mean for span in spans.values()])
    tips = [
        f"{labels[place]}, {phase}: {readable(span.start.mean, 4)} to {readable(span.end.mean, 4)}"
        for place, span in spans.items()
    ]
    if phase != "confirmation":
        return [Boxes(starts, ends, places - HALF_A_BAR, places + HALF_A_BAR, phase.capitalize(), colour, tips)]
    spread = np.array([span.end.sd or 0 for span in spans.values()])
    return [
        whiskers(ends - spread, ends + spread, places),
        Curve(ends, places, "Confirmed ± SD", colour, "dots", tips=tips),
    ]


def _pools(run: DesignRun) -> list[Exhibit]:
    pools = run.model.pools
    columns = [Column("Pool"), Column("Size"), Column("Utilization %", "The share of its specialists' time at work", 1)]
    rows: list[list[Cell]] = []
    lengths = []
    for pool in pools:
        use = run.summary[use_of(pool.name)].mean
        percentage = None if use is None else 100 * use
        rows.append([pool.name, pool.value, percentage])
        lengths.append(percentage or 0)
    places = np.arange(len(pools))
    ends = np.array(lengths)
    bars = Boxes(np.zeros_like(ends), ends, places - _HALF_A_POOL_BAR, places + _HALF_A_POOL_BAR)
    return [
        "To try other sizes, vary a pool in a study of scenarios.",
        rows_plot("Use of the pools", "Utilization (%)", [bars], [pool.name for pool in pools]),
        Table("Pools", columns, rows),
    ]


def _ranking(run: DesignRun) -> list[Exhibit]:
    if run.ranking is None:
        return []
    plan = run.model
    awaited = [plan.activities[row] for row in Matrix(plan).awaited]
    if not awaited:
        return ["No activity waits for another, so an estimate would save nothing."]
    if all(job.estimable for job in awaited):
        return ["Every activity that another waits for is estimable already."]
    if not run.ranking:
        return ["The ranking was stopped before it had tried any activity. Run the plan, and rank it again."]
    columns = [
        Column("Activity"),
        Column("Saved", "The mean time saved if only this one were made estimable"),
        Column("±", f"At {percent(run.level)} confidence"),
        Column("More rework", "The mean rework that it adds"),
    ]
    rows: list[list[Cell]] = []
    for saving in run.ranking:
        label = plan.activities[saving.row].label
        rows.append([label, saving.days.mean, saving.days.half_width, saving.rework])
    return [_savings_plot(plan, run.ranking[:_MOST_SAVINGS_PLOTTED]), Table("Ranking", columns, rows)]


def _savings_plot(plan: Design, savings: Sequence[Saving]) -> Plot:
    labels = [plan.activities[saving.row].label for saving in savings]
    saved = np.array([saving.days.mean for saving in savings])
    places = np.arange(len(savings))
    lefts = np.minimum(saved, 0)
    rights = np.maximum(saved, 0)
    bars = Boxes(lefts, rights, places - HALF_A_BAR, places + HALF_A_BAR)
    return rows_plot("If it were estimable", with_unit("Time saved", plan.time_unit), [bars], labels)
