"""Words the answer of a study that finds a best choice for each value of a condition."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ...exhibits.tables import percent, readable
from ...model.measure_words import constraint_in_words, in_words
from ...words import joined
from ..scenarios import Scenario, Sweep, setting_text, values_tried

_MOST_CROSSINGS = 4


class Crossing(NamedTuple):
    """The value of the condition at which one choice takes over from another."""

    value: float
    before: str
    after: str


def choice_of(scenario: Scenario, condition: str) -> str:
    """Describes a scenario by all its values except that of the condition."""
    return setting_text({name: value for name, value in scenario.set.items() if name != condition})


def crossings(sweep: Sweep) -> list[Crossing]:
    """Finds where the best choice changes, between each value of the condition and the next."""
    if sweep.for_each is None or sweep.measure is None:
        return []
    found = []
    for first, second in pairwise(sweep.best_for_each):
        if first is None or second is None:
            continue
        if crossing := _crossing(sweep, sweep.for_each, sweep.measure, first, second):
            found.append(crossing)
    return found


def _crossing(sweep: Sweep, condition: str, measure: str, first: Scenario, second: Scenario) -> Crossing | None:
    """Finds where the straight lines of two best choices meet, if both are in the running at both values."""
    before = choice_of(first, condition)
    after = choice_of(second, condition)
    start = first.set[condition]
    end = second.set[condition]
    if before == after or isinstance(start, str) or isinstance(end, str):
        return None

    def gap_to(best: Scenario, choice: str) -> float | None:
        """Gives the mean of a choice less that of the best, at the best's value of the condition."""
        for other in sweep.scenarios:
            is_the_one = other.set[condition] == best.set[condition] and choice_of(other, condition) == choice
            if is_the_one and other.feasible:
                mean = other.summary[measure].mean
                best_mean = best.summary[measure].mean
                return None if mean is None or best_mean is None else mean - best_mean
        return None

    gap_at_start = gap_to(first, after)
    gap_at_end = gap_to(second, before)
    if gap_at_start is None or gap_at_end is None or gap_at_start + gap_at_end == 0:
        return None
    value = start + (end - start) * gap_at_start / (gap_at_start + gap_at_end)
    return Crossing(value, before, after)


def condition_sentences(sweep: Sweep) -> Iterator[str]:
    """Yields the best choice for each value of the condition, where the best changes, and where it is not clear."""
    condition = sweep.for_each
    if condition is None or sweep.measure is None or not any(sweep.best_for_each):
        return
    aim = aim_in_words(sweep.measure, sweep.goal, sweep.constraint)
    yield f"Best for each {condition}, with {aim}: {_choices_in_words(sweep, condition)}."
    for value, before, after in crossings(sweep)[:_MOST_CROSSINGS]:
        yield f"The lines of {before} and {after} cross at about {condition} = {readable(value, 3)}."
    ties = (each for each in sweep.scenarios if each.tied_with_best and each not in sweep.best_for_each)
    close = list(dict.fromkeys(str(each.set[condition]) for each in ties))
    if close:
        where = f"{condition} = {joined(close)}"
        yield f"At {percent(sweep.level)} confidence, another choice cannot be told from the best for {where}."


def aim_in_words(measure: str, goal: str | None, constraint: str | None) -> str:
    """Gives a phrase such as "the lowest total time where Wait <= 5"."""
    extreme = "lowest" if goal == "minimize" else "highest"
    if constraint:
        return f"the {extreme} {in_words(measure)} where {constraint_in_words(constraint)}"
    return f"the {extreme} {in_words(measure)}"


def _choices_in_words(sweep: Sweep, condition: str) -> str:
    """Lists the best choices, each with the stretch of the condition's values for which it is best."""
    choices = [choice_of(best, condition) if best else None for best in sweep.best_for_each]
    pairs = zip(choices, values_tried(sweep, condition), strict=True)
    clauses = []
    for choice, stretch in groupby(pairs, key=lambda pair: pair[0]):
        values = [str(value) for _, value in stretch]
        span = joined(values) if len(values) < 3 else f"{values[0]} to {values[-1]}"
        clauses.append(f"{choice or 'none'} for {condition} = {span}")
    return "; ".join(clauses)
