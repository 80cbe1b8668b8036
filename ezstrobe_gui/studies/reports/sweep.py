"""The report of a study."""

from collections.abc import Sequence

import numpy as np

from ...datatypes import Json
from ...exhibits.plots import Boxes, Caption, Curve, Mark, Plot
from ...exhibits.tables import Cell, Column, Report, Table, percent, readable, with_margin
from ...model.measure_words import caption, in_words
from ...model.study_grid import Value
from ...words import listed
from ..scenarios import Scenario, Sweep, setting_text
from .samples import margin_column, summaries_json

_MOST_NAMED = 8


def scenario_json(scenario: Scenario) -> Json:
    plain = {name: value for name, value in vars(scenario).items() if name != "samples"}
    if scenario.error is None:
        del plain["error"]
    return plain | {"summary": summaries_json(scenario.summary)}


def sweep_json(sweep: Sweep) -> Json:
    scenarios = list(map(scenario_json, sweep.scenarios))
    return vars(sweep) | {"scenarios": scenarios, "best": sweep.best and scenario_json(sweep.best)}


def sweep_report(sweep: Sweep, title: str) -> Report:
    facts: list[tuple[str, Cell]] = [("Seed", sweep.seed), ("Replications", sweep.replications)]
    answer = verdict(sweep) + why_best(sweep.best, sweep.scenarios, sweep.measure)[:4]
    return Report(title or "Untitled model", facts, (), sweep.warnings, [scenarios_table(sweep)], answer)


def best_in_words(best: Scenario, measure: str, goal: str | None, constraint: str | None) -> str:
    summary, extreme = best.summary[measure], "lowest" if goal == "minimize" else "highest"
    among = f" where {constraint}" if constraint else ""
    value = with_margin(summary.mean, summary.half_width, 5)
    return f"{setting_text(best.set)}, with the {extreme} {in_words(measure)}{among}: {value}"


def verdict(sweep: Sweep) -> list[str]:
    best, name = sweep.best, sweep.measure
    if best is None or name is None:
        return []
    sentences = [f"Best: {best_in_words(best, name, sweep.goal, sweep.constraint)}."]
    ties = [setting_text(s.set) for s in sweep.scenarios if s.tied_with_best and s is not best]
    if ties and sweep.replications > 1:
        named = listed(ties, _MOST_NAMED, "; ")
        sentences.append(f"At {percent(sweep.level)} confidence, these cannot be told from it: {named}.")
    elif not ties and (compared := sum(s.difference is not None for s in sweep.scenarios)) > 1:
        others = "every other" if compared == len(sweep.scenarios) else "every other that is in the running"
        sentences.append(f"At {percent(sweep.level)} confidence, it beats {others}.")
    return sentences


def why_best(best: Scenario | None, others: Sequence[Scenario], measure: str | None) -> list[str]:
    """What goes wrong one step to either side of it: the measure, and the resource that loses most work."""
    sentences: list[str] = []
    if best is None or measure is None:
        return sentences
    for name, value in best.set.items():
        along = [s for s in others if s.difference is not None and s.set == best.set | {name: s.set[name]}]
        values = ((s.set[name], s) for s in along)
        steps = {x - value: s for x, s in values if not isinstance(value, str) and not isinstance(x, str)}
        for step in (max((s for s in steps if s < 0), default=0), min((s for s in steps if s > 0), default=0)):
            if step and not (other := steps[step]).tied_with_best:
                side = "higher" if (other.difference or 0) > 0 else "lower"
                lag = with_margin(abs(other.difference or 0), other.difference_half_width, 3)
                sentences.append(f"With {name} = {other.set[name]} it is {lag} {side}{_idler(other, best)}.")
    return sentences


def _idler(scenario: Scenario, best: Scenario) -> str:
    names = (name for name in best.summary if name.endswith(".Utilization") and name in scenario.summary)
    shares = {
        name.partition(".")[0]: (scenario.summary[name].mean or 0, best.summary[name].mean or 0) for name in names
    }
    name = min(shares, key=lambda each: shares[each][0] - shares[each][1], default=None)
    if name is None or shares[name][0] > shares[name][1] - 0.02:
        return ""
    return f", and {name} works only {shares[name][0]:.0%} of its time instead of {shares[name][1]:.0%}"


