"""For models that run on and on: where the warm-up ends, batch means, and a steady start."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..engine.control import Control, Progress
from ..errors import RunError
from ..model import edits
from ..model.diagram import Diagram
from ..model.elements import Activity, Node, Queue
from ..model.fields import Site
from ..model.overrides import as_formula, new_seed, with_overrides

Array = Any

_SLICES = 500
_OF_A_BATCH = (".AveCount", ".AveWait", ".TotInst", ".AveDur", ".AveInter", ".Mean")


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


def _horizon(program: Any, seed: int, control: Control) -> float:
    from ..engine.replications import run_one

    end = run_one(program, seed, 0, control)[0].time
    end = min(end, program.time_limit or end)
    if control.stopping or end <= program.warm_up:
        raise RunError(
            "It was stopped." if control.stopping else "The run ends before any time is observed. Run longer."
        )
    return end


def transient(diagram: Diagram, replications: int, control: Control) -> Transient:
    """Over the length of the first replication, ignoring any warm-up that is set."""
    from ..engine import slicing
    from ..engine.program import Program

    program, seed = Program(with_overrides(diagram, warm_up=0)), diagram.run.seed or new_seed()
    edges = np.linspace(0, _horizon(program, seed, control), _SLICES + 1)
    queues = len(program.blank.queues)
    sums, counts = np.zeros((_SLICES, queues + len(program.blank.activities))), np.zeros(_SLICES)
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


@dataclass(frozen=True, eq=False)
class Batches:
    """One long run, cut after its warm-up into equal batches that each count as a replication."""

    samples: dict[str, Array]
    start: float
    length: float
    seed: int


def batch_means(diagram: Diagram, count: int, control: Control) -> Batches:
    from ..engine import slicing
    from ..engine.program import Program

    program, seed = Program(diagram, restarts=True), diagram.run.seed or new_seed()
    ends = np.linspace(program.warm_up, _horizon(program, seed, control), count + 1)[1:]
    rows = []
    for simulation, end in zip(slicing.pauses(program, seed, 0, ends, control), ends, strict=False):
        rows.append(slicing.measures_and_restart(simulation, end))
        control.report(Progress(len(rows), count))
    results = {result.name for result in diagram.results}
    # A Queue that only fills or only empties has no steady mean.
    drifting = tuple(f"{queue.name}." for queue in diagram.nodes_of(Queue) if not diagram.circulates(queue))
    columns = zip(program.measure_names, np.reshape(rows, (-1, len(program.measure_names))).T, strict=True)
    samples = {name: values for name, values in columns if name in results or name.endswith(_OF_A_BATCH)}
    samples = {name: values for name, values in samples.items() if not name.startswith(drifting)}
    return Batches(samples, program.warm_up, float(ends[0] - program.warm_up), seed)


def lag_correlation(values: Array) -> float | None:
    """Between each batch and the next. Well above 0, the batches are too short to count as independent."""
    if len(values) < 3 or not np.isfinite(values).all() or np.ptp(values) <= 1e-9 * np.abs(values).max():
        return None
    centred = values - values.mean()
    return float(centred[1:] @ centred[:-1] / (centred @ centred))


def steady_contents(diagram: Diagram, time: float, control: Control) -> dict[int, str]:
    """New initial contents by the key of each Queue, taken from the first replication at this time.

    What is in use then is put where its activities would leave it, so no resource is lost.
    A Queue that is only drawn from or only filled holds work to do or work done, and stays as it is,
    unless it has emptied itself into the cycles: keeping that one full would double its resources.
    """
    from ..engine import slicing
    from ..engine.program import Program

    program = Program(diagram)
    simulation = next(slicing.pauses(program, diagram.run.seed or new_seed(), 0, [time], control), None)
    if simulation is None:
        raise RunError("The run is over by then. Choose an earlier moment.")
    at_rest, queues = slicing.contents_at_rest(simulation), list(diagram.nodes_of(Queue))
    now = {queue.key: float(at_rest[program.index[queue.key]]) for queue in queues}
    before = {queue.key: program.scope.constant(Site(queue, "initial")) for queue in queues}
    cycling = {queue.key for queue in queues if diagram.circulates(queue)}
    grown = {key for key in cycling if now[key] > (before[key] or 0)}
    return {
        queue.key: _changed(queue.initial.strip(), before[queue.key], now[queue.key])
        for queue in queues
        if now[queue.key] != before[queue.key]
        and (queue.key in cycling or (now[queue.key] == 0 and grown & _fed_by(diagram, queue)))
    }


def _fed_by(diagram: Diagram, queue: Queue) -> set[int]:
    """The keys of the next Queues downstream."""
    reached: dict[int, Node] = {}
    ahead: list[Node] = [queue]
    while ahead:
        for link in diagram.links_from(ahead.pop()):
            if (node := diagram.real(link.target)) and node.key not in reached:
                reached[node.key] = node
                ahead += [] if isinstance(node, Queue) else [node]
    return {key for key, node in reached.items() if isinstance(node, Queue)}


def _changed(formula: str, before: float | None, now: float) -> str:
    """A formula goes on following its Parameters."""
    if before is None or not any(map(str.isalpha, formula)):
        return as_formula(float(f"{now:.12g}"))
    return f"{formula if formula.isidentifier() else f'({formula})'}{now - before:+.12g}"


def with_initials(diagram: Diagram, initials: dict[int, str]) -> Diagram:
    queues = (queue for queue in diagram.nodes_of(Queue) if queue.key in initials)
    return edits.update(diagram, *(replace(queue, initial=initials[queue.key]) for queue in queues))
