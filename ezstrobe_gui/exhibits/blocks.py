"""Describes the parts of a printed report."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..model.base import Model
from .plots import Plot
from .tables import Table


@dataclass(frozen=True)
class Heading:
    """The title of a report or of a part of it. The higher its level, the smaller it is printed."""

    text: str
    level: int = 2
    turns_page: bool = False


@dataclass(frozen=True)
class Picture:
    """The model's drawing, network or matrix."""

    model: Model
    title: str = "The model"
    is_overview: bool = False
    """If true, only its first page is printed, in the room that is left on the page of the report."""


@dataclass(frozen=True)
class Answer:
    """The sentences that answer a run, which are printed so that they stand out."""

    sentences: Sequence[str]


Block = Heading | Picture | Answer | Table | Plot | str


class Chapter(NamedTuple):
    """A part of a lab report that the user may leave out."""

    key: str
    """The name by which a saved file leaves the chapter out. It must never change, though the title may."""
    title: str
    blocks: Sequence[Block | None]
    is_appendix: bool = False


@dataclass(frozen=True)
class LabReport:
    """A whole report: the blocks that open it, and then its chapters."""

    opening: Sequence[Block]
    chapters: Sequence[Chapter]

    def blocks(self, in_body: int | None = None) -> list[Block]:
        """Gives all the blocks in order, with the tables and figures numbered.

        If `in_body` is given, only that many chapters stay in the body, and the others move to the appendix.
        """
        body = [chapter for chapter in self.chapters if not chapter.is_appendix]
        appendix = [chapter for chapter in self.chapters if chapter.is_appendix]
        if in_body is not None:
            appendix = body[in_body:] + appendix
            body = body[:in_body]

        blocks: list[Block | None] = list(self.opening)
        for chapter in body:
            blocks += [Heading(chapter.title), *chapter.blocks]
        if appendix:
            blocks.append(Heading("Appendix", turns_page=True))
        for chapter in appendix:
            blocks += [Heading(chapter.title, level=3), *chapter.blocks]
        return _numbered(block for block in blocks if block)


def _numbered(blocks: Iterable[Block]) -> list[Block]:
    """Puts "Table 1." or "Figure 1." and so on before the title of each table, plot and picture."""
    table_numbers = itertools.count(1)
    figure_numbers = itertools.count(1)
    numbered: list[Block] = []
    for block in blocks:
        if isinstance(block, Table):
            block = replace(block, title=f"Table {next(table_numbers)}. {block.title}")
        elif isinstance(block, Plot | Picture):
            block = replace(block, title=f"Figure {next(figure_numbers)}. {block.title}")
        numbered.append(block)
    return numbered
