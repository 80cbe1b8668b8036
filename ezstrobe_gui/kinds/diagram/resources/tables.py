"""The tables of resources, cycles, waits and costs. With several replications, their figures are the means."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from ....exhibits.tables import Cell, Column, Table, percent, share_column
from ....model import statistics
from ....model.elements import Queue
from ....model.resources.routes import Route
from ....model.statistics import Statistic
from ....studies.summary import Summary
from ....words import joined, plain
from ..answer.figures import most_off, period_of, rate_of, share_on_site, times_count_nights, unit_cost_of
from ..naming import unit_of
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
    if kept[0] in statistics.OF_RESOURCES:
        homes = {route.name for route in run.routes}
        names = [name for name in names if name in homes]
    columns = [Column(noun, "Its name in formulas")]
    rows = [list[Cell]([name]) for name in names]
    for statistic in kept:
        is_share = statistic.name in _SHARES
        figures = [run.figure(f"{name}.{statistic.name}") for name in names]
        tip = f"{statistic.meaning}. In a formula: Name.{statistic.name}"
        columns.append(Column(statistic.column, tip, None, 4, is_share))
        has_margin = statistic.name in with_interval and any(figure.n > 1 for figure in figures)
        columns += [_margin_column(run, is_share)] * has_margin
        for row, figure in zip(rows, figures, strict=True):
            row += [figure.mean, figure.half_width][: 1 + has_margin]
    return Table(title, columns, rows, _source(run))


def _margin_column(run: DiagramRun, is_share: bool = False) -> Column:
    return Column("±", f"Of the {percent(run.level)} confidence interval", None, 2, is_share)


def _source(run: DiagramRun, *remarks: str) -> str:
    """Says what a table's figures are means of, and what time they cover."""
    notes = []
    if run.batches:
        notes.append(f"These are means of {run.batches.count:,} batches.")
    elif run.replications > 1:
        notes.append(f"These are means of {run.replications:,} runs.")
    if warm_up := run.done.program.warm_up:
        notes.append(f"The figures count from the end of the warm-up at time {plain(warm_up)}.")
    if run.for_studies.unfinished.any():
        notes.append("The figures take in work that was not finished.")
    return " ".join([*notes, *remarks])


def _of_nights(run: DiagramRun) -> list[str]:
    if times_count_nights(run):
        return ["Times include the hours off, unless their heading says otherwise."]
    return ["Times leave out the site's hours off."] if run.has_hours_off else []


def _works_after_hours(run: DiagramRun) -> bool:
    site = run.model.calendar(run.model.run.hours)
    return bool(run.has_hours_off and site and site.rule != "pause")


def _of_cycles(run: DiagramRun) -> list[str]:
    notes = _of_nights(run)
    if _works_after_hours(run) and not times_count_nights(run):
        notes.append("That leaves out work in hand that is finished in those hours, so a few cycles look too short.")
    if run.replications > 1:
        notes.append("Shortest and Longest are the means of each run's own extremes.")
    return notes


def _timed(run: DiagramRun, usual: Sequence[Statistic], in_working_time: Statistic) -> list[Statistic]:
    """Puts the average in working time first, where the usual statistics count the nights."""
    return [in_working_time, *usual] if run.has_hours_off and times_count_nights(run) else list(usual)


def shares_table(run: DiagramRun) -> Table:
    """Gives shares of the time on site, so that nights do not make every resource look idle."""

    def happens(statistic: str) -> bool:
        return any(run.figure(f"{route.name}.{statistic}").max for route in run.routes)

    def add(column: Column, cell: Callable[[Route], Cell]) -> None:
        columns.append(column)
        for row, route in zip(rows, run.routes, strict=True):
            row.append(cell(route))

    def figure(statistic: str, route: Route) -> Summary:
        return run.figure(f"{route.name}.{statistic}")

    columns = [Column("Resource", "Its name in formulas")]
    rows: list[list[Cell]] = [[route.name] for route in run.routes]
    add(Column("Units", "How many it has. In a formula: Name.Units", None, 4), lambda r: figure("Units", r).mean)
    tip = "Share of its time on site spent working. In a formula: Name.Utilization"
    add(share_column("Utilization", tip), lambda route: figure("Utilization", route).mean)
    if any(figure("Utilization", route).n > 1 for route in run.routes):
        add(_margin_column(run, is_share=True), lambda route: figure("Utilization", route).half_width)
    tip = "Share of its time on site spent in a Queue, or held by an activity that is not working"
    add(share_column("Waiting", tip), lambda route: share_on_site(run, route, "Waiting"))
    if happens("Down"):
        tip = "Share of its time on site spent broken: waiting for a repair, or in one"
        add(share_column("Down", tip), lambda route: share_on_site(run, route, "Down"))
    if happens("Off"):
        tip = "Share of all the time spent outside working hours. In a formula: Name.Off"
        add(share_column("Off", tip), lambda route: figure("Off", route).mean)
    if happens("Failures"):
        tip = "How many breakdowns began. In a formula: Name.Failures"
        add(Column("Failures", tip, None, 4), lambda route: figure("Failures", route).mean)
    if run.gains:
        gains = {route: (gain.mean or 0) / 100 for route, gain in run.gains.by_route.items()}
        add(share_column("One more gains", "The rise in production with one more unit, found by trial"), gains.get)
    remarks = ["Off is a share of all the time, and the others are of the time on site."] if happens("Off") else []
    return Table("Resources", columns, rows, _source(run, *remarks))


