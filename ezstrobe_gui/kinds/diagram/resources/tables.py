"""The tables of resources, cycles, waits and costs. With several replications, their figures are the means."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ....exhibits.tables import Cell, Column, Table, percent, share_column
from ....model import statistics
from ....model.elements import Queue
from ....model.resources.routes import Route
from ....model.statistics import Statistic
from ....model.time_units import rate_period
from ..run import MOST_CYCLES_LISTED, DiagramRun

_SHARES = statistics.names(statistics.SHARES) - {"Units"} | {"OverLimit"}
_MOST_UNITS_LISTED = 200
_COLUMNS_ON_PAPER = 13


def resource_tables(run: DiagramRun) -> list[Table]:
    """Those that have rows."""
    tables = [shares_table(run), production_table(run), costs_table(run), waits_table(run), cycles_table(run)]
    tables += [places_table(run, run.routes), *each_cycle_tables(run)]
    return [table for table in tables if table.rows]


def _of_queues(
    run: DiagramRun, title: str, noun: str, kept: Sequence[Statistic], with_interval: Collection[str]
) -> Table:
    names = [name for name, figures in run.detail.queues.items() if kept[0].name in figures]
    columns, rows = [Column(noun, "Its name in formulas")], [list[Cell]([name]) for name in names]
    for statistic in kept:
        is_share, figures = statistic.name in _SHARES, [run.figure(f"{name}.{statistic.name}") for name in names]
        tip = f"{statistic.meaning}. In a formula: Name.{statistic.name}"
        columns.append(Column(statistic.column, tip, None, 4, is_share))
        has_margin = statistic.name in with_interval and any(figure.n > 1 for figure in figures)
        columns += [_margin_column(run, is_share)] * has_margin
        for row, figure in zip(rows, figures, strict=True):
            row += [figure.mean, figure.half_width][: 1 + has_margin]
    return Table(title, columns, rows, _source(run))


def _margin_column(run: DiagramRun, is_share: bool = False) -> Column:
    return Column("±", f"Of the {percent(run.level)} confidence interval", None, 2, is_share)


def _source(run: DiagramRun) -> str:
    if run.batches:
        return f"Means of {run.batches.count:,} batches."
    return f"Means of {run.replications:,} runs." if run.replications > 1 else ""


def shares_table(run: DiagramRun) -> Table:
    def happens(statistic: Statistic) -> bool:
        return any(run.figure(f"{route.name}.{statistic.name}").max for route in run.routes)

    kept = [each for each in statistics.SHARES if each.name not in ("Down", "Off") or happens(each)]
    kept += filter(happens, statistics.UPKEEP[1:])
    return _of_queues(run, "Resources", "Resource", kept, ["Utilization"])


def cycles_table(run: DiagramRun) -> Table:
    table = _of_queues(run, "Cycle times", "Resource", statistics.CYCLES, ["AveCycle"])
    return replace(table, rows=[row for row in table.rows if row[1] is not None])


def waits_table(run: DiagramRun) -> Table:
    has_limit = any(queue.waits and queue.waits.limit.strip() for queue in run.model.nodes_of(Queue))
    kept = [each for each in statistics.WAITS if each.name != "OverLimit" or has_limit]
    return _of_queues(run, "Waits", "Queue", kept, ["ServedWait", "OverLimit"])


def waits_of_one(run: DiagramRun, name: str) -> Table:
    """On its side, to stand beside a chart."""
    rows: list[list[Cell]] = []
    for statistic in statistics.WAITS:
        figure, is_share = run.figure(f"{name}.{statistic.name}"), statistic.name in _SHARES
        figure = figure.scaled(100 if is_share else 1)
        rows += [[statistic.column + " (%)" * is_share, figure.mean, figure.half_width]] * bool(figure.n)
    columns = [Column("Wait"), Column("Value", "", None, 4), _margin_column(run)][: 2 + (run.replications > 1)]
    return Table(f"Waits in {name}", columns, [row[: len(columns)] for row in rows], _source(run))


def production_table(run: DiagramRun) -> Table:
    period, length = rate_period(run.model.time_unit)
    columns = [Column("Output", "The Queue that collects it"), Column("Unit")]
    parts = [(Column(f"Per {period}", f"In a formula: {length:g}*Name.Rate", None, 4), "Rate", length)]
    if run.figure(statistics.TOTAL_COST).max:
        parts.append((Column("Unit cost", "The total cost over the amount. Name.UnitCost", None, 4), "UnitCost", 1))
    several = run.replications > 1 or run.batches is not None
    columns += [each for column, _, _ in parts for each in [column, _margin_column(run)][: 1 + several]]
    rows: list[list[Cell]] = []
    for queue in (queue for queue in run.model.nodes_of(Queue) if "Rate" in run.detail.queues[queue.name]):
        rows.append([queue.name, queue.output.unit if queue.output else ""])
        for _, name, scale in parts:
            figure = run.figure(f"{queue.name}.{name}").scaled(scale)
            rows[-1] += [figure.mean, figure.half_width][: 1 + several]
    return Table("Production", columns, rows, _source(run))


def costs_table(run: DiagramRun) -> Table:
    costs = {route.name: run.figure(f"{route.name}.Cost").mean or 0.0 for route in run.routes}
    total = run.figure(statistics.TOTAL_COST).mean if run.detail.total_cost is not None else None
    costs = {name: cost for name, cost in costs.items() if cost}
    if total and run.model.overhead:
        costs["(overhead)"] = max(total - sum(costs.values()), 0.0)
    columns = [Column("Item"), Column("Cost", "For the whole run"), share_column("Share", "Of the total")]
    rows: list[list[Cell]] = [[name, cost, cost / total] for name, cost in costs.items()] if total else []
    return Table("Costs", columns, [*rows, ["(total)", total, 1.0]] if total else [], _source(run))


def places_table(run: DiagramRun, routes: Sequence[Route]) -> Table:
    columns = [Column("Resource"), Column("Place", "On its route, in order"), share_column("Share", "Of its time")]
    rows: list[list[Cell]] = []
    for route in routes:
        shares = run.detail.places[route.name]
        rows += [[route.name, place, share] for place, share in shares.items()]
        repairing = 1 - sum(1 if share is None else share for share in shares.values())
        rows += [[route.name, "(doing repairs)", repairing]] * (repairing > 1e-9)
    return Table("Where the time goes", columns, rows, f"In run {run.shown + 1}." if run.replications > 1 else "")


def each_cycle_table(run: DiagramRun, home: str, unit: int | None = None) -> Table:
    """Of one unit or of all, with a row for each run."""
    found = [
        (number, each, times)
        for number, by_unit in enumerate(run.cycles.get(home, []), start=1)
        for each, times in by_unit.items()
        if unit == each or (unit is None and each <= _MOST_UNITS_LISTED)
    ]
    count = max((len(times) for _, _, times in found), default=0)
    columns = [Column("Unit"), Column("Run"), Column("Mean", "Of its cycles in this run, or of the first 50")]
    columns += [Column(f"Y{n}", f"The unit's cycle number {n}") for n in range(1, count + 1)]
    rows: list[list[Cell]] = [
        [each, number, sum(times) / len(times) if times else None, *times, *[None] * (count - len(times))]
        for number, each, times in sorted(found, key=lambda row: row[1])
    ]
    note = "A long run has more cycles than these." if count == MOST_CYCLES_LISTED else ""
    return Table(f"Each cycle of {home}", columns, rows if count else [], note)


def each_cycle_tables(run: DiagramRun) -> list[Table]:
    return [_each_cycle_for_reports(run, home) for home in run.cycles]


def _each_cycle_for_reports(run: DiagramRun, home: str) -> Table:
    whole = each_cycle_table(run, home)
    part = whole if run.replications == 1 else each_cycle_table(run, home, 1)
    rows, note = [row[:_COLUMNS_ON_PAPER] for row in part.rows[:10]], "A workbook of this report has more."
    is_cut = len(rows) < len(whole.rows) or len(whole.columns) > _COLUMNS_ON_PAPER
    return replace(whole, abridged=Table(whole.title, part.columns[:_COLUMNS_ON_PAPER], rows, note) if is_cut else None)
