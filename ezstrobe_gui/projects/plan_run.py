"""What running any plan gives, and what the three kinds share in getting there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ..analysis.summary import Summaries, Summary
from ..errors import RunError
from ..formula.names import LONGEST, legal_name
from ..model.diagram import Diagram
from ..model.elements import Parameter, RunSettings
from ..model.naming import Names
from ..model.plans.kinds import Plan

Array = Any


@dataclass(frozen=True, eq=False)
class PlanOutcome:
    """`details` holds the keys that this kind of plan adds to the JSON report."""

    seed: int
    replications: int
    level: float
    warnings: list[str]
    summary: Mapping[str, Summary] = field(repr=False)
    samples: Mapping[str, Any] = field(repr=False)
    details: dict[str, Any] = field(repr=False)


@dataclass(frozen=True, eq=False)
class PlanRun:
    plan: Any
    level: float
    samples: dict[str, Array]
    warnings: list[str]

    @property
    def seed(self) -> int:
        return self.plan.run.seed

    @property
    def durations(self) -> Array:
        return self.samples["Duration"]

    @cached_property
    def summary(self) -> Summaries:
        return Summaries(self.samples, self.level)

    def details(self) -> dict[str, Any]:
        raise NotImplementedError

    @cached_property
    def outcome(self) -> PlanOutcome:
        count = len(self.durations)
        return PlanOutcome(self.seed, count, self.level, self.warnings, self.summary, self.samples, self.details())


class Stopped(RunError):
    def __init__(self) -> None:
        super().__init__("The run was stopped before it had an answer. Press F5 to run it again.")


class Naming:
    """Legal, unique names for what is generated from a plan."""

    def __init__(self, plan: Plan, suffixes: Sequence[str] = ()) -> None:
        self._names = Names(Diagram(parameters=plan.parameters))
        self._suffixes = suffixes

    def claim(self, text: str) -> str:
        return self._names.claim(text)

    def stem(self, text: str) -> str:
        """One that is free with each of the suffixes too."""
        wanted = legal_name(text if text[:1].isidentifier() else f"A{text}")[: LONGEST - 20]
        stem = self._names.claim(wanted)
        while any(stem + suffix in self._names for suffix in self._suffixes):
            stem = self._names.claim(wanted)
        for suffix in self._suffixes:
            self._names.claim(stem + suffix)
        return stem


def blank_diagram(plan: Plan, *parameters: Parameter) -> Diagram:
    """With the plan's title, Parameters and seed, and no time limit."""
    run = RunSettings(time_limit=None, seed=plan.run.seed, replications=plan.run.replications)
    about = {"title": plan.title, "description": plan.description, "time_unit": plan.time_unit}
    return replace(Diagram(parameters=(*plan.parameters, *parameters), run=run), **about)  # type: ignore[arg-type]


def grouped(formula: str) -> str:
    """Safe to use inside a larger one."""
    plain = formula.strip().replace(".", "").replace("_", "").isalnum()
    one_call = formula.strip().endswith("]") and formula.count("[") == 1 and formula.partition("[")[0].strip().isalpha()
    return formula.strip() if plain or one_call else f"({formula.strip()})"
