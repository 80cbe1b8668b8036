"""Checks the run settings and the correlations."""

from collections.abc import Iterator

from ...formula.names import fold, suggestion
from ..elements import DEFAULT_TIME_LIMIT, LARGEST_SEED, Activity, Correlation, Node, Queue
from ..fields import Site
from ..scope import Scope
from .problem import Problem, error


def time_limit(scope: Scope) -> float | None:
    """Gives the time at which a run must stop, or None if there is no limit or its formula is faulty."""
    run = scope.diagram.run
    if run.time_limit is None:
        return None
    if not run.time_limit.strip():
        return float(DEFAULT_TIME_LIMIT)
    return scope.constant(Site(run, "time_limit"))


def setting_problems(scope: Scope) -> Iterator[Problem]:
    yield from _run_problems(scope)
    yield from _correlation_problems(scope)


def _run_problems(scope: Scope) -> Iterator[Problem]:
    run = scope.diagram.run
    if run.seed is not None and not 1 <= run.seed <= LARGEST_SEED:
        message = f"The seed is {run.seed}. Use one from 1 to {LARGEST_SEED}, or leave it blank."
        yield error("range", run, message)
    if run.replications < 1:
        yield error("range", run, f"There are {run.replications} replications. Ask for 1 or more.")
    if run.stop_activity:
        yield from _unknown_stop(scope, run.stop_activity.name, Activity, "activity")
    if run.stop_queue:
        yield from _unknown_stop(scope, run.stop_queue.name, Queue, "Queue")
    limit = time_limit(scope)
    warm_up = scope.constant(Site(run, "warm_up"))
    if limit is not None and warm_up and warm_up >= limit:
        message = f"It lasts to the time limit of {limit:g}, so nothing is observed. Shorten the warm-up."
        yield error("range", Site(run, "warm_up"), message)


def _unknown_stop(scope: Scope, name: str, kind: type[Node], noun: str) -> Iterator[Problem]:
    """Yields an error unless the node that a run is to stop on exists, and is of this kind."""
    if not isinstance(scope.diagram.real(name), kind):
        known = (node.name for node in scope.diagram.nodes_of(kind))
        remedy = suggestion(name, known, "Choose another, or remove this stop.")
        yield error("stop", scope.diagram.run, f'No {noun} is called "{name}" to stop on. {remedy}')


def _correlation_problems(scope: Scope) -> Iterator[Problem]:
    earlier_pairs = set()
    for correlation in scope.diagram.correlations:
        pair = frozenset((fold(correlation.a), fold(correlation.b)))
        if fault := _correlation_fault(scope, correlation, repeated=pair in earlier_pairs):
            yield error("correlation", correlation, fault)
        earlier_pairs.add(pair)


def _correlation_fault(scope: Scope, correlation: Correlation, repeated: bool) -> str | None:
    parameters = {fold(parameter.name): parameter for parameter in scope.diagram.parameters}
    if fold(correlation.a) == fold(correlation.b):
        return "It names one Parameter twice. Choose two different ones."
    if repeated:
        return "This pair is listed twice. Remove one."
    if not -1 <= correlation.rho <= 1:
        return f"rho is {correlation.rho:g}. Use a value from -1 to 1."
    for name in (correlation.a, correlation.b):
        if fold(name) not in parameters:
            known = (parameter.name for parameter in parameters.values())
            remedy = suggestion(name, known, "Add it first.")
            return f'No Parameter is called "{name}". {remedy}'
        bound = scope.sound(Site(parameters[fold(name)], "value"))
        # A constant is let through, so that a correlated Parameter can be fixed for one run.
        if bound and bound.constant is None and not bound.shape:
            return f"{name} must be one distribution with fixed arguments, such as Pert[4,5,9]. Simplify it."
    return None
