"""Adds the fields of a whole diagram, and of its run, to a form."""

from collections.abc import Callable

from ....model.diagram import Diagram
from ....model.elements import DEFAULT_TIME_LIMIT, Activity, ActivityStop, Node, Price, Queue, QueueStop, RunSettings
from ...document.common_fields import about_fields, chance_fields
from ...document.form import Form
from .hours_form import hours_fields
from .resource_form import price_fields, usual_period


def node_names(form: Form[Diagram], kind: type[Node]) -> Callable[[], list[str]]:
    """Gives a function that lists the nodes of one kind, as the model stands when it is called."""

    def names() -> list[str]:
        nodes = form.document.model.nodes_of(kind)
        return sorted((node.name for node in nodes), key=str.casefold)

    return names


def model_fields(form: Form[Diagram], diagram: Diagram) -> None:
    run = diagram.run.key
    form.heading("Model")
    about_fields(form, diagram.key)
    _overhead_fields(form, diagram)
    _site_hours_fields(form, diagram)
    form.heading("Run")
    chance_fields(form, run)
    form.formula(run, "warm_up", "Warm-up", "The statistics restart at this time")
    _time_limit_fields(form, diagram.run)
    _activity_stop_fields(form, diagram.run)
    _queue_stop_fields(form, diagram.run)
    form.formula(run, "stop_when", "Stop when", "A formula, such as Done.CurCount >= 50", placeholder="never")
    tip = "One stream for everything, as in the original, so that a seed can repeat one of its runs"
    form.switch(run, "classic", "Classic random numbers", tip)


def _overhead_fields(form: Form[Diagram], diagram: Diagram) -> None:
    def new_price() -> Price:
        return Price(per=usual_period(form))

    tip = "A cost that runs for as long as the job does, such as the site office"
    form.switch(diagram.key, "overhead", "Overhead", tip, on=new_price, off=None)
    if diagram.overhead:
        price_fields(form, diagram.key, "overhead", "Cost", tip)


def _site_hours_fields(form: Form[Diagram], diagram: Diagram) -> None:
    run = diagram.run
    hours_fields(form, run.key, "hours", whose="site")
    if diagram.calendar(run.hours):
        tip = "Cycles and timed waits then leave out the site's hours off, so that a night does not lengthen them"
        form.switch(run.key, "working_clock", "Cycles and waits skip time off", tip)


def _time_limit_fields(form: Form[Diagram], run: RunSettings) -> None:
    tip = "A run also stops when nothing can happen"
    form.switch(run.key, "time_limit", "Stop at a time limit", tip, on=lambda: "", off=None)
    if run.time_limit is not None:
        form.formula(run.key, "time_limit", "Time limit", placeholder=f"{DEFAULT_TIME_LIMIT} (default)")


def _activity_stop_fields(form: Form[Diagram], run: RunSettings) -> None:
    activities = node_names(form, Activity)

    def new_stop() -> ActivityStop:
        return ActivityStop(name=_first_name(activities()), starts="100")

    form.switch(run.key, "stop_activity", "Stop on an activity's starts", tip="", on=new_stop, off=None)
    if run.stop_activity:
        form.choice(run.key, "stop_activity.name", "Activity", activities)
        form.formula(run.key, "stop_activity.starts", "Starts")


def _queue_stop_fields(form: Form[Diagram], run: RunSettings) -> None:
    queues = node_names(form, Queue)

    def new_stop() -> QueueStop:
        return QueueStop(name=_first_name(queues()), content="100")

    form.switch(run.key, "stop_queue", "Stop on a Queue's content", tip="", on=new_stop, off=None)
    if run.stop_queue:
        form.choice(run.key, "stop_queue.name", "Queue", queues)
        form.formula(run.key, "stop_queue.content", "Content", "Reached from above or from below")


def _first_name(names: list[str]) -> str:
    return names[0] if names else ""
