"""What a run gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .summary import Summary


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
    queues: dict[str, dict[str, Any]]
    activities: dict[str, dict[str, Any]]
    integrals: dict[str, dict[str, Any]]
    parameters: dict[str, float | None]
    results: dict[str, float | None]
    summary: Mapping[str, Summary] = field(repr=False)
    samples: Mapping[str, Any] = field(repr=False)
    """For each measure, a NumPy array with its value in every replication. NaN is undefined."""
