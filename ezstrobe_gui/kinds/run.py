"""What running a model of any kind is asked for, and what it gives."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from ..datatypes import Samples
from ..engine.ledger import Ending, Endings
from ..exhibits.tables import percent
from ..model.base import Model
from ..studies.precision import Precision
from ..studies.sampling import Runs
from ..studies.summary import Summaries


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
    defers_trials: bool = False
    """Leaves the trials that find the bottleneck for later, so that the figures come sooner."""
    most_seconds: float | None = None
    """After so long, a diagram begins no more replications, and no warning says that they were cut short."""
    trace: Path | None = None
    """Where to write the event table of the first replication."""


USUAL = RunOptions()


@dataclass(frozen=True, eq=False)
class Run:
    """An outcome, with all that the reports and charts need besides."""

    model: Model
    seed: int
    level: float
    samples: Samples
    warnings: list[str]

    @property
    def replications(self) -> int:
        return len(next(iter(self.samples.values())))

    @property
    def endings(self) -> Endings:
        return np.full(self.replications, Ending.FINISHED)

    def warnings_in(self, model: Model) -> list[str]:
        """Gives its warnings, less those that have since been dismissed in this later state of its model."""
        return self.warnings

    @property
    def for_studies(self) -> Runs:
        return Runs(self.samples, self.endings, self.warnings)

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
        if not any(np.ptp(values) > 0 for values in self.samples.values()):
            return f"All {self.replications:,} runs give the same figures."
        return f"These are means of {self.replications:,} runs, ± their {percent(self.level)} confidence intervals."

    @property
    def headline(self) -> list[str]:
        """The measures that stand for it in a table of many runs."""
        return list(self.samples)

    @property
    def stop_reason(self) -> str:
        return ""


R = TypeVar("R", bound=Run)
