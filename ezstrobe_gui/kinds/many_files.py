"""Makes one table of the runs of many files, such as a class's homework."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ..datatypes import Json
from ..engine.ledger import count_endings
from ..exhibits.tables import Cell, Column, Report, Table
from ..formula.names import fold
from ..studies.reports.endings import unfinished_clause
from .registry import kind_of
from .run import Run


class Facts(NamedTuple):
    """The cells that say what was run and how it stopped. All are None for a file that could not be run."""

    title: str | None = None
    kind: str | None = None
    seed: int | None = None
    replications: int | None = None
    stop: str | None = None


class Entry(NamedTuple):
    """What is kept of one file's run, so that a whole class fits in memory."""

    file: str
    error: str = ""
    facts: Facts = Facts()
    means: Mapping[str, float | None] = MappingProxyType({})
    warnings: Sequence[str] = ()
    data: Json | None = None

    @classmethod
    def of(cls, file: str, run: Run) -> "Entry":
        unfinished = unfinished_clause(count_endings(run.endings))
        facts = Facts(run.model.title, run.model.kind, run.seed, run.replications, unfinished or run.stop_reason)
        means = {name: run.summary[name].mean for name in run.headline if name in run.summary}
        data = kind_of(run.model).json(run)
        return cls(file, facts=facts, means=means, warnings=run.warnings, data=data)


def many_report(entries: Sequence[Entry]) -> Report:
    """Gives a table with a row for each file, and a column for each measure that any of them has."""
    headings = _headings_of_measures(entries)
    columns = [Column(heading) for heading in ("File", "Title", "Kind", "Seed", "Replications", "Stop")]
    columns += [Column(heading, "Its mean", decimals=None) for heading in headings.values()]
    columns += [Column("Warnings"), Column("Error")]
    rows = [_row(entry, list(headings)) for entry in entries]
    return Report(f"{len(entries)} files", tables=[Table("Files", columns, rows)])


def _headings_of_measures(entries: Sequence[Entry]) -> dict[str, str]:
    """Gives the first spelling of each measure by its folded name, so that Done and done share a column."""
    headings: dict[str, str] = {}
    for entry in entries:
        for name in entry.means:
            headings.setdefault(fold(name), name)
    return headings


def _row(entry: Entry, folded_names: list[str]) -> list[Cell]:
    means = {fold(name): mean for name, mean in entry.means.items()}
    figures = [means.get(name) for name in folded_names]
    warning_count = None if entry.error else len(entry.warnings)
    return [entry.file, *entry.facts, *figures, warning_count, entry.error.replace("\n", " ")]


def many_json(entries: Sequence[Entry]) -> Json:
    files = []
    for entry in entries:
        content = entry.data or {"error": entry.error}
        files.append({"file": entry.file} | content)
    return {"files": files}
