"""Defines what a run of any kind of model can be asked for, and what it gives."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from ..datatypes import Samples
from ..engine.ledger import Ending, Endings
from ..exhibits.tables import percent
from ..model.base import Model
from ..model.checks import Problem
from ..studies.precision import Precision
from ..studies.sampling import Runs
from ..studies.summary import Summaries


class RunOptions(NamedTuple):
    """The choices about a run that are not saved in its model."""

    jobs: int | None = None
    """This many threads are used, or else one for each core."""
    level: float = 0.95
    """This is the confidence level of the intervals."""
    until: Precision | None = None
    """Replications are added until this precision is met. The model's own replications are then the pilot."""
    with_history: bool = False
    """Keeps what the charts of one replication need."""
    samples_only: bool = False
    """Does no more work than the samples need."""
    wanted: tuple[str, ...] = ()
    """These measures and conditions will be read, so what they name is kept."""
    batches: int | None = None
    """Cuts one long run into so many, in the place of replications."""
    defers_trials: bool = False
    """Leaves the trials that find the bottleneck for later, so that the figures come sooner."""
    most_seconds: float | None = None
    """After so long, a diagram begins no more replications, and no warning says that they were cut short."""
    trace: Path | None = None
    """The event table of the first replication is written to this file."""


USUAL = RunOptions()


class RunWarning(NamedTuple):
    """One of a run's warnings, with the problem that it tells of. One about the run as a whole has no problem."""

    words: str
    problem: Problem | None = None


@dataclass(frozen=True, eq=False)
class Run:
    """An outcome, with all that the reports and charts need besides."""

    model: Model
    seed: int
    level: float
    samples: Samples
    warnings: list[str]
    problems: Sequence[Problem] = field(default=(), kw_only=True)
    """These are the problems behind its warnings, and those that would be warnings if they were not dismissed."""

    @property
    def replications(self) -> int:
        any_measure = next(iter(self.samples))
        return len(self.samples[any_measure])

    @property
    def endings(self) -> Endings:
        """Tells how each replication ended."""
        return np.full(self.replications, Ending.FINISHED)

    def warnings_in(self, model: Model) -> list[RunWarning]:
        """Gives its warnings, less those that have since been dismissed in this later state of its model.

        A warning that was dismissed when it ran, and has been brought back since, comes last.
        """
        # The public `warnings` are plain sentences, so this is the one place that pairs them with their problems.
        of_problems = {str(problem) for problem in self.problems}
        standing = {str(problem): problem for problem in self.problems if not self.is_dismissed_in(model, problem)}
        warnings = []
        for words in dict.fromkeys([*self.warnings, *standing]):
            if words in standing:
                warnings.append(RunWarning(words, standing[words]))
            elif words not in of_problems:
                warnings.append(RunWarning(words))
        return warnings

    def is_dismissed_in(self, model: Model, problem: Problem) -> bool:
        """Tells whether one of its problems is dismissed in this later state of its model."""
        return problem.dismissed

    @property
    def for_studies(self) -> Runs:
        """Gives the part of the run that a study needs."""
        return Runs(self.samples, self.endings, self.warnings)

    @cached_property
    def summary(self) -> Summaries:
        return Summaries(self.samples, self.level)

    @property
    def basis(self) -> str:
        """Says what the figures rest on, as in "mean of 200 runs"."""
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
        """Names the measures that stand for the run in a table of many runs."""
        return list(self.samples)

    @property
    def stop_reason(self) -> str:
        """Gives the code for why the run stopped. It is blank for a kind that always runs to its end."""
        return ""


R = TypeVar("R", bound=Run)
