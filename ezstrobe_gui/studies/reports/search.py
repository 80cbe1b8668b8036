"""Reports what a search found, and claims no more than it showed."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...datatypes import Array, Json
from ...exhibits.plots import Curve, Mark, Plot, with_unit
from ...exhibits.tables import Cell, Column, Report, Table, percent
from ...model.measure_words import caption
from ...model.statistics import WORK_DAYS
from ...words import counted, listed
from ..scenarios import setting_text
from ..search.finals import INDIFFERENCE
from ..search.optimum import Optimum, Trail, Visit
from ..summary import evenly_chosen
from .samples import margin_column
from .sweep import about_the_best, best_in_words, scenario_json

_MOST_NAMED = 4
_MOST_TRAIL_POINTS = 600
_NOT_IN_JSON = ("trail", "doubts", "resources")
_FRONTIER_COLOUR = 0
_BEST_COLOUR = 1
_GREY = 7


def optimum_json(optimum: Optimum) -> Json:
    plain = {name: value for name, value in vars(optimum).items() if name not in _NOT_IN_JSON}
    return plain | {
        "answer": optimum_sentences(optimum),
        "best": scenario_json(optimum.best) if optimum.best else None,
        "runners_up": list(map(scenario_json, optimum.runners_up)),
    }


def optimum_report(optimum: Optimum, title: str) -> Report:
    return Report(
        title or "Untitled model",
        facts=[("Seed", optimum.seed), ("Runs", optimum.runs)],
        warnings=optimum.warnings,
        tables=[finalists_table(optimum)] if optimum.best else [],
        answer=optimum_sentences(optimum),
    )


def optimum_sentences(optimum: Optimum) -> list[str]:
    """Names the best, says how it stands against the other finalists, and says how much of the grid was tried."""
    if optimum.best is None:
        return []
    return [*verdict_sentences(optimum), _how_much_was_tried(optimum)]


def verdict_sentences(optimum: Optimum) -> list[str]:
    """Names the best, and says how it stands against the other finalists."""
    if optimum.best is None:
        return []
    level = percent(optimum.level)
    sentences = [f"Best found: {best_in_words(optimum.best, optimum.measure, optimum.goal, optimum.constraint)}."]
    sentences += about_the_best(optimum.best, optimum.measure)
    ties = [setting_text(each.set) for each in optimum.runners_up if each.tied_with_best]
    if ties:
        sentences.append(f"At {level} confidence, these cannot be told from it: {listed(ties, _MOST_NAMED, '; ')}.")
    elif optimum.runners_up:
        sentences.append(f"At {level} confidence, it beats the {counted(len(optimum.runners_up), 'other finalist')}.")
    if ties and optimum.is_selected:
        sentences.append(f"None of the finalists is better by more than {percent(INDIFFERENCE)}, at that confidence.")
    return sentences


def _how_much_was_tried(optimum: Optimum) -> str:
    if optimum.tried < optimum.combinations:
        return (
            f"The search ran {optimum.tried:,} of the {optimum.combinations:,} combinations, "
            f"in {optimum.runs:,} runs, and says nothing sure of the rest."
        )
    return f"All {optimum.combinations:,} combinations were tried, in {optimum.runs:,} runs."


def finalists_table(optimum: Optimum) -> Table:
    finalists = [each for each in (optimum.best, *optimum.runners_up) if each]
    varied = list(finalists[0].set) if finalists else []
    columns = [Column(name, "", None) for name in varied]
    columns += [
        Column(caption(optimum.measure), "Its mean. That of the best is from fresh runs.", None),
        margin_column(optimum.level),
        Column("From best", "The mean difference in the selection, replication by replication", None, 3),
        Column("± (all)", "Wide enough for all these comparisons to hold at once (Bonferroni)", None, 2),
        Column("Verdict"),
    ]
    rows = []
    for finalist in finalists:
        summary = finalist.summary[optimum.measure]
        row: list[Cell] = [*finalist.set.values(), summary.mean, summary.half_width]
        if finalist is optimum.best:
            row += ["", "", "best"]
        else:
            verdict = "as good" if finalist.tied_with_best else "worse"
            row += [finalist.difference, finalist.difference_half_width, verdict]
        rows.append(row)
    note = "The best's figure is from fresh runs. From best is from the runs that chose it." if len(rows) > 1 else ""
    return Table("Finalists", columns, rows, note)


def trail_plot(trail: Trail, measure: str) -> Plot | None:
    """Plots the leader's mean against the runs spent."""
    leaders = np.array(trail.leaders.copy())  # The search may still be adding to the list.
    if len(leaders) < 2:
        return None
    runs, means = leaders[evenly_chosen(len(leaders), _MOST_TRAIL_POINTS)].T
    leader = Curve(runs, means, "The leader", style="steps")
    title = "The leader, before the finalists were compared"
    return Plot(title, "Runs spent", caption(measure), [leader], from_zero=False)


