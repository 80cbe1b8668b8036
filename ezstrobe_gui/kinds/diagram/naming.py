"""What sentences call a resource and a product: the student's own words where the model has them."""

from ...model.elements import Queue
from ...model.measure_words import each_unit_called
from ...model.resources.routes import Route
from ...words import plural, singular


def label_of(route: Route) -> str:
    """Gives what one unit of a resource is called, such as "truck", or nothing if the model does not say."""
    labels = (queue.label.strip() for queue in (route.home, *route.queues))
    return singular(next(filter(None, labels), ""))


def one_more(route: Route) -> str:
    return f"one more {label_of(route) or f'in {route.name}'}"


def each_unit(route: Route, units: float | None) -> str:
    """Gives the subject of a sentence on what its units do, such as "each truck" or "the loader"."""
    return each_unit_called(route.name, label_of(route), units)


def unit_of(product: Queue) -> str:
    """Gives what a Queue's content is counted in, as it was typed."""
    return (product.output.unit.strip() if product.output else "") or product.label.strip()


def amount_of(product: Queue, figure: str) -> str:
    """Puts the unit after a figure, as in "14 pours" and "3000 m³"."""
    unit = unit_of(product)
    return f"{figure} {singular(unit) if figure == '1' else plural(unit)}".strip()
