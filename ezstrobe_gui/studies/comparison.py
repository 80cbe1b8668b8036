"""Two models on the same random numbers, compared replication by replication."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from ..engine.control import Control, Share
from ..engine.ledger import count_endings
from ..errors import ModelError, RunError
from ..formula.names import fold
from ..model.base import Model
from ..model.overrides import with_overrides
from ..model.statistics import FINISHED
from ..model.time_units import minutes_in
from .figures import Mean
from .sampling import Difference, Runs, Sampler, on_shared_streams
from .subject import Subject
from .summary import Summaries, Summary, require_level
from .unfinished import any_always_finishes, ruled_out_by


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
    endings: dict[str, dict[str, int]] = field(default_factory=dict)
    """For "a" and for "b", how many of its runs were finished, stalled, cut_off and open."""
    not_comparable: list[str] = field(default_factory=list)
    """The measures whose differences mislead, because one of the two leaves work undone."""


def compare(a: Model, b: Model, sampler: Sampler, subject: Subject, level: float, control: Control) -> Comparison:
    """A has the seed and the count of replications. Stopping it keeps the pairs that are finished."""
    require_level(level)
    seed = cast(int, a.run.seed)
    count = a.run.replications
    both: list[Runs] = []
    warnings: list[str] = []
    for number, (letter, model) in enumerate((("A", a), ("B", b))):
        try:
            alike = with_overrides(on_shared_streams(model, seed), replications=count)
            both.append(sampler(alike, Share(control, number, 2, count)))
        except (ModelError, RunError) as error:
            raise ModelError(f"Model {letter}: {error}") from error
        warnings += [f"Model {letter}: {warning}" for warning in both[-1].warnings]
    found = [runs.samples for runs in both]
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
    endings = {letter: count_endings(runs.endings[:pairs]) for letter, runs in zip("ab", both, strict=True)}
    misleading = [name for name in common if _misleads(name, both, subject)]
    summaries = Summaries(first, level), Summaries(second, level)
    return Comparison(seed, pairs, level, *summaries, differences, warnings, endings, misleading)


def _misleads(name: str, both: list[Runs], subject: Subject) -> bool:
    if name == FINISHED:
        return False
    figure = Mean(name, [name], subject)
    can_be_finished = any_always_finishes(both)
    return any(ruled_out_by(runs, figure, can_be_finished=can_be_finished) for runs in both)
