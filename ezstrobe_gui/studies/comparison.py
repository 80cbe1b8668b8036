"""Runs two models on the same random numbers, and compares them replication by replication."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from ..datatypes import Samples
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
    """The measures of two models, A and B, and the differences between them."""

    seed: int
    replications: int
    level: float
    a: Mapping[str, Summary] = field(repr=False)
    b: Mapping[str, Summary] = field(repr=False)
    differences: dict[str, Difference]
    """Each is B minus A, for a measure that both have."""
    warnings: list[str]
    endings: dict[str, dict[str, int]] = field(default_factory=dict)
    """For "a" and for "b", this counts its runs that were finished, stalled, cut_off and open."""
    not_comparable: list[str] = field(default_factory=list)
    """The differences of these measures mislead, because one of the two leaves work undone."""


def compare(a: Model, b: Model, sampler: Sampler, subject: Subject, level: float, control: Control) -> Comparison:
    """Runs both models with A's seed and count of replications. Stopping it keeps the pairs that are finished."""
    require_level(level)
    seed = cast(int, a.run.seed)
    count = a.run.replications

    def sample(model: Model, letter: str, number: int) -> Runs:
        try:
            alike = with_overrides(on_shared_streams(model, seed), replications=count)
            return sampler(alike, Share(control, number, 2, count))
        except (ModelError, RunError) as error:
            raise ModelError(f"Model {letter}: {error}") from error

    runs_a = sample(a, "A", 0)
    runs_b = sample(b, "B", 1)
    warnings = [f"Model A: {warning}" for warning in runs_a.warnings]
    warnings += [f"Model B: {warning}" for warning in runs_b.warnings]
    if _units_differ(a, b):
        warnings.append(f"A counts time in {a.time_unit} and B in {b.time_unit}, so their times cannot be compared.")
    samples_a, samples_b = _paired_samples(runs_a.samples, runs_b.samples)
    common = list(samples_a)
    pairs = len(samples_a[common[0]])
    return Comparison(
        seed=seed,
        replications=pairs,
        level=level,
        a=Summaries(samples_a, level),
        b=Summaries(samples_b, level),
        differences={name: Difference.between(samples_b[name], samples_a[name], level) for name in common},
        warnings=warnings,
        endings={"a": count_endings(runs_a.endings[:pairs]), "b": count_endings(runs_b.endings[:pairs])},
        not_comparable=[name for name in common if _misleads(name, [runs_a, runs_b], subject)],
    )


def _units_differ(a: Model, b: Model) -> bool:
    """Tells whether both models have a time unit, and the two are not spellings of the same one."""
    unit_a = minutes_in(a.time_unit) or a.time_unit
    unit_b = minutes_in(b.time_unit) or b.time_unit
    return bool(unit_a and unit_b and unit_a != unit_b)


def _paired_samples(a: Samples, b: Samples) -> tuple[Samples, Samples]:
    """Keeps the measures and the replications that both have, under A's names. Raises ModelError if there are none."""
    folded_b = {fold(name): values for name, values in b.items()}
    common = [name for name in a if fold(name) in folded_b]
    if not common:
        raise ModelError("The two models have no measure in common. Compare two of one kind.")
    first = common[0]
    pairs = min(len(a[first]), len(folded_b[fold(first)]))
    paired_a = {name: a[name][:pairs] for name in common}
    paired_b = {name: folded_b[fold(name)][:pairs] for name in common}
    return paired_a, paired_b


def _misleads(name: str, both: list[Runs], subject: Subject) -> bool:
    """Tells whether work that either model left undone flatters this measure."""
    if name == FINISHED:
        return False
    figure = Mean(name, [name], subject)
    can_be_finished = any_always_finishes(both)
    return any(ruled_out_by(runs, figure, can_be_finished=can_be_finished) for runs in both)
