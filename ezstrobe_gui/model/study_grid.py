"""Works out the scenarios that a study stands for."""

import itertools
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal

from ..errors import ModelError
from ..formula.names import fold
from ..formula.tokens import split_outside_brackets
from .base import Model, Study, Variation
from .overrides import WHOLE_NUMBER_LIMIT, parameter_name

MOST_SCENARIOS = 10_000
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?")
_LONGEST_NUMBER = 40
_FEWEST_IN_A_RANGE = 3

Value = int | float | str
"""A number, or a formula."""
Setting = dict[str, Value]
"""The value of each Parameter in one scenario."""
Axes = dict[str, list[Value]]
"""The values to try for each Parameter."""


def axes_of(model: Model, study: Study) -> Axes:
    """Gives the values of each Parameter that varies, with those of the condition first. Raises ModelError."""
    if not study.vary:
        raise ModelError("Nothing is varied. Give a Parameter a list such as 2,3,5 or a range such as 2:8:2.")
    axes: Axes = {}
    variations = (study.for_each, *study.vary) if study.for_each else study.vary
    for variation in variations:
        name = parameter_name(model, variation.name)
        if name in axes:
            raise ModelError(f"{name} is varied twice. Put all its values in one list.")
        try:
            axes[name] = values_of(variation.values)
        except ModelError as error:
            raise ModelError(f"The values of {name}: {error}") from None
    return axes


def settings_of(model: Model, study: Study) -> list[Setting]:
    """Lists every combination of a study's values, with the last Parameter changing fastest. Raises ModelError."""
    axes = axes_of(model, study)
    count = math.prod(map(len, axes.values()))
    if count > MOST_SCENARIOS:
        remedy = "Use fewer values, or let Find the best (optimize) search them."
        raise ModelError(f"That makes {count:,} scenarios, and the limit is {MOST_SCENARIOS:,}. {remedy}")
    combinations = itertools.product(*axes.values())
    return [dict(zip(axes, combination, strict=True)) for combination in combinations]


def values_of(text: str) -> list[Value]:
    """Reads numbers, formulas and ranges between commas, and leaves out any repeat. Raises ModelError."""
    values: list[Value] = []
    for part in split_outside_brackets(text, ",;"):
        item = part.strip()
        is_range = ":" in item and "?" not in item  # A formula such as a ? 1 : 2 has a colon too.
        if is_range:
            values += _read_range(item)
        elif item:
            values.append(_read_value(item))
    if not values:
        raise ModelError("There are none. Write a list such as 2,3,5 or a range such as 2:8:2.")
    return list(dict.fromkeys(values))


def _read_value(text: str) -> Value:
    """Reads a plain number, as an int if it is whole. Any other text is a formula, and stays as it is."""
    if not _NUMBER.fullmatch(text) or len(text) > _LONGEST_NUMBER:
        return text
    number = float(text)
    if number.is_integer() and abs(number) < WHOLE_NUMBER_LIMIT:
        return int(number)
    return number


def _read_range(text: str) -> list[Value]:
    """Reads first:last or first:last:step in decimal arithmetic, so that 0.1:0.3:0.1 ends on 0.3."""
    try:
        parts = [Decimal(part.strip()) for part in text.split(":")]
        if len(parts) == 2:
            first, last = parts
            step = Decimal(1 if last >= first else -1)
        else:
            first, last, step = parts
        steps = (last - first) / step
        is_sound = step.is_finite() and 0 <= steps < MOST_SCENARIOS
    except (ArithmeticError, ValueError):
        is_sound = False
    if not is_sound:
        raise ModelError(
            f'"{text}" is not a range of at most {MOST_SCENARIOS:,} values. Write first:last:step, such as 2:8:2.'
        )
    numbers = [float(first + index * step) for index in range(int(steps) + 1)]
    return [_read_value(repr(number)) for number in numbers]


def without(variations: Iterable[Variation], name: str) -> tuple[Variation, ...]:
    """Gives the variations of all Parameters but the one with this name."""
    return tuple(each for each in variations if fold(each.name) != fold(name.strip()))


def values_text(values: Sequence[Value]) -> str:
    """Writes values as they would be typed, as a range if they are evenly spaced numbers."""
    numbers = [value for value in values if not isinstance(value, str)]
    steps = {f"{later - earlier:.10g}" for earlier, later in itertools.pairwise(numbers)}
    are_evenly_spaced = len(numbers) == len(values) and len(steps) == 1
    if not are_evenly_spaced or len(numbers) < _FEWEST_IN_A_RANGE:
        return ",".join(map(str, values))
    step = steps.pop()
    ends = f"{numbers[0]}:{numbers[-1]}"
    return ends if step == "1" else f"{ends}:{step}"


def study_for(
    model: Model,
    vary: Iterable[tuple[str, str]],
    minimize: str | None,
    maximize: str | None,
    constraint: str | None,
    replications: int | None,
    for_each: tuple[str, str] | None = None,
) -> Study:
    """Gives a new study if something is varied, and otherwise the model's own. What is given replaces what it has."""
    varied = tuple(Variation(name=name, values=values) for name, values in vary)
    study = model.study
    if varied or study is None:
        study = Study(vary=varied, replications=model.run.replications)
    if minimize:
        study = replace(study, measure=minimize, goal="minimize")
    elif maximize:
        study = replace(study, measure=maximize, goal="maximize")
    if for_each:
        name, values = for_each
        choices = study.vary if varied else without(study.vary, name)
        study = replace(study, vary=choices, for_each=Variation(name=name, values=values))
    if constraint:
        study = replace(study, constraint=constraint)
    if replications is not None:
        study = replace(study, replications=replications)
    return study
