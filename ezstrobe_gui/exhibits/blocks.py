"""The parts of a printed report."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..model.base import Model
from .plots import Plot
from .tables import Table


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    turns_page: bool = False


@dataclass(frozen=True)
class Picture:
    """The model's drawing, network or matrix."""

    model: Model
    title: str = "The model"
    is_overview: bool = False
    """Only its first page, in what room is left on the page of the report."""


@dataclass(frozen=True)
class Answer:
    """It stands out."""

    sentences: Sequence[str]


Block = Heading | Picture | Answer | Table | Plot | str


class Chapter(NamedTuple):
    key: str
    """The name by which a saved file leaves the chapter out. It must never change, though the title may."""
    title: str
    blocks: Sequence[Block | None]
    is_appendix: bool = False


@dataclass(frozen=True)
class LabReport:
    opening: Sequence[Block]
    chapters: Sequence[Chapter]

    def blocks(self, in_body: int | None = None) -> list[Block]:
        """Numbered, and in order. Of the chapters of the body, only so many stay out of the appendix."""
        body = [each for each in self.chapters if not each.is_appendix]
        kept = len(body) if in_body is None else in_body
        later = body[kept:] + [each for each in self.chapters if each.is_appendix]
        blocks: list[Block | None] = list(self.opening)
        blocks += [block for each in body[:kept] for block in (Heading(each.title), *each.blocks)]
        blocks += [Heading("Appendix", turns_page=True)] * bool(later)
        blocks += [block for each in later for block in (Heading(each.title, 3), *each.blocks)]
        figures = itertools.count(1)
        tables = itertools.count(1)

        def numbered(block: Block) -> Block:
            if isinstance(block, Table):
                return replace(block, title=f"Table {next(tables)}. {block.title}")
            if isinstance(block, Plot | Picture):
                return replace(block, title=f"Figure {next(figures)}. {block.title}")
            return block

        return [numbered(block) for block in blocks if block]
