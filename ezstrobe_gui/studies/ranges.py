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
        values = self.variation.values
        return f"Find the best for each {name}" if self.is_a_condition else f"Try {name} = {values}"

    def applied_to(self, study: Study) -> Study:
        name = self.variation.name
        if self.is_a_condition:
            return replace(study, vary=without(study.vary, name), for_each=self.variation)
        vary = tuple(self.variation if fold(each.name) == fold(name) else each for each in study.vary)
        return replace(study, vary=vary)


def range_doubts(choices: Axes, bests: Sequence[Setting], subject: Subject) -> Iterator[RangeDoubt]:
    for name, values in choices.items():
        numbers = sorted(value for value in values if not isinstance(value, str))
        if len(numbers) < max(len(values), 2):
            continue
        if name in subject.job_sizes:
            if any(best[name] in (numbers[0], numbers[-1]) for best in bests):
                yield _condition(name, values)
            continue
        for is_upper in (False, True):
            edge = numbers[-1] if is_upper else numbers[0]
            best = next((best for best in bests if best[name] == edge), None)
            beyond = _values_beyond(numbers, is_upper)
            if best and beyond and subject.is_legal(best | {name: beyond[0]}):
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
    if is_upper and numbers[0] >= 0 and numbers[-1] == 1:
        return []
    edge, inner = (numbers[-1], numbers[-2]) if is_upper else (numbers[0], numbers[1])
    count = max(len(numbers) // 2, _FEWEST_STEPS_ADDED)
    further = [float(f"{edge + step * (edge - inner):.10g}") for step in range(1, count + 1)]
    if not is_upper and edge >= 0:
        further = [value for value in further if value > 0]
        if is_whole and edge > 1 and not further:
            further = [1]
    return [int(value) if value % 1 == 0 else value for value in further]
