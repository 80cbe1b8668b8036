"""Reports a study of scenarios in sentences, a table and JSON."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...datatypes import Json
from ...exhibits.tables import Cell, Column, Report, Table, percent, readable, share_column, with_margin
from ...model import statistics
from ...model.measure_words import each_unit_called, event_in_words, in_words, with_article
from ...words import listed
from ..scenarios import Scenario, Sweep, setting_text
from .conditions import aim_in_words, condition_sentences
from .endings import unfinished_clause
from .samples import margin_column, summaries_json

_MOST_NAMED = 8
_MOST_REASONS = 4
_MOST_MEASURES = 6
_LEAST_LOSS_OF_WORK = 0.02
"""A resource is named as working less only if it loses at least this share of its time."""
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
        "best": scenario_json(sweep.best) if sweep.best else None,
        "best_for_each": [scenario_json(best) if best else None for best in sweep.best_for_each],
    }


def sweep_sentences(sweep: Sweep) -> list[str]:
    reasons = why_best(sweep.best, sweep.scenarios, sweep.measure, sweep.resources)
    return verdict(sweep) + reasons[:_MOST_REASONS]


def sweep_report(sweep: Sweep, title: str) -> Report:
    return Report(
        title or "Untitled model",
        facts=[("Seed", sweep.seed), ("Replications", sweep.replications)],
        warnings=sweep.warnings,
        tables=[scenarios_table(sweep)],
        answer=sweep_sentences(sweep),
    )


def _is_a_chance(name: str) -> bool:
    return name.startswith("Chance[")


def _figures_of_all_runs(scenario: Scenario) -> list[str]:
    """Names the chances and percentiles that a scenario was judged by."""
    return [name for name in scenario.summary if name not in scenario.samples]


def _figure_in_words(scenario: Scenario, name: str) -> str:
    summary = scenario.summary[name]
    if _is_a_chance(name):
        return f"{readable(100 * (summary.mean or 0), 3)}% in {summary.n:,} runs"
    return with_margin(summary.mean, summary.half_width, 5)


def _figure_sentence(scenario: Scenario, name: str) -> str:
    if not _is_a_chance(name):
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
    """Gives a phrase with the best's values, what it is best at, and its figure."""
    aim = aim_in_words(measure, goal, constraint)
    return f"{setting_text(best.set)}, with {aim}: {_figure_in_words(best, measure)}"


def verdict(sweep: Sweep) -> list[str]:
    """Names the best, and says whether the others can be told from it."""
    best = sweep.best
    measure = sweep.measure
    if best is None or measure is None:
        return list(condition_sentences(sweep))
    sentences = [f"Best: {best_in_words(best, measure, sweep.goal, sweep.constraint)}."]
    sentences += about_the_best(best, measure)
    level = percent(sweep.level)
    ties = [setting_text(each.set) for each in sweep.scenarios if each.tied_with_best and each is not best]
    compared = [each for each in sweep.scenarios if each.difference is not None]
    if ties and best.summary[measure].n > 1:
        sentences.append(f"At {level} confidence, these cannot be told from it: {listed(ties, _MOST_NAMED, '; ')}.")
    elif not ties and len(compared) > 1:
        if len(compared) == len(sweep.scenarios):
            sentences.append(f"At {level} confidence, it beats every other.")
        else:
            sentences.append(f"At {level} confidence, it beats every other that is in the running.")
    return sentences


def why_best(
    best: Scenario | None, others: Sequence[Scenario], measure: str | None, resources: Mapping[str, str]
) -> list[str]:
    """Says what goes wrong one step to either side of the best: the measure, and the resource that loses most work."""
    if best is None or measure is None:
        return []
    sentences = []
    for name in best.set:
        for other in _neighbours(best, name, others):
            if other.tied_with_best:
                continue
            difference = other.difference or 0
            side = "higher" if difference > 0 else "lower"
            amount = with_margin(abs(difference), other.difference_half_width, 3)
            loss = f"With {name} = {other.set[name]}, {with_article(measure)} is {amount} {side}"
            idleness = _idleness_clause(other, best, resources)
            sentences.append(f"{loss}, and {idleness}." if idleness else f"{loss}.")
    return sentences


def _neighbours(best: Scenario, name: str, others: Sequence[Scenario]) -> list[Scenario]:
    """Finds the nearest compared scenario below the best, and the nearest above it, that differ in one Parameter."""
    own = best.set[name]
    if isinstance(own, str):
        return []
    by_value = {}
    for other in others:
        value = other.set[name]
        is_otherwise_the_same = other.set == best.set | {name: value}
        if is_otherwise_the_same and other.difference is not None and not isinstance(value, str):
            by_value[value] = other
    below = sorted(value for value in by_value if value < own)
    above = sorted(value for value in by_value if value > own)
    return [by_value[value] for value in below[-1:] + above[:1]]


