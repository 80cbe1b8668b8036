"""What running any plan gives."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from ...datatypes import Array, Json
from ...errors import RunError
from ..run import Run
from .model import Plan


@dataclass(frozen=True, eq=False)
class PlanRun(Run, ABC):
    model: Plan

    @property
    def durations(self) -> Array:
        return self.samples["Duration"]

    def criticality(self) -> dict[int, float] | None:
        """Gives how often each activity was critical, by its key, or None if this kind of plan cannot tell."""
        return None

    @abstractmethod
    def details(self) -> Json:
        """Gives the keys that this kind of plan adds to the JSON report."""


class Stopped(RunError):
    def __init__(self) -> None:
        super().__init__("The run was stopped before it had an answer. Press F5 to run it again.")
