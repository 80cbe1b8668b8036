"""What a lab report says, in order."""

from dataclasses import replace

from ..exhibits.blocks import Block, Heading, Picture
from ..exhibits.tables import Table, listing, percent
from ..model.base import Model
from ..studies.reports.sweep import scenarios_table, sweep_plot, verdict
from ..studies.scenarios import Sweep
from ..words import counted
from .registry import kind_of
from .run import Run


def lab_report(run: Run, sweep: Sweep | None = None, latest: Model | None = None) -> list[Block]:
    """`latest` is the model that was run, perhaps with a newer title, author, description or layout."""
    model, kind = latest or run.model, kind_of(run.model)
    blocks: list[Block | None] = [Heading(model.title or "Untitled model", 1), model.author]
    blocks += [*model.description.split("\n"), Heading("Model"), Picture(model)]
    settings = {"Seed": str(run.seed), "Replications": str(run.replications)}
    settings |= {"Level of the intervals": percent(run.level), "Time unit": model.time_unit}
    given = [[name, value] for name, value in (settings | kind.settings(model)).items() if value]
    blocks += [Heading("Inputs"), *(_without_blank_columns(table) for table in kind.inputs(model) if table.rows)]
    blocks += [listing("Settings", "Setting, Value", given), Heading("The run"), *kind.ending(run)]
    blocks += [f"Warning: {warning}" for warning in run.warnings] or ["There were no warnings."]
    blocks += kind.findings(run)
    if sweep:
        each = counted(sweep.replications, "replication")
        about = f"Each scenario had {each}, on common random numbers from seed {sweep.seed}."
        blocks += [Heading("Scenarios"), about, *verdict(sweep), *(f"Warning: {warning}" for warning in sweep.warnings)]
        blocks += [sweep_plot(sweep), scenarios_table(sweep)]
    return [block for block in blocks if block]


def _without_blank_columns(table: Table) -> Table:
    kept = [n for n in range(len(table.columns)) if n == 0 or any(row[n] != "" for row in table.rows)]
    return replace(table, columns=[table.columns[n] for n in kept], rows=[[row[n] for n in kept] for row in table.rows])
