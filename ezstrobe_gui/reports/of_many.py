"""One table for many files, such as a class's homework."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..analysis.runs import Run
from ..formula.names import fold
from ..projects.plan_run import PlanRun
from .of_any import json_of
from .tables import Cell, Column, Report, Table


class Entry(NamedTuple):
    """What is kept of one file's run, so that a whole class fits in memory."""

    file: str
    error: str = ""
    facts: Sequence[Cell] = (None,) * 5
    means: dict[str, float | None] | None = None
    warnings: Sequence[str] = ()
    data: dict[str, Any] | None = None

    @classmethod
    def of(cls, file: str, run: Run | PlanRun) -> "Entry":
        outcome = run.outcome
        model, stop = (run.diagram, run.detail.stop_reason) if isinstance(run, Run) else (run.plan, "")
        names = ["SimTime", *run.detail.results] if isinstance(run, Run) else list(run.samples)
        facts = [model.title, model.kind, outcome.seed, outcome.replications, stop]
        return cls(file, "", facts, {name: outcome.summary[name].mean for name in names}, run.warnings, json_of(run))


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


def many_json(entries: Sequence[Entry]) -> dict[str, Any]:
    return {"files": [{"file": entry.file} | (entry.data or {"error": entry.error}) for entry in entries]}
