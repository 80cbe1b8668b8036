"""What a study says when it finds a best choice for each value of a condition."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ...exhibits.tables import percent, readable
from ...model.measure_words import constraint_in_words, in_words
from ...words import joined
from ..scenarios import Scenario, Sweep, setting_text

_MOST_CROSSINGS = 4


class Crossing(NamedTuple):
    """The value of the condition at which one choice takes over from another."""

    value: float
    before: str
    after: str


def choice_of(scenario: Scenario, condition: str) -> str:
    return setting_text({name: value for name, value in scenario.set.items() if name != condition})


def crossings(sweep: Sweep) -> list[Crossing]:
    """Joins the means with straight lines, wherever both choices are in the running at both values."""
    condition = sweep.for_each or ""
    measure = sweep.measure or ""
    running = (each for each in sweep.scenarios if each.feasible)
    means = {
        (choice_of(each, condition), each.set[condition]): each.summary[measure].mean for each in running if measure
    }
    found = []
    for first, second in pairwise(sweep.best_for_each):
        if first is None or second is None:
            continue
        before = choice_of(first, condition)
        after = choice_of(second, condition)
        start = first.set[condition]
        end = second.set[condition]
        corners = [means.get((choice, value)) for value in (start, end) for choice in (before, after)]
        known = [mean for mean in corners if mean is not None]
        if before == after or len(known) < 4 or isinstance(start, str) or isinstance(end, str):
            continue
        lead = known[1] - known[0]
        lag = known[2] - known[3]
        if lead + lag:
            found.append(Crossing(start + (end - start) * lead / (lead + lag), before, after))
    return found


def condition_sentences(sweep: Sweep) -> Iterator[str]:
    condition = sweep.for_each
    if condition is None or sweep.measure is None or not any(sweep.best_for_each):
        return
    values = list(dict.fromkeys(each.set[condition] for each in sweep.scenarios))
    choices = [choice_of(best, condition) if best else None for best in sweep.best_for_each]
    clauses = []
    for choice, pairs in groupby(zip(values, choices, strict=True), key=lambda pair: pair[1]):
        own = [str(value) for value, _ in pairs]
        span = joined(own) if len(own) < 3 else f"{own[0]} to {own[-1]}"
        clauses.append(f"{choice or 'none'} for {condition} = {span}")
    extreme = "lowest" if sweep.goal == "minimize" else "highest"
    among = f" where {constraint_in_words(sweep.constraint)}" if sweep.constraint else ""
    yield f"Best for each {condition}, with the {extreme} {in_words(sweep.measure)}{among}: {'; '.join(clauses)}."
    for value, before, after in crossings(sweep)[:_MOST_CROSSINGS]:
        yield f"The lines of {before} and {after} cross at about {condition} = {readable(value, 3)}."
    ties = (each for each in sweep.scenarios if each.tied_with_best and each not in sweep.best_for_each)
    if close := list(dict.fromkeys(str(each.set[condition]) for each in ties)):
        where = f"{condition} = {joined(close)}"
        yield f"At {percent(sweep.level)} confidence, another choice cannot be told from the best for {where}."
