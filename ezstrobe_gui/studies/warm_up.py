"""Finds where a model's warm-up ends, by Welch's averages and MSER-5."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..datatypes import Array
from ..engine.control import Control, Progress
from ..errors import RunError
from ..model.diagram import Diagram
from ..model.elements import Activity, Queue
from ..model.overrides import new_seed, with_overrides

if TYPE_CHECKING:
    from ..engine.program import Program

_SLICES = 500
_ZOOM = 5
_FEWEST_STARTS = 100


@dataclass(frozen=True, eq=False)
class Transient:
    """Welch's averages: each slice of time, over all replications."""

    edges: Array
    series: dict[str, Array]
    """The content of each Queue, and the starts per unit of time of each activity."""
    replications: int
    seed: int

    @property
    def times(self) -> Array:
        return (self.edges[1:] + self.edges[:-1]) / 2

    def cut(self, name: str) -> float | None:
        """None if it is still changing half way through."""
        dropped = mser5(self.series[name])
        return None if dropped is None else float(f"{self.edges[dropped]:.3g}")


def advised_cut(transient: Transient, diagram: Diagram) -> tuple[str, float | None] | None:
    """The Queue whose content changes most, and where it has settled. None if nothing circulates."""
    cycling = [q.name for q in diagram.nodes_of(Queue) if diagram.circulates(q) and q.name in transient.series]
    liveliest = max(cycling, key=lambda name: transient.series[name].std(), default=None)
    return (liveliest, transient.cut(liveliest)) if liveliest else None


def mser5(series: Array) -> int | None:
    """How many observations to drop, so that the mean of the rest has the least standard error."""
    batches = np.reshape(series[: len(series) // 5 * 5], (-1, 5)).mean(axis=1)
    half = len(batches) // 2
    errors = np.array([batches[d:].var() / (len(batches) - d) for d in range(half + 1)])
    best = int(np.argmax(errors <= errors.min() + 1e-24 * np.mean(batches**2)))
    return 5 * best if best < half else None


def moving_average(series: Array, window: int) -> Array:
    """Welch's: centred, and narrower near the ends."""
    index = np.arange(len(series))
    reach = np.minimum(window, np.minimum(index, index[::-1]))
    sums = np.r_[0, np.cumsum(series)]
    return (sums[index + reach + 1] - sums[index - reach]) / (2 * reach + 1)


def horizon(program: "Program", seed: int, control: Control, end: float | None = None) -> float:
    from ..engine.replications import run_one

    end = run_one(program, seed, 0, control)[0].time if end is None else end
    end = min(end, program.time_limit or end)
    if control.stopping:
        raise RunError("It was stopped.")
    if end <= program.warm_up:
        raise RunError("The run ends before any time is observed. Run longer.")
    return end


def focused_transient(diagram: Diagram, replications: int, control: Control) -> Transient:
    """Over just the beginning of a long run, in which the slices would be far longer than the time to settle."""
    found = transient(diagram, replications, control)
    while not control.stopping and (name := _settled_early(found, diagram)):
        try:
            closer = transient(with_overrides(diagram, seed=found.seed), replications, control, found.edges[-1] / _ZOOM)
        except RunError:
            break
        if control.stopping or closer.cut(name) is None:
            break
        found = closer
    return found


def _settled_early(found: Transient, diagram: Diagram) -> str | None:
    """The liveliest Queue, if it is at its final level well within a fifth of the run, and that fifth is busy."""
    name, _ = advised_cut(found, diagram) or (None, None)
    starts = max((found.series[each.name].mean() for each in diagram.nodes_of(Activity)), default=0) * found.edges[-1]
    if name is None or starts / _ZOOM < _FEWEST_STARTS:
        return None
    series = found.series[name]
    part = _SLICES // _ZOOM
    early = series[part // 2 : part]
    late = series[_SLICES // 2 :]
    noise = late.reshape(-1, 10).mean(axis=1).std() / math.sqrt(len(early) / 10)
    return name if abs(early.mean() - late.mean()) <= 3 * noise + 0.01 * late.mean() else None


def transient(diagram: Diagram, replications: int, control: Control, end: float | None = None) -> Transient:
    """Up to `end` or over the length of the first replication, ignoring any warm-up that is set."""
    from ..engine import slicing
    from ..engine.program import Program

    program = Program(with_overrides(diagram, warm_up=0))
    seed = diagram.run.seed or new_seed()
    edges = np.linspace(0, horizon(program, seed, control, end), _SLICES + 1)
    queues = len(program.blank.queues)
    sums = np.zeros((_SLICES, queues + len(program.blank.activities)))
    counts = np.zeros(_SLICES)
    done = 0
    while done < replications:
        paused = zip(slicing.pauses(program, seed, done, edges[1:], control), edges[1:], strict=False)
        totals = [np.concatenate([slicing.areas(s, time), s.machine.activities["started"]]) for s, time in paused]
        if control.stopping:
            break
        if totals:
            sums[: len(totals)] += np.diff(totals, axis=0, prepend=0) / edges[1]
            counts[: len(totals)] += 1
        done += 1
        control.report(Progress(done, replications))
    if not done:
        raise RunError("It was stopped.")
    means = sums / np.maximum(counts, 1)[:, None]
    series = {queue.name: means[:, program.index[queue.key]] for queue in diagram.nodes_of(Queue)}
    series |= {a.name: means[:, queues + program.index[a.key]] for a in diagram.nodes_of(Activity)}
    return Transient(edges, series, done, seed)
