"""The charts of resources: their shares of time, their cycles and waits, and what each unit did when."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ....datatypes import Json
from ....engine.kernel.codes import Mode
from ....exhibits.plots import INK, Boxes, Curve, Mark, Plot, Rule, rows_plot, with_unit
from ....exhibits.tables import readable
from ....model.elements import Activity, Queue
from ....model.fields import Site
from ....model.hours.working_time import WorkingTime
from ....studies.summary import evenly_chosen
from ....words import plural
from ..answer.figures import most_off, period_of, share_on_site
from ..naming import unit_of
from ..run import DiagramRun
from ..time_axis import against_time

if TYPE_CHECKING:
    from ....engine.history import Bars

GREY = 7
_STATES = {"Working": 0, "Waiting": 4, "Down": 1}
_WAITING = "(waiting)"
_BROKEN = "(broken down)"
_MODES: dict[int, str] = {Mode.STANDING: _WAITING, Mode.BROKEN: _BROKEN, Mode.REPAIRING: "(repairing)"}
_LOOKS = {_WAITING: (0.08, GREY), _BROKEN: (0.2, INK)}
_MOST_ROWS = 40
_STAYS_IN_A_ROW = 40
_RATE_POINTS = 300


def shares_plot(run: DiagramRun) -> Plot | None:
    routes = run.routes[:_MOST_ROWS]
    rows = np.arange(len(routes), dtype=float)
    left = np.zeros(len(routes))
    marks = list[Mark]()
    for state, colour in _STATES.items():
        shares = np.array([100 * share_on_site(run, route, state) for route in routes])
        if shares.any():
            tips = [f"{route.name}: {state.lower()} {share:.1f}%" for route, share in zip(routes, shares, strict=True)]
            marks.append(Boxes(left, left + shares, rows - 0.34, rows + 0.34, state, colour, tips))
            left = left + shares
    names = [route.name for route in routes]
    x_label = "% of the time on site" if most_off(run) else "% of the time"
    return rows_plot("How the resources spend their time", x_label, marks, names) if marks else None


def bars_plot(bars: "Bars", title: str, x_label: str, y_label: str, rules: Sequence[Rule]) -> Plot:
    left = bars.edges[:-1]
    right = bars.edges[1:]
    middles = (left + right) / 2
    margin = (right - left) * (0.12 if bars.exact else 0.03)
    ranges = [f"{readable(low)} to under {readable(high)}" for low, high in zip(left, right, strict=True)]
    labels = list(map(readable, middles)) if bars.exact else ranges
    tips = [f"{label}: {share:.1f}%" for label, share in zip(labels, bars.shares, strict=True)]
    ticks = list(zip(middles, labels, strict=True)) if bars.exact and len(labels) <= 12 else ()
    boxes = Boxes(left + margin, right - margin, 0 * left, bars.shares, tips=tips)
    if bars.beyond:
        x_label += f"; {bars.beyond:.2g}% span hours off and are not shown"
        rules = [rule for rule in rules if rule.value <= right[-1]]
    return Plot(title, x_label, y_label, [boxes, *rules], ticks)


def of_run(run: DiagramRun, title: str) -> str:
    return title + (f", run {run.shown + 1}" if run.replications > 1 else "")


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
    return bars_plot(
        run.detail.charted_waits[name], of_run(run, f"Waits in {name}"), x_label, "% of those served", [rule]
    )


def rate_plot(run: DiagramRun, name: str) -> Plot | None:
    """Since the warm-up, as the statistic is."""
    start = run.detail.time - run.detail.observed_time
    end = run.detail.time
    if run.history is None or end <= start:
        return None
    times, totals = run.history.production(name)
    site = WorkingTime(run.model)
    period = period_of(run)
    worked = site.until(times) - site.until(start)
    before = totals[np.searchsorted(times, start) - 1] if start else 0
    later = np.flatnonzero((worked > worked[-1] / 100) & (worked > 0) & np.r_[times[1:] > times[:-1], True])
    if not len(later):
        return None
    later = later[evenly_chosen(len(later), _RATE_POINTS)]
    rates = period.length * (totals[later] - before) / worked[later]
    queue = run.model.node(name)
    unit = plural(unit_of(queue)) if isinstance(queue, Queue) else ""
    title = of_run(run, f"Production rate so far: {name}")
    y_label = f"{unit or 'Amount'} per {period.words}"
    return against_time(run, Plot(title, "", y_label, [Curve(times[later], rates)]))


def balance_span(run: DiagramRun) -> tuple[float, float]:
    """A start and a length that show a few cycles."""
    start = run.detail.time - run.detail.observed_time
    lengths = []
    for moves in run.detail.moves.values():
        times = np.unique(moves.times[moves.units == 1])
        lengths.append((times[_STAYS_IN_A_ROW] if len(times) > _STAYS_IN_A_ROW else moves.end) - start)
    return start, float(readable(float(np.median(lengths or [0])), 2))


def balance_plot(run: DiagramRun, homes: Sequence[str], start: float, length: float) -> Plot | None:
    """A bar for each unit, in the colour of what it does."""
    nodes = run.model.nodes
    labels = list[str]()
    stays: dict[str, list[tuple[float, float, int, str]]] = defaultdict(list)
    followed = {home: run.detail.moves[home] for home in homes if home in run.detail.moves}
    for home, moves in followed.items():
        units = np.unique(moves.units)
        for unit in units[: max(_MOST_ROWS // len(followed), 2)].tolist():
            labels.append(f"{home} {unit}" if len(units) > 1 else home)
            for begun, ended, node, mode in moves.stays(unit, start, start + length):
                place = nodes[node]
                doing = _MODES.get(mode) or (place.name if isinstance(place, Activity) and place.work else _WAITING)
                what = place.name if doing == place.name else f"{place.name} {doing}"
                tip = f"{labels[-1]}: {what}, {readable(begun, 4)} to {readable(ended, 4)}"
                stays[doing].append((begun, ended, len(labels) - 1, tip))
    marks: list[Mark] = []
    for number, doing in enumerate(sorted(stays, key=lambda doing: doing in _LOOKS)):
        left, right, rows, tips = zip(*stays[doing], strict=True)
        reach, colour = _LOOKS.get(doing, (0.36, number % GREY))
        marks.append(Boxes(left, right, np.subtract(rows, reach), np.add(rows, reach), doing, colour, tips))
    places = (place for route in run.routes if route.name in followed for place in route.places)
    return against_time(run, rows_plot(of_run(run, "Crew balance"), "", marks, labels), places) if marks else None
