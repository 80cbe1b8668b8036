"""Adds the fields that say what a Queue stands for: a resource with a cost, a line that is timed, or the product."""

from ....model.diagram import Diagram
from ....model.elements import Breakdowns, Output, Queue, Resource, Waits
from ....model.fields import BETWEEN, REPAIR, TARGET
from ....model.overrides import as_formula
from ....model.resources.routes import resources_of
from ....model.time_units import pay_periods, rate_period
from ....words import listed
from ...document.form import Form
from .hours_form import hours_fields

_USUAL_HOURS_BETWEEN_BREAKDOWNS = 8
_MOST_PLACES_NAMED = 12


def resource_fields(form: Form[Diagram], queue: Queue) -> None:
    key = queue.key
    tip = "Its units go round and come back, as trucks or crews do. Tick it to give them a cost."
    form.switch(key, "resource", "Resource", tip, on=lambda: Resource(per=usual_period(form)), off=None)
    if queue.resource:
        price_fields(form, key, "resource", "Cost of one", "Paid for all its hours on site, busy or not")
        form.words(lambda: _route_in_words(form, key))
        hours_fields(form, key, "resource.hours", whose="resource")
        _breakdown_fields(form, queue)
    tip = "Time each wait here, for its percentiles and histogram"
    form.switch(key, "waits", "Waits", tip, on=Waits, off=None)
    if queue.waits:
        form.formula(key, "waits.limit", "Limit", "The longest acceptable wait", placeholder="none")
    tip = "It collects the product, and so gives the production rate and the unit cost"
    form.switch(key, "output", "Output", tip, on=Output, off=None)
    if queue.output:
        form.line(key, "output.unit", "Unit", placeholder="such as m³")
        tip = "The amount that completes the job. It says whether a run has finished, and does not stop it."
        form.formula(key, TARGET, "Target", tip, placeholder="until the work runs out")


def _breakdown_fields(form: Form[Diagram], queue: Queue) -> None:
    key = queue.key
    path = "resource.breakdowns"

    def usual_breakdowns() -> Breakdowns:
        _, hour = rate_period(form.document.model.time_unit)
        mean_between = _USUAL_HOURS_BETWEEN_BREAKDOWNS * hour
        return Breakdowns(between=f"Exponential[{mean_between:g}]", repair=f"{hour / 2:g}")

    def crews() -> dict[str, object]:
        names = [each.name for each in form.document.model.nodes_of(Queue)]
        options: dict[str, object] = {"Nobody": ""}
        for name in sorted(names, key=str.casefold):
            options[name] = name
        return options

    tip = "A unit fails in the middle of its work, which stands still"
    form.switch(key, path, "Breaks down", tip, on=usual_breakdowns, off=None)
    if queue.breakdowns:
        form.formula(key, BETWEEN, "Works for", "The working time from one repair to the next breakdown")
        form.formula(key, REPAIR, "Repair takes")
        form.option(key, f"{path}.needs", "Repair needs", crews, "A Queue that lends one unit to each repair")


def usual_period(form: Form[Diagram]) -> str:
    """Gives the period that a new price is paid for, as a formula in the model's units of time."""
    _, length = rate_period(form.document.model.time_unit)
    return as_formula(length)


def price_fields(form: Form[Diagram], key: int, part: str, words: str, tip: str) -> None:
    """Adds a cost, with the caption `words`, and the period that it is paid for."""
    path = f"{part}.per"

    def periods() -> dict[str, object]:
        unit = form.document.model.time_unit
        options: dict[str, object] = {}
        for name, length in pay_periods(unit).items():
            options[name] = as_formula(length)
        current = form.text(key, path)
        if current not in options.values():
            options[f"{current} {unit or 'units of time'}"] = current
        return options

    form.formula(key, f"{part}.cost", words, tip)
    form.option(key, path, "Per", periods, "An hour or a day is offered once the model has a time unit")


def _route_in_words(form: Form[Diagram], key: int) -> str:
    route = resources_of(form.scope()).routes.get(key)
    if not route:
        return ""
    names = [place.name for place in route.places]
    return f"Its route: {listed(names, _MOST_PLACES_NAMED, ' → ')}"
