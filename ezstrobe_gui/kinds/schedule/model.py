"""What a schedule holds."""

from dataclasses import dataclass, replace
from typing import Self

from ...model.elements import Correlation
from ..plan.model import NewIds
from ..plan.precedence import LinkedJob, LinkedPlan


@dataclass(frozen=True, kw_only=True)
class ScheduledJob(LinkedJob):
    duration: str = ""

    formulas = ("duration",)


@dataclass(frozen=True, kw_only=True)
class Schedule(LinkedPlan):
    activities: tuple[ScheduledJob, ...] = ()
    correlations: tuple[Correlation, ...] = ()
    correlation_method: str = "matched"

    kind = "schedule"
    most_activities = 20_000
    collections = ("parameters", "activities", "correlations")

    def with_ids(self, new: NewIds) -> Self:
        kept = []
        for pair in self.correlations:
            a = self.followed(pair.a, new)
            b = self.followed(pair.b, new)
            if a is not None and b is not None:
                kept.append(replace(pair, a=a, b=b))
        return replace(super().with_ids(new), correlations=tuple(kept))
