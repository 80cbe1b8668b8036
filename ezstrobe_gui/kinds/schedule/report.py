"""The results of a schedule."""

from functools import partial
from statistics import NormalDist

import numpy as np

from ...exhibits.plots import Boxes, Curve, Mark, Plot, Rule, rows_plot, whiskers, with_unit
from ...exhibits.sections import Exhibit, Option, Section
from ...exhibits.tables import Cell, Column, Table, readable
from ...formula import laws
from ...studies.summary import summarise
from ...words import counted, listed
from ..plan.report import BOX_PERCENTILES, box_plot, duration_label, duration_section, rows_of, rows_option
from .generate import correlated_rows
from .run import ScheduleRun, shape_of
from .tally import TAIL

_IN_THE_TORNADO = 12
_POINTS = 1500


def schedule_sections(run: ScheduleRun) -> list[Section]:
    shape = shape_of(run.durations)
    jobs = run.model.activities
    beta = shape["beta"]
    words = ""
    if beta:
        formula = f"ScaledBeta[{','.join(readable(value, 4) for value in beta.values())}]"
        moments = f"The skewness is {shape['skewness']:.2f}, and the kurtosis is {shape['kurtosis']:.2f}."
        words = f"{moments} The fitted curve is {formula}."
    pairs = [f"{pair.a} and {pair.b}" for pair in run.model.correlations]
    return [
        duration_section(run, beta and laws.beta(**beta), words),
        Section("pert", "PERT compared", partial(_comparison, run)),
        *(
            [Section("correlations", "Correlations", partial(_correlations, run), [Option("Pair", 0, pairs)])]
            if pairs
            else []
        ),
        Section("criticality", "Criticality", partial(_criticality, run)),
        Section("tornado", "Tornado", partial(_tornado, run)),
        Section("gantt", "Gantt chart", partial(_gantt, run), rows_option(len(jobs))),
    ]


def _comparison(run: ScheduleRun) -> list[Exhibit]:
    mean = run.pert.mean
    sd = run.pert.variance**0.5
    bell = [mean + sd * NormalDist().inv_cdf(share / 100) for share in BOX_PERCENTILES[1:-1]]
    samples = {"Independent": run.independent} | ({"Correlated": run.durations} if run.model.correlations else {})
    boxes = {"PERT": [np.nan, *bell, np.nan]}
    boxes |= {name: np.percentile(values, BOX_PERCENTILES).tolist() for name, values in samples.items()}
    rows: list[list[Cell]] = [["PERT", mean, sd, bell[0], bell[-1]]]
    rows += [[name, (s := summarise(values)).mean, s.sd, s.p5, s.p95] for name, values in samples.items()]
    columns = [Column("Method"), Column("Mean", "Of the project's duration"), Column("SD", "Its standard deviation")]
    columns += [Column("P5", "5% are shorter"), Column("P95", "95% are shorter")]
    path = listed((run.model.activities[row].id for row in run.pert.path), 40)
    return [
        f"PERT looks only at the path {path}, and takes its length for a bell curve.",
        box_plot("PERT and simulation", duration_label(run), boxes),
        Table("PERT and simulation", columns, rows),
    ]


def _correlations(run: ScheduleRun, chosen: int) -> list[Exhibit]:
    plan = run.model
    columns = [Column("Activity"), Column("With"), Column("Specified", "What the plan asks for", 3)]
    columns.append(Column("Achieved", "Between the sampled durations", 3))
    rows: list[list[Cell]] = [
        [p.a, p.b, p.rho, got] for p, got in zip(plan.correlations, run.tally.achieved(), strict=True)
    ]
    pair = correlated_rows(plan)[chosen]
    x, y = (run.tally.first_durations[row, :_POINTS] for row in pair)
    labels = [with_unit(f"Activity {plan.activities[row].id}", plan.time_unit) for row in pair]
    plot = Plot("Sampled durations", labels[0], labels[1], [Curve(x, y, style="dots")])
    return [plot, Table("Correlations", columns, rows)]


