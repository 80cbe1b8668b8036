"""Short runs of a bounded length that look into one question, which the run itself cannot answer."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from ..datatypes import Records
from ..errors import RunError
from ..model.elements import Activity, Node, Queue
from .control import Control
from .kernel.codes import Happening, Status
from .program import Program
from .simulation import Simulation
from .slicing import areas

_EVENTS_AT_ONCE = 100_000
_MOST_REPLICATIONS = 20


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
    queues = program.diagram.nodes_of(Queue)
    activities = program.diagram.nodes_of(Activity)
    for count in events:
        if not _runs_for(simulation, count, control) or (now := float(simulation.state["now"])) <= 0:
            return
        machine = simulation.machine
        under_contents = areas(simulation, now)
        contents = {each.key: float(under_contents[program.index[each.key]]) / now for each in queues}
        totals = {each.key: float(machine.queues["total"][program.index[each.key]]) for each in queues}
        totals |= {each.key: float(machine.activities["started"][program.index[each.key]]) for each in activities}
        yield Averages(contents, totals)


def _runs_for(simulation: Simulation, events: int, control: Control) -> bool:
    """Runs until the replication has had so many events, and tells whether it got that far."""
    try:
        while (left := events - int(simulation.state["events"])) > 0:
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
    numbers = [number for number, node in enumerate(program.diagram.nodes) if node in nodes]
    kinds = (Happening.FILL, Happening.DRAW, Happening.RELEASE, Happening.START)
    moves: list[Move] = []

    def hear(rows: Records) -> None:
        wanted = rows[np.isin(rows["node"], numbers) & np.isin(rows["happening"], kinds)]
        for number, happening, value in wanted[["node", "happening", "value"]].tolist():
            moves.append(Move(program.diagram.nodes[number], value, happening == Happening.DRAW))

    for replication in range(_MOST_REPLICATIONS):
        simulation = Simulation(program, seed, hear)
        simulation.load(range(replication, replication + 1))
        _runs_for(simulation, events, control)
        events -= int(simulation.state["events"])
        if events <= 0:
            break
    return moves
