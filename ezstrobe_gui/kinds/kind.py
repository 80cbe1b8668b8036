"""Defines the one interface by which the window, the command line and Python reach a model of any kind."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Generic, Literal

from ..datatypes import Json
from ..engine.control import Control
from ..errors import ModelError
from ..exhibits.blocks import Chapter
from ..exhibits.headlines import Headline
from ..exhibits.tables import Report, Table
from ..files.codecs import Codec
from ..model.base import M
from ..model.checks import Problem
from ..model.diagram import Diagram
from ..model.overrides import with_overrides
from ..model.study_grid import Axes, Setting
from ..studies.advice import Trial
from ..studies.sampling import Family, Runs
from ..studies.subject import Subject
from .outcomes import Outcome, PlanOutcome
from .run import R, RunOptions
from .section_keys import holds_section_keys

Editor = Literal["canvas", "network", "matrix"]


class Kind(ABC, Generic[M, R]):
    """All that can be done with one kind of model. `M` is the type of its models, and `R` that of their runs."""

    model: type[M]
    noun: str
    """Messages call a model of this kind by this word."""
    keys: Codec[M]
    """This reads and writes its keys in an .ezs file."""
    editor: Editor
    diagram_needs_run = False
    """It is true if a model must be run before its diagram can be made."""
    can_rank = False
    """It is true if `ranked` adds a ranking to a run."""
    exports: Sequence[tuple[str, str]] = ()
    """These are the suffix and the name of each other program's format in which it can be saved."""

    def blank(self) -> M:
        return self.model()

    def format_version(self, model: M, /) -> int:
        """Gives the oldest version that can hold the model, so that it opens in older installs."""
        if model.study and model.study.for_each:
            return 3
        if holds_section_keys(model.report):
            return 3
        return 1

    @abstractmethod
    def size(self, model: M, /) -> str:
        """Says how large a model is, as in "12 activities"."""

    @abstractmethod
    def edited(self, model: M, key: int, path: str, value: object, /) -> M:
        """Changes one field of the element with this key, and all that refers to it. Raises ModelError."""

    @abstractmethod
    def behaviour(self, model: M, /) -> object:
        """Gives a value that is equal for any two models that give the same results."""

    @abstractmethod
    def check(self, model: M, /) -> list[Problem]: ...

    @abstractmethod
    def measures(self, model: M, /) -> list[str]:
        """Names what a run would measure, without running the model."""

    @abstractmethod
    def diagram(self, model: M, control: Control, run: R | None = None, /) -> Diagram:
        """Gives the diagram that simulates a model. Passing a run that is at hand may save making another."""

    @abstractmethod
    def run(self, model: M, control: Control, options: RunOptions, /) -> R:
        """Runs the replications of a model. Raises ModelError or RunError."""

    def exported(self, model: M, suffix: str, /) -> bytes:
        """Gives the content of a file in another program's format. Raises ModelError."""
        raise ModelError(f"A {self.noun} cannot be saved as {suffix}. Only a schedule can.")

    def family(self, model: M, axes: Axes, options: RunOptions, /) -> Family:
        """Gives the function by which a search runs a few replications at a time of many scenarios."""

        def runs(setting: Setting, seed: int, count: int, control: Control) -> Runs:
            scenario = with_overrides(model, seed=seed, replications=count, values=setting)
            return self.run(scenario, control, options._replace(samples_only=True)).for_studies

        return runs

    @abstractmethod
    def trials(self, model: M, /) -> Iterable[Trial]:
        """Gives the small changes that are worth trying."""

    def subject(self, model: M, /) -> Subject:
        """Gives what a study needs to know of the model."""

        def is_legal(setting: Setting) -> bool:
            problems = self.check(with_overrides(model, values=setting))
            return not any(problem.is_error for problem in problems)

        return Subject(model.time_scale, is_legal=is_legal)

    def ranked(self, run: R, control: Control, jobs: int | None = None, /) -> R:
        """Gives the run with a ranking of what to change, if this kind has one."""
        return run

    @abstractmethod
    def headlines(self, run: R, /) -> list[Headline]:
        """Gives the few figures that are always in sight."""

    @abstractmethod
    def answer(self, run: R, /) -> list[str]:
        """Says in a few sentences what a run has shown."""

    @abstractmethod
    def report(self, run: R, /) -> Report: ...

    @abstractmethod
    def outcome(self, run: R, /) -> Outcome | PlanOutcome:
        """Gives what `simulate` returns."""

    @abstractmethod
    def json(self, run: R, /) -> Json: ...

    # The methods below give the kind's own parts of the lab report.

    @abstractmethod
    def inputs(self, model: M, /) -> Iterable[Table]:
        """Gives the tables that list all that the user typed."""

    def settings(self, model: M, /) -> dict[str, str | None]:
        """Gives the settings that only this kind has, by their headings. A blank one is left out."""
        return {}

    @abstractmethod
    def ending(self, run: R, /) -> list[str]:
        """Says how a run ended."""

    @abstractmethod
    def chapters(self, run: R, /) -> Iterable[Chapter]:
        """Gives the chapters that only this kind has. The first comes straight after the conclusion."""
