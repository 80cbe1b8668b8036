"""Reads out of a machine where each resource spent its time, and how its waits and cycles were spread."""

import math
from collections.abc import Mapping
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from ..datatypes import Array, Records
from ..model.elements import Node, Queue
from ..model.hours.spans import merged
from ..model.resources.routes import Route
from .history import Bars
from .kernel.codes import BUCKETS, Mode
from .kernel.records import Machine
from .program import Program

_BARS = 20
_WIDE_GAP = 4
Cycles = dict[int, list[float]]
"""The successive cycle times of each unit."""


class Moves(NamedTuple):
    """Of one resource's units, in the order of time. Each unit's first is to where it began."""

    times: Array
    units: NDArray[np.int_]
    """Numbered from 1."""
    nodes: NDArray[np.int_]
    modes: NDArray[np.uint32]
    end: float
    """Of the log, which has room for only the first part of a long run."""

    def stays(self, unit: int, start: float, end: float) -> list[tuple[float, float, int, int]]:
        """From when to when it was in which node and Mode, as far as that lies between these times."""
        own = self.units == unit
        edges = np.clip(np.r_[self.times[own], self.end], start, end)
        lasting = np.flatnonzero(np.diff(edges) > 0)
        columns = edges[lasting], edges[lasting + 1], self.nodes[own][lasting], self.modes[own][lasting]
        return list(zip(*(column.tolist() for column in columns), strict=True))


def place_shares(program: Program, machine: Machine) -> dict[str, dict[str, float | None]]:
    state = machine.state[0]
    queues = machine.queues
    activities = machine.activities
    running = activities["area"] - activities["area_before"] + activities["still_area"] - activities["still_before"]
    areas = running.tolist(), queues["area"].tolist()
    wholes = (machine.resources["units"] * (state["now"] - state["observed_from"])).tolist()

    def share(route: Route, place: Node, whole: float) -> float | None:
        area = areas[isinstance(place, Queue)][program.index[place.key]]
        return min(route.weights[place.key] * area / whole, 1.0) if 0 < whole < math.inf else None

    routes = zip(program.resources.routes, wholes, strict=True)
    return {route.name: {place.name: share(route, place, whole) for place in route.places} for route, whole in routes}


def sample_bars(
    program: Program, machine: Machine, rows: Mapping[int, int], *, without_nights: bool = False
) -> dict[str, Bars]:
    """By the name of each Queue that has observations."""
    spans = (span for calendar in program.interruptions.calendars for span in merged(calendar.off))
    shortest_off = min((end - start for start, end in spans), default=math.inf) if without_nights else math.inf
    found = {}
    for key, row in rows.items():
        sample = machine.samples[row]
        buckets = machine.buckets[sample["buckets"] :][:BUCKETS]
        buckets = buckets[buckets["weight"] > 0]
        if len(buckets):
            found[cast(Queue, program.diagram.element(key)).name] = _usual_bars(sample, buckets, shortest_off)
    return found


def _usual_bars(sample: np.void, buckets: Records, shortest_off: float) -> Bars:
    """Leaves out the observations beyond a wide gap, if they are few and hours off can explain them."""
    means = buckets["total"] / buckets["weight"]
    share_below = np.cumsum(buckets["weight"])[:-1] / buckets["weight"].sum()
    is_gap = (means[1:] > _WIDE_GAP * means[:-1]) & (means[1:] >= shortest_off / 2) & (share_below >= 0.5)
    if not is_gap.any():
        return _bars(float(sample["least"]), float(sample["most"]), buckets)
    last = int(np.argmax(is_gap))
    bars = _bars(float(sample["least"]), float(means[last]), buckets[: last + 1])
    return bars._replace(shares=bars.shares * share_below[last], beyond=100 * float(1 - share_below[last]))


def _bars(least: float, most: float, buckets: Records) -> Bars:
    if most - least <= 1e-9 * most:
        return Bars(round(least, 9) + np.array([-0.5, 0.5]), np.array([100.0]), True)
    rough = max((most - least) / _BARS, most / 200)
    size = 10.0 ** math.floor(math.log10(rough))
    width = next(size * factor for factor in (1, 2, 5, 10) if size * factor >= rough)
    edges = np.arange(math.floor(least / width + 1e-9), math.floor(most / width + 1e-9) + 2, dtype=float) * width
    means = buckets["total"] / buckets["weight"]
    weights = buckets["weight"]
    # Where values are dense, a bucket is spread over its width, lest bars differ by how many buckets they catch.
    reach = means / 400 * (len(buckets) > 2 * _BARS) + 1e-12 * width
    lows = np.maximum(means - reach, least)
    highs = np.minimum(means + reach, most) + 1e-12 * width
    below = np.clip((edges[1:-1, None] - 1e-9 * width - lows) / (highs - lows), 0, 1) @ weights
    return Bars(edges, 100 * np.diff(np.r_[0, below, weights.sum()]) / weights.sum(), False)


def logged_moves(program: Program, machine: Machine) -> dict[str, Moves]:
    state = machine.state[0]
    found = {}
    moves = machine.moves[: state["logged"]]
    end = float(moves["time"][-1] if 0 < len(moves) == len(machine.moves) else state["now"])
    for home, units in _followed(program, machine).items():
        own = np.flatnonzero((units.start <= moves["unit"]) & (moves["unit"] < units.stop))
        places = moves["place"][own]
        modes = moves["mode"][own]
        repairs = machine.activities["repairs"][machine.places["index"] * (1 - machine.places["is_queue"])] > 0
        modes = np.where(repairs[places] & (modes == Mode.AS_USUAL), Mode.REPAIRING, modes)
        numbers = moves["unit"][own].astype(int) - units.start + 1
        nodes = machine.places["node"][places].astype(int)
        found[home] = Moves(moves["time"][own], numbers, nodes, modes, end)
    return found


def logged_cycles(program: Program, machine: Machine, most: int | None = None) -> dict[str, Cycles]:
    moves = machine.moves[: machine.state[0]["logged"]]
    ended = np.flatnonzero(np.isfinite(moves["cycle"]))
    ended = ended[np.argsort(moves["unit"][ended], kind="stable")]
    times = moves["cycle"][ended]
    firsts = np.searchsorted(moves["unit"][ended], np.arange(len(machine.units) + 1))
    return {
        home: {unit - units.start + 1: times[firsts[unit] : firsts[unit + 1]][:most].tolist() for unit in units}
        for home, units in _followed(program, machine).items()
    }


def _followed(program: Program, machine: Machine) -> dict[str, range]:
    """By the home of each resource, the rows of its units."""
    resources = zip(program.resources.routes, machine.resources, strict=True)
    return {
        route.name: range(int(row["first_unit"]), int(row["first_unit"] + row["units"]))
        for route, row in resources
        if row["following"] and len(machine.moves)
    }
