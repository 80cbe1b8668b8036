"""The results of a design plan."""

from functools import partial

import numpy as np

from ...datatypes import Samples
from ...exhibits.plots import INK, Boxes, Curve, Mark, rows_plot, whiskers, with_unit
from ...exhibits.sections import Exhibit, Section
from ...exhibits.tables import Cell, Column, Table, percent, readable
from ...studies.reports.sample_plots import histogram_plot
from ...studies.summary import summarise
from ...words import listed
from ..plan.report import BOX_PERCENTILES, box_plot, duration_label, duration_section, mean_time, rows_of, rows_option
from .matrix import Matrix
from .run import AS_PLANNED, NOTHING_ESTIMABLE, PHASES, DesignRun, use_of

_TO_RANK = "Which activity saves most if it is made estimable? This takes one run for each."
_IN_THE_RANKING = 12


def design_sections(run: DesignRun) -> list[Section]:
    return [
        duration_section(run),
        Section("rework", "Rework", partial(_rework, run)),
        Section("compared", "Compared", partial(_comparison, run)),
        Section("dates", "Dates", partial(_dates, run)),
        Section("gantt", "Gantt chart", partial(_gantt, run), rows_option(len(run.spans))),
        *([Section("pools", "Pools", partial(_pools, run))] if run.model.pools else []),
        Section("what_to_estimate", "What to estimate", partial(_ranking, run), until_ranked=_TO_RANK),
    ]


def _rework(run: DesignRun) -> list[Exhibit]:
    mean = mean_time(run, run.samples["Rework"])
    ids = [job.id for job in run.model.activities]
    blocks = [f"({', '.join(ids[row] for row in block)})" for block in Matrix(run.model).blocks]
    coupled = f"The coupled blocks are {listed(blocks, 10)}." if blocks else "Nothing is coupled."
    is_estimated = any(run.model.activities[row].estimable for row in Matrix(run.model).awaited)
    amount = f"Rework adds up to {mean} on average."
    if run.replications == 1:
        amount = f"In this one run, rework adds up to {mean}."
    return [
        f"{amount} {coupled}",
        *([] if is_estimated else _why_rework(run, run.samples)),
        histogram_plot(with_unit("Time reworked", run.model.time_unit), run.samples["Rework"]),
    ]


def _why_rework(run: DesignRun, unestimated: Samples | None) -> list[str]:
    """Rework is known as the price of estimating, so it surprises where nothing is estimated."""
    if unestimated is None or not unestimated["Rework"].any():
        return []
    ids = [run.model.activities[row].id for row in Matrix(run.model).assuming]
    who = f"activity {ids[0]} needs" if len(ids) == 1 else f"activities {listed(ids, 8)} each need"
    return [
        f"There is rework even with nothing estimable, because of feedback: {who} a value from a later activity "
        "in the same coupled block, and must begin on an assumption. Any activity that uses such a result before it "
        "is confirmed may be reworked too. Only a plan with no feedback marks is free of this."
    ]


def _comparison(run: DesignRun) -> list[Exhibit]:
    alternatives = run.alternatives or {AS_PLANNED: run.samples}
    columns = [Column("Plan", "All on the same random numbers"), Column("Duration", "Its mean")]
    columns += [Column("SD", "Of the duration"), Column("Rework", "The mean time reworked in all")]
    rows: list[list[Cell]] = [
        [name, (s := summarise(samples["Duration"])).mean, s.sd, float(samples["Rework"].mean())]
        for name, samples in alternatives.items()
    ]
    boxes = {
        name: np.percentile(samples["Duration"], BOX_PERCENTILES).tolist() for name, samples in alternatives.items()
    }
    return [
        *_why_rework(run, alternatives.get(NOTHING_ESTIMABLE)),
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
    rows: list[list[Cell]] = [
        [job.label, phase, 100 * span.share, *span.start, *span.end]
        for job, spans in zip(run.model.activities, run.spans, strict=True)
        for phase, span in spans.items()
    ]
    return [Table("Dates", columns, rows)]


def _gantt(run: DesignRun, page: int = 0) -> list[Exhibit]:
    shown = rows_of(page, len(run.spans))
    labels = [run.model.activities[row].label for row in shown]
    marks: list[Mark] = []
    for phase, colour in zip(PHASES, (4, 0, 1, INK), strict=True):
        spans = {place: run.spans[row][phase] for place, row in enumerate(shown) if phase in run.spans[row]}
        if not spans:
            continue
        rows = np.array(list(spans), float)
        starts, ends = np.transpose([(s.start.mean, s.end.mean) for s in spans.values()])
        tips = [
            f"{labels[n]}, {phase}: {readable(s.start.mean, 4)} to {readable(s.end.mean, 4)}" for n, s in spans.items()
        ]
        if phase == "confirmation":
            spread = np.array([span.end.sd or 0 for span in spans.values()])
            marks.append(whiskers(ends - spread, ends + spread, rows))
            marks.append(Curve(ends, rows, "Confirmed ± SD", colour, "dots", tips=tips))
        else:
            marks.append(Boxes(starts, ends, rows - 0.35, rows + 0.35, phase.capitalize(), colour, tips))
    return [rows_plot("Mean dates", with_unit("Time", run.model.time_unit), marks, labels)]


def _pools(run: DesignRun) -> list[Exhibit]:
    columns = [Column("Pool"), Column("Size"), Column("Utilisation %", "The share of its specialists' time at work", 1)]
    uses = [run.summary[use_of(pool.name)].mean for pool in run.model.pools]
    rows: list[list[Cell]] = [
        [p.name, p.value, use and 100 * use] for p, use in zip(run.model.pools, uses, strict=True)
    ]
    places = np.arange(len(rows))
    shares = np.array([100 * (use or 0) for use in uses])
    bars = Boxes(0 * shares, shares, places - 0.3, places + 0.3)
    return [
        "To try other sizes, vary a pool in a study of scenarios.",
        rows_plot("Use of the pools", "Utilisation (%)", [bars], [pool.name for pool in run.model.pools]),
        Table("Pools", columns, rows),
    ]


def _ranking(run: DesignRun) -> list[Exhibit]:
    if run.ranking is None:
        return []
    awaited = [run.model.activities[row] for row in Matrix(run.model).awaited]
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
    labels = [run.model.activities[saving.row].label for saving in run.ranking]
    rows: list[list[Cell]] = [
        [n, s.days.mean, s.days.half_width, s.rework] for n, s in zip(labels, run.ranking, strict=True)
    ]
    saved = np.array([saving.days.mean for saving in run.ranking[:_IN_THE_RANKING]])
    places = np.arange(len(saved))
    bars = Boxes(np.minimum(saved, 0), np.maximum(saved, 0), places - 0.35, places + 0.35)
    plot = rows_plot("If it were estimable", with_unit("Time saved", run.model.time_unit), [bars], labels[: len(saved)])
    return [plot, Table("Ranking", columns, rows)]
