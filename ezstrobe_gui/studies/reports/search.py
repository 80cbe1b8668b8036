"""What a search found, and no more than it showed."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ...datatypes import Array, Json
from ...exhibits.plots import Curve, Mark, Plot, with_unit
from ...exhibits.tables import Cell, Column, Report, Table, percent
from ...model.measure_words import caption
from ...model.statistics import WORK_DAYS
from ...words import counted, listed
from ..scenarios import setting_text
from ..search.optimum import INDIFFERENCE, Optimum, Trail
from ..summary import evenly_chosen
from .samples import margin_column
from .sweep import about_the_best, best_in_words, scenario_json

_MOST_NAMED = 4


def optimum_json(optimum: Optimum) -> Json:
    plain = {name: value for name, value in vars(optimum).items() if name not in ("trail", "doubts", "resources")}
    return plain | {
        "answer": optimum_sentences(optimum),
        "best": optimum.best and scenario_json(optimum.best),
        "runners_up": list(map(scenario_json, optimum.runners_up)),
    }


def optimum_report(optimum: Optimum, title: str) -> Report:
    facts: list[tuple[str, Cell]] = [("Seed", optimum.seed), ("Runs", optimum.runs)]
    tables = [finalists_table(optimum)] * bool(optimum.best)
    return Report(title or "Untitled model", facts, (), optimum.warnings, tables, optimum_sentences(optimum))


def optimum_sentences(optimum: Optimum) -> list[str]:
    if optimum.best is None:
        return []
    level = percent(optimum.level)
    sentences = [f"Best found: {best_in_words(optimum.best, optimum.measure, optimum.goal, optimum.constraint)}."]
    sentences += about_the_best(optimum.best, optimum.measure)
    if ties := [setting_text(each.set) for each in optimum.runners_up if each.tied_with_best]:
        sentences.append(f"At {level} confidence, these cannot be told from it: {listed(ties, _MOST_NAMED, '; ')}.")
    elif optimum.runners_up:
        sentences.append(f"At {level} confidence, it beats the {counted(len(optimum.runners_up), 'other finalist')}.")
    if ties and optimum.is_selected:
        sentences.append(f"None of the finalists is better by more than {percent(INDIFFERENCE)}, at that confidence.")
    if optimum.tried < optimum.combinations:
        tried = f"{optimum.tried:,} of the {optimum.combinations:,} combinations"
        return [*sentences, f"The search ran {tried}, in {optimum.runs:,} runs, and says nothing sure of the rest."]
    return [*sentences, f"All {optimum.combinations:,} combinations were tried, in {optimum.runs:,} runs."]


def finalists_table(optimum: Optimum) -> Table:
    finalists = [each for each in (optimum.best, *optimum.runners_up) if each]
    columns = [
        *(Column(name, "", None) for name in (finalists[0].set if finalists else ())),
        Column(caption(optimum.measure), "Its mean. That of the best is from fresh runs.", None),
        margin_column(optimum.level),
        Column("From best", "The mean difference in the selection, replication by replication", None, 3),
        Column("± (all)", "Wide enough for all these comparisons to hold at once (Bonferroni)", None, 2),
        Column("Verdict"),
    ]
    rows: list[list[Cell]] = []
    for each in finalists:
        summary = each.summary[optimum.measure]
        verdict = "as good" if each.tied_with_best else "worse"
        compared = ["", "", "best"] if each is optimum.best else [each.difference, each.difference_half_width, verdict]
        rows.append([*each.set.values(), summary.mean, summary.half_width, *compared])
    note = "The best's figure is from fresh runs. From best is from the runs that chose it." if rows[1:] else ""
    return Table("Finalists", columns, rows, note)


def trail_plot(trail: Trail, measure: str) -> Plot | None:
    leaders = np.array(trail.leaders[:])
    if len(leaders) < 2:
        return None
    runs, means = leaders[evenly_chosen(len(leaders), 600)].T
    leader = Curve(runs, means, "The leader", style="steps")
    return Plot(
        "The leader, before the finalists were compared", "Runs spent", caption(measure), [leader], from_zero=False
    )


def frontier(points: Array) -> NDArray[np.int_]:
    """The rows that no other beats in both columns, in which less is better, by their first column."""
    order = np.lexsort(points.T[::-1])
    seconds = points[order, 1]
    return order[seconds < np.r_[np.inf, np.minimum.accumulate(seconds)[:-1]]]


def frontier_plot(optimum: Optimum, time_unit: str) -> Plot | None:
    """Cost against time or, where every run lasts equally long, against the production rate."""
    visits = [(setting, means) for setting, means, is_feasible in optimum.trail.visits if is_feasible]

    def varying(*tests: Callable[[str], bool]) -> str | None:
        names = (name for test in tests for name in (visits[0][1] if visits else ()) if test(name))
        return next((name for name in names if len({means.get(name) for _, means in visits}) > 1), None)

    pace = varying(
        lambda name: name == WORK_DAYS,
        lambda name: name in ("SimTime", "Duration"),
        lambda name: name.endswith(".Rate"),
    )
    cost = varying(lambda name: name == optimum.measure and "cost" in name.lower(), lambda name: "cost" in name.lower())
    if pace is None or cost is None:
        return None
    visits = [(setting, means) for setting, means in visits if pace in means and cost in means]
    (x, y) = np.array([(means[pace], means[cost]) for _, means in visits]).T
    is_rate = pace.endswith(".Rate")
    front = frontier(np.c_[-x if is_rate else x, y])
    tips = [setting_text(setting) for setting, _ in visits]
    near = np.flatnonzero((y <= max(2 * y.min(), np.median(y))) & (is_rate | (x <= max(3 * x.min(), np.median(x)))))
    front = front[np.isin(front, near)]
    marks: list[Mark] = [
        Curve(
            x[near],
            y[near],
            "Tried" if len(near) == len(x) else "Tried, and near the best",
            7,
            "dots",
            tips=[tips[n] for n in near],
        ),
        Curve(x[front], y[front], "Frontier", 0, "joined dots", tips=[tips[n] for n in front]),
    ]
    for number in (n for n, (setting, _) in enumerate(visits) if optimum.best and setting == optimum.best.set):
        marks.append(Curve(x[[number]], y[[number]], "Best", 1, "dots", tips=[tips[number]]))
    x_label = caption(pace) if is_rate or pace == WORK_DAYS else with_unit(caption(pace), time_unit)
    return Plot(f"Cost against {'rate' if is_rate else 'time'}", x_label, caption(cost), marks, from_zero=False)