def _idleness_clause(scenario: Scenario, best: Scenario, resources: Mapping[str, str]) -> str:
    """Names the resource that loses most work in this scenario, or gives nothing if none loses much."""
    shares = {}
    shares_at_best = {}
    for home in resources:
        name = f"{home}.Utilization"
        if name in best.summary and name in scenario.summary:
            shares[home] = scenario.summary[name].mean or 0
            shares_at_best[home] = best.summary[name].mean or 0
    idlest = min(shares, key=lambda home: shares[home] - shares_at_best[home], default=None)
    if idlest is None or shares[idlest] > shares_at_best[idlest] - _LEAST_LOSS_OF_WORK:
        return ""
    who = each_unit_called(idlest, resources[idlest], scenario.summary[f"{idlest}.Units"].mean)
    return f"{who} works only {shares[idlest]:.0%} of its time instead of {shares_at_best[idlest]:.0%}"


def shown_measures(sweep: Sweep) -> list[str]:
    """Lists the measure that is judged or, if there is none, the clock and the Results."""
    if sweep.measure:
        return [sweep.measure]
    sound = _without_failures(sweep)
    if not sound:
        return []
    left_out = (*sound[0].set, *_SELDOM_OF_INTEREST)
    plain = [name for name in sound[0].samples if "." not in name and name not in left_out]
    return plain[:_MOST_MEASURES]


def _without_failures(sweep: Sweep) -> list[Scenario]:
    return [scenario for scenario in sweep.scenarios if not scenario.error]


class _ResultColumn(NamedTuple):
    """A column of the table of scenarios, and how to read its cell from a scenario that did not fail."""

    column: Column
    cell_of: Callable[[Scenario], Cell]


def scenarios_table(sweep: Sweep) -> Table:
    """Makes a table with a row for each scenario: its values, its results and its verdict."""
    varied = list(sweep.scenarios[0].set) if sweep.scenarios else []
    results = list(_result_columns(sweep))
    columns = [Column(name, "Its value in this scenario", None) for name in varied]
    columns += [result.column for result in results]
    columns.append(Column("Verdict"))
    rows: list[list[Cell]] = []
    for scenario in sweep.scenarios:
        cells = [None if scenario.error else result.cell_of(scenario) for result in results]
        rows.append([*scenario.set.values(), *cells, _standing(scenario, sweep)])
    return Table("Scenarios", columns, rows)


def _result_columns(sweep: Sweep) -> Iterator[_ResultColumn]:
    measures = shown_measures(sweep)
    sound = _without_failures(sweep)
    for name in measures:
        if any(scenario.summary[name].n != sweep.replications for scenario in sound):
            yield _of_the_summary(name, "n", Column("n", f"The replications that gave a value of {name}"))
        yield _of_the_summary(name, "mean", _column_for(name))
        margin = replace(margin_column(sweep.level), is_share=_is_a_chance(name))
        yield _of_the_summary(name, "half_width", margin)
    figures = _figures_of_all_runs(sound[0]) if sound else []
    for name in figures:
        if name not in measures:
            yield _of_the_summary(name, "mean", _column_for(name))
    if any(unfinished_clause(scenario.endings) for scenario in sound):
        finished = share_column("Finished", "The share of its runs that did not stall and were not cut off")
        yield _ResultColumn(finished, _share_finished)
    if sweep.best or any(sweep.best_for_each):
        from_best = Column("From best", "The mean difference from the best, replication by replication", None, 3)
        yield _ResultColumn(from_best, lambda scenario: scenario.difference)
        margin = Column("± (all)", "Wide enough for all these comparisons to hold at once (Bonferroni)", None, 2)
        yield _ResultColumn(margin, lambda scenario: scenario.difference_half_width)


def _of_the_summary(name: str, part: str, column: Column) -> _ResultColumn:
    """Fills a column with one part of a measure's Summary, such as its "mean"."""
    return _ResultColumn(column, lambda scenario: getattr(scenario.summary[name], part))


def _column_for(name: str) -> Column:
    is_of_all_runs = name.endswith("]")
    meaning = f"The {in_words(name)}" if is_of_all_runs else f"The mean {in_words(name)}"
    return Column(name, meaning, None, is_share=_is_a_chance(name))


def _share_finished(scenario: Scenario) -> float:
    endings = scenario.endings
    return (endings["finished"] + endings["open"]) / sum(endings.values())


def _standing(scenario: Scenario, sweep: Sweep) -> str:
    """Gives the words for a scenario in the table's Verdict column."""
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
