"""Has the engine sample the durations of a schedule. Each is a Parameter of a diagram that has no nodes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ...datatypes import Array
from ...engine.control import Control
from ...engine.correlation import Correlated
from ...engine.faults import RunFault
from ...engine.program import Program
from ...errors import RunError
from ...model.elements import Parameter
from ...model.scope import Scope
from ...words import shorten
from .generate import sampling_diagram
from .model import Schedule
from .tally import Tally

_CELLS_IN_A_BATCH = 500_000
_SMALLEST_BATCH = 250


class Sampled(NamedTuple):
    """A batch of durations, with a row for each activity and a column for each replication."""

    independent: Array
    """They are drawn as if there were no correlations."""
    together: Array
    """They are drawn with their correlations."""


class _Moments(NamedTuple):
    mean: float
    variance: float


class Sampler:
    """Samples the durations of one schedule."""

    def __init__(self, plan: Schedule) -> None:
        diagram = sampling_diagram(plan)
        self._plan = plan
        self._durations = diagram.parameters[len(plan.parameters) :]
        pairs = zip(self._durations, plan.activities, strict=True)
        self._ids = {parameter.name: job.id for parameter, job in pairs}
        """The id of each activity, by the name of the Parameter that holds its duration."""
        self._program = Program(replace(diagram, correlations=()), measured=())
        self._correlated = Correlated.of(Scope(diagram), self._ids)
        self.warnings = self._correlated.warnings

    def batches(self, control: Control) -> Iterator[Sampled]:
        """Yields the durations of all the replications, some at a time. It ends early if it is stopped."""
        from ...engine.running import batches

        seed = self._plan.run.seed or 1
        names = list(self._ids)
        rows = {name: row for row, name in enumerate(names)}
        correlated_rows = [rows[name] for name in self._correlated.names]
        size = max(_CELLS_IN_A_BATCH // self._program.columns, _SMALLEST_BATCH)
        try:
            for batch in batches(self._program, names, seed, self._plan.run.replications, size, control):
                together = batch.values.copy()
                together[correlated_rows] = self._correlated.sample(seed, batch.replications).T
                yield Sampled(batch.values, together)
        except RunFault as failure:
            raise self._in_the_plans_words(failure) from None

    def _in_the_plans_words(self, failure: RunFault) -> RunError:
        """Names the activity whose duration has failed. A fault in one of the plan's Parameters stays as it is."""
        fault = failure.fault
        parameter = fault.site.element if fault.site else None
        if not isinstance(parameter, Parameter) or parameter.name not in self._ids:
            return failure
        place = f'Activity {self._ids[parameter.name]}, duration "{shorten(parameter.value)}"'
        return RunError(f"{place}, {fault.when}: {fault.complaint}")

    def moments(self, tally: Tally) -> tuple[list[float], list[float]]:
        """Gives the mean and the variance of each duration.

        They are exact for a constant or one distribution. For any other formula they come from the replications.
        """
        means = tally.durations.tolist()
        variances = (tally.spreads**2).tolist()
        formulas = {parameter.value for parameter in self._durations}
        exact = {formula: self._exact_moments(formula) for formula in formulas}
        for row, parameter in enumerate(self._durations):
            moments = exact[parameter.value]
            if moments:
                means[row] = moments.mean
                variances[row] = moments.variance
        return means, variances

    def _exact_moments(self, formula: str) -> _Moments | None:
        bound = self._program.scope.bind(formula)
        if bound.shape:
            law = bound.shape.law()
            return _Moments(float(law.mean()), float(law.var()))
        if bound.constant is not None:
            return _Moments(bound.constant, 0.0)
        return None
