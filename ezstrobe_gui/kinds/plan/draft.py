"""A draft is a file on its way to becoming a plan. It can be read again and again, with other choices."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from string import ascii_uppercase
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
    """The unit of those times in the column that name no unit themselves."""


@dataclass(frozen=True)
class Choices:
    """What the user says, in place of what would be guessed."""

    uses: Mapping[str, Use] = field(default_factory=dict)
    """The use of each column, which is named by its heading or its letter."""
    time_unit: str | None = None
    """The unit for the plan. If none is chosen and the file names any unit, the plan is in days."""
    is_flat: bool = False
    """True if no row is a summary of others."""
    counts_blank_rows: bool | None = None
    """Whether a blank row has a number, in a table whose links are row numbers. None leaves that to be guessed."""
    transposed: bool = False
    """True if a mark in a matrix means that its column depends on its row."""


class Layout(NamedTuple):
    """A table's row of headings, the rows under it, and what each column is for."""

    heading: Row
    rows: Sequence[Row]
    uses: Sequence[Use]

    @property
    def roles(self) -> set[str]:
        return {use.role for use in self.uses}

    @property
    def unit(self) -> str | None:
        """Gives the first unit that the heading of a duration names."""
        for use in self.uses:
            if use.unit and use.role not in ("lag", "lead"):
                return use.unit
        return None

    @property
    def has_blank_rows(self) -> bool:
        if not self.rows:
            return False
        first_cell = self.rows[0][0]
        last_cell = self.rows[-1][0]
        return last_cell.row - first_cell.row >= len(self.rows)


def key_of(heading: Cell) -> str:
    """Gives a column's key in `Choices.uses`: its letter, marked so that it cannot be taken for a heading."""
    return f"${_letters_of(heading.column)}"


def _letters_of(column: int) -> str:
    letters = ""
    while column:
        column, rest = divmod(column - 1, len(ascii_uppercase))
        letters = ascii_uppercase[rest] + letters
    return letters


class Doubt(FileError):
    """Raised when only the user can say what a column is for. `answers` has the use that each answer means."""

    def __init__(self, source: str, heading: Cell, question: str, answers: Mapping[str, Use]) -> None:
        self.column = key_of(heading)
        self.question = question
        self.answers = answers
        called = heading.text or _letters_of(heading.column)
        options = " or ".join(f'--column "{called}={use.role}"' for use in answers.values())
        super().__init__(f"{source}, {heading.place}: {question} Say what it is, with {options}.")


class Draft(ABC, Generic[P]):
    roles: Mapping[str, str] = {}
    """The captions of the roles that a column may have."""
    timed_roles: Sequence[str] = ()
    """The roles whose columns hold times, and so can have a unit."""
    is_previewed = False

    @abstractmethod
    def read(self, into: P, choices: Choices, /, *, merging: bool = False) -> tuple[P, list[str]]:
        """Gives the plan with the file's activities, and notes of what was assumed or left out. Raises FileError.

        The file's activities replace the plan's own or, if `merging`, are joined to them by id.
        """

    def layout(self, choices: Choices, /) -> Layout | None:
        """Gives the layout, if the file is a table whose columns can be given roles."""
        return None

    def outcome(self, plan: P, /) -> tuple[str, Table]:
        """Gives a sentence and a table that show what was read. Only a draft that is previewed needs this."""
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
    """Copies a sheet for one reading, since reading adds to its warnings and teaches it a decimal mark."""
    fresh = copy.copy(sheet)
    fresh.warnings = list(sheet.warnings)
    return fresh
