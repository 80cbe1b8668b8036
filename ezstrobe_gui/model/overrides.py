"""Changes settings and Parameters for one run."""

import math
import secrets
from collections.abc import Mapping
from dataclasses import replace

from ..errors import ModelError
from ..formula.names import fold, suggestion
from .base import M, Model
from .elements import LARGEST_SEED
from .fields import changed


def new_seed() -> int:
    return secrets.randbelow(LARGEST_SEED) + 1


def as_formula(value: float | str) -> str:
    if isinstance(value, str):
        return value
    return str(int(value)) if float(value).is_integer() and abs(value) < 1e15 else repr(float(value))


def with_overrides(
    model: M,
    *,
    seed: int | None = None,
    replications: int | None = None,
    time_limit: float | None = None,
    warm_up: float | None = None,
    values: Mapping[str, float | str] | None = None,
) -> M:
    """None leaves a setting as it is. An infinite time limit is no limit."""
    given = {"seed": seed, "replications": replications}
    settings: dict[str, object] = {name: value for name, value in given.items() if value is not None}
    if time_limit is not None:
        settings["time_limit"] = None if time_limit == math.inf else as_formula(time_limit)
    if warm_up is not None:
        settings["warm_up"] = as_formula(warm_up)
    return with_values(replace(model, run=changed(model.run, settings)), values or {})


def with_values(model: M, values: Mapping[str, float | str]) -> M:
    formulas = {fold(parameter_name(model, name)): as_formula(value) for name, value in values.items()}
    changes = {
        collection: tuple(replace(p, value=formulas.get(fold(p.name), p.value)) for p in getattr(model, collection))
        for collection in model.variables
    }
    return changed(model, changes)


def with_values_of_either(a: Model, b: Model, values: Mapping[str, float | str]) -> tuple[Model, Model]:
    """Each takes those that it has. Raises ModelError for one that neither has."""
    known = [{fold(parameter.name) for parameter in model.changeable()} for model in (a, b)]
    for_b = {name: value for name, value in values.items() if fold(name.strip()) in known[1]}
    for_a = {name: value for name, value in values.items() if fold(name.strip()) in known[0] or name not in for_b}
    return with_values(a, for_a), with_values(b, for_b)


def parameter_name(model: Model, name: str) -> str:
    """As the model spells it. Raises ModelError."""
    known = [parameter.name for parameter in model.changeable()]
    for spelling in known:
        if fold(spelling) == fold(name.strip()):
            return spelling
    otherwise = f"The Parameters are {', '.join(known[:20])}." if known else "Add it to the model first."
    raise ModelError(f'No Parameter is called "{name}". {suggestion(name, known, otherwise)}')
