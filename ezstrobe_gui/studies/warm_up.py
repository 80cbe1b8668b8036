"""Finds where a model's warm-up ends, by Welch's averages and MSER-5."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..datatypes import Array
from ..engine.control import Control, Progress
from ..engine.program import Program
from ..errors import RunError
from ..model.diagram import Diagram
from ..model.elements import Activity, Queue
from ..model.overrides import new_seed, with_overrides

_SLICES = 500
_ZOOM = 5
_FEWEST_STARTS = 100
_MSER_BATCH = 5
_SLICES_IN_A_GROUP = 10


@dataclass(frozen=True, eq=False)
class Transient:
    """Welch's averages. Each is that of one slice of time, over all the replications."""

    edges: Array
    series: dict[str, Array]
    """The content of each Queue, and the starts per unit of time of each activity."""
    replications: int
    seed: int

    @property
    def times(self) -> Array:
        """Gives the middle of each slice."""
        return (self.edges[1:] + self.edges[:-1]) / 2

    def cut(self, name: str) -> float | None:
        """Gives the time by which a node has settled, or None if it is still changing half way through."""
        dropped = mser5(self.series[name])
        return None if dropped is None else float(f"{self.edges[dropped]:.3g}")


class Cut(NamedTuple):
    """Where the warm-up should end."""

    queue: str
    """The Queue that it was judged by."""
    time: float | None
    """It is None if that Queue has not settled."""


def advised_cut(transient: Transient, diagram: Diagram) -> Cut | None:
    """Finds where the Queue whose content changes most has settled. It gives None if nothing circulates."""
    queues = [queue.name for queue in diagram.nodes_of(Queue) if diagram.circulates(queue)]
    watched = [name for name in queues if name in transient.series]
    if not watched:
        return None
    liveliest = max(watched, key=lambda name: transient.series[name].std())
    return Cut(liveliest, transient.cut(liveliest))


def mser5(series: Array) -> int | None:
    """Gives how many observations to drop, so that the mean of the rest has the least standard error.

    It gives None if that would be half of them or more.
    """
    count = len(series) // _MSER_BATCH
    batches = np.reshape(series[: count * _MSER_BATCH], (count, _MSER_BATCH)).mean(axis=1)
    half = count // 2
    rests = [batches[dropped:] for dropped in range(half + 1)]
    errors = np.array([rest.var() / len(rest) for rest in rests])
    rounding = 1e-24 * np.mean(batches**2)
    best = int(np.argmax(errors <= errors.min() + rounding))
    return _MSER_BATCH * best if best < half else None


def moving_average(series: Array, window: int) -> Array:
    """Gives Welch's moving average, which is centred, and narrower near the ends."""
    index = np.arange(len(series))
    reach = np.minimum(window, np.minimum(index, index[::-1]))
    sums = np.r_[0, np.cumsum(series)]
    within_reach = sums[index + reach + 1] - sums[index - reach]
    return within_reach / (2 * reach + 1)


def horizon(program: Program, seed: int, control: Control, end: float | None = None) -> float:
    """Gives the time up to which a model can be studied. Unless `end` is given, the first replication shows it."""
    from ..engine.running import run_one

    if end is None:
        detail, _ = run_one(program, seed, 0, control)
        end = detail.time
    if program.time_limit:
        end = min(end, program.time_limit)
    if control.stopping:
        raise RunError("It was stopped.")
    if end <= program.warm_up:
        raise RunError("The run ends before any time is observed. Run longer.")
    return end


def focused_transient(diagram: Diagram, replications: int, control: Control) -> Transient:
    """Gives the averages over just the beginning of a long run, whose slices would hide the time to settle."""
    found = transient(diagram, replications, control)
    seeded = with_overrides(diagram, seed=found.seed)
    while not control.stopping and (name := _settled_early(found, diagram)):
        try:
            closer = transient(seeded, replications, control, found.edges[-1] / _ZOOM)
        except RunError:
            break
        if control.stopping or closer.cut(name) is None:
            break
        found = closer
    return found


def _settled_early(found: Transient, diagram: Diagram) -> str | None:
    """Names the liveliest Queue, if it is at its final level well within a fifth of the run, and that fifth is busy."""
    advice = advised_cut(found, diagram)
    rates = [found.series[activity.name].mean() for activity in diagram.nodes_of(Activity)]
    most_starts = max(rates, default=0) * found.edges[-1]
    if advice is None or most_starts / _ZOOM < _FEWEST_STARTS:
        return None
    series = found.series[advice.queue]
    fifth = _SLICES // _ZOOM
    early = series[fifth // 2 : fifth]
    late = series[_SLICES // 2 :]
    noise_of_a_group = late.reshape(-1, _SLICES_IN_A_GROUP).mean(axis=1).std()
    noise = noise_of_a_group / math.sqrt(len(early) / _SLICES_IN_A_GROUP)
    is_level = abs(early.mean() - late.mean()) <= 3 * noise + 0.01 * late.mean()
    return advice.queue if is_level else None


def transient(diagram: Diagram, replications: int, control: Control, end: float | None = None) -> Transient:
    """Gives the averages up to `end`, or over the length of the first replication. A warm-up that is set is ignored."""
    from ..engine.slicing import pauses

    program = Program(with_overrides(diagram, warm_up=0))
    seed = diagram.run.seed or new_seed()
    edges = np.linspace(0, horizon(program, seed, control, end), _SLICES + 1)
    slice_length = edges[1]
    nodes = [*diagram.nodes_of(Queue), *diagram.nodes_of(Activity)]
    sums = np.zeros((_SLICES, len(nodes)))
    counts = np.zeros(_SLICES)
    done = 0
    while done < replications:
        paused = pauses(program, seed, done, edges[1:], control)
        totals = [np.concatenate([pause.areas(), pause.starts()]) for pause in paused]
        if control.stopping:
            break
        if totals:
            sums[: len(totals)] += np.diff(totals, axis=0, prepend=0) / slice_length
            counts[: len(totals)] += 1
        done += 1
        control.report(Progress(done, replications))
    if not done:
        raise RunError("It was stopped.")
    means = sums / np.maximum(counts, 1)[:, None]
    series = {node.name: means[:, column] for column, node in enumerate(nodes)}
    return Transient(edges, series, done, seed)
