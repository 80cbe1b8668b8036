"""Makes the tables of resources, cycles, waits and costs. With several replications, their figures are the means."""

from collections.abc import Collection, Iterable, Sequence

from ....exhibits.tables import Cell, Column, Table, percent, share_column
from ....model import statistics
from ....model.elements import Queue
from ....model.resources.routes import Route
from ....model.statistics import Statistic
from ....studies.summary import Summary
from ..answer.figures import period_of, rate_of, share_on_site, times_count_nights, unit_cost_of
from ..naming import unit_of
from ..run import DiagramRun
from .each_cycle import each_cycle_tables
from .table_notes import basis_note, costs_note, cycles_note, places_note, waits_note

_SHARES = (statistics.names(statistics.SHARES) - {"Units"}) | {"OverLimit"}
"""These statistics are fractions, and are shown in percent."""
_ROUNDING = 1e-9


class _Columns:
    """Builds a table a column at a time. The first column names what each row is about."""

    def __init__(self, run: DiagramRun, first: Column, names: Iterable[str]) -> None:
        self._run = run
        self.columns = [first]
        self.rows: list[list[Cell]] = [[name] for name in names]

    def add(self, column: Column, cells: Iterable[Cell]) -> None:
        self.columns.append(column)
        for row, cell in zip(self.rows, cells, strict=True):
            row.append(cell)

    def add_means(self, column: Column, figures: Sequence[Summary], *, with_margins: bool = False) -> None:
        """Adds a column of means and, if asked, a column of their margins."""
        self.add(column, [figure.mean for figure in figures])
        if with_margins:
            self.add(_margin_column(self._run, column.is_share), [figure.half_width for figure in figures])


def _margin_column(run: DiagramRun, is_share: bool = False) -> Column:
    meaning = f"Of the {percent(run.level)} confidence interval"
    return Column("±", meaning, decimals=None, digits=2, is_share=is_share)


def _figure_column(heading: str, meaning: str, is_share: bool = False) -> Column:
    return Column(heading, meaning, decimals=None, digits=4, is_share=is_share)


def _figures_of(run: DiagramRun, names: Iterable[str], statistic: str) -> list[Summary]:
    return [run.figure(f"{name}.{statistic}") for name in names]


def _have_margins(figures: Iterable[Summary]) -> bool:
    return any(figure.n > 1 for figure in figures)


def _ever_happens(figures: Iterable[Summary]) -> bool:
    return any(figure.max for figure in figures)


def resource_tables(run: DiagramRun) -> list[Table]:
    """Gives all the tables of resources for the report, without those that have no rows."""
    tables = [shares_table(run), production_table(run), costs_table(run), waits_table(run), cycles_table(run)]
    tables += [places_table(run, run.routes), *each_cycle_tables(run)]
    return [table for table in tables if table.rows]


def shares_table(run: DiagramRun) -> Table:
    """Gives shares of the time on site, so that nights do not make every resource look idle."""
    routes = run.routes
    homes = [route.name for route in routes]
    table = _Columns(run, Column("Resource", "Its name in formulas"), homes)
    remarks = []

    tip = "How many it has. In a formula: Name.Units"
    table.add_means(_figure_column("Units", tip), _figures_of(run, homes, "Units"))

    utilizations = _figures_of(run, homes, "Utilization")
    tip = "Share of its time on site spent working. In a formula: Name.Utilization"
    table.add_means(share_column("Utilization", tip), utilizations, with_margins=_have_margins(utilizations))

    tip = "Share of its time on site spent in a Queue, or held by an activity that is not working"
    table.add(share_column("Waiting", tip), [share_on_site(run, route, "Waiting") for route in routes])

    if _ever_happens(_figures_of(run, homes, "Down")):
        tip = "Share of its time on site spent broken: waiting for a repair, or in one"
        table.add(share_column("Down", tip), [share_on_site(run, route, "Down") for route in routes])

    shares_off = _figures_of(run, homes, "Off")
    if _ever_happens(shares_off):
        tip = "Share of all the time spent outside working hours. In a formula: Name.Off"
        table.add_means(share_column("Off", tip), shares_off)
        remarks.append("Off is a share of all the time, and the others are of the time on site.")

    failures = _figures_of(run, homes, "Failures")
    if _ever_happens(failures):
        tip = "How many breakdowns began. In a formula: Name.Failures"
        table.add_means(_figure_column("Failures", tip), failures)

    if run.gains:
        gains = {route: (gain.mean or 0) / 100 for route, gain in run.gains.by_route.items()}
        tip = "The rise in production with one more unit, found by trial"
        table.add(share_column("One more gains", tip), [gains.get(route) for route in routes])
    return Table("Resources", table.columns, table.rows, basis_note(run, *remarks))


def _time_statistics(run: DiagramRun, usual: Sequence[Statistic], in_working_time: Statistic) -> list[Statistic]:
    """Puts the average in working time first, where the usual statistics count the nights."""
    if run.has_hours_off and times_count_nights(run):
        return [in_working_time, *usual]
    return list(usual)


def _queues_that_have(run: DiagramRun, statistic: Statistic) -> list[str]:
    return [name for name, figures in run.detail.queues.items() if statistic.name in figures]


