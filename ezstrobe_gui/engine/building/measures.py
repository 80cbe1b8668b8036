"""Lists the figures that each replication reports: its measures, and then those of its ledger."""

from ...formula.binding import Bound, Step
from ...model import statistics
from ...model.scope import Reading, definition_site
from ..kernel.codes import Stat
from ..kernel.records.formulas import MeasureRow
from .assembler import Assembler
from .blueprint import Blueprint
from .readings import Readings

LedgerKey = tuple[str, str]
"""The name of a field of the Ledger, and the name of a Queue if that field has a figure for each."""


def measure_rows(blueprint: Blueprint, assembler: Assembler, readings: Readings) -> dict[str, MeasureRow]:
    """Gives the row of each measure by its name: the clock, the Results, the Parameters, and then the statistics."""
    diagram = blueprint.diagram
    clock = Bound([Step("simtime")])
    rows = {"SimTime": MeasureRow(formula=assembler.add_bound(clock))}
    for result in diagram.results:
        formula = assembler.add_site(definition_site(result), result, is_final=True)
        rows[result.name] = MeasureRow(formula=formula)
    for parameter in diagram.parameters:
        formula = assembler.add_bound(blueprint.scope.bind(parameter.name))
        rows[parameter.name] = MeasureRow(formula=formula)
    for name, reading in _statistics(blueprint).items():
        rows[name] = MeasureRow(reading=readings.add(reading, from_start=False))
    return rows


def _statistics(blueprint: Blueprint) -> dict[str, Reading]:
    asked = blueprint.asked
    wanted = {}
    if asked:
        wanted = {name: Reading(blueprint.diagram.key, name) for name in asked.of_the_run}
    for name, node, usual in statistics.kept_by(blueprint.diagram):
        more = asked.beyond_the_usual(node, usual) if asked else ()
        for statistic in usual + more:
            if blueprint.measured is None or statistic.name in blueprint.measured:
                wanted[f"{name}.{statistic.name}"] = Reading(node.key, statistic.name)
    return wanted


def ledger_rows(blueprint: Blueprint, readings: Readings) -> dict[LedgerKey, MeasureRow]:
    """Gives the row of each figure of the ledger. A diagram whose work is not judged has none."""
    if blueprint.work is None:
        return {}

    def row(statistic: Stat, key: int = blueprint.diagram.key, *, from_start: bool = False) -> MeasureRow:
        return MeasureRow(reading=readings.add(Reading(key, statistic.name), from_start=from_start))

    rows = {
        ("endings", ""): row(Stat.Ending),
        ("finish_times", ""): row(Stat.FinishTime),
        ("last_step_times", ""): row(Stat.LastStepTime),
        ("spent_times", ""): row(Stat.SpentTime),
        ("working_times", ""): row(Stat.WorkTime),
        ("costs", ""): row(Stat.SimCost),
        ("whole_costs", ""): row(Stat.SimCost, from_start=True),
    }
    for queue in blueprint.products:
        rows["delivered", queue.name] = row(Stat.Delivered, queue.key)
        rows["delivered_in_all", queue.name] = row(Stat.DeliveredInAll, queue.key)
    return rows
