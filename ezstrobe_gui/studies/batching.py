"""Batch means: one long run, cut into parts that each count as a replication."""

from dataclasses import dataclass

import numpy as np

from ..datatypes import Array
from ..engine.control import Control, Progress
from ..model.diagram import Diagram
from ..model.elements import Element, Queue, Result
from ..model.overrides import new_seed
from ..model.scope import Reading, Scope, definition_site
from ..model.statistics import kept_by
from .warm_up import horizon

_OF_A_BATCH = (".AveCount", ".AveWait", ".TotInst", ".AveDur", ".AveInter", ".Mean")
_MOMENTS = ("FirstStart", "LastStart")


@dataclass(frozen=True, eq=False)
class Batches:
    samples: dict[str, Array]
    start: float
    length: float
    seed: int
    left_out: list[str]
    """Results that look back to time 0, so that their values in two batches are not alike."""


def batch_means(diagram: Diagram, count: int, control: Control) -> Batches:
    from ..engine import slicing
    from ..engine.program import Program

    program, seed = Program(diagram, batching=True), diagram.run.seed or new_seed()
    ends = np.linspace(program.warm_up, horizon(program, seed, control), count + 1)[1:]
    rows = []
    for simulation, end in zip(slicing.pauses(program, seed, 0, ends, control), ends, strict=False):
        rows.append(slicing.measures_and_restart(simulation, end))
        control.report(Progress(len(rows), count))
    left_out = [result.name for result in diagram.results if _accumulates(program.scope, result)]
    results = {result.name for result in diagram.results} - set(left_out)
    steady = {name for name, node, _ in kept_by(diagram) if not _drifts(diagram, node)}
    columns = zip(program.measure_names, np.reshape(rows, (-1, len(program.measure_names))).T, strict=True)
    samples = {
        name: values
        for name, values in columns
        if name in results or (name.endswith(_OF_A_BATCH) and name.partition(".")[0] in steady)
    }
    return Batches(samples, program.warm_up, float(ends[0] - program.warm_up), seed, left_out)


def _drifts(diagram: Diagram, element: Element | None) -> bool:
    """A Queue that only fills or only empties has no steady mean."""
    return isinstance(element, Queue) and not diagram.circulates(element)


def _accumulates(scope: Scope, result: Result) -> bool:
    diagram, uses = scope.diagram, scope.at(definition_site(result)).uses
    readings = (use for use in uses if isinstance(use, Reading))
    return "simtime" in uses or any(
        statistic in _MOMENTS or _drifts(diagram, diagram.element(node)) for node, statistic in readings
    )


def lag_correlation(values: Array) -> float | None:
    """Between each batch and the next. Well above 0, the batches are too short to count as independent."""
    if len(values) < 3 or not np.isfinite(values).all() or np.ptp(values) <= 1e-9 * np.abs(values).max():
        return None
    centred = values - values.mean()
    return float(centred[1:] @ centred[:-1] / (centred @ centred))
