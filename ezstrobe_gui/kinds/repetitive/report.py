"""The results of a repetitive project, as the paper's tables and figures."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Literal

import numpy as np

from ...datatypes import Array
from ...exhibits.plots import INK, Curve, Mark, Plot, Rule, with_unit
from ...exhibits.sections import Exhibit, Option, Section
from ...exhibits.tables import Cell, Column, Table, percent, readable
from ...studies.reports.sample_plots import cumulative_curve
from ...studies.summary import evenly_chosen
from ..plan.model import Job
from ..plan.report import duration_label, duration_section, mean_time, moment
from .production_plot import VIEWS, production_plot
from .run import LEVELS, RepetitiveRun, Step, fixed


def repetitive_sections(run: RepetitiveRun) -> list[Section]:
    steps = [str(number + 1) for number in range(len(run.steps))]
    crews = [job.label for job in run.model.activities]
    first_delayed = next((row for row, step in enumerate(run.step_of) if step), 0)
    production = [
        Option("Schedule", 0, VIEWS),
        Option("Step", len(steps) - 1, steps),
        Option("Replication", 1, least=1, most=run.replications),
        Option("90% band", False),
    ]
    return [
        Section("when_to_start", "When to start", partial(_advice, run)),
        Section("production", "Production", lambda *values: [production_plot(run, *values)], production, in_text=False),
        duration_section(run),
        Section("idle_by_step", "Idle by step", partial(_idle_by_step, run)),
        Section("lags_by_step", "Lags by step", partial(_lags_by_step, run)),
        Section(
            "crew_idle_time", "A crew's idle time", partial(_idle_of_crew, run), [Option("Crew", first_delayed, crews)]
        ),
        Section("duration_by_step", "Duration by step", partial(_duration_by_step, run)),
        Section("confidence", "Confidence", partial(_confidence, run), in_text=False),
        Section("cost", "Cost", partial(_cost, run)),
    ]


def _advice(run: RepetitiveRun) -> list[Exhibit]:
    last = run.steps[-1]
    columns = [
        Column("Advice"),
        Column("Step", "Its sequence step"),
        Column("Lead time", "When the crew arrives"),
        Column("Idle", "Its mean idle time on site"),
        Column("Idle under CPM", "Its mean idle time between units if it starts as early as it can"),
    ]
    rows: list[list[Cell]] = [
        [
            f"Bring crew {_called(job)} on {moment(run, last.lead_times[row])}: {_about_idling(run, row)}",
            run.step_of[row] + 1,
            last.lead_times[row],
            float(last.idle[:, row].mean()),
            float(run.steps[0].lags[:, row].mean()),
        ]
        for row, job in enumerate(run.model.activities)
    ]
    return [_trade_off(run), Table("When to bring each crew", columns, rows)]


def _trade_off(run: RepetitiveRun) -> str:
    first = run.steps[0]
    last = run.steps[-1]
    duration = mean_time(run, last.duration)
    if np.array_equal(first.duration, last.duration) and np.array_equal(first.lags, last.lags):
        sentences = [f"The project takes {duration}, and holding crews back does not change that."]
    else:
        idle = mean_time(run, last.idle.sum(axis=1))
        lags = mean_time(run, first.lags.sum(axis=1))
        sentences = [
            f"With the crews held back, the project takes {duration}, and they stand idle for {idle} in all.",
            f"If each starts as early as it can (CPM), it takes {mean_time(run, first.duration)}, "
            f"and they stand idle between units for {lags}.",
            f"With hindsight (RSM), it would take {mean_time(run, run.rsm)}.",
        ]
    if run.replications == 1:
        sentences.append("These figures are of one run only.")
    return " ".join(sentences)


def _called(job: Job) -> str:
    return f"{job.id} ({job.name})" if job.name else job.id


def _about_idling(run: RepetitiveRun, row: int) -> str:
    """Says how likely a crew is never to wait. Runs of random durations cannot show that this is certain."""
    share = run.no_idle[row]
    if not run.sources[row]:
        return "it never has to wait"
    if run.replications == 1:
        return "no idle time in this one run" if share else "some idle time in this one run"
    if share == 1:
        return f"no idle time in any of the {run.replications:,} runs"
    if share > 0.99:
        return "over 99% chance of no idle time"
    return f"{share:.0%} chance of no idle time"


def _by_step(
    run: RepetitiveRun, title: str, meaning: str, cells: Callable[[Step], Iterable[float]], more: list[Column]
) -> Table:
    columns = [Column("Step", "Crews up to this sequence step have their lead times")]
    columns += [Column(job.id, f"{meaning} of {job.label}", 1) for job in run.model.activities]
    rows = [[number, *map(float, cells(step))] for number, step in enumerate(run.steps, 1)]
    return Table(title, columns + more, rows)


def _idle_by_step(run: RepetitiveRun) -> list[Exhibit]:
    table = _by_step(run, "Idle time on site", "The mean idle time", lambda step: step.idle.mean(axis=0), [])
    return ["This is the mean idle time of each crew from its arrival, after each step.", table]


def _lags_by_step(run: RepetitiveRun) -> list[Exhibit]:
    def lags(step: Step) -> list[float]:
        return [*step.lags.mean(axis=0), step.lags.sum(axis=1).mean()]

    def leads(step: Step) -> list[float]:
        return [*step.lead_times, step.duration.mean()]

    return [
        "The first table has the mean idle time between units after each step. "
        "The second has the lead times and the mean duration.",
        _by_step(run, "Lags between units", "The mean sum of lags", lags, [Column("Total", "Of all crews", 1)]),
        _by_step(run, "Lead times", "The lead time", leads, [Column("Duration", "The project's mean", 1)]),
    ]


def _idle_of_crew(run: RepetitiveRun, row: int) -> list[Exhibit]:
    job = run.model.activities[row]
    lead = run.steps[-1].lead_times[row]
    idle = run.steps[max(run.step_of[row] - 1, 0)].idle[:, row]
    span = float(np.ptp(idle))
    width = fixed(run.model, run.model.interval)
    if not width or span / width > 60:
        size = 10.0 ** math.floor(math.log10(span / 10 or 1))
        width = next(size * factor for factor in (1, 2, 5, 10) if span / (size * factor) <= 15)
    edges = (np.arange(idle.min() // width, idle.max() // width + 1) + 1) * width
    rows: list[list[Cell]] = [[f"< {readable(edge)}", 100 * float(np.mean(idle < edge))] for edge in edges.round(9)]
    columns = [Column("Idle time", "If it came at time 0"), Column("% of runs", "In which it was below that")]
    marks: list[Mark] = [cumulative_curve(idle), Rule(lead, f"lead time {readable(lead, 4)}", colour=1)]
    x_label = with_unit("Idle time", run.model.time_unit)
    plot = Plot(f"Crew {job.id}, if it came at time 0", x_label, "Chance (%)", marks)
    return [plot, Table(f"Idle time of crew {job.id}", columns, rows)]


def _duration_by_step(run: RepetitiveRun) -> list[Exhibit]:
    shown = evenly_chosen(len(run.steps), 8)
    curves = [
        cumulative_curve(run.steps[step].duration, f"Step {step + 1}", colour) for colour, step in enumerate(shown)
    ]
    return [Plot("Duration after each step", duration_label(run), "Chance of at most this (%)", curves)]


def _basis(run: RepetitiveRun) -> str:
    if len(run.kept) < run.replications:
        return f"This comes from the first {len(run.kept):,} replications."
    return "This comes from one run only." if run.replications == 1 else ""


def _confidence(run: RepetitiveRun) -> list[Exhibit]:
    lines = []
    densities = [_density(run.steps[0].duration, "CPM", INK, "dashes"), _density(run.rsm, "RSM", 7, "dashes")]
    for colour, (level, trials) in enumerate(zip(LEVELS, run.trade_off, strict=True)):
        x = [trial.duration.mean() for trial in trials]
        y = [trial.lags.sum() for trial in trials]
        lines.append(Curve(x, y, percent(level), colour, "joined dots"))
        densities.append(_density(trials[-1].duration, percent(level), colour, "line"))
    trade = "Each line is a confidence level. From its top left, each step holds more crews back."
    if not any(trials[0].lags.any() for trials in run.trade_off):
        trade = "No crew waits between units even if each starts as early as it can, so there is nothing to trade."
    return [
        f"{trade} {_basis(run)}".strip(),
        Plot("Idle time against duration", f"Mean {duration_label(run).lower()}", "Mean sum of lags", lines),
        Plot("Durations", duration_label(run), "Density", densities),
    ]


def _density(values: Array, name: str, colour: int, style: Literal["line", "dashes"]) -> Curve:
    """Smooths a fine histogram with a bell curve, which is far quicker than a bell for each value."""
    spread = float(values.std())
    if spread <= 1e-9 * values.mean():
        return Curve([values[0]] * 2, [0, 1], name, colour, style)
    heights, edges = np.histogram(values, 240, (values.min() - spread / 2, values.max() + spread / 2), density=True)
    x = (edges[:-1] + edges[1:]) / 2
    width = spread * len(values) ** -0.2
    if (values % 1 == 0).all():
        width = max(width, 0.6)  # The bell must bridge the gaps between whole days.
    bells = np.exp(-0.5 * (np.subtract.outer(x, x) / width) ** 2) / (width * math.sqrt(2 * math.pi))
    return Curve(x, (bells * heights).sum(axis=1) * (x[1] - x[0]), name, colour, style)


def _cost(run: RepetitiveRun) -> list[Exhibit]:
    if run.cheapest is None:
        return ["Give the crews an idle cost, and the project a cost for each day, to find the cheapest confidence."]
    levels = 100 * np.array(list(run.costs))
    (idle, time) = np.transpose(list(run.costs.values()))
    least = sum(run.costs[run.cheapest])
    total = f"{least:,.0f}" if least >= 1000 else readable(least)
    cheapest = Rule(100 * run.cheapest, "cheapest", colour=1)
    marks: list[Mark] = [Curve(levels, idle + time, style="joined dots"), cheapest]
    columns = [Column("Confidence %", "", 1), Column("Idle crews", "Their expected cost", 0)]
    columns += [Column("Project time", "Its expected cost", 0), Column("Total", "", 0)]
    verdict = f"Of the levels in the table, {percent(run.cheapest)} has the least expected cost, {total}."
    if np.allclose(idle + time, least):
        verdict = f"The expected cost is {total} at every level of confidence."
    return [
        f"{verdict} {_basis(run)}".strip(),
        Plot("Expected cost", "Confidence (%)", "Cost", marks, from_zero=False),
        Table("Expected cost", columns, np.column_stack([levels, idle, time, idle + time]).tolist()),
    ]
