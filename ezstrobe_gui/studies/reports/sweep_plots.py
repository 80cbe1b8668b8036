"""The charts of a study: a line, a heat map, or a line for each choice against a condition."""

from collections.abc import Sequence

import numpy as np

from ...exhibits.plots import Boxes, Caption, Curve, Mark, Plot, Rule
from ...exhibits.tables import readable
from ...model.measure_words import caption
from ...model.study_grid import Value
from ..scenarios import Scenario, Sweep, setting_text
from .conditions import choice_of, crossings
from .sweep import shown_measures

_MOST_LINES = 7
_MOST_CELLS_LABELLED = 7
_GREY = 7


def sweep_plot(sweep: Sweep) -> Plot | None:
    """A line for one Parameter that varies, and a heat map for two. Any others are held at their best."""
    measures = shown_measures(sweep)
    # The figures of work that was left undone would flatter it.
    finished = [s for s in sweep.scenarios if not s.error and s.ruled_out in (None, "constraint")]
    finished = [s for s in finished if measures and s.summary[measures[0]].mean is not None]
    if not finished:
        return None
    axes = {name: list(dict.fromkeys(s.set[name] for s in sweep.scenarios)) for name in finished[0].set}
    if sweep.for_each:
        return _lines_of_choices(sweep, sweep.for_each, measures[0], axes[sweep.for_each], finished)
    varying = [name for name, values in axes.items() if len(values) > 1] or list(axes)[:1]
    held = {name: (sweep.best or finished[0]).set[name] for name in varying[2:]}
    shown = [s for s in finished if all(s.set[name] == value for name, value in held.items())]
    title = caption(measures[0]) + (f" at {setting_text(held)}" if held else "")
    if len(varying) == 1:
        return _line(title, measures[0], varying[0], axes[varying[0]], shown, sweep.best)
    return _heat_map(title, measures[0], {name: axes[name] for name in varying[:2]}, shown, sweep.best)


def _ticks(values: list[Value], places: Sequence[Value]) -> list[tuple[float, str]]:
    step = -(-len(values) // 12)
    return [(float(place), str(value)) for place, value in zip(places, values, strict=True)][::step]


def _line(
    title: str, measure: str, name: str, values: list[Value], shown: list[Scenario], best: Scenario | None
) -> Plot:
    places: Sequence[Value] = range(len(values)) if any(isinstance(value, str) for value in values) else values
    place = dict(zip(values, places, strict=True))
    shown = sorted(shown, key=lambda scenario: place[scenario.set[name]])
    x = np.array([place[s.set[name]] for s in shown], float)
    means, margins = (np.array([getattr(s.summary[measure], f) or 0 for s in shown]) for f in ("mean", "half_width"))
    tips = [
        f"{setting_text(s.set)}: {readable(m)} ± {readable(h, 2)}"
        for s, m, h in zip(shown, means, margins, strict=True)
    ]
    marks: list[Mark] = [
        Curve(np.repeat(x, 2), np.c_[means - margins, means + margins].ravel(), style="segments"),
        Curve(x, means, style="joined dots", tips=tips),
    ]
    if out := [number for number, scenario in enumerate(shown) if not scenario.feasible]:
        marks.append(Curve(x[out], means[out], "Ruled out", _GREY, "dots", tips=[tips[number] for number in out]))
        marks[1] = Curve(x, means, "In the running", style="joined dots", tips=tips)
    if best in shown:
        at = slice(shown.index(best), shown.index(best) + 1)
        marks.append(Curve(x[at], means[at], colour=1, style="dots"))
        marks.append(Caption(x[at][0], means[at][0], "best", 1, (0.5, 1.2)))
    return Plot(title, name, caption(measure), marks, x_ticks=_ticks(values, places), from_zero=False)


def _lines_of_choices(sweep: Sweep, condition: str, measure: str, values: list[Value], shown: list[Scenario]) -> Plot:
    """Draws the choices that are best somewhere, and as many others as there are colours for."""
    is_numeric = not any(isinstance(value, str) for value in values)
    places: Sequence[Value] = values if is_numeric else range(len(values))
    place = dict(zip(values, places, strict=True))
    bests = [best for best in sweep.best_for_each if best]
    choices = list(dict.fromkeys(choice_of(each, condition) for each in (*bests, *shown)))[:_MOST_LINES]
    marks: list[Mark] = []
    for choice in dict.fromkeys(choice_of(each, condition) for each in shown):
        if choice in choices:
            own = [each for each in shown if choice_of(each, condition) == choice and each.feasible]
            own.sort(key=lambda each: place[each.set[condition]])
            x = [float(place[each.set[condition]]) for each in own]
            means = [each.summary[measure].mean or 0.0 for each in own]
            tips = [f"{setting_text(each.set)}: {readable(mean)}" for each, mean in zip(own, means, strict=True)]
            marks.append(Curve(x, means, choice, len(marks), "joined dots", tips=tips))
    marks += [Rule(each.value, readable(each.value, 3)) for each in crossings(sweep)]
    title = f"{caption(measure)} for each {condition}"
    return Plot(title, condition, caption(measure), marks, x_ticks=_ticks(values, places), from_zero=False)


def _cell_text(scenario: Scenario, figure: str, best: Scenario | None) -> str:
    """Marks the best cell and those that are ruled out. The figure is blank where the cells are too small for it."""
    if scenario is best:
        return f"★{figure}"
    if scenario.feasible:
        return figure
    mark = "?" if scenario.undecided else "×"
    return f"{mark} {figure}".strip()


def _heat_map(
    title: str, measure: str, axes: dict[str, list[Value]], shown: list[Scenario], best: Scenario | None
) -> Plot:
    (down, rows), (across, columns) = axes.items()
    x, y = (np.array([axes[name].index(s.set[name]) for s in shown], float) for name in (across, down))
    means = np.array([s.summary[measure].mean for s in shown])
    shades = (means - means.min()) / (np.ptp(means) or 1)
    tips = [f"{setting_text(s.set)}: {readable(mean)}" for s, mean in zip(shown, means, strict=True)]
    marks: list[Mark] = [Boxes(x - 0.49, x + 0.49, y - 0.48, y + 0.48, tips=tips, shades=shades)]
    has_room = max(len(rows), len(columns)) <= _MOST_CELLS_LABELLED
    for scenario, column, row, mean, shade in zip(shown, x, y, means, shades, strict=True):
        if text := _cell_text(scenario, readable(mean, 4) if has_room else "", best):
            marks.append(Caption(column, row, text, shade=shade))
    if not has_room:
        title += f": {readable(means.min(), 4)} (dark) to {readable(means.max(), 4)} (light)"
    if not all(scenario.feasible for scenario in shown):
        across += "   (× is ruled out)"
    return Plot(title, across, down, marks, _ticks(columns, range(len(columns))), _ticks(rows, range(len(rows))), True)
