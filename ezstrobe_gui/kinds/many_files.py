"""One table for many files, such as a class's homework."""

from collections.abc import Sequence
from typing import NamedTuple

from ..datatypes import Json
from ..engine.ledger import count_endings
from ..exhibits.tables import Cell, Column, Report, Table
from ..formula.names import fold
from ..studies.reports.endings import unfinished_clause
from .registry import kind_of
from .run import Run


class Entry(NamedTuple):
    """What is kept of one file's run, so that a whole class fits in memory."""

    file: str
    error: str = ""
    facts: Sequence[Cell] = (None,) * 5
    means: dict[str, float | None] | None = None
    warnings: Sequence[str] = ()
    data: Json | None = None

    @classmethod
    def of(cls, file: str, run: Run) -> "Entry":
        facts: list[Cell] = [run.model.title, run.model.kind, run.seed, run.replications, run.stop_reason]
        if clause := unfinished_clause(count_endings(run.endings)):
            facts[-1] = clause
        means = {name: run.summary[name].mean for name in run.headline if name in run.summary}
        return cls(file, "", facts, means, run.warnings, kind_of(run.model).json(run))


def many_report(entries: Sequence[Entry]) -> Report:
    measures = {fold(name): name for entry in reversed(entries) for name in entry.means or ()}
    order = list(dict.fromkeys(fold(name) for entry in entries for name in entry.means or ()))
    columns = [Column(heading) for heading in ("File", "Title", "Kind", "Seed", "Replications", "Stop")]
    columns += [*(Column(measures[key], "Its mean", None) for key in order), Column("Warnings"), Column("Error")]
    rows: list[list[Cell]] = []
    for entry in entries:
        means = {fold(name): mean for name, mean in (entry.means or {}).items()}
        count = None if entry.error else len(entry.warnings)
        rows.append([entry.file, *entry.facts, *map(means.get, order), count, entry.error.replace("\n", " ")])
    return Report(f"{len(entries)} files", tables=[Table("Files", columns, rows)])


def many_json(entries: Sequence[Entry]) -> Json:
    return {"files": [{"file": entry.file} | (entry.data or {"error": entry.error}) for entry in entries]}
