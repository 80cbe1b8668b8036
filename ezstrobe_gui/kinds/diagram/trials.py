"""Lists the small changes to a diagram that advice tries: a unit more or fewer, or an activity a tenth shorter."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

from ...formula.names import fold
from ...formula.scaling import scaled
from ...formula.tokens import references
from ...model import edits
from ...model.diagram import Diagram
from ...model.elements import Activity, Parameter, Queue
from ...model.fields import Site
from ...model.overrides import as_formula, with_values
from ...model.resources.routes import Route, resources_of
from ...model.scope import Scope
from ...studies.advice import Trial
from .naming import unit_called

SHORTER = 0.9
_STEPS: dict[Literal["+1", "-1"], int] = {"+1": 1, "-1": -1}
_ROUNDING = 1e-9


def trials(diagram: Diagram) -> Iterator[Trial]:
    scope = Scope(diagram)
    for route in resources_of(scope).in_use:
        for change, step in _STEPS.items():
            if make := _change_of_units(scope, route, step):
                yield Trial(route.name, change, make, _change_in_words(scope, route, step))
    yield from _first_units(scope)
    yield from _shorter_activities(scope)


def _shorter_activities(scope: Scope) -> Iterator[Trial]:
    for activity in scope.diagram.nodes_of(Activity):
        if scope.constant(Site(activity, "duration")) != 0:
            shorter = replace(activity, duration=scaled(activity.duration, SHORTER))
            make = partial(edits.update, scope.diagram, shorter)
            yield Trial(activity.name, "faster", make, f"{activity.name} 10% shorter")


def _first_units(scope: Scope) -> Iterator[Trial]:
    """Tries one unit in each cycle whose count is 0. With no units, it was not found as a resource."""
    diagram = scope.diagram
    for queue in diagram.nodes_of(Queue):
        if not scope.starts_empty(queue) or not diagram.circulates(queue) or resources_of(scope).through(queue):
            continue
        if parameter := _counting_parameter(scope, queue):
            make = partial(with_values, diagram, {parameter.name: 1})
            label = queue.label.strip()
            words = f"One more {label}" if label else f"One more in {queue.name}"
            yield Trial(queue.name, "+1", make, words)


def one_unit(scope: Scope, route: Route) -> tuple[Queue, float]:
    """Gives the Queue in which the resource's units begin, and how much of its content one unit is."""
    queue = _starting_queue(scope, route)
    if route.is_whole:
        return queue, 1.0
    # Where trucks are counted as their space, one of them is what the largest place holds.
    return queue, max(route.weights.values()) / route.weights[queue.key]


def _starting_queue(scope: Scope, route: Route) -> Queue:
    for queue in route.queues:
        if not scope.starts_empty(queue):
            return queue
    return route.home


def _change_in_words(scope: Scope, route: Route, step: int) -> str:
    words = f"One more {unit_called(route)}" if step > 0 else f"One fewer {unit_called(route)}"
    parameter = _counting_parameter(scope, _starting_queue(scope, route))
    if parameter is None:
        return words
    other_queues = [queue for queue in scope.diagram.nodes_of(Queue) if queue.key not in route.weights]
    if any(fold(parameter.name) in _names_in(queue.initial) for queue in other_queues):
        return f"{words} (and all else that {parameter.name} counts)"
    return words


def _names_in(formula: str) -> set[str]:
    """Gives the names that a formula uses, folded for comparing."""
    return {fold(token.text) for token in references(formula)}


def _change_of_units(scope: Scope, route: Route, step: int) -> Callable[[], Diagram] | None:
    """Gives a function that makes the diagram with `step` more units, or None if the resource would have none left."""
    diagram = scope.diagram
    queue, size = one_unit(scope, route)
    filled_queues = [each for each in route.queues if not scope.starts_empty(each)]
    has_units_elsewhere = len(filled_queues) > 1

    if parameter := _counting_parameter(scope, queue):
        count = (scope.constant(Site(parameter, "value")) or 0) + step
        if count > 0 or (has_units_elsewhere and count == 0):
            return partial(with_values, diagram, {parameter.name: count})
        return None

    change = step * size
    initial = scope.constant(Site(queue, "initial"))
    least_content = 0 if has_units_elsewhere else _ROUNDING
    if initial is not None and initial + change < least_content:
        return None
    if initial is None or _names_in(queue.initial):
        formula = f"({queue.initial.strip()}){change:+g}"
    else:
        formula = as_formula(initial + change)
    return partial(edits.update, diagram, replace(queue, initial=formula))


def _counting_parameter(scope: Scope, queue: Queue) -> Parameter | None:
    """Finds the constant Parameter of which a Queue's initial content is a multiple.

    Of two, it takes the one that no link uses, since that is a count rather than a size.
    """
    diagram = scope.diagram
    names_in_content = _names_in(queue.initial)
    names_on_links: set[str] = set()
    for link in diagram.links:
        names_on_links |= _names_in(f"{link.amount}+{link.condition}")

    used = [each for each in diagram.parameters if fold(each.name) in names_in_content]
    constants = [each for each in used if scope.constant(Site(each, "value")) is not None]
    for parameter in sorted(constants, key=lambda each: fold(each.name) in names_on_links):
        if _is_proportional(diagram, queue, parameter):
            return parameter
    return None


def _is_proportional(diagram: Diagram, queue: Queue, parameter: Parameter) -> bool:
    """Tells whether a Queue's initial content is in proportion to a Parameter, by trying two values of it."""

    def content_at(value: float) -> float | None:
        changed = with_values(diagram, {parameter.name: value})
        return Scope(changed).constant(Site(queue, "initial"))

    at_one = content_at(1)
    at_seven = content_at(7)
    if not at_one or not at_seven:
        return False
    return math.isclose(at_seven, 7 * at_one)
