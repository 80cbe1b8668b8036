"""Extra runs that look into one question each, which the run itself cannot answer."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..datatypes import Array
from ..errors import RunError
from ..model.elements import Node
from .control import Control
from .detail import Cycles
from .kernel.codes import Happening, Status
from .program import Program
from .reading.resources import logged_cycles
from .simulation import MOST_MOVES, Simulation
from .slicing import areas_under_contents
from .trace import Trace

_EVENTS_AT_ONCE = 100_000
_EVENTS_BETWEEN_LOOKS = 1000
_MOST_REPLICATIONS = 20
_SPARE_ROOM = 4
"""Some units go round more often than others, so the log has room for so many times the cycles that are wanted."""
_MOVES = (Happening.FILL, Happening.DRAW, Happening.RELEASE, Happening.START)


class Averages(NamedTuple):
    """How a run has gone from time 0 to some moment. Nodes go by their keys."""

    contents: dict[int, float]
    """The average content of each Queue."""
    totals: dict[int, float]
    """All that has entered each Queue, and the starts of each activity."""


def averages_after(program: Program, seed: int, events: Collection[int], control: Control) -> Iterator[Averages]:
    """Runs with no time limit, and looks after each of these counts of events. It ends early if the run does."""
    simulation = Simulation(program.with_span(0, None), seed)
    simulation.load(range(1))
    numbering = program.sealed.numbering
    for count in events:
        if not _runs_for(simulation, count, control):
            return
        now = float(simulation.state.now)
        if now <= 0:
            return
        areas = areas_under_contents(simulation, now)
        entered = simulation.machine.queues["total"]
        started = simulation.machine.activities["started"]
        contents = {key: float(areas[row]) / now for key, row in numbering.queues.items()}
        totals = {key: float(entered[row]) for key, row in numbering.queues.items()}
        totals |= {key: float(started[row]) for key, row in numbering.activities.items()}
        yield Averages(contents, totals)


def _runs_for(simulation: Simulation, events: int, control: Control) -> bool:
    """Runs until the replication has had so many events, and tells whether it got that far."""
    try:
        while simulation.state.events < events:
            left = events - int(simulation.state.events)
            if control.stopping or simulation.advance(min(left, _EVENTS_AT_ONCE)) is Status.DONE:
                return False
    except RunError:
        return False
    return True


class Move(NamedTuple):
    """A Queue's content has changed, or an activity has started."""

    node: Node
    content: float
    is_a_draw: bool


def first_moves(program: Program, seed: int, nodes: Collection[Node], events: int, control: Control) -> list[Move]:
    """Gives what happened at these nodes in the first replications, up to about so many events in all."""
    positions = [program.sealed.numbering.nodes[node.key] for node in nodes]
    moves: list[Move] = []

    def hear(trace: Trace) -> None:
        rows = trace.sealed
        wanted = rows[np.isin(rows["subject"], positions) & np.isin(rows["happening"], _MOVES)]
        subjects = [program.diagram.nodes[position] for position in wanted["subject"].tolist()]
        are_draws = wanted["happening"] == Happening.DRAW
        moves.extend(map(Move, subjects, wanted["value"].tolist(), are_draws.tolist()))

    for replication in range(_MOST_REPLICATIONS):
        simulation = Simulation(program, seed, hear)
        simulation.load(range(replication, replication + 1))
        _runs_for(simulation, events, control)
        events -= int(simulation.state.events)
        if events <= 0:
            break
    return moves


def first_cycles(program: Program, seed: int, number: int, most: int, control: Control) -> dict[str, Cycles]:
    """Gives the first cycle times of each followed unit in one replication. That runs only until its log is full."""
    simulation = Simulation(program, seed)
    room = _SPARE_ROOM * most * len(simulation.machine.units)
    simulation.log_moves(min(room, MOST_MOVES), cycles_only=True)
    simulation.load(range(number, number + 1))
    state = simulation.state
    while simulation.advance(_EVENTS_BETWEEN_LOOKS) is not Status.DONE and not control.stopping:
        if state.logged == len(simulation.machine.moves) and not state.warming:
            break
    return logged_cycles(program, simulation.machine, most)


def sampled_durations(
    program: Program, seed: int, replications: range, activities: Sequence[Node], control: Control
) -> Array | None:
    """Gives the durations of these activities by replication, activity and instance, or None if it is stopped.

    Each of the activities must start equally often, in every replication.
    """
    # NumPy sorts small numbers much faster than large ones.
    ranks = np.full(len(program.diagram.nodes), -1, np.min_scalar_type(-len(activities)))
    for rank, activity in enumerate(activities):
        ranks[program.sealed.numbering.nodes[activity.key]] = rank
    owners = []
    durations = []

    def hear(trace: Trace) -> None:
        rows = trace.sealed
        rank_of_each = ranks[rows["subject"]]
        is_wanted = (rows["happening"] == Happening.START) & (rank_of_each >= 0)
        owners.append(rank_of_each[is_wanted])
        durations.append(rows["value"][is_wanted])

    simulation = Simulation(program, seed, hear)
    simulation.load(replications)
    if not simulation.complete(control):
        return None
    by_activity = np.concatenate(durations)[np.argsort(np.concatenate(owners), kind="stable")]
    return by_activity.reshape(len(activities), len(replications), -1).transpose(1, 0, 2)
