"""The statistics that a run keeps: their names in formulas, their columns and their meanings."""

from typing import NamedTuple

from .diagram import Diagram
from .elements import Activity, Node, Queue


class Statistic(NamedTuple):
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

PRESENT = frozenset({"CurCount", "CurInst", "CurVal"})
"""These have no history, so a warm-up leaves them alone."""

DRIFTING = frozenset({"AveWait", "AveCount", "SDCount", "Mean", "SD"})
"""These change with the clock even when nothing happens."""


def kept_by(diagram: Diagram) -> list[tuple[str, Node, tuple[Statistic, ...]]]:
    """Each name that takes a dot and a statistic, with its node and its statistics."""
    queues = diagram.nodes_of(Queue)
    return [
        *((queue.name, queue, QUEUE) for queue in queues),
        *((activity.name, activity, ACTIVITY) for activity in diagram.nodes_of(Activity)),
        *((queue.integral.name, queue, INTEGRAL) for queue in queues if queue.integral),
    ]
