"""The one interface by which the window, the command line and the Python functions reach a model of any kind."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Generic, Literal

from ..datatypes import Json
from ..engine.control import Control
from ..exhibits.blocks import Block
from ..exhibits.headlines import Headline
from ..exhibits.tables import Report, Table
from ..files.codecs import Codec
from ..model.base import M
from ..model.checks import Problem
from ..model.diagram import Diagram
from .run import R, RunOptions

Editor = Literal["canvas", "network", "matrix"]


class Kind(ABC, Generic[M, R]):
    model: type[M]
    noun: str
    keys: Codec[M]
    editor: Editor
    diagram_needs_run = False

    def blank(self) -> M:
        return self.model()

    def format_version(self, model: M, /) -> int:
        return 1

    @abstractmethod
    def size(self, model: M, /) -> str:
        """Such as "12 activities"."""

    @abstractmethod
    def edited(self, model: M, key: int, path: str, value: object, /) -> M:
        """With one field changed, and all that refers to it. Raises ModelError."""

    @abstractmethod
    def behaviour(self, model: M, /) -> object:
        """Equal for two models that give the same results."""

    @abstractmethod
    def check(self, model: M, /) -> list[Problem]: ...

    @abstractmethod
    def measures(self, model: M, /) -> list[str]:
        """The names of what a run would measure, without running it."""

    @abstractmethod
    def diagram(self, model: M, control: Control, run: R | None = None, /) -> Diagram:
        """A run that is at hand may save another."""

    @abstractmethod
    def run(self, model: M, control: Control, options: RunOptions, /) -> R:
        """Raises ModelError or RunError."""

    def ranked(self, run: R, control: Control, jobs: int | None = None, /) -> R:
        """With a ranking of what to change, if the kind has one."""
        return run

    @abstractmethod
    def headlines(self, run: R, /) -> list[Headline]: ...

    @abstractmethod
    def answer(self, run: R, /) -> list[str]:
        """In a few sentences."""

    @abstractmethod
    def report(self, run: R, /) -> Report: ...

    @abstractmethod
    def json(self, run: R, /) -> Json: ...

    # The rest are its parts of the lab report.

    @abstractmethod
    def inputs(self, model: M, /) -> Iterable[Table]: ...

    def settings(self, model: M, /) -> dict[str, str | None]:
        return {}

    @abstractmethod
    def ending(self, run: R, /) -> list[str]: ...

    @abstractmethod
    def findings(self, run: R, /) -> Iterable[Block | None]: ...
