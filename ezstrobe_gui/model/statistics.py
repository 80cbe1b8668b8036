"""Lists the statistics that a run keeps, with their names in formulas, their columns and their meanings."""

from typing import NamedTuple

from ..formula.names import fold
from .diagram import Diagram
from .elements import Activity, Node, Queue


class Statistic(NamedTuple):
    """One figure that a run keeps. A formula reads it by its `name`, and a report heads it with its `column`."""

    name: str
    column: str
    meaning: str


QUEUE = (
    Statistic("CurCount", "Cur", "Content now, or at the end of the run"),
    Statistic("TotCount", "Tot", "All that ever entered, the initial content included"),
    Statistic("AveWait", "AvWait", "Average time that one unit spent in the queue"),
    Statistic("AveCount", "AvCont", "Average content, weighted by time"),
    Statistic("SDCount", "SDCont", "Standard deviation of the content, weighted by time"),
    Statistic("MinCount", "MinCont", "Least content, even if held for no time"),
    Statistic("MaxCount", "MaxCont", "Greatest content, even if held for no time"),
)

ACTIVITY = (
    Statistic("CurInst", "Cur", "Instances running now, or at the end of the run"),
    Statistic("TotInst", "Tot", "Instances ever started"),
    Statistic("FirstStart", "1stSt", "Time of the first start"),
    Statistic("LastStart", "LstSt", "Time of the last start"),
    Statistic("AveDur", "AvDur", "Average duration, unfinished instances included"),
    Statistic("SDDur", "SDDur", "Standard deviation of the durations"),
    Statistic("MinDur", "MinD", "Shortest duration"),
    Statistic("MaxDur", "MaxD", "Longest duration"),
    Statistic("AveInter", "AvInt", "Average time between one start and the next"),
    Statistic("SDInter", "SDInt", "Standard deviation of the times between starts"),
    Statistic("MinInter", "MinI", "Shortest time between starts"),
    Statistic("MaxInter", "MaxI", "Longest time between starts"),
)

INTEGRAL = (
    Statistic("CurVal", "CurVal", "Whole units now: content ÷ divisor, decimals cut off"),
    Statistic("Mean", "Mean", "Average number of whole units, weighted by time"),
    Statistic("SD", "SD", "Standard deviation of the whole units, weighted by time"),
    Statistic("Min", "Min", "Fewest whole units"),
    Statistic("Max", "Max", "Most whole units"),
)

SHARES = (
    Statistic("Units", "Units", "How many the resource has"),
    Statistic("Utilization", "Utilization", "Share of the hours on site spent working"),
    Statistic("Working", "Working", "Share of all the time spent working"),
    Statistic("Waiting", "Waiting", "Share spent in a Queue, or held by an activity that is not working"),
    Statistic("Down", "Down", "Share spent broken: waiting for a repair, or in one"),
    Statistic("Off", "Off", "Share spent outside working hours"),
)

CYCLES = (
    Statistic("AveCycle", "Average", "Average time between one unit's departures from its home"),
    Statistic("SDCycle", "SD", "Standard deviation of the cycle times"),
    Statistic("MinCycle", "Shortest", "Shortest cycle time"),
    Statistic("MaxCycle", "Longest", "Longest cycle time"),
)

UPKEEP = (
    Statistic("Cost", "Cost", "Of all its units, for their hours on site"),
    Statistic("Failures", "Failures", "How many breakdowns began"),
)

WAITS = (
    Statistic("ServedWait", "Average", "Average wait of those that were served"),
    Statistic("Wait50", "Median", "Half waited no longer than this"),
    Statistic("Wait90", "90% within", "90% waited no longer than this"),
    Statistic("Wait95", "95% within", "95% waited no longer than this"),
    Statistic("MaxWait", "Longest", "Longest wait of those that were served"),
    Statistic("OverLimit", "Over limit", "Share that waited longer than the limit"),
)

OUTPUT = (
    Statistic("Rate", "Rate", "Amount delivered to it in one unit of time, hours off included"),
    Statistic("UnitCost", "Unit cost", "SimCost divided by the amount delivered to it"),
    Statistic("WorkRate", "Working rate", "Amount delivered to it in one unit of the site's working time"),
)

WORK_CYCLE = Statistic("WorkCycle", "In working time", "Average cycle time without the site's hours off")
WORK_WAIT = Statistic("WorkWait", "In working time", "Average wait of those served, without the site's hours off")
HEAD_WAIT = Statistic("HeadWait", "Head wait", "How long its oldest content has waited by now")

DRAWN = Statistic("Drawn", "Drawn", "What this instance's Combi took from it")
OF_CYCLES = (*CYCLES, WORK_CYCLE)
OF_WAITS = (*WAITS, WORK_WAIT, HEAD_WAIT)
OF_RESOURCES = (*SHARES, *UPKEEP, *OF_CYCLES)
OF_ANY_QUEUE = (*QUEUE, *OF_RESOURCES, *OF_WAITS, *OUTPUT, DRAWN)

TOTAL_COST = "SimCost"
FINISHED = "Finished"
FINISH_TIME = "FinishTime"
WORK_TIME = "WorkTime"
WORK_DAYS = "WorkDays"
OF_THE_RUN = (TOTAL_COST, FINISHED, FINISH_TIME, WORK_TIME, WORK_DAYS)
"""These belong to no node. An element of the user's that has one of these names takes its place."""
OF_THE_END = (FINISHED, FINISH_TIME)
"""These are known only once the run is over."""


def names(*tables: tuple[Statistic, ...]) -> frozenset[str]:
    """Gives the names of all the statistics in these tables."""
    return frozenset(statistic.name for table in tables for statistic in table)


def headed(heading: str) -> list[str]:
    """Lists the names of the classic report's statistics that have this heading. Queues and activities share two."""
    return [statistic.name for statistic in (*QUEUE, *ACTIVITY) if fold(statistic.column) == fold(heading)]


PRESENT = frozenset({"CurCount", "CurInst", "CurVal", "HeadWait"})
"""These have no history, so a warm-up leaves them alone."""

DRIFTING = names(OF_RESOURCES, OUTPUT) | {"AveWait", "AveCount", "SDCount", "Mean", "SD", "HeadWait", TOTAL_COST}
"""These change with the clock even when nothing happens."""


class Owner(NamedTuple):
    """A name that takes a dot and a statistic in a formula, with its node and the statistics that it always has."""

    name: str
    node: Node
    table: tuple[Statistic, ...]


def kept_by(diagram: Diagram) -> list[Owner]:
    """Lists all that keeps statistics in a diagram: the Queues, the activities, and then the integrals of Queues."""
    queues = diagram.nodes_of(Queue)
    owners = [Owner(queue.name, queue, QUEUE) for queue in queues]
    owners += [Owner(activity.name, activity, ACTIVITY) for activity in diagram.nodes_of(Activity)]
    owners += [Owner(queue.integral.name, queue, INTEGRAL) for queue in queues if queue.integral]
    return owners
