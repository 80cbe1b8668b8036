"""A file on its way to becoming a plan. It can be read again and again, with other choices."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, Protocol

from ...errors import FileError
from ...exhibits.tables import Table
from ...files.tables import Cell, Sheet
from .columns import Row
from .model import P

IGNORED = "ignore"


class Use(NamedTuple):
    """What a column is for."""

    role: str = IGNORED
    unit: str | None = None
    """Of its times that have none of their own."""


@dataclass(frozen=True)
class Choices:
    """What the user says, in place of what would be guessed."""

    uses: Mapping[str, Use] = field(default_factory=dict)
    """By a column's heading, or its letter."""
    time_unit: str | None = None
    """Of the plan. Otherwise days, if the file names any unit."""
    is_flat: bool = False
    """No row is a summary of others."""
    counts_blank_rows: bool | None = None
    transposed: bool = False
    """In a matrix, a column depends on a row."""


class Layout(NamedTuple):
    heading: Row
    rows: Sequence[Row]
    uses: Sequence[Use]

    @property
    def unit(self) -> str | None:
        """The first that a heading names."""
        return next((use.unit for use in self.uses if use.unit and use.role not in ("lag", "lead")), None)

    @property
    def has_blank_rows(self) -> bool:
        return bool(self.rows) and self.rows[-1][0].row - self.rows[0][0].row >= len(self.rows)


def key_of(heading: Cell) -> str:
    """For `Choices.uses`. It is the column's letter, marked so that it cannot be taken for a heading."""
    return "$" + heading.place.rpartition("(")[2][:-1]


class Doubt(FileError):
    """Only the user can say what a column is."""

    def __init__(self, source: str, heading: Cell, question: str, answers: Mapping[str, Use]) -> None:
        self.column = key_of(heading)
        self.question = question
        self.answers = answers
        options = " or ".join(f'--column "{heading.text or self.column[1:]}={use.role}"' for use in answers.values())
        super().__init__(f"{source}, {heading.place}: {question} Say what it is, with {options}.")


class Draft(ABC, Generic[P]):
    roles: Mapping[str, str] = {}
    """The captions of the roles that a column may have."""
    timed_roles: Sequence[str] = ()
    is_previewed = False

    @abstractmethod
    def read(self, into: P, choices: Choices, /, *, merging: bool = False) -> tuple[P, list[str]]:
        """The plan with the file's activities: in place of its own or, if `merging`, joined to them by id.

        With notes of what was assumed or left out. Raises FileError.
        """

    def layout(self, choices: Choices, /) -> Layout | None:
        """If it is a table whose columns can be given roles."""
        return None

    def outcome(self, plan: P, /) -> tuple[str, Table]:
        """What was read, if it is previewed."""
        raise NotImplementedError


class SheetReader(Protocol[P]):
    def __call__(self, sheet: Sheet, into: P, transposed: bool, /, *, merging: bool = False) -> P: ...


class SheetDraft(Draft[P]):
    def __init__(self, sheet: Sheet, read: SheetReader[P]) -> None:
        self._sheet = sheet
        self._read = read

    def read(self, into: P, choices: Choices, /, *, merging: bool = False) -> tuple[P, list[str]]:
        sheet = afresh(self._sheet)
        return self._read(sheet, into, choices.transposed, merging=merging), sheet.warnings


def afresh(sheet: Sheet) -> Sheet:
    """Reading a sheet adds to its warnings, and teaches it a decimal mark."""
    fresh = copy.copy(sheet)
    fresh.warnings = list(sheet.warnings)
    return fresh
