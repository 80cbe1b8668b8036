"""What running a model of any kind is asked for, and what it gives."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

from ..datatypes import Samples
from ..exhibits.tables import percent
from ..model.base import Model
from ..studies.precision import Precision
from ..studies.summary import Summaries
from .outcomes import Outcome, PlanOutcome


class RunOptions(NamedTuple):
    jobs: int | None = None
    level: float = 0.95
    until: Precision | None = None
    """With it, the model's own replications are the pilot."""
    with_history: bool = False
    """Keeps what the charts of one replication need."""
    samples_only: bool = False
    """Does no more work than the samples need."""
    wanted: tuple[str, ...] = ()
    """Measures and conditions that will be read, so that what they name is kept."""
    batches: int | None = None
    """Cuts one long run into so many, in the place of replications."""
    trace: Path | None = None
    """Where to write the event table of the first replication."""


USUAL = RunOptions()


@dataclass(frozen=True, eq=False)
class Run(ABC):
    """An outcome, with all that the reports and charts need besides."""

    model: Model
    seed: int
    level: float
    samples: Samples
    warnings: list[str]

    @property
    def replications(self) -> int:
        return len(next(iter(self.samples.values())))

    @cached_property
    def summary(self) -> Summaries:
        return Summaries(self.samples, self.level)

    @property
    def basis(self) -> str:
        """Such as "mean of 200 runs"."""
        return f"mean of {self.replications:,} runs" if self.replications > 1 else "one run"

    @property
    def basis_sentence(self) -> str:
        if self.replications == 1:
            return f"This is one run, with seed {self.seed}. Run more to see how sure its figures are."
        return f"These are means of {self.replications:,} runs, ± their {percent(self.level)} confidence intervals."

    @property
    def headline(self) -> list[str]:
        """The measures that stand for it in a table of many runs."""
        return list(self.samples)

    @property
    def stop_reason(self) -> str:
        return ""

    @property
    @abstractmethod
    def outcome(self) -> Outcome | PlanOutcome: ...


R = TypeVar("R", bound=Run)
