"""The small changes to a diagram that advice tries: a unit more or fewer, and each activity a tenth shorter."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Literal, cast

from ...datatypes import Samples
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

SHORTER = 0.9


def trials(diagram: Diagram) -> Iterator[Trial]:
    scope = Scope(diagram)
    for route in resources_of(scope).routes.values():
        for step, change in ((1, "+1"), (-1, "-1")):
            if make := _with_units(scope, route, step):
                yield Trial(route.name, cast(Literal["+1", "-1"], change), make)
    for activity in diagram.nodes_of(Activity):
        if scope.constant(Site(activity, "duration")) != 0:
            shorter = replace(activity, duration=scaled(activity.duration, SHORTER))
            yield Trial(activity.name, "faster", partial(edits.update, diagram, shorter))


def _with_units(scope: Scope, route: Route, step: int) -> Callable[[], Diagram] | None:
    """None if that would leave it none."""
    diagram, filled = scope.diagram, [queue for queue in route.queues if not scope.starts_empty(queue)]
    queue = next(iter(filled), route.home)
    initial = scope.constant(Site(queue, "initial"))
    if parameter := _counting_parameter(scope, queue):
        count = (scope.constant(Site(parameter, "value")) or 0) + step
        is_possible = count > 0 or (filled[1:] and count == 0)
        return partial(with_values, diagram, {parameter.name: count}) if is_possible else None
    # Where trucks are counted as their space, one of them is what the largest place holds.
    size = 1.0 if route.is_whole else max(route.weights.values()) / route.weights[queue.key]
    if initial is not None and initial + step * size < (0 if filled[1:] else 1e-9):
        return None
    text = f"({queue.initial.strip()}){step * size:+g}"
    text = as_formula(initial + step * size) if initial is not None and not any(references(queue.initial)) else text
    return partial(edits.update, diagram, replace(queue, initial=text))


def _counting_parameter(scope: Scope, queue: Queue) -> Parameter | None:
    """Of which the initial content is a multiple. Of two, the one that no link uses: a count rather than a size."""
    diagram, named = scope.diagram, {fold(token.text) for token in references(queue.initial)}
    on_links = {fold(token.text) for link in diagram.links for token in references(f"{link.amount}+{link.condition}")}

    def content(parameter: Parameter, value: float) -> float | None:
        return Scope(with_values(diagram, {parameter.name: value})).constant(Site(queue, "initial"))

    used = (each for each in diagram.parameters if fold(each.name) in named)
    fixed = (each for each in used if scope.constant(Site(each, "value")) is not None)
    for parameter in sorted(fixed, key=lambda each: fold(each.name) in on_links):
        one, seven = content(parameter, 1), content(parameter, 7)
        if one and seven and math.isclose(seven, 7 * one):
            return parameter
    return None


def is_stalled(diagram: Diagram, before: Samples, after: Samples) -> bool:
    """An activity that always started never does, or a stock that was used up no longer is and nothing is running."""
    activities = [each.name for each in diagram.nodes_of(Activity)]
    if any(before[f"{name}.TotInst"].all() and not after[f"{name}.TotInst"].any() for name in activities):
        return True
    if any(samples[f"{name}.CurInst"].any() for samples in (before, after) for name in activities):
        return False
    stocks = (
        queue.name for queue in diagram.nodes_of(Queue) if not diagram.links_to(queue) and diagram.links_from(queue)
    )
    return any(
        after[f"{name}.CurCount"].mean() > before[f"{name}.CurCount"].max() + 0.1 * before[f"{name}.TotCount"].mean()
        for name in stocks
    )
