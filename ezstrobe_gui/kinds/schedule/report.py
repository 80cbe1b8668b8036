"""The results of a schedule."""

from functools import partial
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from ...exhibits.plots import Boxes, Curve, Mark, Plot, Rule, rows_plot, whiskers, with_unit
from ...exhibits.sections import Exhibit, Option, Section
from ...exhibits.tables import Cell, Column, Table, readable
from ...formula import laws
from ...studies.summary import summarise
from ...words import counted, listed
from ..plan.report import BOX_PERCENTILES, HALF_A_BAR, box_plot, duration_label, duration_section, rows_of, rows_option
from .generate import correlated_rows
from .run import ScheduleRun, shape_of
from .tally import TAIL

_IN_THE_TORNADO = 12
_POINTS_IN_A_SCATTER = 1500


def schedule_sections(run: ScheduleRun) -> list[Section]:
    sections = [_duration_section(run), Section("pert", "PERT compared", partial(_comparison, run))]
    pairs = [f"{pair.a} and {pair.b}" for pair in run.model.correlations]
    if pairs:
        sections.append(
            Section("correlations", "Correlations", partial(_correlations, run), [Option("Pair", 0, pairs)])
        )
    return [
        *sections,
        Section("criticality", "Criticality", partial(_criticality, run)),
        Section("tornado", "Tornado", partial(_tornado, run)),
        Section("gantt", "Gantt chart", partial(_gantt, run), rows_option(len(run.model.activities))),
    ]


def _duration_section(run: ScheduleRun) -> Section:
    """Gives the section on the duration, with the beta that fits it, if one does."""
    shape = shape_of(run.durations)
    beta = shape["beta"]
    if not beta:
        return duration_section(run)
    arguments = ",".join(readable(value, 4) for value in beta.values())
    about_shape = (
        f"The skewness is {shape['skewness']:.2f}, and the kurtosis is {shape['kurtosis']:.2f}. "
        f"The fitted curve is ScaledBeta[{arguments}]."
    )
    return duration_section(run, laws.beta(**beta), about_shape)


def _comparison(run: ScheduleRun) -> list[Exhibit]:
    mean = run.pert.mean
    sd = run.pert.variance**0.5
    bell = [mean + sd * NormalDist().inv_cdf(share / 100) for share in BOX_PERCENTILES[1:-1]]
    boxes = {"PERT": [np.nan, *bell, np.nan]}  # A bell curve has no least or greatest value.
    p5, *_, p95 = bell
    rows: list[list[Cell]] = [["PERT", mean, sd, p5, p95]]
    samples = {"Independent": run.independent}
    if run.model.correlations:
        samples["Correlated"] = run.durations
    for name, values in samples.items():
        boxes[name] = np.percentile(values, BOX_PERCENTILES).tolist()
        summary = summarise(values)
        rows.append([name, summary.mean, summary.sd, summary.p5, summary.p95])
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
    rows: list[list[Cell]] = []
    for pair, achieved in zip(plan.correlations, run.tally.achieved(), strict=True):
        rows.append([pair.a, pair.b, pair.rho, achieved])
    shown = correlated_rows(plan)[chosen]
    x, y = (run.tally.first_durations[row, :_POINTS_IN_A_SCATTER] for row in shown)
    x_label, y_label = (with_unit(f"Activity {plan.activities[row].id}", plan.time_unit) for row in shown)
    plot = Plot("Sampled durations", x_label, y_label, [Curve(x, y, style="dots")])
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
    rows = []
    for job, own in zip(run.model.activities, figures, strict=True):
        others = [own[name] for name in ("float", "duration", "start", "finish", "sensitivity")]
        rows.append([job.id, job.name, 100 * own["criticality"], *others])
    return [Table("Activities", columns, rows)]


def _tornado(run: ScheduleRun) -> list[Exhibit]:
    if not run.summary["Duration"].sd and run.replications > 1:
        return ["The project's duration is the same in every run, so no activity makes it vary."]
    drivers = run.tally.drivers(run.level)
    if not drivers:
        return ["These runs cannot tell any activity's effect from chance. Run more replications."]
    order = drivers[:_IN_THE_TORNADO]
    short, long = run.tally.swing()
    mean = float(run.durations.mean())
    rows = np.arange(len(order))
    marks: list[Mark] = [Rule(mean)]
    tails = {f"Its shortest {TAIL}%": short[order], f"Its longest {TAIL}%": long[order]}
    for colour, (name, means) in enumerate(tails.items()):
        tips = [f"{name}: the project takes {readable(value, 4)}" for value in means]
        left = np.minimum(means, mean)
        right = np.maximum(means, mean)
        marks.append(Boxes(left, right, rows - HALF_A_BAR, rows + HALF_A_BAR, name, colour, tips))
    labels = [run.model.activities[row].label for row in order]
    plot = rows_plot("What drives the duration", f"Mean {duration_label(run).lower()}", marks, labels)
    sentences = []
    if len(order) < len(drivers):
        sentences.append(
            f"The tornado shows the {len(order)} strongest of the {len(drivers)} activities with an effect."
        )
    unclear = int(np.count_nonzero(run.tally.spreads)) - len(drivers)
    if unclear:
        left_out = counted(unclear, "activity")
        sentences.append(f"The tornado leaves out {left_out} with no effect that these runs can tell from chance.")
    return [" ".join(sentences), plot]


def _gantt(run: ScheduleRun, page: int = 0) -> list[Exhibit]:
    shown = rows_of(page, len(run.model.activities))
    tally = run.tally
    starts = tally.first_starts[shown]
    start = np.median(starts, axis=1)
    finishes = starts + tally.first_durations[shown]
    early, finish, late = np.percentile(finishes, (5, 50, 95), axis=1)
    rows = np.arange(len(shown))
    critical = tally.mean("critical")[shown]
    labels = [run.model.activities[row].label for row in shown]

    def tip(row: int) -> str:
        span = f"{readable(start[row], 3)} to {readable(finish[row], 3)}"
        return f"{labels[row]}: {span}, critical in {critical[row]:.0%}"

    def bars(these: NDArray[np.integer], name: str, colour: int) -> Boxes:
        tips = [tip(row) for row in these]
        return Boxes(start[these], finish[these], these - HALF_A_BAR, these + HALF_A_BAR, name, colour, tips)

    is_critical = critical >= 0.5
    marks: list[Mark] = []
    if not is_critical.all():
        marks.append(bars(rows[~is_critical], "Usually has float", colour=5))
    if is_critical.any():
        marks.append(bars(rows[is_critical], "Usually critical", colour=1))
    marks.append(whiskers(early, late, rows, "Finish, P5 to P95"))
    title = "Median start to median finish"
    kept = starts.shape[1]
    if kept < run.replications:
        title = f"Median start to median finish, in the first {kept:,} replications"
    return [rows_plot(title, with_unit("Time", run.model.time_unit), marks, labels)]
