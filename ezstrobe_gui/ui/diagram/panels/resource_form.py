"""The fields that say what a Queue stands for: a resource with a cost, a line that is timed, or the product."""

from ....model.diagram import Diagram
from ....model.elements import Breakdowns, Output, Queue, Resource, Waits
from ....model.fields import BETWEEN, REPAIR, TARGET
from ....model.overrides import as_formula
from ....model.resources.routes import resources_of
from ....model.time_units import pay_periods, rate_period
from ....words import listed
from ...document.form import Form
from .hours_form import hours_fields


def resource_fields(form: Form[Diagram], queue: Queue) -> None:
    key = queue.key
    tip = "Its units go round and come back, as trucks or crews do. Tick it to give them a cost."
    form.switch(key, "resource", "Resource", tip, lambda: Resource(per=usual_period(form)), None)
    if queue.resource:
        price_fields(form, key, "resource", "Cost of one", "Paid for all its hours on site, busy or not")
        form.words(lambda: _route_in_words(form, key))
        hours_fields(form, key, "resource.hours", "resource")
        _breakdown_fields(form, queue)
    form.switch(key, "waits", "Waits", "Time each wait here, for its percentiles and histogram", Waits, None)
    if queue.waits:
        form.formula(key, "waits.limit", "Limit", "The longest acceptable wait", "none")
    tip = "It collects the product, and so gives the production rate and the unit cost"
    form.switch(key, "output", "Output", tip, Output, None)
    if queue.output:
        form.line(key, "output.unit", "Unit", placeholder="such as m³")
        tip = "The amount that completes the job. It says whether a run has finished, and does not stop it."
        form.formula(key, TARGET, "Target", tip, "until the work runs out")


def _breakdown_fields(form: Form[Diagram], queue: Queue) -> None:
    key = queue.key
    path = "resource.breakdowns"

    def usual() -> Breakdowns:
        hour = rate_period(form.document.model.time_unit)[1]
        return Breakdowns(between=f"Exponential[{8 * hour:g}]", repair=f"{hour / 2:g}")

    def crews() -> dict[str, object]:
        queues = sorted(form.document.model.nodes_of(Queue), key=lambda each: each.name.casefold())
        return {"Nobody": "", **{each.name: each.name for each in queues}}

    form.switch(key, path, "Breaks down", "A unit fails in the middle of its work, which stands still", usual, None)
    if queue.breakdowns:
        form.formula(key, BETWEEN, "Works for", "The working time from one repair to the next breakdown")
        form.formula(key, REPAIR, "Repair takes")
        form.option(key, f"{path}.needs", "Repair needs", crews, "A Queue that lends one unit to each repair")


def usual_period(form: Form[Diagram]) -> str:
    return as_formula(rate_period(form.document.model.time_unit)[1])


def price_fields(form: Form[Diagram], key: int, part: str, words: str, tip: str) -> None:
    path = f"{part}.per"

    def periods() -> dict[str, object]:
        unit = form.document.model.time_unit
        now = form.text(key, path)
        named = {name: as_formula(length) for name, length in pay_periods(unit).items()}
        return {**named, **({} if now in named.values() else {f"{now} {unit or 'units of time'}": now})}

    form.formula(key, f"{part}.cost", words, tip)
    form.option(key, path, "Per", periods, "An hour or a day is offered once the model has a time unit")


def _route_in_words(form: Form[Diagram], key: int) -> str:
    route = resources_of(form.scope()).routes.get(key)
    return f"Its route: {listed((place.name for place in route.places), 12, ' → ')}" if route else ""