def cycles_table(run: DiagramRun) -> Table:
    kept = _timed(run, statistics.CYCLES, statistics.WORK_CYCLE)
    table = _of_queues(run, "Cycle times", "Resource", kept, [kept[0].name])
    rows = [row for row in table.rows if row[1] is not None]
    return replace(table, rows=rows, note=_source(run, *_of_cycles(run)))


def waits_table(run: DiagramRun) -> Table:
    has_limit = any(queue.waits and queue.waits.limit.strip() for queue in run.model.nodes_of(Queue))
    kept = [
        each for each in _timed(run, statistics.WAITS, statistics.WORK_WAIT) if each.name != "OverLimit" or has_limit
    ]
    table = _of_queues(run, "Waits", "Queue", kept, [kept[0].name, "OverLimit"])
    return replace(table, note=_source(run, *_of_nights(run), *_of_growth(run, [row[0] for row in table.rows])))


def _of_growth(run: DiagramRun, names: Sequence[Cell]) -> list[str]:
    growing = [name for name in run.growing if name in names]
    return [f"The waits in {joined(growing)} hold only for a run of this length."] if growing else []


def waits_of_one(run: DiagramRun, name: str) -> Table:
    """On its side, to stand beside a chart."""
    rows: list[list[Cell]] = []
    for statistic in _timed(run, statistics.WAITS, statistics.WORK_WAIT):
        figure = run.figure(f"{name}.{statistic.name}")
        is_share = statistic.name in _SHARES
        figure = figure.scaled(100 if is_share else 1)
        rows += [[statistic.column + " (%)" * is_share, figure.mean, figure.half_width]] * bool(figure.n)
    columns = [Column("Wait"), Column("Value", "", None, 4), _margin_column(run)][: 2 + (run.replications > 1)]
    note = _source(run, *_of_nights(run), *_of_growth(run, [name]))
    return Table(f"Waits in {name}", columns, [row[: len(columns)] for row in rows], note)


def production_table(run: DiagramRun) -> Table:
    products = [queue for queue in run.model.nodes_of(Queue) if "Rate" in run.detail.queues[queue.name]]
    rate = Column(
        f"Per {period_of(run).words}", "The total amount over the total working time of all the runs", None, 4
    )
    parts = [(rate, [rate_of(run, queue) for queue in products])]
    if run.ledger.costs.any():
        cost = Column("Unit cost", "The total cost over the total amount of all the runs", None, 4)
        parts.append((cost, [unit_cost_of(run, queue) for queue in products]))
    columns = [Column("Output", "The Queue that collects it"), Column("Unit")]
    rows: list[list[Cell]] = [[queue.name, unit_of(queue)] for queue in products]
    has_margins = run.replications > 1 or run.batches is not None
    for column, figures in parts:
        columns += [column, _margin_column(run)] if has_margins else [column]
        for row, figure in zip(rows, figures, strict=True):
            row += [figure.mean, figure.half_width] if has_margins else [figure.mean]
    return Table("Production", columns, rows, _source(run))


def costs_table(run: DiagramRun) -> Table:
    costs = {route.name: run.figure(f"{route.name}.Cost").mean or 0.0 for route in run.routes}
    total = run.figure(statistics.TOTAL_COST).mean if run.detail.total_cost is not None else None
    costs = {name: cost for name, cost in costs.items() if cost}
    if total and run.model.overhead:
        costs["(overhead)"] = max(total - sum(costs.values()), 0.0)
    columns = [Column("Item"), Column("Cost", "For the time observed"), share_column("Share", "Of the total")]
    rows: list[list[Cell]] = [[name, cost, cost / total] for name, cost in costs.items()] if total else []
    if not total:
        return Table("Costs", columns, [])
    note = _source(run)
    if _works_after_hours(run):
        note = _source(run, "A unit is also paid while it finishes its work in hand, in a break or after hours.")
    if not (run.done.program.warm_up or run.batches):
        return Table("Costs", columns, [*rows, ["(total)", total, 1.0]], note)
    span = "(total of a batch)" if run.batches else "(total after the warm-up)"
    whole: list[Cell] = ["(total from time 0)", float(run.ledger.whole_costs.mean()), None]
    return Table("Costs", columns, [*rows, [span, total, 1.0], whole], note)


def places_table(run: DiagramRun, routes: Sequence[Route]) -> Table:
    columns = [Column("Resource"), Column("Place", "On its route, in order"), share_column("Share", "Of its time")]
    rows: list[list[Cell]] = []
    for route in routes:
        shares = run.detail.places[route.name]
        rows += [[route.name, place, share] for place, share in shares.items()]
        repairing = 1 - sum(1 if share is None else share for share in shares.values())
        rows += [[route.name, "(doing repairs)", repairing]] * (repairing > 1e-9)
    notes = [f"The shares are those of run {run.shown + 1}."] if run.replications > 1 else []
    if most_off(run):
        notes.append("The shares include the hours off, so that of a Queue is not all waiting.")
    return Table("Where the time goes", columns, rows, " ".join(notes))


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
    rows = [row[:_COLUMNS_ON_PAPER] for row in part.rows[:10]]
    note = "Only the first cycles are shown here. Exporting the report as a workbook lists more."
    is_cut = len(rows) < len(whole.rows) or len(whole.columns) > _COLUMNS_ON_PAPER
    return replace(whole, abridged=Table(whole.title, part.columns[:_COLUMNS_ON_PAPER], rows, note) if is_cut else None)
