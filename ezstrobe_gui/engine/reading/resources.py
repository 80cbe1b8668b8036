"""Reads where each resource spent its time, and what its single units did."""

import math

import numpy as np

from ...model.elements import Node, Queue
from ..detail import Cycles, Moves
from ..kernel.codes import Mode
from ..kernel.records.machine import Machine
from ..program import Program


def place_shares(program: Program, machine: Machine) -> dict[str, dict[str, float | None]]:
    """Gives, by the home of each resource, the share of its units' time that was spent in each place."""
    state = machine.state[0]
    activities = machine.activities
    numbering = program.sealed.numbering
    running = activities["area"] - activities["area_before"]
    activity_areas = (running + activities["still_area"] - activities["still_before"]).tolist()
    queue_areas = machine.queues["area"].tolist()
    wholes = (machine.resources["units"] * (state.now - state.observed_from)).tolist()

    def area_of(place: Node) -> float:
        areas = queue_areas if isinstance(place, Queue) else activity_areas
        return float(areas[numbering.of_node(place)])

    shares = {}
    for route, whole in zip(program.routes, wholes, strict=True):
        parts = {place.name: route.weights[place.key] * area_of(place) for place in route.places}
        shares[route.name] = {name: _share(part, whole) for name, part in parts.items()}
    return shares


def _share(part: float, whole: float) -> float | None:
    return min(part / whole, 1.0) if 0 < whole < math.inf else None


def logged_moves(program: Program, machine: Machine) -> dict[str, Moves]:
    """Gives the moves of the followed units, by the home of their resource."""
    state = machine.state[0]
    moves = machine.moves[: state.logged]
    is_full = len(moves) > 0 and len(moves) == len(machine.moves)
    end = float(moves["time"][-1] if is_full else state.now)
    activity_rows = np.where(machine.places["is_queue"], 0, machine.places["index"])
    is_a_repair = machine.activities["is_repair"][activity_rows]
    found = {}
    for home, units in _followed_units(program, machine).items():
        own = np.flatnonzero((units.start <= moves["unit"]) & (moves["unit"] < units.stop))
        places = moves["place"][own]
        modes = moves["mode"][own]
        is_repairing = is_a_repair[places] & (modes == Mode.AS_USUAL)
        found[home] = Moves(
            times=moves["time"][own],
            units=moves["unit"][own].astype(int) - units.start + 1,
            nodes=machine.places["node"][places].astype(int),
            modes=np.where(is_repairing, Mode.REPAIRING, modes),
            end=end,
        )
    return found


def logged_cycles(program: Program, machine: Machine, most: int | None = None) -> dict[str, Cycles]:
    """Gives the first cycle times of each followed unit, by the home of its resource."""
    moves = machine.moves[: machine.state[0].logged]
    completed = np.flatnonzero(np.isfinite(moves["cycle"]))
    by_unit = completed[np.argsort(moves["unit"][completed], kind="stable")]
    times = moves["cycle"][by_unit]
    firsts = np.searchsorted(moves["unit"][by_unit], np.arange(len(machine.units) + 1))
    found: dict[str, Cycles] = {}
    for home, units in _followed_units(program, machine).items():
        found[home] = {}
        for number, unit in enumerate(units, start=1):
            own = times[firsts[unit] : firsts[unit + 1]]
            found[home][number] = own[:most].tolist()
    return found


def _followed_units(program: Program, machine: Machine) -> dict[str, range]:
    """Gives the rows of the units whose moves are logged, by the home of their resource."""
    if len(machine.moves) == 0:
        return {}
    found = {}
    for row in np.flatnonzero(machine.resources["following"]).tolist():
        resource = machine.resources[row]
        first = int(resource.first_unit)
        found[program.routes[row].name] = range(first, first + int(resource.units))
    return found