def shown_measures(sweep: Sweep) -> list[str]:
    """The one that is judged or, without one, the clock and the Results."""
    run = next((scenario for scenario in sweep.scenarios if not scenario.error), None)
    plain = [name for name in run.samples if "." not in name and name not in run.set] if run else []
    return [sweep.measure] if sweep.measure else plain[:6]


def scenarios_table(sweep: Sweep) -> Table:
    varied, measures = list(sweep.scenarios[0].set) if sweep.scenarios else [], shown_measures(sweep)
    columns = [Column(name, "Its value in this scenario", None) for name in varied]
    finished = [scenario for scenario in sweep.scenarios if not scenario.error]
    uneven = {name for name in measures if any(s.summary[name].n != sweep.replications for s in finished)}
    for name in measures:
        columns += [Column("n", f"The replications that gave a value of {name}")] if name in uneven else []
        columns += [Column(name, f"The mean {in_words(name)}", None), margin_column(sweep.level)]
    if sweep.best:
        columns.append(Column("From best", "The mean difference from the best, replication by replication", None, 3))
        columns.append(Column("± (all)", "Wide enough for all these comparisons to hold at once (Bonferroni)", None, 2))
    rows: list[list[Cell]] = []
    for scenario in sweep.scenarios:
        row: list[Cell] = list(scenario.set.values())
        for name in measures:
            summary = scenario.summary.get(name)
            row += [summary.n if summary else None] if name in uneven else []
            row += [summary.mean, summary.half_width] if summary else [None, None]
        row += [scenario.difference, scenario.difference_half_width] if sweep.best else []
        rows.append([*row, _standing(scenario, sweep)])
    return Table("Scenarios", [*columns, Column("Verdict")], rows)


def _standing(scenario: Scenario, sweep: Sweep) -> str:
    if scenario.error:
        return "failed"
    if not scenario.feasible:
        return "ruled out"
    if scenario.difference is None:
        return ""
    return "best" if scenario is sweep.best else "as good" if scenario.tied_with_best else "worse"


def sweep_plot(sweep: Sweep) -> Plot | None:
    """A line for one Parameter that varies, and a heat map for two. Any others are held at their best."""
    measures, finished = shown_measures(sweep), [s for s in sweep.scenarios if not s.error]
    finished = [s for s in finished if measures and s.summary[measures[0]].mean is not None]
    if not finished:
        return None
    axes = {name: list(dict.fromkeys(s.set[name] for s in sweep.scenarios)) for name in finished[0].set}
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
    if best in shown:
        at = slice(shown.index(best), shown.index(best) + 1)
        marks.append(Curve(x[at], means[at], colour=1, style="dots"))
        marks.append(Caption(x[at][0], means[at][0], "best", 1, (0.5, 1.2)))
    return Plot(title, name, caption(measure), marks, x_ticks=_ticks(values, places), from_zero=False)


def _heat_map(
    title: str, measure: str, axes: dict[str, list[Value]], shown: list[Scenario], best: Scenario | None
) -> Plot:
    (down, rows), (across, columns) = axes.items()
    x, y = (np.array([axes[name].index(s.set[name]) for s in shown], float) for name in (across, down))
    means = np.array([s.summary[measure].mean for s in shown])
    shades = (means - means.min()) / (np.ptp(means) or 1)
    tips = [f"{setting_text(s.set)}: {readable(mean)}" for s, mean in zip(shown, means, strict=True)]
    marks: list[Mark] = [Boxes(x - 0.49, x + 0.49, y - 0.48, y + 0.48, tips=tips, shades=shades)]
    for scenario, column, row, mean, shade in zip(shown, x, y, means, shades, strict=True):
        text = readable(mean, 4) if len(rows) <= 7 and len(columns) <= 7 else ""
        text = f"★{text}" if scenario is best else text if scenario.feasible else f"({text})"
        marks.append(Caption(column, row, text, shade=shade))
    if len(rows) > 7 or len(columns) > 7:
        title += f": {readable(means.min(), 4)} (dark) to {readable(means.max(), 4)} (light)"
    return Plot(title, across, down, marks, _ticks(columns, range(len(columns))), _ticks(rows, range(len(rows))), True)
