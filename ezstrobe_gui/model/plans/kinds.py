"""What each kind of plan holds."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from ..base import Model
from ..elements import Correlation, Element, Parameter, RunSettings

MOST_ACTIVITIES = 5000


@dataclass(frozen=True, kw_only=True)
class PlanSettings(RunSettings):
    replications: int = 1000


@dataclass(frozen=True, kw_only=True)
class Job(Element):
    """An activity of a plan: one row of its table."""

    id: str = ""
    name: str = ""

    noun = "Activity"

    @property
    def label(self) -> str:
        return f"{self.id} {self.name}" if self.name and self.name != self.id else self.id


@dataclass(frozen=True, kw_only=True)
class Plan(Model):
    activities: tuple[Any, ...] = ()
    run: RunSettings = field(default_factory=PlanSettings)

    noun = "Plan"
    collections: ClassVar[tuple[str, ...]] = ("parameters", "activities")

    def row_of(self, identifier: str) -> int | None:
        """An exact id wins. Failing that, case does not matter."""
        exact, folded = self._rows
        return exact.get(identifier.strip(), folded.get(identifier.strip().casefold()))

    @cached_property
    def _rows(self) -> tuple[dict[str, int], dict[str, int]]:
        ids = [(job.id.strip(), row) for row, job in enumerate(self.activities) if job.id.strip()][::-1]
        return dict(ids), {identifier.casefold(): row for identifier, row in ids}


@dataclass(frozen=True, kw_only=True)
class ScheduledJob(Job):
    duration: str = ""
    predecessors: str = ""


@dataclass(frozen=True, kw_only=True)
class Schedule(Plan):
    activities: tuple[ScheduledJob, ...] = ()
    correlations: tuple[Correlation, ...] = ()
    correlation_method: str = "matched"

    kind = "schedule"
    collections = ("parameters", "activities", "correlations")


@dataclass(frozen=True, kw_only=True)
class RepeatedJob(Job):
    predecessors: str = ""
    rate: str = ""
    work: tuple[str, ...] = ()
    idle_cost: str = "0"


@dataclass(frozen=True, kw_only=True)
class Repetitive(Plan):
    units: tuple[str, ...] = ()
    activities: tuple[RepeatedJob, ...] = ()
    confidence: str = "0.8"
    interval: str = "0"
    round_durations: bool = False
    day_cost: str = "0"

    kind = "repetitive"


@dataclass(frozen=True, kw_only=True)
class Pool(Parameter):
    """Its value is its size."""

    noun = "Pool"


@dataclass(frozen=True, kw_only=True)
class DesignJob(Job):
    duration: str = ""
    depends_on: tuple[str, ...] = ()
    estimable: bool = False
    estimate_fraction: str = "0.4"
    estimate_cv: str = "0.2"
    rework_fraction: str = "0.2"
    rework_probability: str = "0.3"
    needs: tuple[tuple[str, str], ...] = ()
    """Pools, each with a count."""


@dataclass(frozen=True, kw_only=True)
class Design(Plan):
    activities: tuple[DesignJob, ...] = ()
    pools: tuple[Pool, ...] = ()

    kind = "design"
    collections = ("parameters", "activities", "pools")
    variables = ("parameters", "pools")


PLAN_TYPES: dict[str, type[Plan]] = {kind.kind: kind for kind in (Schedule, Repetitive, Design)}
