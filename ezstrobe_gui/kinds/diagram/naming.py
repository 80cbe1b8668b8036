"""Says what sentences call a resource and a product, in the student's own words where the model has them."""

from ...model.elements import Queue
from ...model.measure_words import each_unit_called
from ...model.resources.routes import Route
from ...words import capitalised, plural, singular


def label_of(route: Route) -> str:
    """Gives what one unit of a resource is called, such as "truck", or nothing if the model does not say."""
    for queue in (route.home, *route.queues):
        if label := queue.label.strip():
            return singular(label)
    return ""


def unit_called(route: Route) -> str:
    """Gives the words that follow "one more" or "one fewer", such as "truck" or "in Trucks"."""
    return label_of(route) or f"in {route.name}"


def each_unit_as_subject(route: Route, units: float | None) -> str:
    """Gives the words that begin a sentence on what a resource's units do, such as "Each truck" or "The loader"."""
    subject = each_unit_called(route.name, label_of(route), units)
    if subject == route.name:
        return subject  # A name keeps its own spelling.
    return capitalised(subject)


def unit_of(product: Queue) -> str:
    """Gives what a Queue's content is counted in, as it was typed."""
    if product.output and product.output.unit.strip():
        return product.output.unit.strip()
    return product.label.strip()


def amount_of(product: Queue, figure: str) -> str:
    """Puts the unit after a figure, as in "14 pours" and "3000 m³"."""
    unit = unit_of(product)
    unit = singular(unit) if figure == "1" else plural(unit)
    return f"{figure} {unit}".strip()
