"""The scenarios that a study stands for."""

import itertools
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal, InvalidOperation

from ..errors import ModelError
from ..formula.names import fold
from ..formula.tokens import split_outside_brackets
from .base import Model, Study, Variation
from .overrides import parameter_name

MOST_SCENARIOS = 10_000

Value = int | float | str
Setting = dict[str, Value]
Axes = dict[str, list[Value]]


def axes_of(model: Model, study: Study) -> Axes:
    """Gives the values of each Parameter that varies, with those of the condition first. Raises ModelError."""
    if not study.vary:
        raise ModelError("Nothing is varied. Give a Parameter a list such as 2,3,5 or a range such as 2:8:2.")
    axes: Axes = {}
    for variation in filter(None, (study.for_each, *study.vary)):
        name = parameter_name(model, variation.name)
        if name in axes:
            raise ModelError(f"{name} is varied twice. Put all its values in one list.")
        try:
            axes[name] = values_of(variation.values)
        except ModelError as error:
            raise ModelError(f"The values of {name}: {error}") from None
    return axes


def settings_of(model: Model, study: Study) -> list[Setting]:
    """Every combination, the last Parameter changing fastest. Raises ModelError."""
    axes = axes_of(model, study)
    if (count := math.prod(map(len, axes.values()))) > MOST_SCENARIOS:
        remedy = "Use fewer values, or let Find the best (optimize) search them."
        raise ModelError(f"That makes {count:,} scenarios, and the limit is {MOST_SCENARIOS:,}. {remedy}")
    return [dict(zip(axes, combination, strict=True)) for combination in itertools.product(*axes.values())]


def values_of(text: str) -> list[Value]:
    """Numbers, formulas and ranges, between commas."""
    values: list[Value] = []
    for item in filter(None, map(str.strip, split_outside_brackets(text, ",;"))):
        values += _range(item) if ":" in item and "?" not in item else [_value(item)]
    if not values:
        raise ModelError("There are none. Write a list such as 2,3,5 or a range such as 2:8:2.")
    return list(dict.fromkeys(values))


def _value(text: str) -> Value:
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", text) or len(text) > 40:
        return text
    return int(float(text)) if float(text).is_integer() and abs(float(text)) < 1e15 else float(text)


def _range(text: str) -> list[Value]:
    """In decimal arithmetic, so that 0.1:0.3:0.1 ends on 0.3."""
    try:
        first, last, *rest = (Decimal(part.strip()) for part in text.split(":"))
        (step,) = rest or [Decimal(1 if last >= first else -1)]
        steps = (last - first) / step
        if not step.is_finite() or not 0 <= steps < MOST_SCENARIOS:
            raise ValueError
    except (InvalidOperation, ArithmeticError, ValueError):
        raise ModelError(
            f'"{text}" is not a range of at most {MOST_SCENARIOS:,} values. Write first:last:step, such as 2:8:2.'
        ) from None
    return [_value(repr(float(first + index * step))) for index in range(int(steps) + 1)]


def without(variations: Iterable[Variation], name: str) -> tuple[Variation, ...]:
    return tuple(each for each in variations if fold(each.name) != fold(name.strip()))


def values_text(values: Sequence[Value]) -> str:
    """Writes values as they would be typed, as a range if they are evenly spaced numbers."""
    numbers = [value for value in values if not isinstance(value, str)]
    steps = {f"{later - earlier:.10g}" for earlier, later in itertools.pairwise(numbers)}
    if len(numbers) < len(values) or len(numbers) < 3 or len(steps) > 1:
        return ",".join(map(str, values))
    step = steps.pop()
    return f"{numbers[0]}:{numbers[-1]}" if step == "1" else f"{numbers[0]}:{numbers[-1]}:{step}"


def study_for(
    model: Model,
    vary: Iterable[tuple[str, str]],
    minimize: str | None,
    maximize: str | None,
    constraint: str | None,
    replications: int | None,
    for_each: tuple[str, str] | None = None,
) -> Study:
    """A new study if something is varied, and otherwise the model's own. What is given replaces what it has."""
    varied = tuple(Variation(name=name, values=values) for name, values in vary)
    study = Study(vary=varied, replications=model.run.replications) if varied or not model.study else model.study
    if measure := minimize or maximize:
        study = replace(study, measure=measure, goal="minimize" if minimize else "maximize")
    if for_each:
        condition = Variation(name=for_each[0], values=for_each[1])
        choices = study.vary if varied else without(study.vary, condition.name)
        study = replace(study, vary=choices, for_each=condition)
    count = study.replications if replications is None else replications
    return replace(study, constraint=constraint or study.constraint, replications=count)
