"""The charts of resources: their shares of time, their cycles and waits, and the rate of production."""

from collections.abc import Sequence

import numpy as np

from ....datatypes import Json
from ....engine.detail import Bars
from ....exhibits.plots import Boxes, Curve, Mark, Plot, Rule, rows_plot, with_unit
from ....exhibits.tables import readable
from ....model.elements import Queue
from ....model.fields import Site
from ....model.hours.working_time import WorkingTime
from ....studies.summary import evenly_chosen
from ....words import plural
from ..answer.figures import most_off, period_of, share_on_site
from ..naming import unit_of
from ..run import DiagramRun
from ..time_axis import against_time

GREY = 7
MOST_ROWS = 40
_COLOURS_OF_STATES = {"Working": 0, "Waiting": 4, "Down": 1}
_HALF_HEIGHT = 0.34
_MOST_TICKS = 12
_RATE_POINTS = 300


def shares_plot(run: DiagramRun) -> Plot | None:
    """Gives a bar for each resource, split into its shares of working, waiting and being broken down."""
    routes = run.routes[:MOST_ROWS]
    rows = np.arange(len(routes), dtype=float)
    left = np.zeros(len(routes))
    marks: list[Mark] = []
    for state, colour in _COLOURS_OF_STATES.items():
        shares = np.array([100 * share_on_site(run, route, state) for route in routes])
        if shares.any():
            tips = [f"{route.name}: {state.lower()} {share:.1f}%" for route, share in zip(routes, shares, strict=True)]
            right = left + shares
            marks.append(Boxes(left, right, rows - _HALF_HEIGHT, rows + _HALF_HEIGHT, state, colour, tips))
            left = right
    names = [route.name for route in routes]
    x_label = "% of the time on site" if most_off(run) else "% of the time"
    return rows_plot("How the resources spend their time", x_label, marks, names) if marks else None


def bars_plot(bars: Bars, title: str, x_label: str, y_label: str, rules: Sequence[Rule]) -> Plot:
    """Draws a histogram, with a line for each of the rules that lies within it."""
    left = bars.edges[:-1]
    right = bars.edges[1:]
    middles = (left + right) / 2
    margin = (right - left) * (0.12 if bars.exact else 0.03)
    ranges = [f"{readable(low)} to under {readable(high)}" for low, high in zip(left, right, strict=True)]
    labels = list(map(readable, middles)) if bars.exact else ranges
    tips = [f"{label}: {share:.1f}%" for label, share in zip(labels, bars.shares, strict=True)]
    ticks = list(zip(middles, labels, strict=True)) if bars.exact and len(labels) <= _MOST_TICKS else ()
    boxes = Boxes(left + margin, right - margin, np.zeros_like(left), bars.shares, tips=tips)
    if bars.beyond:
        x_label += f"; {bars.beyond:.2g}% span hours off and are not shown"
        rules = [rule for rule in rules if rule.value <= right[-1]]
    return Plot(title, x_label, y_label, [boxes, *rules], ticks)


def of_run(run: DiagramRun, title: str) -> str:
    """Adds to a chart's title which replication it shows, if there are several."""
    return f"{title}, run {run.shown + 1}" if run.replications > 1 else title


def _mean_rule(run: DiagramRun, figures: Json, usual: str, in_working_time: str) -> Rule:
    if run.has_hours_off and in_working_time in figures:
        return Rule(figures[in_working_time], f"mean {readable(figures[in_working_time], 3)} in working time")
    return Rule(figures[usual], f"mean {readable(figures[usual], 4)}")


def cycles_plot(run: DiagramRun, home: str) -> Plot | None:
    if home not in run.detail.cycles:
        return None
    x_label = with_unit("Cycle time", run.model.time_unit)
    rules = [_mean_rule(run, run.detail.queues[home], "AveCycle", "WorkCycle")]
    return bars_plot(run.detail.cycles[home], of_run(run, f"Cycles of {home}"), x_label, "% of the cycles", rules)


def waits_plot(run: DiagramRun, name: str) -> Plot | None:
    if name not in run.detail.waits:
        return None
    figures = run.detail.queues[name]
    queue = run.model.node(name)
    limit = run.done.program.scope.constant(Site(queue, "waits.limit")) if queue else None
    rule = _mean_rule(run, figures, "ServedWait", "WorkWait")
    if limit is not None:
        # The share of one run would contradict the mean that the answer gives.
        words = "limit" if run.replications > 1 else f"{figures['OverLimit']:.1%} over"
        rule = Rule(limit, f"{words} {readable(limit)}", 1)
    x_label = with_unit("Wait", run.model.time_unit)
    title = of_run(run, f"Waits in {name}")
    return bars_plot(run.detail.charted_waits[name], title, x_label, "% of those served", [rule])


def rate_plot(run: DiagramRun, name: str) -> Plot | None:
    """Charts a node's rate of production so far. Like the statistic, it counts from the warm-up."""
    start = run.detail.time - run.detail.observed_time
    end = run.detail.time
    if run.history is None or end <= start:
        return None
    times, totals = run.history.production(name)
    site = WorkingTime(run.model)
    period = period_of(run)
    worked = site.until(times) - site.until(start)
    before = totals[np.searchsorted(times, start) - 1] if start else 0
    # A rate over almost no time is noise, and one point is enough for each instant.
    is_late_enough = worked > max(worked[-1] / 100, 0)
    is_last_of_its_instant = np.append(times[1:] > times[:-1], True)
    later = np.flatnonzero(is_late_enough & is_last_of_its_instant)
    if not len(later):
        return None
    later = later[evenly_chosen(len(later), _RATE_POINTS)]
    rates = period.length * (totals[later] - before) / worked[later]
    queue = run.model.node(name)
    unit = plural(unit_of(queue)) if isinstance(queue, Queue) else ""
    title = of_run(run, f"Production rate so far: {name}")
    y_label = f"{unit or 'Amount'} per {period.words}"
    return against_time(run, Plot(title, "", y_label, [Curve(times[later], rates)]))
