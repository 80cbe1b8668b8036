"""Two models on the same random numbers, compared replication by replication."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from ..engine.control import Control, Share
from ..errors import ModelError, RunError
from ..formula.names import fold
from ..model.base import Model
from ..model.overrides import with_overrides
from ..model.time_units import minutes_in
from .sampling import Difference, Sampler, on_shared_streams
from .summary import Summaries, Summary, require_level


@dataclass(frozen=True, eq=False)
class Comparison:
    seed: int
    replications: int
    level: float
    a: Mapping[str, Summary] = field(repr=False)
    b: Mapping[str, Summary] = field(repr=False)
    differences: dict[str, Difference]
    """B minus A, for the measures that both have."""
    warnings: list[str]


def compare(a: Model, b: Model, sampler: Sampler, level: float, control: Control) -> Comparison:
    """A has the seed and the count of replications. Stopping it keeps the pairs that are finished."""
    require_level(level)
    seed, count, found, warnings = cast(int, a.run.seed), a.run.replications, [], []
    for number, (letter, model) in enumerate((("A", a), ("B", b))):
        try:
            alike = with_overrides(on_shared_streams(model, seed), replications=count)
            samples, said = sampler(alike, Share(control, number, 2, count))
        except (ModelError, RunError) as error:
            raise ModelError(f"Model {letter}: {error}") from error
        found.append(samples)
        warnings += [f"Model {letter}: {warning}" for warning in said]
    of_b = {fold(name): values for name, values in found[1].items()}
    common = [name for name in found[0] if fold(name) in of_b]
    if not common:
        raise ModelError("The two models have no measure in common. Compare two of one kind.")
    unit_a, unit_b = (minutes_in(model.time_unit) or model.time_unit for model in (a, b))
    if unit_a and unit_b and unit_a != unit_b:
        warnings.append(f"A counts time in {a.time_unit} and B in {b.time_unit}, so their times cannot be compared.")
    pairs = min(len(found[0][common[0]]), len(of_b[fold(common[0])]))
    first = {name: found[0][name][:pairs] for name in common}
    second = {name: of_b[fold(name)][:pairs] for name in common}
    differences = {name: Difference.between(second[name], first[name], level) for name in common}
    return Comparison(seed, pairs, level, Summaries(first, level), Summaries(second, level), differences, warnings)
