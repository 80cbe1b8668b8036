"""The parts of a printed report."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..model.base import Model
from .plots import Plot
from .tables import Table


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Picture:
    """The model's drawing, network or matrix."""

    model: Model


Block = Heading | Picture | Table | Plot | str


def repeats_heading(blocks: Sequence[Block], number: int) -> bool:
    """Whether this is a table whose title stands just above it already."""
    block = blocks[number]
    return isinstance(block, Table) and number > 0 and blocks[number - 1] == Heading(block.title)
