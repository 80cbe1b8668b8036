"""A part of a plan's results. The window shows one at a time, and a report shows them all."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .plots import Plot
from .tables import Table

Exhibit = Table | Plot | str | None

ROWS = "Rows"


@dataclass(frozen=True)
class Option:
    """Something that the reader may change. It is a choice if it has choices, and otherwise as its default is."""

    label: str
    default: bool | int | float
    choices: Sequence[str] = ()
    least: float = 0
    most: float = 1e9


@dataclass(frozen=True)
class Section:
    key: str
    """The name by which a saved file leaves the section out of its lab report. It must never change."""
    title: str
    build: Callable[..., Sequence[Exhibit]]
    """Takes the value of each option. For a choice, that is its index."""
    options: Sequence[Option] = ()
    in_text: bool = True
    """False if it says nothing without its charts."""
    until_ranked: str = ""
    """What invites the reader to have the run ranked, if it is empty until then."""

    def in_full(self) -> list[Table | Plot | str]:
        """With every page of a chart that has many rows."""
        pages = self.options[0].choices if self.options and self.options[0].label == ROWS else ()
        return [each for page in range(len(pages)) for each in self.exhibits(page)] if pages else self.exhibits()

    def exhibits(self, *values: float) -> list[Table | Plot | str]:
        return [each for each in self.build(*(values or (option.default for option in self.options))) if each]
