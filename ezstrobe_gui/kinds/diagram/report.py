"""The report of a diagram's run."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from ...datatypes import Json
from ...exhibits.tables import Cell, Column, Report, Table
from ...model import statistics
from ...model.diagram import Diagram
from ...model.elements import Combi
from ...studies.reports.samples import summary_table
from ...studies.reports.steady_state import batches_table
from ...words import first_lines
from .answer import answer
from .resources.tables import resource_tables
from .run import DiagramRun

if TYPE_CHECKING:
    from ...engine.detail import Detail

_MOST_WAITING = 30


def run_report(run: DiagramRun) -> Report:
    diagram = run.model
    facts: list[tuple[str, Cell]] = [("Seed", run.seed), ("Replications", run.replications)]
    if diagram.run.classic:
        facts.append(("Random numbers", "classic"))
    if run.done.program.warm_up:
        facts.append(("Warm-up", run.done.program.warm_up))
    if diagram.time_unit:
        facts.append(("Time unit", diagram.time_unit))
    heading = f"Statistics report at simulation time {run.detail.time:.6g}"
    tables = list(map(_numbered, resource_tables(run)))
    if run.replications > 1:
        heading += f", replication {run.shown + 1}"
        tables.append(summary_table(run.summary, run.level, f"Summary of {run.replications} replications"))
    if run.batches:
        tables.append(batches_table(run.batches, run.level))
    future = _future_events_table(run.detail)
    tables += [table for table in detail_tables(run.detail, diagram) if table.title != future.title]
    title = f"Contents of the Future Events List at simulation time {run.detail.time:.2f}"
    tables.append(replace(future, abridged=replace(future, title=title)))
    sentences = [heading, *stop_sentences(run.detail)]
    answered = [*answer(run), run.basis_sentence]
    return Report(diagram.title or "Untitled model", facts, sentences, run.warnings, tables, answered)


def _numbered(table: Table) -> Table:
    """So that a script that finds a Queue's row by its first cell still finds only the classic one."""
    if not table.is_text(0):
        return table
    rows = [[number, *row] for number, row in enumerate(table.rows, start=1)]
    return replace(table, columns=[Column("#"), *table.columns], rows=rows)


def stop_sentences(detail: "Detail") -> list[str]:
    return [detail.stop_message, *first_lines(detail.waiting_sentences, _MOST_WAITING, "unmet condition")]


def needs_table(detail: "Detail", diagram: Diagram, title: str, *, is_over: bool) -> Table:
    ready = "Nothing, but the run is over." if is_over else "Nothing: it can start at this instant."
    rows = [[combi.name, need] for combi in diagram.nodes_of(Combi) for need in detail.waiting.get(combi.name, [ready])]
    rows = [*map(list, detail.standing), *rows]
    columns = [Column("Combi or instance"), Column("What it needs", "A row for each condition that does not hold now")]
    return Table(title, columns, rows)


def detail_tables(detail: "Detail", diagram: Diagram) -> Iterator[Table]:
    """Those that have rows."""
    tables = [
        _values_table("Results", "Result", detail.results, {r.name: r.description for r in diagram.results}),
        _values_table(
            "Parameters", "Parameter", detail.parameters, {p.name: p.description for p in diagram.parameters}
        ),
        _statistics_table("Queues", "Queue", detail.queues, statistics.QUEUE),
        _statistics_table("Activities", "Activity", detail.activities, statistics.ACTIVITY),
        _statistics_table("Integral statistics", "IntStat", detail.integrals, statistics.INTEGRAL),
        *(t for name in (*detail.queues, *detail.integrals) if (t := histogram_table(detail, name))),
        _future_events_table(detail),
    ]
    return (table for table in tables if table.rows)


def _values_table(title: str, noun: str, values: Mapping[str, float | None], notes: Mapping[str, str]) -> Table:
    columns = [Column(noun, "Its name in formulas"), Column("Value", "Its value when the run stopped", None)]
    rows: list[list[Cell]] = [[name, value] for name, value in values.items()]
    if any(notes.values()):
        columns.append(Column("Description", "What the model says of it"))
        rows = [[name, value, notes[name]] for name, value in values.items()]
    return Table(title, columns, rows)


def _statistics_table(
    title: str, noun: str, figures: Mapping[str, Json], kept: tuple[statistics.Statistic, ...]
) -> Table:
    columns = [Column(noun, "Its name in formulas")]
    columns += [Column(s.column, f"{s.meaning}. In a formula: Name.{s.name}") for s in kept]
    rows = [[name, *(figures[name][s.name] for s in kept)] for name in sorted(figures, key=str.casefold)]
    return Table(title, columns, rows)


def histogram_table(detail: "Detail", name: str) -> Table | None:
    """The cumulative table of a queue or an integral, if the model asks for one."""
    below = (detail.queues.get(name) or detail.integrals.get(name) or {}).get("histogram")
    if not below:
        return None
    rows = [(row["below"], row["time"]) for row in below]
    return cumulative_table(name, rows, detail.observed_time, "queue" if name in detail.queues else "integral")


def cumulative_table(name: str, below: list[tuple[float, float]], observed: float, noun: str = "queue") -> Table:
    def edge(value: float) -> str:
        return f"{value:.2f}" if round(value, 2) == value else f"{value:.6g}"

    times = [(f"< {edge(value)}", time) for value, time in below]
    times.append((f">= {edge(below[-1][0])}", max(observed - below[-1][1], 0.0)))
    columns = [
        Column("Content", "Each row includes the rows above it, but for the last"),
        Column("TotTime", "Total time for which the content was in this range"),
        Column("%Time", "That time as a percentage of the time observed"),
    ]
    rows: list[list[Cell]] = [[label, time, 100 * time / observed if observed else None] for label, time in times]
    return Table(f"Content of {noun} {name}", columns, rows)


def _future_events_table(detail: "Detail") -> Table:
    columns = [
        Column("Instance", "A running activity, and the number of its instance, from 0"),
        Column("Start", "When it started"),
        Column("End", "When it will end, if nothing interrupts it. A dash: it stands still."),
    ]
    rows: list[list[Cell]] = [[e.label, e.start, e.end] for e in detail.future_events]
    note = f"These are the first {len(rows):,} of {detail.running:,}." if detail.running > len(rows) else ""
    return Table("Future events", columns, rows, note)
