"""What `simulate` gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..datatypes import Json, Samples
from ..studies.summary import Summary


@dataclass(frozen=True, eq=False)
class Outcome:
    """The detail describes the first replication, and `summary` and `samples` cover them all.

    The names are those of the JSON report. None stands for undefined.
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
    """For each measure, a NumPy array with its value in every replication. NaN is undefined."""
    resources: dict[str, Json] = field(default_factory=dict, repr=False)
    """By its home: the share of time in each of its `places` and, if its units are followed, the `cycles` of each."""
    waits: dict[str, list[Json]] = field(default_factory=dict, repr=False)
    """By each Queue whose waits are timed, the bars of their histogram."""
    bottleneck: str | None = None
    batches: int | None = None
    """If it was cut into batches, `summary` and `samples` are over those."""


@dataclass(frozen=True, eq=False)
class PlanOutcome:
    """`details` holds the keys that this kind of plan adds to the JSON report."""

    seed: int
    replications: int
    level: float
    warnings: list[str]
    summary: Mapping[str, Summary] = field(repr=False)
    samples: Samples = field(repr=False)
    details: Json = field(repr=False)
