"""Describes the sections of a plan's results. The window shows one at a time, and a report shows them all."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .plots import Plot
from .tables import Table

Exhibit = Table | Plot | str | None

ROWS = "Rows"
"""The label of the option that turns the pages of a chart with many rows."""


@dataclass(frozen=True)
class Option:
    """Something that the reader may change.

    If it has choices, the reader picks one. Otherwise it is a switch or a number, according to the type of its default.
    """

    label: str
    default: bool | int | float
    choices: Sequence[str] = ()
    least: float = 0
    most: float = 1e9


@dataclass(frozen=True)
class Section:
    """A part of the results, whose tables, plots and words are made when they are wanted."""

    key: str
    """The name by which a saved file leaves the section out of its lab report. It must never change."""
    title: str
    build: Callable[..., Sequence[Exhibit]]
    """Takes the value of each option. For a choice, that is its index."""
    options: Sequence[Option] = ()
    in_text: bool = True
    """False if it says nothing without its charts."""
    until_ranked: str = ""
    """If the section is empty until the run is ranked, these words invite the reader to have that done."""

    def in_full(self) -> list[Table | Plot | str]:
        """Gives all the exhibits, with every page of a chart that has many rows."""
        page_count = self._page_count()
        if page_count == 0:
            return self.exhibits()
        exhibits = []
        for page in range(page_count):
            exhibits += self.exhibits(page)
        return exhibits

    def _page_count(self) -> int:
        if self.options and self.options[0].label == ROWS:
            return len(self.options[0].choices)
        return 0

    def exhibits(self, *values: float) -> list[Table | Plot | str]:
        """Gives the exhibits for these values of the options or, if none is given, for their defaults."""
        if not values:
            values = tuple(option.default for option in self.options)
        return [exhibit for exhibit in self.build(*values) if exhibit]