def _statistics_by_queue(
    run: DiagramRun, noun: str, names: Sequence[str], shown: Sequence[Statistic], with_margins: Collection[str]
) -> _Columns:
    """Gives a row for each Queue and a column for each statistic. Those named in `with_margins` get margins too."""
    table = _Columns(run, Column(noun, "Its name in formulas"), names)
    for statistic in shown:
        figures = _figures_of(run, names, statistic.name)
        tip = f"{statistic.meaning}. In a formula: Name.{statistic.name}"
        column = _figure_column(statistic.column, tip, is_share=statistic.name in _SHARES)
        table.add_means(column, figures, with_margins=statistic.name in with_margins and _have_margins(figures))
    return table


def cycles_table(run: DiagramRun) -> Table:
    """Gives the cycle times of each resource that completed a cycle."""
    shown = _time_statistics(run, statistics.CYCLES, statistics.WORK_CYCLE)
    average = shown[0]
    homes = {route.name for route in run.routes}
    names = [name for name in _queues_that_have(run, average) if name in homes]
    table = _statistics_by_queue(run, "Resource", names, shown, with_margins=[average.name])
    rows = [row for row in table.rows if row[1] is not None]
    return Table("Cycle times", table.columns, rows, cycles_note(run))


def waits_table(run: DiagramRun) -> Table:
    """Gives the waits in each Queue that timed them."""
    shown = _time_statistics(run, statistics.WAITS, statistics.WORK_WAIT)
    has_limit = any(queue.waits and queue.waits.limit.strip() for queue in run.model.nodes_of(Queue))
    if not has_limit:
        shown = [statistic for statistic in shown if statistic.name != "OverLimit"]
    average = shown[0]
    names = _queues_that_have(run, average)
    table = _statistics_by_queue(run, "Queue", names, shown, with_margins=[average.name, "OverLimit"])
    return Table("Waits", table.columns, table.rows, waits_note(run, names))


def waits_of_one(run: DiagramRun, name: str) -> Table:
    """Gives the waits in one Queue with a row for each statistic, so that the table can stand beside a chart."""
    headings = []
    figures = []
    for statistic in _time_statistics(run, statistics.WAITS, statistics.WORK_WAIT):
        figure = run.figure(f"{name}.{statistic.name}")
        if not figure.n:
            continue
        if statistic.name in _SHARES:
            headings.append(f"{statistic.column} (%)")
            figures.append(figure.scaled(100))
        else:
            headings.append(statistic.column)
            figures.append(figure)
    table = _Columns(run, Column("Wait"), headings)
    table.add_means(_figure_column("Value", ""), figures, with_margins=run.replications > 1)
    return Table(f"Waits in {name}", table.columns, table.rows, waits_note(run, [name]))


def production_table(run: DiagramRun) -> Table:
    """Gives the rate of each output, and its unit cost if the model has costs."""
    products = [queue for queue in run.model.nodes_of(Queue) if "Rate" in run.detail.queues[queue.name]]
    with_margins = run.replications > 1 or run.batches is not None
    table = _Columns(run, Column("Output", "The Queue that collects it"), [queue.name for queue in products])
    table.add(Column("Unit"), [unit_of(queue) for queue in products])

    rates = [rate_of(run, queue) for queue in products]
    tip = "The total amount over the total working time of all the runs"
    table.add_means(_figure_column(f"Per {period_of(run).words}", tip), rates, with_margins=with_margins)

    if run.ledger.costs.any():
        unit_costs = [unit_cost_of(run, queue) for queue in products]
        tip = "The total cost over the total amount of all the runs"
        table.add_means(_figure_column("Unit cost", tip), unit_costs, with_margins=with_margins)
    return Table("Production", table.columns, table.rows, basis_note(run))


def costs_table(run: DiagramRun) -> Table:
    """Gives the cost of each resource, the overhead and the total. It has no rows if nothing has a cost."""
    columns = [Column("Item"), Column("Cost", "For the time observed"), share_column("Share", "Of the total")]
    total = run.figure(statistics.TOTAL_COST).mean if run.detail.total_cost is not None else None
    if not total:
        return Table("Costs", columns, [])
    costs = {route.name: run.mean_or_zero(f"{route.name}.Cost") for route in run.routes}
    costs = {name: cost for name, cost in costs.items() if cost}
    if run.model.overhead:
        costs["(overhead)"] = max(total - sum(costs.values()), 0.0)
    rows: list[list[Cell]] = []
    for name, cost in costs.items():
        rows.append([name, cost, cost / total])
    rows += _total_cost_rows(run, total)
    return Table("Costs", columns, rows, costs_note(run))


def _total_cost_rows(run: DiagramRun, total: float) -> list[list[Cell]]:
    """Gives the row of the total. If that covers only a part of the run, a row for the whole run follows."""
    if not run.done.program.warm_up and not run.batches:
        return [["(total)", total, 1.0]]
    label = "(total of a batch)" if run.batches else "(total after the warm-up)"
    whole_cost = float(run.ledger.whole_costs.mean())
    return [[label, total, 1.0], ["(total from time 0)", whole_cost, None]]


def places_table(run: DiagramRun, routes: Sequence[Route]) -> Table:
    """Gives the share of its time that each of these resources spends in each place on its route."""
    columns = [Column("Resource"), Column("Place", "On its route, in order"), share_column("Share", "Of its time")]
    rows: list[list[Cell]] = []
    for route in routes:
        shares = run.detail.places[route.name]
        rows += [[route.name, place, share] for place, share in shares.items()]
        # Time that is spent in no place on the route goes to repairs. An undefined share leaves none for them.
        repairing = 1 - sum(1 if share is None else share for share in shares.values())
        if repairing > _ROUNDING:
            rows.append([route.name, "(doing repairs)", repairing])
    return Table("Where the time goes", columns, rows, places_note(run))
