"""Batch means: one long run, cut into parts that each count as a replication."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..datatypes import Array
from ..engine.control import Control, Progress
from ..errors import ModelError
from ..model.diagram import Diagram
from ..model.elements import Element, Queue, Result
from ..model.overrides import new_seed
from ..model.scope import Reading, Scope, definition_site
from ..model.statistics import OF_RESOURCES, OUTPUT, TOTAL_COST, WAITS, kept_by, names
from .warm_up import horizon

_OF_A_BATCH = {"AveCount", "AveWait", "TotInst", "AveDur", "AveInter", "Mean"} | names(OF_RESOURCES, WAITS, OUTPUT)
_EVEN_OF_A_STORE = names(OF_RESOURCES, OUTPUT)
MOST_BATCHES = 100_000
_MOMENTS = ("FirstStart", "LastStart")


@dataclass(frozen=True, eq=False)
class Batches:
    samples: dict[str, Array]
    count: int
    start: float
    length: float
    seed: int
    left_out: list[str]
    """Results that look back to time 0, so that their values in two batches are not alike."""


def batch_means(
    diagram: Diagram, count: int, control: Control, wanted: Collection[str] = (), end: float | None = None
) -> Batches:
    """`end` is the time at which the run stops, if that is known."""
    from ..engine import slicing
    from ..engine.program import Program

    if not 2 <= count <= MOST_BATCHES:
        raise ModelError(f"There are {count:,} batches. Ask for 2 to {MOST_BATCHES:,}; 10 to 30 is usual.")
    program, seed = Program(diagram, batching=True, wanted=wanted), diagram.run.seed or new_seed()
    ends = np.linspace(program.warm_up, horizon(program, seed, control, end), count + 1)[1:]
    rows = []
    for simulation, time in zip(slicing.pauses(program, seed, 0, ends, control), ends, strict=False):
        rows.append(slicing.measures_and_restart(simulation, time))
        control.report(Progress(len(rows), count))
    left_out = [result.name for result in diagram.results if _accumulates(program.scope, result)]
    kept = {TOTAL_COST} - {p.name for p in diagram.parameters} | {result.name for result in diagram.results}
    for name, node, _ in kept_by(diagram):
        kept |= {f"{name}.{statistic}" for statistic in _OF_A_BATCH if not _drifts(diagram, node, statistic)}
    columns = zip(program.measure_names, np.reshape(rows, (-1, len(program.measure_names))).T, strict=True)
    samples = {name: values for name, values in columns if name in kept and name not in left_out}
    return Batches(samples, len(rows), program.warm_up, float(ends[0] - program.warm_up), seed, left_out)


def _drifts(diagram: Diagram, element: Element | None, statistic: str) -> bool:
    """A Queue that only fills or only empties has no steady content."""
    return isinstance(element, Queue) and not diagram.circulates(element) and statistic not in _EVEN_OF_A_STORE


def _accumulates(scope: Scope, result: Result) -> bool:
    diagram, uses = scope.diagram, scope.at(definition_site(result)).uses
    readings = (use for use in uses if isinstance(use, Reading))
    return "simtime" in uses or any(
        statistic in _MOMENTS or _drifts(diagram, diagram.element(node), statistic) for node, statistic in readings
    )


def lag_correlation(values: Array) -> float | None:
    """Between each batch and the next. Well above 0, the batches are too short to count as independent."""
    if len(values) < 3 or not np.isfinite(values).all() or np.ptp(values) <= 1e-9 * np.abs(values).max():
        return None
    centred = values - values.mean()
    return float(centred[1:] @ centred[:-1] / (centred @ centred))


def is_dependent(values: Array) -> bool:
    lag = lag_correlation(values)
    return lag is not None and lag > 2 / np.sqrt(len(values))
