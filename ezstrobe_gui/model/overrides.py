"""Changes settings and Parameters for one run."""

import math
import secrets
from collections.abc import Mapping
from dataclasses import replace

from ..errors import ModelError
from ..formula.names import fold, suggestion
from .base import M, Model
from .elements import LARGEST_SEED, Parameter
from .fields import changed

WHOLE_NUMBER_LIMIT = 1e15
"""A whole number below this size is written without a decimal point or an exponent."""
_MOST_NAMES_LISTED = 20


def new_seed() -> int:
    return secrets.randbelow(LARGEST_SEED) + 1


def as_formula(value: float | str) -> str:
    """Writes a number as a formula, with all its digits. A text is a formula already."""
    if isinstance(value, str):
        return value
    if float(value).is_integer() and abs(value) < WHOLE_NUMBER_LIMIT:
        return str(int(value))
    return repr(float(value))


def with_overrides(
    model: M,
    *,
    seed: int | None = None,
    replications: int | None = None,
    time_limit: float | None = None,
    warm_up: float | None = None,
    values: Mapping[str, float | str] | None = None,
) -> M:
    """Gives the model with these run settings, and with these values for its Parameters.

    None leaves a setting as it is. An infinite time limit is no limit.
    """
    settings: dict[str, object] = {}
    if seed is not None:
        settings["seed"] = seed
    if replications is not None:
        settings["replications"] = replications
    if time_limit is not None:
        settings["time_limit"] = None if time_limit == math.inf else as_formula(time_limit)
    if warm_up is not None:
        settings["warm_up"] = as_formula(warm_up)
    model = replace(model, run=changed(model.run, settings))
    return with_values(model, values or {})


def with_values(model: M, values: Mapping[str, float | str]) -> M:
    """Gives the model with these values for its Parameters. Raises ModelError for a name that it does not have."""
    formulas = {fold(parameter_name(model, name)): as_formula(value) for name, value in values.items()}

    def with_its_value(parameter: Parameter) -> Parameter:
        return replace(parameter, value=formulas.get(fold(parameter.name), parameter.value))

    changes = {}
    for collection in model.variables:
        changes[collection] = tuple(map(with_its_value, getattr(model, collection)))
    return changed(model, changes)


def with_values_of_either(a: Model, b: Model, values: Mapping[str, float | str]) -> tuple[Model, Model]:
    """Gives two models, each with the values of the Parameters that it has. Raises ModelError if neither has one."""
    for_b = {name: value for name, value in values.items() if _has_parameter(b, name)}
    # A name that neither has goes to the first model, which raises the error.
    for_a = {name: value for name, value in values.items() if _has_parameter(a, name) or name not in for_b}
    return with_values(a, for_a), with_values(b, for_b)


def _has_parameter(model: Model, name: str) -> bool:
    wanted = fold(name.strip())
    return any(fold(parameter.name) == wanted for parameter in model.changeable())


def parameter_name(model: Model, name: str) -> str:
    """Gives the name of a Parameter as the model spells it. Raises ModelError if there is no such Parameter."""
    known = [parameter.name for parameter in model.changeable()]
    for spelling in known:
        if fold(spelling) == fold(name.strip()):
            return spelling
    first_names = ", ".join(known[:_MOST_NAMES_LISTED])
    otherwise = f"The Parameters are {first_names}." if known else "Add it to the model first."
    raise ModelError(f'No Parameter is called "{name}". {suggestion(name, known, otherwise)}')
