"""Doubts the ranges of a study: a best value at the end of its range, or a condition taken for a choice."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..formula.names import fold
from ..model.base import Study, Variation
from ..model.study_grid import Axes, Setting, Value, values_text, without
from .subject import Subject

_FEWEST_STEPS_ADDED = 2


class RangeDoubt(NamedTuple):
    """A warning, and the values that would settle it."""

    message: str
    variation: Variation
    is_a_condition: bool = False

    @property
    def offer(self) -> str:
        name = self.variation.name
        if self.is_a_condition:
            return f"Find the best for each {name}"
        return f"Try {name} = {self.variation.values}"

    def applied_to(self, study: Study) -> Study:
        """Gives the study as it would be if the offer were taken."""
        name = self.variation.name
        if self.is_a_condition:
            return replace(study, vary=without(study.vary, name), for_each=self.variation)
        vary = tuple(self.variation if fold(each.name) == fold(name) else each for each in study.vary)
        return replace(study, vary=vary)


def range_doubts(choices: Axes, bests: Sequence[Setting], subject: Subject) -> Iterator[RangeDoubt]:
    """Yields the doubts about each numeric Parameter whose best value lies at an end of its range."""
    for name, values in choices.items():
        numbers = sorted(value for value in values if not isinstance(value, str))
        has_a_formula = len(numbers) < len(values)
        if has_a_formula or len(numbers) < 2:
            continue
        if name not in subject.job_sizes:
            yield from _doubts_at_the_edges(name, numbers, bests, subject)
        elif any(best[name] in (numbers[0], numbers[-1]) for best in bests):
            yield _condition(name, values)


def _doubts_at_the_edges(
    name: str, numbers: list[float], bests: Sequence[Setting], subject: Subject
) -> Iterator[RangeDoubt]:
    for is_upper in (False, True):
        edge = numbers[-1] if is_upper else numbers[0]
        at_the_edge = [best for best in bests if best[name] == edge]
        beyond = _values_beyond(numbers, is_upper)
        if not at_the_edge or not beyond:
            continue
        one_step_further = at_the_edge[0] | {name: beyond[0]}
        if subject.is_legal(one_step_further):
            yield _at_the_edge(name, edge, sorted([*numbers, *beyond]), is_upper)


def _condition(name: str, values: list[Value]) -> RangeDoubt:
    text = values_text(values)
    message = (
        f"{name} sets how much work there is, so these scenarios compare different jobs. If it is a condition and "
        f"not a choice, ask for the best for each of its values (--for-each {name}={text})."
    )
    return RangeDoubt(message, Variation(name=name, values=text), is_a_condition=True)


def _at_the_edge(name: str, edge: float, wider: Sequence[Value], is_upper: bool) -> RangeDoubt:
    text = values_text(wider)
    side = "higher" if is_upper else "lower"
    message = (
        f"The best has {name} = {edge}, which is at the end of its range, so a {side} value may be better still. "
        f"Widen the range, as in {name}={text}."
    )
    return RangeDoubt(message, Variation(name=name, values=text))


def _values_beyond(numbers: list[float], is_upper: bool) -> list[float]:
    """Lists further values on one side. It lists none where a count, a share or a switch cannot go further."""
    is_whole = all(isinstance(number, int) for number in numbers)
    is_a_share_or_a_switch = numbers[0] >= 0 and numbers[-1] == 1
    if is_upper and is_a_share_or_a_switch:
        return []
    from_the_edge = numbers[::-1] if is_upper else numbers
    edge = from_the_edge[0]
    step = edge - from_the_edge[1]
    count = max(len(numbers) // 2, _FEWEST_STEPS_ADDED)
    # Ten digits drop the rounding error of steps such as 0.1.
    further = [float(f"{edge + steps * step:.10g}") for steps in range(1, count + 1)]
    if not is_upper and edge >= 0:
        further = [value for value in further if value > 0]
        if is_whole and edge > 1 and not further:
            further = [1]
    return [int(value) if value % 1 == 0 else value for value in further]
