"""Makes the rows of the resources, and of the samples of waits and cycles."""

import math

from ...model.elements import MOST_UNITS
from ...model.fields import BETWEEN, Site
from ...model.resources.routes import Route
from ..kernel.codes import BUCKETS
from ..kernel.records.resources import ResourceRow, SampleRow
from .blueprint import Blueprint
from .parts import Parts


def resource_rows(parts: Parts) -> list[ResourceRow]:
    return [_resource_row(parts, route) for route in parts.blueprint.routes]


def _resource_row(parts: Parts, route: Route) -> ResourceRow:
    home = route.home
    places = parts.places.of_route(route)
    return ResourceRow(
        places=places.first,
        places_end=places.end,
        is_whole=home.key in parts.numbering.cycles,
        cost=parts.formulas.at(home, "resource.cost"),
        per=parts.blueprint.fixed(home, "resource.per") if home.resource else 0.0,
        between=parts.formulas.at(home, BETWEEN),
        repair=parts.numbering.repairs.get(home.key, 0),
    )


def sample_rows(parts: Parts) -> list[SampleRow]:
    """Lists the blank row, the samples of waits, those of cycles, and the twins."""
    blueprint = parts.blueprint
    twins = parts.formulas.twins.samples
    limits = {}
    for queue in blueprint.timed:
        limit = blueprint.scope.constant(Site(queue, "waits.limit"))
        limits[parts.numbering.waits[queue.key]] = math.inf if limit is None else limit
    for row in parts.numbering.cycles.values():
        limits[row] = math.inf

    rows = [SampleRow()]
    for row, limit in limits.items():
        rows.append(SampleRow(limit=limit, buckets=_first_bucket(row), twin=twins.get(row, 0)))
    for row, twin in twins.items():
        rows.append(SampleRow(limit=limits[row], buckets=_first_bucket(twin), keeps_history=True))
    return rows


def _first_bucket(sample: int) -> int:
    return (sample - 1) * BUCKETS  # The blank sample has none.


def most_units(blueprint: Blueprint) -> int:
    """Gives how many units there can be to follow, as far as that is within the limit."""
    total = 0.0
    for route in blueprint.followed:
        for queue in route.queues:
            initial = blueprint.scope.constant(Site(queue, "initial"))
            total += MOST_UNITS if initial is None else max(initial, 0)
    return int(min(total, MOST_UNITS))
