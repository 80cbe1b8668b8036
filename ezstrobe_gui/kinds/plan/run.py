"""What running any plan gives."""

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

from ...datatypes import Array, Json
from ...errors import RunError
from ..outcomes import PlanOutcome
from ..run import Run
from .model import Plan


@dataclass(frozen=True, eq=False)
class PlanRun(Run):
    model: Plan

    @property
    def durations(self) -> Array:
        return self.samples["Duration"]

    def criticality(self) -> dict[int, float] | None:
        """By the key of each activity, how often it was critical, if that is known."""
        return None

    @abstractmethod
    def details(self) -> Json:
        """The keys that its kind adds to the JSON report."""

    @cached_property
    def outcome(self) -> PlanOutcome:
        figures = self.warnings, self.summary, self.samples, self.details()
        return PlanOutcome(self.seed, self.replications, self.level, *figures)


class Stopped(RunError):
    def __init__(self) -> None:
        super().__init__("The run was stopped before it had an answer. Press F5 to run it again.")
