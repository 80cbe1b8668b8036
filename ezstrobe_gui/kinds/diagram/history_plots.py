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
    return [*sorted(run.detail.queues, key=str.casefold), *sorted(run.detail.activities, key=str.casefold)]


def liveliest(run: DiagramRun) -> str | None:
    """Whose histogram has most to show: a line that varies, or else durations that do."""
    queues = run.detail.queues
    activities = run.detail.activities
    lines = [q.name for q in run.model.nodes_of(Queue) if run.model.circulates(q) and queues[q.name]["SDCount"]]
    line = max(lines, key=lambda name: queues[name]["SDCount"], default=None)
    return line or max(activities, key=lambda name: activities[name]["SDDur"] or 0, default=None)


def histogram_plot(run: DiagramRun, name: str) -> Plot | None:
    bars = run.history.histogram(name) if run.history else None
    if bars is None:
        return None
    if name in run.detail.queues:
        title = f"Content of {name}"
        x_label = "Content"
        y_label = "% of the time"
        if run.has_hours_off:
            y_label += ", hours off included"
        mean = run.detail.queues[name]["AveCount"]
    else:
        title = f"Durations of {name}"
        y_label = "% of instances"
        x_label = with_unit("Duration", run.model.time_unit)
        mean = run.detail.activities[name]["AveDur"]
    return bars_plot(bars, of_run(run, title), x_label, y_label, [Rule(mean, f"mean {readable(mean, 4)}")])


def cumulative_tables(run: DiagramRun, name: str) -> list[Table]:
    """Those that the model asks for or, failing that, one with the bins of the chart."""
    queue = run.model.node(name)
    if not isinstance(queue, Queue):
        return []
    names = [name, *([queue.integral.name] if queue.integral else [])]
    if asked := [table for name in names if (table := histogram_table(run.detail, name))]:
        return asked
    bars = run.history.histogram(name) if run.history else None
    if bars is None:
        return []
    observed = run.detail.observed_time
    edges = (bars.edges[1:] + (0.5 if bars.exact else 0)).round(9).tolist()
    below = list(zip(edges, (np.cumsum(bars.shares) / 100 * observed).tolist(), strict=True))
    return [cumulative_table(name, below[:-1] or below, observed)]


def main_output(run: DiagramRun) -> str | None:
    """What a student most likely calls production: the output, a Queue that only fills, or else the last activity."""
    diagram = run.model
    sinks = [q for q in diagram.nodes_of(Queue) if diagram.links_to(q) and not diagram.links_from(q)]
    sinks = [q for q in diagram.nodes_of(Queue) if q.output] or sinks
    worked = [a for a in diagram.nodes_of(Activity) if run.detail.activities[a.name]["TotInst"]]
    latest = sorted(worked, key=lambda activity: -run.detail.activities[activity.name]["FirstStart"])
    return next((node.name for node in (*sinks, *latest, *diagram.nodes_of(Queue))), None)


def production_plot(run: DiagramRun, names: Sequence[str]) -> Plot | None:
    if not names or run.history is None:
        return None
    kinds = {"delivered" if name in run.detail.queues else "completed" for name in names}
    what = " or ".join(sorted(kinds))
    curves = [Curve(*run.history.production(name), name, colour, "steps") for colour, name in enumerate(names)]
    title = f"{what.capitalize()} so far" + (f": {names[0]}" if len(names) == 1 else "")
    return _against_time(run, title, f"Total {what}", curves)


def content_plot(run: DiagramRun, names: Sequence[str]) -> Plot | None:
    """None for Queues that only fill from empty, since their production is the same curve."""
    queues = [node for name in names if isinstance(node := run.model.node(name), Queue)]
    if run.history is None or not any(run.model.links_from(q) or q.initial.strip() != "0" for q in queues):
        return None
    curves = [
        Curve(*run.history.content(name), name, colour, "steps", 1.5)
        for colour, name in enumerate(names)
        if name in run.detail.queues
    ]
    return _against_time(run, "Content" + (f" of {curves[0].name}" if len(curves) == 1 else ""), "Content", curves)


def _against_time(run: DiagramRun, title: str, y_label: str, curves: list[Curve]) -> Plot:
    warm_up = run.done.program.warm_up
    marks: list[Mark] = [*curves, *([Rule(warm_up, "warm-up ends")] if warm_up else [])]
    whole = all(np.all(np.mod(curve.y, 1) == 0) for curve in curves)
    ticks = whole_ticks(0, max(1, *(float(np.max(curve.y)) for curve in curves))) if whole else ()
    return against_time(run, Plot(of_run(run, title), "", y_label, marks, y_ticks=ticks))
