"""The report of a study."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ...datatypes import Json
from ...exhibits.tables import Cell, Column, Report, Table, percent, readable, share_column, with_margin
from ...model import statistics
from ...model.measure_words import constraint_in_words, each_unit_called, event_in_words, in_words, with_article
from ...words import listed
from ..scenarios import Scenario, Sweep, setting_text
from .conditions import condition_sentences
from .endings import unfinished_clause
from .samples import margin_column, summaries_json

_MOST_NAMED = 8
_UNFINISHED = {"stalled": "stalls", "cut_off": "cut off"}
_SELDOM_OF_INTEREST = (statistics.FINISHED, statistics.WORK_TIME)


def scenario_json(scenario: Scenario) -> Json:
    plain = {name: value for name, value in vars(scenario).items() if name not in ("samples", "runs")}
    if scenario.error is None:
        del plain["error"]
    return plain | {"summary": summaries_json(scenario.summary)}


def sweep_json(sweep: Sweep) -> Json:
    plain = {name: value for name, value in vars(sweep).items() if name not in ("doubts", "resources")}
    return plain | {
        "answer": sweep_sentences(sweep),
        "scenarios": list(map(scenario_json, sweep.scenarios)),
        "best": sweep.best and scenario_json(sweep.best),
        "best_for_each": [best and scenario_json(best) for best in sweep.best_for_each],
    }


def sweep_sentences(sweep: Sweep) -> list[str]:
    return verdict(sweep) + why_best(sweep.best, sweep.scenarios, sweep.measure, sweep.resources)[:4]


def sweep_report(sweep: Sweep, title: str) -> Report:
    facts: list[tuple[str, Cell]] = [("Seed", sweep.seed), ("Replications", sweep.replications)]
    return Report(
        title or "Untitled model", facts, (), sweep.warnings, [scenarios_table(sweep)], sweep_sentences(sweep)
    )


def _figures_of_all_runs(scenario: Scenario) -> list[str]:
    """Names the chances and percentiles that a scenario was judged by."""
    return [name for name in scenario.summary if name not in scenario.samples]


def _figure_in_words(scenario: Scenario, name: str) -> str:
    summary = scenario.summary[name]
    if name.startswith("Chance["):
        return f"{readable(100 * (summary.mean or 0), 3)}% in {summary.n:,} runs"
    return with_margin(summary.mean, summary.half_width, 5)


def _figure_sentence(scenario: Scenario, name: str) -> str:
    if not name.startswith("Chance["):
        return f"There, {with_article(name)} is {_figure_in_words(scenario, name)}."
    event = event_in_words(name.removeprefix("Chance[").removesuffix("]"))
    chance = scenario.summary[name]
    return f"There, {event} in {readable(100 * (chance.mean or 0), 3)}% of {chance.n:,} runs."


def about_the_best(best: Scenario, measure: str) -> list[str]:
    """Gives the chances and percentiles of its constraint, and says if its runs did not finish."""
    names = (name for name in _figures_of_all_runs(best) if name != measure)
    sentences = [_figure_sentence(best, name) for name in names]
    if clause := unfinished_clause(best.endings):
        sentences.append(f"That is for the part of the work that was done: {clause}.")
    return sentences


def best_in_words(best: Scenario, measure: str, goal: str | None, constraint: str | None) -> str:
    extreme = "lowest" if goal == "minimize" else "highest"
    among = f" where {constraint_in_words(constraint)}" if constraint else ""
    value = _figure_in_words(best, measure)
    return f"{setting_text(best.set)}, with the {extreme} {in_words(measure)}{among}: {value}"


def verdict(sweep: Sweep) -> list[str]:
    best = sweep.best
    name = sweep.measure
    if best is None or name is None:
        return list(condition_sentences(sweep))
    sentences = [f"Best: {best_in_words(best, name, sweep.goal, sweep.constraint)}.", *about_the_best(best, name)]
    ties = [setting_text(s.set) for s in sweep.scenarios if s.tied_with_best and s is not best]
    if ties and best.summary[name].n > 1:
        named = listed(ties, _MOST_NAMED, "; ")
        sentences.append(f"At {percent(sweep.level)} confidence, these cannot be told from it: {named}.")
    elif not ties and (compared := sum(s.difference is not None for s in sweep.scenarios)) > 1:
        others = "every other" if compared == len(sweep.scenarios) else "every other that is in the running"
        sentences.append(f"At {percent(sweep.level)} confidence, it beats {others}.")
    return sentences


def why_best(
    best: Scenario | None, others: Sequence[Scenario], measure: str | None, resources: Mapping[str, str]
) -> list[str]:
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
                idler = _idler(other, best, resources)
                sentences.append(f"With {name} = {other.set[name]}, {with_article(measure)} is {lag} {side}{idler}.")
    return sentences


def _idler(scenario: Scenario, best: Scenario, resources: Mapping[str, str]) -> str:
    shares = {}
    for home in resources:
        if (name := f"{home}.Utilization") in best.summary and name in scenario.summary:
            shares[home] = scenario.summary[name].mean or 0, best.summary[name].mean or 0
    idlest = min(shares, key=lambda each: shares[each][0] - shares[each][1], default=None)
    if idlest is None or shares[idlest][0] > shares[idlest][1] - 0.02:
        return ""
    who = each_unit_called(idlest, resources[idlest], scenario.summary[f"{idlest}.Units"].mean)
    return f", and {who} works only {shares[idlest][0]:.0%} of its time instead of {shares[idlest][1]:.0%}"


def shown_measures(sweep: Sweep) -> list[str]:
    """The one that is judged or, without one, the clock and the Results."""
    run = next((scenario for scenario in sweep.scenarios if not scenario.error), None)
    plain = [name for name in run.samples if "." not in name and name not in run.set] if run else []
    plain = [name for name in plain if name not in _SELDOM_OF_INTEREST]
    return [sweep.measure] if sweep.measure else plain[:6]


def scenarios_table(sweep: Sweep) -> Table:
    varied = list(sweep.scenarios[0].set) if sweep.scenarios else []
    measures = shown_measures(sweep)
    run = [scenario for scenario in sweep.scenarios if not scenario.error]
    columns = [Column(name, "Its value in this scenario", None) for name in varied]
    rows: list[list[Cell]] = [list(scenario.set.values()) for scenario in sweep.scenarios]

    def add(column: Column, cell: Callable[[Scenario], Cell]) -> None:
        columns.append(column)
        for row, scenario in zip(rows, sweep.scenarios, strict=True):
            row.append(None if scenario.error else cell(scenario))

    def add_figure(name: str, part: str, column: Column) -> None:
        add(column, lambda scenario: getattr(scenario.summary[name], part))

    for name in measures:
        if any(scenario.summary[name].n != sweep.replications for scenario in run):
            add_figure(name, "n", Column("n", f"The replications that gave a value of {name}"))
        add_figure(name, "mean", _column_for(name))
        add_figure(name, "half_width", replace(margin_column(sweep.level), is_share=name.startswith("Chance[")))
    for name in _figures_of_all_runs(run[0]) if run else ():
        if name not in measures:
            add_figure(name, "mean", _column_for(name))
    if any(unfinished_clause(scenario.endings) for scenario in run):
        add(share_column("Finished", "The share of its runs that did not stall and were not cut off"), _share_finished)
    if sweep.best or any(sweep.best_for_each):
        tip = "The mean difference from the best, replication by replication"
        add(Column("From best", tip, None, 3), lambda scenario: scenario.difference)
        tip = "Wide enough for all these comparisons to hold at once (Bonferroni)"
        add(Column("± (all)", tip, None, 2), lambda scenario: scenario.difference_half_width)
    for row, scenario in zip(rows, sweep.scenarios, strict=True):
        row.append(_standing(scenario, sweep))
    return Table("Scenarios", [*columns, Column("Verdict")], rows)


def _column_for(name: str) -> Column:
    meaning = f"The {in_words(name)}" if name.endswith("]") else f"The mean {in_words(name)}"
    return Column(name, meaning, None, is_share=name.startswith("Chance["))


def _share_finished(scenario: Scenario) -> float:
    endings = scenario.endings
    return (endings["finished"] + endings["open"]) / sum(endings.values())


def _standing(scenario: Scenario, sweep: Sweep) -> str:
    if scenario.error:
        return "failed"
    if scenario.ruled_out in _UNFINISHED:
        return f"ruled out: {_UNFINISHED[scenario.ruled_out]}"
    if not scenario.feasible:
        return "undecided" if scenario.undecided else "ruled out"
    words = []
    if scenario is sweep.best or scenario in sweep.best_for_each:
        words.append("best")
    elif scenario.difference is not None:
        words.append("as good" if scenario.tied_with_best else "worse")
    if scenario.undecided:
        words.append("on the limit")
    return ", ".join(words)
