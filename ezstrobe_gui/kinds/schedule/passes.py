"""The critical-path passes, for many replications at once.

An array has a row for each activity, and a column for each replication.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...datatypes import Array
from ..plan.ordering import in_order
from ..plan.precedence import Tie, sources_of


class Pert(NamedTuple):
    """The time of an event as PERT sees it, and the rows of the path that leads to the event."""

    mean: float
    variance: float
    path: tuple[int, ...]


class _Events(NamedTuple):
    start: Pert
    finish: Pert


def _rank(event: Pert) -> tuple[float, float, int]:
    """Ranks events by their time, then by their uncertainty, and then by the number of activities before them."""
    return round(event.mean, 9), event.variance, len(event.path)


class Network:
    def __init__(self, ties: Sequence[Sequence[Tie]]) -> None:
        """Raises CycleError if the links form a loop."""
        self.ties = ties
        self.order = in_order(sources_of(ties))

    def starts(self, durations: Array) -> Array:
        """Gives the earliest starts, none of which is before 0."""
        starts = np.zeros_like(durations)
        for row in self.order:
            for tie in self.ties[row]:
                bound = starts[tie.source] + tie.lag
                if tie.is_from_finish:
                    bound += durations[tie.source]
                if tie.is_to_finish:
                    bound -= durations[row]
                np.maximum(starts[row], bound, out=starts[row])
        return starts

    def late_starts(self, durations: Array, ends: Array) -> Array:
        """Gives the latest starts with which the project still ends at `ends`."""
        latest = ends - durations
        for row in reversed(self.order):
            for tie in self.ties[row]:
                bound = latest[row] - tie.lag
                if tie.is_to_finish:
                    bound += durations[row]
                if tie.is_from_finish:
                    bound -= durations[tie.source]
                np.minimum(latest[tie.source], bound, out=latest[tie.source])
        return latest

    def pert(self, means: Sequence[float], variances: Sequence[float]) -> Pert:
        """Gives the longest path by mean durations. Of equally long paths, it gives the most uncertain."""
        events: dict[int, _Events] = {}
        for row in self.order:
            mean = means[row]
            variance = variances[row]
            path = (row,)
            options = [_Events(start=Pert(0, 0, path), finish=Pert(mean, variance, path))]
            for tie in self.ties[row]:
                options.append(_held_by(tie, events[tie.source], row, mean, variance))
            events[row] = max(options, key=lambda option: _rank(option.finish))
        return max((events[row].finish for row in self.order), key=_rank)


def _held_by(tie: Tie, source: _Events, row: int, mean: float, variance: float) -> _Events:
    """Gives the start and the finish that an activity would have if only this link held it back."""
    before = source.finish if tie.is_from_finish else source.start
    path = (*before.path, row)
    held = Pert(before.mean + tie.lag, before.variance, path)
    if tie.is_to_finish:
        return _Events(start=Pert(held.mean - mean, held.variance + variance, path), finish=held)
    return _Events(start=held, finish=Pert(held.mean + mean, held.variance + variance, path))
