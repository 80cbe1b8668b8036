"""Writes the report of a diagram's run."""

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
FUTURE_EVENTS = "Future events"


def run_report(run: DiagramRun) -> Report:
    heading = f"Statistics report at simulation time {run.detail.time:.6g}"
    if run.replications > 1:
        heading += f", replication {run.shown + 1}"
    return Report(
        title=run.model.title or "Untitled model",
        facts=_facts(run),
        sentences=[heading, *stop_sentences(run.detail)],
        warnings=run.warnings,
        tables=_tables(run),
        answer=[*answer(run), run.basis_sentence],
    )


def _facts(run: DiagramRun) -> list[tuple[str, Cell]]:
    facts: list[tuple[str, Cell]] = [("Seed", run.seed), ("Replications", run.replications)]
    if run.model.run.classic:
        facts.append(("Random numbers", "classic"))
    if run.done.program.warm_up:
        facts.append(("Warm-up", run.done.program.warm_up))
    if run.model.time_unit:
        facts.append(("Time unit", run.model.time_unit))
    return facts


def _tables(run: DiagramRun) -> list[Table]:
    tables = [_with_row_numbers(table) for table in resource_tables(run)]
    if run.replications > 1:
        tables.append(summary_table(run.summary, run.level, f"Summary of {run.replications} replications"))
    if run.batches:
        tables.append(batches_table(run.batches, run.level))
    tables += _tables_of_figures(run.detail, run.model)
    # The report always ends with the future events, even if there are none. In text they have the original's title.
    future = _future_events_table(run.detail)
    classic_title = f"Contents of the Future Events List at simulation time {run.detail.time:.2f}"
    tables.append(replace(future, abridged=replace(future, title=classic_title)))
    return tables


def _with_row_numbers(table: Table) -> Table:
    """Numbers the rows, so that a script that finds a Queue's row by its first cell finds only the classic one."""
    if not table.is_text(0):
        return table
    rows = [[number, *row] for number, row in enumerate(table.rows, start=1)]
    return replace(table, columns=[Column("#"), *table.columns], rows=rows)


def stop_sentences(detail: "Detail") -> list[str]:
    """Says why the replication stopped, and what its Combis were waiting for."""
    return [detail.stop_message, *first_lines(detail.waiting_sentences, _MOST_WAITING, "unmet condition")]


def needs_table(detail: "Detail", diagram: Diagram, title: str, *, is_over: bool) -> Table:
    """Lists what each instance that stands still needs to go on, and what each Combi needs to start."""
    nothing = "Nothing, but the run is over." if is_over else "Nothing: it can start at this instant."
    rows = [[instance, need] for instance, need in detail.standing]
    for combi in diagram.nodes_of(Combi):
        needs = detail.waiting.get(combi.name, [nothing])
        rows += [[combi.name, need] for need in needs]
    columns = [Column("Combi or instance"), Column("What it needs", "A row for each condition that does not hold now")]
    return Table(title, columns, rows)


def detail_tables(detail: "Detail", diagram: Diagram) -> Iterator[Table]:
    """Gives the tables of the classic report of one replication, without those that have no rows."""
    yield from _tables_of_figures(detail, diagram)
    future = _future_events_table(detail)
    if future.rows:
        yield future


def _tables_of_figures(detail: "Detail", diagram: Diagram) -> list[Table]:
    """Gives the tables that come before the future events, without those that have no rows."""
    result_notes = {result.name: result.description for result in diagram.results}
    parameter_notes = {parameter.name: parameter.description for parameter in diagram.parameters}
    tables = [
        _values_table("Results", "Result", detail.results, result_notes),
        _values_table("Parameters", "Parameter", detail.parameters, parameter_notes),
        _statistics_table("Queues", "Queue", detail.queues, statistics.QUEUE),
        _statistics_table("Activities", "Activity", detail.activities, statistics.ACTIVITY),
        _statistics_table("Integral statistics", "IntStat", detail.integrals, statistics.INTEGRAL),
    ]
    for name in (*detail.queues, *detail.integrals):
        if histogram := histogram_table(detail, name):
            tables.append(histogram)
    return [table for table in tables if table.rows]


def _values_table(title: str, noun: str, values: Mapping[str, float | None], notes: Mapping[str, str]) -> Table:
    columns = [Column(noun, "Its name in formulas"), Column("Value", "Its value when the run stopped", None)]
    rows: list[list[Cell]]
    if any(notes.values()):
        columns.append(Column("Description", "What the model says of it"))
        rows = [[name, value, notes[name]] for name, value in values.items()]
    else:
        rows = [[name, value] for name, value in values.items()]
    return Table(title, columns, rows)


def _statistics_table(
    title: str, noun: str, figures: Mapping[str, Json], shown: tuple[statistics.Statistic, ...]
) -> Table:
    columns = [Column(noun, "Its name in formulas")]
    for statistic in shown:
        columns.append(Column(statistic.column, f"{statistic.meaning}. In a formula: Name.{statistic.name}"))
    rows = []
    for name in sorted(figures, key=str.casefold):
        cells = [figures[name][statistic.name] for statistic in shown]
        rows.append([name, *cells])
    return Table(title, columns, rows)


def histogram_table(detail: "Detail", name: str) -> Table | None:
    """Gives the cumulative table of a queue or an integral, if the model asks for one."""
    is_a_queue = name in detail.queues
    figures = detail.queues[name] if is_a_queue else detail.integrals.get(name, {})
    bins = figures.get("histogram")
    if not bins:
        return None
    below = [(each["below"], each["time"]) for each in bins]
    return cumulative_table(name, below, detail.observed_time, "queue" if is_a_queue else "integral")


def cumulative_table(name: str, below: list[tuple[float, float]], observed: float, noun: str = "queue") -> Table:
    """Makes the table of a histogram. `below` pairs each edge with the time for which the content was under it."""
    times = [(f"< {_edge_text(edge)}", time) for edge, time in below]
    last_edge, time_below_last = below[-1]
    times.append((f">= {_edge_text(last_edge)}", max(observed - time_below_last, 0.0)))
    columns = [
        Column("Content", "Each row includes the rows above it, but for the last"),
        Column("TotTime", "Total time for which the content was in this range"),
        Column("%Time", "That time as a percentage of the time observed"),
    ]
    rows: list[list[Cell]] = []
    for label, time in times:
        percentage = 100 * time / observed if observed else None
        rows.append([label, time, percentage])
    return Table(f"Content of {noun} {name}", columns, rows)


def _edge_text(edge: float) -> str:
    """Gives an edge with two decimals, unless that would round it."""
    return f"{edge:.2f}" if round(edge, 2) == edge else f"{edge:.6g}"


def _future_events_table(detail: "Detail") -> Table:
    columns = [
        Column("Instance", "A running activity, and the number of its instance, from 0"),
        Column("Start", "When it started"),
        Column("End", "When it will end, if nothing interrupts it. A dash: it stands still."),
    ]
    rows: list[list[Cell]] = []
    for event in detail.future_events:
        rows.append([event.label, event.start, event.end])
    note = f"These are the first {len(rows):,} of {detail.running:,}." if detail.running > len(rows) else ""
    return Table(FUTURE_EVENTS, columns, rows, note)
