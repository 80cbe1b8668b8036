"""Draws the chart of a study: a line, a heat map, or a line for each choice against a condition."""

import math

import numpy as np

from ...exhibits.plots import Boxes, Caption, Curve, Mark, Plot, Rule, Ticks
from ...exhibits.tables import readable
from ...model.measure_words import caption
from ...model.study_grid import Axes, Value
from ..scenarios import Scenario, Sweep, setting_text, values_tried
from .conditions import choice_of, crossings
from .sweep import shown_measures

_MOST_LINES = 7
_MOST_TICKS = 12
_MOST_CELLS_LABELLED = 7
_BEST_COLOUR = 1
_GREY = 7

Places = dict[Value, float]
"""This says where on an axis each value of a Parameter lies."""


def sweep_plot(sweep: Sweep) -> Plot | None:
    """Plots a line if one Parameter varies, and a heat map if two do. Any others are held at their best."""
    measures = shown_measures(sweep)
    if not measures:
        return None
    measure = measures[0]
    shown = [each for each in sweep.scenarios if _can_be_plotted(each, measure)]
    if not shown:
        return None
    axes = {name: values_tried(sweep, name) for name in shown[0].set}
    if sweep.for_each:
        return _lines_of_choices(sweep, sweep.for_each, measure, axes[sweep.for_each], shown)
    varying = [name for name, values in axes.items() if len(values) > 1]
    if not varying:
        varying = list(axes)[:1]
    title = caption(measure)
    if len(varying) > 2:
        reference = sweep.best or shown[0]
        held = {name: reference.set[name] for name in varying[2:]}
        shown = [each for each in shown if held.items() <= each.set.items()]
        title = f"{title} at {setting_text(held)}"
    if len(varying) == 1:
        name = varying[0]
        return _line(title, measure, name, axes[name], shown, sweep.best)
    first_two = {name: axes[name] for name in varying[:2]}
    return _heat_map(title, measure, first_two, shown, sweep.best)


def _can_be_plotted(scenario: Scenario, measure: str) -> bool:
    # The figures of work that was left undone would flatter it.
    if scenario.error or scenario.ruled_out not in (None, "constraint"):
        return False
    return scenario.summary[measure].mean is not None


def _evenly_placed(values: list[Value]) -> Places:
    return {value: float(index) for index, value in enumerate(values)}


def _placed(values: list[Value]) -> Places:
    """Places numbers by their size. If any value is a formula, it places them all evenly."""
    if any(isinstance(value, str) for value in values):
        return _evenly_placed(values)
    return {value: float(value) for value in values}


def _ticks(places: Places) -> Ticks:
    ticks = [(place, str(value)) for value, place in places.items()]
    step = math.ceil(len(ticks) / _MOST_TICKS)
    return ticks[::step]


def _tip(scenario: Scenario, mean: float) -> str:
    return f"{setting_text(scenario.set)}: {readable(mean)}"


def _line(
    title: str, measure: str, name: str, values: list[Value], shown: list[Scenario], best: Scenario | None
) -> Plot:
    """Plots the means against one Parameter, each with its confidence interval."""
    places = _placed(values)
    shown = sorted(shown, key=lambda scenario: places[scenario.set[name]])
    x = np.array([places[each.set[name]] for each in shown])
    means = np.array([each.summary[measure].mean or 0 for each in shown])
    margins = np.array([each.summary[measure].half_width or 0 for each in shown])
    tips = []
    for scenario, mean, margin in zip(shown, means, margins, strict=True):
        tips.append(f"{_tip(scenario, mean)} ± {readable(margin, 2)}")
    ruled_out = [number for number, scenario in enumerate(shown) if not scenario.feasible]
    interval_ends = np.column_stack([means - margins, means + margins]).ravel()
    marks: list[Mark] = [
        Curve(np.repeat(x, 2), interval_ends, style="segments"),
        Curve(x, means, "In the running" if ruled_out else "", style="joined dots", tips=tips),
    ]
    if ruled_out:
        their_tips = [tips[number] for number in ruled_out]
        marks.append(Curve(x[ruled_out], means[ruled_out], "Ruled out", _GREY, "dots", tips=their_tips))
    if best in shown:
        at = shown.index(best)
        marks.append(Curve(x[[at]], means[[at]], colour=_BEST_COLOUR, style="dots"))
        marks.append(Caption(x[at], means[at], "best", _BEST_COLOUR, anchor=(0.5, 1.2)))
    return Plot(title, name, caption(measure), marks, x_ticks=_ticks(places), from_zero=False)


def _lines_of_choices(sweep: Sweep, condition: str, measure: str, values: list[Value], shown: list[Scenario]) -> Plot:
    """Draws the choices that are best somewhere, and as many others as there are colours for."""
    places = _placed(values)
    by_choice: dict[str, list[Scenario]] = {}
    for scenario in shown:
        by_choice.setdefault(choice_of(scenario, condition), []).append(scenario)
    best_choices = [choice_of(best, condition) for best in sweep.best_for_each if best]
    drawn = list(dict.fromkeys([*best_choices, *by_choice]))[:_MOST_LINES]
    marks: list[Mark] = []
    for choice, scenarios in by_choice.items():
        if choice not in drawn:
            continue
        points = [each for each in scenarios if each.feasible]
        points.sort(key=lambda each: places[each.set[condition]])
        x = [places[each.set[condition]] for each in points]
        means = [each.summary[measure].mean or 0.0 for each in points]
        tips = list(map(_tip, points, means))
        marks.append(Curve(x, means, choice, colour=len(marks), style="joined dots", tips=tips))
    marks += [Rule(each.value, readable(each.value, 3)) for each in crossings(sweep)]
    title = f"{caption(measure)} for each {condition}"
    return Plot(title, condition, caption(measure), marks, x_ticks=_ticks(places), from_zero=False)


def _cell_text(scenario: Scenario, figure: str, best: Scenario | None) -> str:
    """Marks the best cell and those that are ruled out. The figure is blank where the cells are too small for it."""
    if scenario is best:
        return f"★{figure}"
    if scenario.feasible:
        return figure
    mark = "?" if scenario.undecided else "×"
    return f"{mark} {figure}".strip()


def _heat_map(title: str, measure: str, axes: Axes, shown: list[Scenario], best: Scenario | None) -> Plot:
    """Shades a cell for each scenario. The first of the two axes runs down, and the second across."""
    down, across = axes
    rows = _evenly_placed(axes[down])
    columns = _evenly_placed(axes[across])
    x = np.array([columns[each.set[across]] for each in shown])
    y = np.array([rows[each.set[down]] for each in shown])
    means = np.array([each.summary[measure].mean for each in shown])
    shades = (means - means.min()) / (np.ptp(means) or 1)
    tips = list(map(_tip, shown, means))
    cells = Boxes(x - 0.49, x + 0.49, y - 0.48, y + 0.48, tips=tips, shades=shades)
    marks: list[Mark] = [cells]
    has_room = max(len(rows), len(columns)) <= _MOST_CELLS_LABELLED
    for scenario, column, row, mean, shade in zip(shown, x, y, means, shades, strict=True):
        figure = readable(mean, 4) if has_room else ""
        if text := _cell_text(scenario, figure, best):
            marks.append(Caption(column, row, text, shade=shade))
    if not has_room:
        title += f": {readable(means.min(), 4)} (dark) to {readable(means.max(), 4)} (light)"
    x_label = across
    if not all(scenario.feasible for scenario in shown):
        x_label += "   (× is ruled out)"
    return Plot(title, x_label, down, marks, x_ticks=_ticks(columns), y_ticks=_ticks(rows), downward=True)
