"""The reference simulator's statistics, each worked out afresh from a full log."""

import math
import statistics
from itertools import pairwise


def spells(log, now):
    """Each value of a log of (time, value), with how long it was held."""
    return [(value, end - start) for (start, value), (end, _) in pairwise([*log, (now, None)])]


def weighted(held):
    """The area, mean and SD."""
    held = [(float(value), length) for value, length in held if length]
    time = math.fsum(length for _, length in held)
    area = math.fsum(value * length for value, length in held)
    if time == 0:
        return area, None, None
    mean = area / time
    return area, mean, math.sqrt(math.fsum((value - mean) ** 2 * length for value, length in held) / time)


def of_queue(held):
    values = [value for value, _ in held]
    entered = values[0] + sum(after - before for before, after in pairwise(values) if after > before)
    area, mean, sd = weighted(held)
    return {
        "CurCount": values[-1],
        "TotCount": entered,
        "AveWait": area / entered if entered else None,
        "AveCount": mean,
        "SDCount": sd,
        "MinCount": min(values),
        "MaxCount": max(values),
    }


def of_integral(held):
    values = [value for value, _ in held]
    _, mean, sd = weighted(held)
    return {"CurVal": values[-1], "Mean": mean, "SD": sd, "Min": min(values), "Max": max(values)}


def of_activity(starts, running):
    """`starts` lists (time, duration)."""
    times = [time for time, _ in starts]
    return {
        "CurInst": running,
        "TotInst": len(starts),
        "FirstStart": min(times, default=None),
        "LastStart": max(times, default=None),
        **of_sample("Dur", [duration for _, duration in starts]),
        **of_sample("Inter", [after - before for before, after in pairwise(times)]),
    }


def of_sample(suffix, values):
    mean = statistics.fmean(values) if values else None
    squares = math.fsum((value - mean) ** 2 for value in values)
    return {
        f"Ave{suffix}": mean,
        f"SD{suffix}": math.sqrt(squares / (len(values) - 1)) if values[1:] else None,
        f"Min{suffix}": min(values, default=None),
        f"Max{suffix}": max(values, default=None),
    }


def histogram(held, bins, low, high):
    total = math.fsum(length for _, length in held)
    rows = []
    for step in range(int(bins) + 1):
        edge = low + (high - low) * step / bins
        time = math.fsum(length for value, length in held if length and value < edge)
        rows.append({"below": edge, "time": time, "percent": 100 * time / total if total else None})
    return rows