def frontier(points: Array) -> NDArray[np.int_]:
    """Gives the rows that no other beats in both columns, ordered by their first column. Less is better in both."""
    order = np.lexsort((points[:, 1], points[:, 0]))
    seconds = points[order, 1]
    least_before = np.r_[np.inf, np.minimum.accumulate(seconds)[:-1]]
    return order[seconds < least_before]


def frontier_plot(optimum: Optimum, time_unit: str) -> Plot | None:
    """Plots cost against time or, where every run lasts equally long, against the production rate."""
    visits = [visit for visit in optimum.trail.visits if visit.is_feasible]
    if not visits:
        return None
    pace = _pace_measure(visits)
    cost = _cost_measure(visits, optimum.measure)
    if pace is None or cost is None:
        return None
    visits = [visit for visit in visits if pace in visit.means and cost in visit.means]
    x = np.array([visit.means[pace] for visit in visits])
    y = np.array([visit.means[cost] for visit in visits])
    tips = np.array([setting_text(visit.setting) for visit in visits])

    is_rate = pace.endswith(".Rate")
    # A few hopeless combinations would squeeze all the others into a corner.
    is_near = _is_near_the_least(y, factor=2)
    if not is_rate:
        is_near &= _is_near_the_least(x, factor=3)
    slowness = -x if is_rate else x
    front = frontier(np.column_stack([slowness, y]))
    front = front[is_near[front]]

    def dots(chosen: NDArray[np.int_], name: str, colour: int) -> Curve:
        return Curve(x[chosen], y[chosen], name, colour, "dots", tips=tips[chosen].tolist())

    tried = "Tried" if is_near.all() else "Tried, and near the best"
    marks: list[Mark] = [
        dots(np.flatnonzero(is_near), tried, _GREY),
        replace(dots(front, "Frontier", _FRONTIER_COLOUR), style="joined dots"),
    ]
    for number, visit in enumerate(visits):
        if optimum.best and visit.setting == optimum.best.set:
            marks.append(dots(np.array([number]), "Best", _BEST_COLOUR))
    title = "Cost against rate" if is_rate else "Cost against time"
    x_label = caption(pace) if is_rate or pace == WORK_DAYS else with_unit(caption(pace), time_unit)
    return Plot(title, x_label, caption(cost), marks, from_zero=False)


def _pace_measure(visits: Sequence[Visit]) -> str | None:
    """Chooses the measure of how fast the work goes: the working days, or else the clock, or else a rate."""
    names = visits[0].means
    days = [name for name in names if name == WORK_DAYS]
    clocks = [name for name in names if name in ("SimTime", "Duration")]
    rates = [name for name in names if name.endswith(".Rate")]
    return _first_that_varies(days + clocks + rates, visits)


def _cost_measure(visits: Sequence[Visit], goal: str) -> str | None:
    """Chooses the measure of cost, which is the goal if that is one."""
    costs = [name for name in visits[0].means if "cost" in name.lower()]
    if goal in costs:
        costs.insert(0, goal)
    return _first_that_varies(costs, visits)


def _first_that_varies(names: Sequence[str], visits: Sequence[Visit]) -> str | None:
    for name in names:
        if len({visit.means.get(name) for visit in visits}) > 1:
            return name
    return None


def _is_near_the_least(values: Array, factor: float) -> NDArray[np.bool_]:
    """Tells of each value whether it is within a factor of the least, or is in the lower half."""
    return values <= max(factor * values.min(), np.median(values))
