"""The reference simulator's waits, worked out afresh from a queue's full log."""

import math
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

PERCENTILES = {"Wait50": Fraction("0.5"), "Wait90": Fraction("0.9"), "Wait95": Fraction("0.95")}


class Wait(NamedTuple):
    entered: float
    left: float
    amount: Fraction

    @property
    def length(self):
        return self.left - self.entered


class Between(NamedTuple):
    """A figure that the rules fix only so far."""

    low: float
    high: float


def served(log, first, next_out=0):
    """The waits that ended at entry `first` of a log of (time, content), or later."""
    parcels, waits = [], []
    for position, ((_, before), (time, after)) in enumerate(pairwise([(0.0, 0), *log])):
        if after > before:
            parcels.append([time, after - before])
        wanted = before - after
        while wanted > 0:
            entered, amount = parcels[next_out]
            taken = min(wanted, amount)
            wanted -= taken
            parcels[next_out][1] -= taken
            if taken == amount:
                del parcels[next_out]
            if position >= first:
                waits.append(Wait(entered, time, taken))
    return waits


def of_waits(waits, overdue):
    """`overdue` lists those that passed the limit, and is None without one."""
    if not waits:
        return dict.fromkeys(("ServedWait", "MaxWait", *PERCENTILES, "OverLimit"))
    waits = sorted(waits, key=lambda wait: wait.length)
    cumulative = list(accumulate(wait.amount for wait in waits))
    total = cumulative[-1]
    row = {"ServedWait": math.fsum(wait.length * wait.amount for wait in waits) / total, "MaxWait": waits[-1].length}
    for name, share in PERCENTILES.items():
        length = next(wait.length for wait, amount in zip(waits, cumulative, strict=True) if amount >= share * total)
        row[name] = Between(0.99 * length, 1.01 * length)
    return row | {"OverLimit": None if overdue is None else sum(wait.amount for wait in overdue) / total}
