"""Everything that is known of one replication at one moment."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..datatypes import Array, Json
from ..model.diagram import instance_label
from ..model.elements import Link
from .kernel.codes import Mode

__all__ = ["Bars", "Cycles", "Detail", "FutureEvent", "Mode", "Moves", "Standstill", "Statistics", "Stay"]

Statistics = dict[str, Json]
"""The figures of each node or integral, by its name."""
Cycles = dict[int, list[float]]
"""The successive cycle times of each unit, by its number."""


class Bars(NamedTuple):
    """A histogram."""

    edges: Array
    shares: Array
    """The percent of the time, or of the observations, that lies between each two edges."""
    exact: bool
    """Whether each bar stands for the one value at its middle, and not for a range."""
    beyond: float = 0.0
    """The percent that lie far to the right, and are left out."""

    @classmethod
    def of_one_value(cls, value: float) -> "Bars":
        """Gives the histogram of observations that are all the same."""
        edges = np.array([value - 0.5, value + 0.5])
        return cls(edges, np.array([100.0]), exact=True)


class FutureEvent(NamedTuple):
    """An instance or a repair that is under way."""

    activity: str
    """For a repair, this is the home of the broken unit."""
    instance: int
    """It is counted from 0, as in the original. For a repair it is the unit, counted from 1."""
    start: float
    end: float | None
    """When it will end if nothing interrupts it. It is None while the instance stands still."""
    is_repair: bool = False

    @property
    def label(self) -> str:
        return instance_label(self.activity, self.instance, self.is_repair)


class Standstill(NamedTuple):
    """An instance that stands still, and one thing that it needs to go on."""

    instance: str
    need: str


class Stay(NamedTuple):
    """A stretch of time that a unit spent in one node, doing one thing."""

    start: float
    end: float
    node: int
    """The position of the node in the diagram."""
    mode: Mode


class Moves(NamedTuple):
    """The moves of one resource's units, in the order of time. Each unit's first move is to where it began."""

    times: Array
    units: NDArray[np.int_]
    """They are counted from 1."""
    nodes: NDArray[np.int_]
    modes: NDArray[np.uint32]
    end: float
    """The time at which the log ends. It has room for only the first part of a long run."""

    def stays(self, unit: int, start: float, end: float) -> list[Stay]:
        """Lists where a unit was, as far as that lies between these two times."""
        own = self.units == unit
        edges = np.clip(np.append(self.times[own], self.end), start, end)
        lasting = np.flatnonzero(np.diff(edges) > 0)
        starts = edges[lasting].tolist()
        ends = edges[lasting + 1].tolist()
        nodes = self.nodes[own][lasting].tolist()
        modes = map(Mode, self.modes[own][lasting].tolist())
        return list(map(Stay, starts, ends, nodes, modes))


@dataclass(frozen=True)
class Detail:
    """The report of one replication, as if it had stopped at this moment."""

    time: float
    observed_time: float
    """The time since the warm-up."""
    stop_reason: str
    stop_message: str
    waiting: dict[str, list[str]]
    """For each Combi that cannot start, what it needs, in words."""
    lacking: dict[str, list[Link]]
    """For each Combi that has any, the draw links that do not hold."""
    forbidden: set[str]
    """The Combis whose semaphores are false."""
    standing: list[Standstill]
    starts: int
    """How many instances have started since time 0."""
    queues: Statistics
    activities: Statistics
    integrals: Statistics
    parameters: dict[str, float | None]
    results: dict[str, float | None]
    future_events: list[FutureEvent]
    """The earliest of the instances that are under way."""
    running: int
    """How many instances are under way."""
    places: dict[str, dict[str, float | None]]
    """By the home of each resource, the share of its units' time that was spent in each place of its route."""
    total_cost: float | None
    waits: dict[str, Bars] = field(compare=False)
    charted_waits: dict[str, Bars] = field(compare=False)
    """These and the cycles leave out the few that span a night, which would flatten the rest."""
    cycles: dict[str, Bars] = field(compare=False)
    moves: dict[str, Moves] = field(compare=False)
    each_cycle: dict[str, Cycles] = field(compare=False)

    @property
    def waiting_sentences(self) -> list[str]:
        """Says why nothing more can start or go on."""
        sentences = [f"{instance} stands still, and needs {need}." for instance, need in self.standing]
        for combi, needs in self.waiting.items():
            sentences += [f"{combi} needs {need}." for need in needs]
        return sentences
