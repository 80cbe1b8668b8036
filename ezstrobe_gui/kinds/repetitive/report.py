"""Reports the results of a repetitive project, as the paper's tables and figures.

This lists the sections and writes the advice. See also `by_step.py`, `confidence.py` and `production_plot.py`.
"""

from functools import partial

import numpy as np

from ...exhibits.sections import Exhibit, Option, Section
from ...exhibits.tables import Cell, Column, Table
from ..plan.model import Job
from ..plan.report import duration_section, mean_time, moment
from .by_step import duration_by_step, idle_by_step, idle_of_crew, lags_by_step
from .confidence import confidence_exhibits, cost_exhibits
from .production_plot import VIEWS, production_plot
from .run import RepetitiveRun


def repetitive_sections(run: RepetitiveRun) -> list[Section]:
    return [
        Section("when_to_start", "When to start", partial(_advice, run)),
        _production_section(run),
        duration_section(run),
        Section("idle_by_step", "Idle by step", partial(idle_by_step, run)),
        Section("lags_by_step", "Lags by step", partial(lags_by_step, run)),
        Section("crew_idle_time", "A crew's idle time", partial(idle_of_crew, run), [_crew_option(run)]),
        Section("duration_by_step", "Duration by step", partial(duration_by_step, run)),
        Section("confidence", "Confidence", partial(confidence_exhibits, run), in_text=False),
        Section("cost", "Cost", partial(cost_exhibits, run)),
    ]


def _production_section(run: RepetitiveRun) -> Section:
    def build(view: int, step: int, replication: int, with_band: bool) -> list[Exhibit]:
        return [production_plot(run, view, step, replication, with_band)]

    steps = [str(number + 1) for number in range(len(run.steps))]
    options = [
        Option("Schedule", 0, VIEWS),
        Option("Step", len(steps) - 1, steps),
        Option("Replication", 1, least=1, most=run.replications),
        Option("90% band", False),
    ]
    return Section("production", "Production", build, options, in_text=False)


def _crew_option(run: RepetitiveRun) -> Option:
    """Gives the choice of a crew, which starts at the first crew that follows another."""
    crews = [job.label for job in run.model.activities]
    followers = [row for row, step in enumerate(run.step_of) if step > 0]
    return Option("Crew", min(followers, default=0), crews)


def _advice(run: RepetitiveRun) -> list[Exhibit]:
    first = run.steps[0]
    last = run.steps[-1]
    columns = [
        Column("Advice"),
        Column("Step", "Its sequence step"),
        Column("Lead time", "When the crew arrives"),
        Column("Idle", "Its mean idle time on site"),
        Column("Idle under CPM", "Its mean idle time between units if it starts as early as it can"),
    ]
    rows: list[list[Cell]] = []
    for row, job in enumerate(run.model.activities):
        lead_time = last.lead_times[row]
        advice = f"Bring crew {_called(job)} on {moment(run, lead_time)}: {_about_idling(run, row)}"
        idle = float(last.idle[:, row].mean())
        idle_under_cpm = float(first.lags[:, row].mean())
        rows.append([advice, run.step_of[row] + 1, lead_time, idle, idle_under_cpm])
    return [_trade_off(run), Table("When to bring each crew", columns, rows)]


def _trade_off(run: RepetitiveRun) -> str:
    """Says what holding the crews back costs in duration, and saves in idle time."""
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
