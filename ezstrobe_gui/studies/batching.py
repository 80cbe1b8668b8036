"""Batch means: one long run, cut into parts that each count as a replication."""

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..datatypes import Array
from ..engine.control import Control, Progress
from ..engine.program import Program
from ..errors import ModelError
from ..model.diagram import Diagram
from ..model.elements import Element, Queue, Result
from ..model.overrides import new_seed
from ..model.scope import Reading, Scope, definition_site
from ..model.statistics import OF_RESOURCES, OUTPUT, TOTAL_COST, WAITS, kept_by, names
from .independence import changes_too_slowly, is_dependent, varies
from .warm_up import horizon

_OF_A_BATCH = {"AveCount", "AveWait", "TotInst", "AveDur", "AveInter", "Mean"} | names(OF_RESOURCES, WAITS, OUTPUT)
_EVEN_OF_A_STORE = names(OF_RESOURCES, OUTPUT)
MOST_BATCHES = 100_000
_MOMENTS = ("FirstStart", "LastStart")
_USUAL_SLICES = 1000
_MOST_SLICES = 10_000
_FEWEST_SLICES_IN_A_BATCH = 10


@dataclass(frozen=True, eq=False)
class Batches:
    """The measures of each batch, and the doubts about them."""

    samples: dict[str, Array]
    count: int
    start: float
    length: float
    seed: int
    left_out: list[str]
    """Results that look back to time 0, so that their values in two batches are not alike."""
    dependent: list[str]
    """Measures whose batches are too short to be independent, so that their intervals cannot be trusted."""


def batch_means(
    diagram: Diagram, count: int, control: Control, wanted: Collection[str] = (), end: float | None = None
) -> Batches:
    """Cuts the first replication into so many batches. `end` is the time at which it stops, if that is known."""
    if not 2 <= count <= MOST_BATCHES:
        raise ModelError(f"There are {count:,} batches. Ask for 2 to {MOST_BATCHES:,}; 10 to 30 is usual.")
    program = Program(diagram, batching=True, wanted=wanted)
    seed = diagram.run.seed or new_seed()
    edges = np.linspace(program.warm_up, horizon(program, seed, control, end), count + 1)
    rows, contents = _run_in_slices(program, seed, edges, control)
    left_out = [result.name for result in diagram.results if _accumulates(program.scope, result)]
    kept = _measures_of_a_batch(diagram) - set(left_out)
    columns = np.reshape(rows, (-1, len(program.measure_names))).T
    samples = {name: values for name, values in zip(program.measure_names, columns, strict=True) if name in kept}
    slow_queues = []
    for column, queue in enumerate(diagram.nodes_of(Queue)):
        if diagram.circulates(queue) and changes_too_slowly(contents[:, :, column]):
            slow_queues.append(queue)
    dependent = _dependent(samples, _measures_of(slow_queues, program.scope))
    length = float(edges[1] - edges[0])
    return Batches(samples, len(rows), program.warm_up, length, seed, left_out, dependent)


def _measures_of_a_batch(diagram: Diagram) -> set[str]:
    """Names the measures that can have a value of their own in each batch."""
    measures = {result.name for result in diagram.results}
    if all(parameter.name != TOTAL_COST for parameter in diagram.parameters):
        measures.add(TOTAL_COST)
    for name, node, _ in kept_by(diagram):
        measures |= {f"{name}.{statistic}" for statistic in _OF_A_BATCH if not _drifts(diagram, node, statistic)}
    return measures


def _run_in_slices(program: Program, seed: int, edges: Array, control: Control) -> tuple[list[Array], Array]:
    """Gives the measures of each finished batch, and the average contents by batch, slice and Queue."""
    from ..engine import slicing

    count = len(edges) - 1
    in_a_batch = _slices_in_a_batch(count)
    slice_edges = np.linspace(edges[:-1], edges[1:], in_a_batch + 1, axis=1)
    slice_ends = slice_edges[:, 1:].ravel()
    contents = np.zeros((count, in_a_batch, len(program.diagram.nodes_of(Queue))))
    rows: list[Array] = []
    pauses = slicing.pauses(program, seed, 0, [edges[0], *slice_ends], control)
    at_the_start = next(pauses, None)
    if at_the_start is None:
        return rows, contents[:0]
    meter = slicing.ContentMeter(at_the_start)
    for number, pause in enumerate(pauses):
        batch, place = divmod(number, in_a_batch)
        contents[batch, place] = meter.average_until(pause)
        if place == in_a_batch - 1:
            rows.append(pause.measures_and_restart())
            control.report(Progress(len(rows), count))
    return rows, contents[: len(rows)]


def _slices_in_a_batch(count: int) -> int:
    """Gives how many slices each batch is cut into. A few batches cannot show independence, but their slices can."""
    wanted = max(math.ceil(_USUAL_SLICES / count), _FEWEST_SLICES_IN_A_BATCH)
    affordable = max(_MOST_SLICES // count, 1)
    return min(wanted, affordable)


def _measures_of(queues: list[Queue], scope: Scope) -> set[str]:
    """Names the statistics of these Queues, and the Results that read them."""
    diagram = scope.diagram
    keys = {queue.key for queue in queues}
    measures = set()
    for name, node, _ in kept_by(diagram):
        if node.key in keys:
            measures |= {f"{name}.{statistic}" for statistic in _OF_A_BATCH}
    for result in diagram.results:
        if any(reading.node in keys for reading in _readings_of(scope, result)):
            measures.add(result.name)
    return measures


def _dependent(samples: dict[str, Array], of_slow_queues: set[str]) -> list[str]:
    """Names the measures whose batches are not independent."""
    # A measure that never changes, such as the number of units, is exact.
    varying = [name for name, values in samples.items() if varies(values)]
    return [name for name in varying if name in of_slow_queues or is_dependent(samples[name], len(varying))]


def _drifts(diagram: Diagram, element: Element | None, statistic: str) -> bool:
    """Tells whether a statistic has no steady value, because its Queue only fills or only empties."""
    return isinstance(element, Queue) and not diagram.circulates(element) and statistic not in _EVEN_OF_A_STORE


def _accumulates(scope: Scope, result: Result) -> bool:
    """Tells whether a Result looks back to time 0, so that its values in two batches are not alike."""
    if "simtime" in scope.at(definition_site(result)).uses:
        return True
    diagram = scope.diagram
    for node, statistic in _readings_of(scope, result):
        if statistic in _MOMENTS or _drifts(diagram, diagram.element(node), statistic):
            return True
    return False


def _readings_of(scope: Scope, result: Result) -> list[Reading]:
    uses = scope.at(definition_site(result)).uses
    return [use for use in uses if isinstance(use, Reading)]
