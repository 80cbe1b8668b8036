"""Defines what `simulate` gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields

from ..datatypes import Json, Samples
from ..studies.sampling import Difference
from ..studies.summary import Summary
from .on_demand import OnDemand


@dataclass(frozen=True, eq=False)
class Outcome:
    """What a run of a diagram gives.

    The detail describes the first replication, and `summary` and `samples` cover them all.
    The names are those of the JSON report. None stands for undefined. The trials that `bottleneck`, `gains` and
    `answer` need are run when one of them is first read, so that a script which reads none pays nothing for them.
    """

    seed: int
    replications: int
    level: float
    time: float
    stop_reason: str
    stop_message: str
    waiting: list[str]
    warnings: list[str]
    queues: dict[str, Json]
    activities: dict[str, Json]
    integrals: dict[str, Json]
    parameters: dict[str, float | None]
    results: dict[str, float | None]
    summary: Mapping[str, Summary] = field(repr=False)
    samples: Samples = field(repr=False)
    """Each measure has a NumPy array with its value in every replication. NaN is undefined."""
    resources: dict[str, Json] = field(default_factory=dict, repr=False)
    """Each resource has its shares of time in its `places` and, if its units are followed, their `cycles`."""
    waits: dict[str, list[Json]] = field(default_factory=dict, repr=False)
    """Each Queue whose waits are timed has the bars of their histogram."""
    bottleneck: OnDemand[str | None] = OnDemand(None)
    """This is the home of the resource of which one more unit gains most production, if any gains 2%."""
    batches: int | None = None
    """If the run was cut into so many batches, `summary` and `samples` are over those."""
    answer: OnDemand[Sequence[str]] = OnDemand(())
    """The report begins with these sentences."""
    endings: dict[str, int] = field(default_factory=dict)
    """This counts the replications that were finished, stalled, cut_off and open."""
    gains: OnDemand[Mapping[str, Difference] | None] = OnDemand(None)
    """Each resource that was tried has the percentage by which one more unit raises the production."""

    def __getstate__(self) -> dict[str, object]:
        """Reads every field before pickling, since the work behind one that is still to come cannot be pickled."""
        return {each.name: getattr(self, each.name) for each in fields(self)}


@dataclass(frozen=True, eq=False)
class PlanOutcome:
    """What a run of a plan gives. `details` holds the keys that this kind of plan adds to the JSON report."""

    seed: int
    replications: int
    level: float
    warnings: list[str]
    summary: Mapping[str, Summary] = field(repr=False)
    samples: Samples = field(repr=False)
    details: Json = field(repr=False)
    answer: list[str] = field(default_factory=list)
    endings: dict[str, int] = field(default_factory=dict)
