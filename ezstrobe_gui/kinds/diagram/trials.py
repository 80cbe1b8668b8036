"""The small changes to a diagram that advice tries: a unit more or fewer, and each activity a tenth shorter."""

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
from .naming import label_of

SHORTER = 0.9
_STEPS: dict[Literal["+1", "-1"], int] = {"+1": 1, "-1": -1}


def trials(diagram: Diagram) -> Iterator[Trial]:
    scope = Scope(diagram)
    for route in resources_of(scope).in_use:
        for change, step in _STEPS.items():
            if make := _with_units(scope, route, step):
                yield Trial(route.name, change, make, _in_words(scope, route, step))
    yield from _first_units(scope)
    for activity in diagram.nodes_of(Activity):
        if scope.constant(Site(activity, "duration")) != 0:
            shorter = replace(activity, duration=scaled(activity.duration, SHORTER))
            make = partial(edits.update, diagram, shorter)
            yield Trial(activity.name, "faster", make, f"{activity.name} 10% shorter")


def _first_units(scope: Scope) -> Iterator[Trial]:
    """Tries one unit in each cycle whose count is 0. With no units, it was not found as a resource."""
    for queue in filter(scope.starts_empty, scope.diagram.nodes_of(Queue)):
        is_a_cycle = scope.diagram.circulates(queue) and not resources_of(scope).through(queue)
        if is_a_cycle and (parameter := _counting_parameter(scope, queue)):
            make = partial(with_values, scope.diagram, {parameter.name: 1})
            yield Trial(queue.name, "+1", make, f"One more {queue.label.strip() or f'in {queue.name}'}")


def one_unit(scope: Scope, route: Route) -> tuple[Queue, float]:
    """Gives the Queue in which the resource's units begin, and how much of its content one unit is."""
    queue = next((queue for queue in route.queues if not scope.starts_empty(queue)), route.home)
    # Where trucks are counted as their space, one of them is what the largest place holds.
    return queue, 1.0 if route.is_whole else max(route.weights.values()) / route.weights[queue.key]


def _in_words(scope: Scope, route: Route, step: int) -> str:
    words = f"One {'more' if step > 0 else 'fewer'} {label_of(route) or f'in {route.name}'}"
    parameter = _counting_parameter(scope, one_unit(scope, route)[0])
    others = (queue for queue in scope.diagram.nodes_of(Queue) if queue.key not in route.weights)
    if parameter and any(_mentions(queue.initial, parameter) for queue in others):
        return f"{words} (and all else that {parameter.name} counts)"
    return words


def _mentions(formula: str, parameter: Parameter) -> bool:
    return any(fold(token.text) == fold(parameter.name) for token in references(formula))


def _with_units(scope: Scope, route: Route, step: int) -> Callable[[], Diagram] | None:
    """None if that would leave it none."""
    diagram = scope.diagram
    queue, size = one_unit(scope, route)
    has_units_elsewhere = sum(not scope.starts_empty(each) for each in route.queues) > 1
    if parameter := _counting_parameter(scope, queue):
        count = (scope.constant(Site(parameter, "value")) or 0) + step
        is_possible = count > 0 or (has_units_elsewhere and count == 0)
        return partial(with_values, diagram, {parameter.name: count}) if is_possible else None
    initial = scope.constant(Site(queue, "initial"))
    if initial is not None and initial + step * size < (0 if has_units_elsewhere else 1e-9):
        return None
    text = f"({queue.initial.strip()}){step * size:+g}"
    if initial is not None and not any(references(queue.initial)):
        text = as_formula(initial + step * size)
    return partial(edits.update, diagram, replace(queue, initial=text))


def _counting_parameter(scope: Scope, queue: Queue) -> Parameter | None:
    """Of which the initial content is a multiple. Of two, the one that no link uses: a count rather than a size."""
    diagram = scope.diagram
    named = {fold(token.text) for token in references(queue.initial)}
    on_links = {fold(token.text) for link in diagram.links for token in references(f"{link.amount}+{link.condition}")}

    def content(parameter: Parameter, value: float) -> float | None:
        return Scope(with_values(diagram, {parameter.name: value})).constant(Site(queue, "initial"))

    used = (each for each in diagram.parameters if fold(each.name) in named)
    fixed = (each for each in used if scope.constant(Site(each, "value")) is not None)
    for parameter in sorted(fixed, key=lambda each: fold(each.name) in on_links):
        one = content(parameter, 1)
        seven = content(parameter, 7)
        if one and seven and math.isclose(seven, 7 * one):
            return parameter
    return None