def _criticality(run: ScheduleRun) -> list[Exhibit]:
    columns = [
        Column("ID"),
        Column("Name"),
        Column("Critical %", "The share of the replications in which it had no float", 1),
        Column("Float", "How long it could slip without delaying the project, on average"),
        Column("Duration", "Its mean"),
        Column("Start", "Its mean earliest start"),
        Column("Finish", "Its mean earliest finish"),
        Column("Sensitivity", "The correlation of its duration with the project's"),
    ]
    figures = run.details()["activities"].values()
    plain = ("float", "duration", "start", "finish", "sensitivity")
    rows = [
        [job.id, job.name, 100 * own["criticality"], *(own[name] for name in plain)]
        for job, own in zip(run.model.activities, figures, strict=True)
    ]
    return [Table("Activities", columns, rows)]


def _tornado(run: ScheduleRun) -> list[Exhibit]:
    if not run.summary["Duration"].sd and run.replications > 1:
        return ["The project's duration is the same in every run, so no activity makes it vary."]
    drivers = run.tally.drivers(run.level)
    if not drivers:
        return ["These runs cannot tell any activity's effect from chance. Run more replications."]
    order = drivers[:_IN_THE_TORNADO]
    (short, long) = run.tally.swing()
    mean = float(run.durations.mean())
    rows = np.arange(len(order))
    marks: list[Mark] = [Rule(mean)]
    for colour, name, means in ((0, f"Its shortest {TAIL}%", short[order]), (1, f"Its longest {TAIL}%", long[order])):
        tips = [f"{name}: the project takes {readable(value, 4)}" for value in means]
        left = np.minimum(means, mean)
        right = np.maximum(means, mean)
        marks.append(Boxes(left, right, rows - 0.35, rows + 0.35, name, colour, tips))
    labels = [run.model.activities[row].label for row in order]
    plot = rows_plot("What drives the duration", f"Mean {duration_label(run).lower()}", marks, labels)
    sentences = []
    if len(order) < len(drivers):
        sentences.append(
            f"The tornado shows the {len(order)} strongest of the {len(drivers)} activities with an effect."
        )
    if unclear := int(np.count_nonzero(run.tally.spreads)) - len(drivers):
        left_out = counted(unclear, "activity")
        sentences.append(f"The tornado leaves out {left_out} with no effect that these runs can tell from chance.")
    return [" ".join(sentences), plot]


def _gantt(run: ScheduleRun, page: int = 0) -> list[Exhibit]:
    shown = rows_of(page, len(run.model.activities))
    tally = run.tally
    starts = tally.first_starts[shown]
    start = np.median(starts, axis=1)
    early, finish, late = np.percentile(starts + tally.first_durations[shown], (5, 50, 95), axis=1)
    rows = np.arange(len(shown))
    critical = tally.mean("critical")[shown]
    labels = [run.model.activities[row].label for row in shown]
    spans = (f"{readable(a, 3)} to {readable(b, 3)}" for a, b in zip(start, finish, strict=True))
    tips = np.array([f"{n}: {span}, critical in {c:.0%}" for n, span, c in zip(labels, spans, critical, strict=True)])
    marks: list[Mark] = [
        Boxes(start[these], finish[these], rows[these] - 0.35, rows[these] + 0.35, name, colour, tips[these].tolist())
        for name, colour, these in (("Usually has float", 5, critical < 0.5), ("Usually critical", 1, critical >= 0.5))
        if these.any()
    ]
    marks.append(whiskers(early, late, rows, "Finish, P5 to P95"))
    title = "Median start to median finish"
    if starts.shape[1] < run.replications:
        title += f", in the first {starts.shape[1]:,} replications"
    return [rows_plot(title, with_unit("Time", run.model.time_unit), marks, labels)]
