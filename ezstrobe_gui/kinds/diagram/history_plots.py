"""The charts of one replication: histograms and production diagrams."""

from collections.abc import Sequence

import numpy as np

from ...exhibits.plots import Curve, Mark, Plot, Rule, whole_ticks, with_unit
from ...exhibits.tables import Table, readable
from ...model.elements import Activity, Queue
from .report import cumulative_table, histogram_table
from .resources.plots import bars_plot, of_run
from .run import DiagramRun
from .time_axis import against_time


def charted_names(run: DiagramRun) -> list[str]:
    """Lists the Queues and then the activities, each in the order of the alphabet."""
    queues = sorted(run.detail.queues, key=str.casefold)
    activities = sorted(run.detail.activities, key=str.casefold)
    return queues + activities


def liveliest(run: DiagramRun) -> str | None:
    """Names the node whose histogram has most to show: a line that varies, or else an activity whose durations do."""
    queues = run.detail.queues
    activities = run.detail.activities
    lines = [queue.name for queue in run.model.nodes_of(Queue) if run.model.circulates(queue)]
    varying = [name for name in lines if queues[name]["SDCount"]]
    if varying:
        return max(varying, key=lambda name: queues[name]["SDCount"])
    return max(activities, key=lambda name: activities[name]["SDDur"] or 0, default=None)


def histogram_plot(run: DiagramRun, name: str) -> Plot | None:
    """Gives the histogram of a Queue's content or of an activity's durations, or None if there are no data."""
    bars = run.history.histogram(name) if run.history else None
    if bars is None:
        return None
    if name in run.detail.queues:
        title = f"Content of {name}"
        x_label = "Content"
        y_label = "% of the time, hours off included" if run.has_hours_off else "% of the time"
        mean = run.detail.queues[name]["AveCount"]
    else:
        title = f"Durations of {name}"
        x_label = with_unit("Duration", run.model.time_unit)
        y_label = "% of instances"
        mean = run.detail.activities[name]["AveDur"]
    rule = Rule(mean, f"mean {readable(mean, 4)}")
    return bars_plot(bars, of_run(run, title), x_label, y_label, [rule])


def cumulative_tables(run: DiagramRun, name: str) -> list[Table]:
    """Gives the histograms that the model asks for on a Queue, or else one with the bins of the chart."""
    queue = run.model.node(name)
    if not isinstance(queue, Queue):
        return []
    tables = [histogram_table(run.detail, name)]
    if queue.integral:
        tables.append(histogram_table(run.detail, queue.integral.name))
    if any(tables):
        return [table for table in tables if table]
    bars = run.history.histogram(name) if run.history else None
    if bars is None:
        return []
    observed = run.detail.observed_time
    # A bar of one whole value ends half way to the next, and the table counts up to that next value.
    upper_edges = bars.edges[1:] + 0.5 if bars.exact else bars.edges[1:]
    times = np.cumsum(bars.shares) / 100 * observed
    below = list(zip(upper_edges.round(9).tolist(), times.tolist(), strict=True))
    if len(below) > 1:
        below.pop()  # The last row would only say that all the time lies below it.
    return [cumulative_table(name, below, observed)]


def main_output(run: DiagramRun) -> str | None:
    """Names what a student most likely calls production: the output, a Queue that only fills, or the last activity."""
    diagram = run.model
    figures = run.detail.activities
    queues = diagram.nodes_of(Queue)
    outputs = [queue for queue in queues if queue.output]
    sinks = [queue for queue in queues if diagram.links_to(queue) and not diagram.links_from(queue)]
    started = [activity for activity in diagram.nodes_of(Activity) if figures[activity.name]["TotInst"]]
    latest_first = sorted(started, key=lambda activity: figures[activity.name]["FirstStart"], reverse=True)
    candidates = [*outputs, *sinks, *latest_first, *queues]
    return candidates[0].name if candidates else None


def production_plot(run: DiagramRun, names: Sequence[str]) -> Plot | None:
    """Charts the running total of these Queues' deliveries and these activities' completions."""
    if not names or run.history is None:
        return None
    verbs = {"delivered" if name in run.detail.queues else "completed" for name in names}
    what = " or ".join(sorted(verbs))
    curves = []
    for colour, name in enumerate(names):
        times, totals = run.history.production(name)
        curves.append(Curve(times, totals, name, colour, "steps"))
    title = f"{what.capitalize()} so far"
    if len(names) == 1:
        title += f": {names[0]}"
    return _against_time(run, title, f"Total {what}", curves)


def content_plot(run: DiagramRun, names: Sequence[str]) -> Plot | None:
    """Charts the content of the Queues among these. It gives None if their production is the very same curve."""
    if run.history is None or not any(_does_more_than_fill(run, name) for name in names):
        return None
    curves = []
    for colour, name in enumerate(names):
        if name in run.detail.queues:
            times, contents = run.history.content(name)
            curves.append(Curve(times, contents, name, colour, "steps", 1.5))
    title = f"Content of {curves[0].name}" if len(curves) == 1 else "Content"
    return _against_time(run, title, "Content", curves)


def _does_more_than_fill(run: DiagramRun, name: str) -> bool:
    """Tells whether this is a Queue that is drawn from, or that does not begin empty."""
    queue = run.model.node(name)
    if not isinstance(queue, Queue):
        return False
    return bool(run.model.links_from(queue)) or queue.initial.strip() != "0"


def _against_time(run: DiagramRun, title: str, y_label: str, curves: list[Curve]) -> Plot:
    marks: list[Mark] = list(curves)
    warm_up = run.done.program.warm_up
    if warm_up:
        marks.append(Rule(warm_up, "warm-up ends"))
    values = np.concatenate([curve.y for curve in curves])
    are_whole = np.all(np.mod(values, 1) == 0)
    ticks = whole_ticks(0, max(1, float(values.max()))) if are_whole else ()
    return against_time(run, Plot(of_run(run, title), "", y_label, marks, y_ticks=ticks))
