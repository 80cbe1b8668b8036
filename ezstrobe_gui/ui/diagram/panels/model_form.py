"""The fields of a whole diagram and of its run."""

from collections.abc import Callable

from ....model.diagram import Diagram
from ....model.elements import DEFAULT_TIME_LIMIT, Activity, ActivityStop, Node, Price, Queue, QueueStop
from ...document.common_fields import about_fields, chance_fields
from ...document.form import Form
from .hours_form import hours_fields
from .resource_form import price_fields, usual_period


def node_names(form: Form[Diagram], kind: type[Node]) -> Callable[[], list[str]]:
    return lambda: sorted((node.name for node in form.document.model.nodes_of(kind)), key=str.casefold)


def model_fields(form: Form[Diagram], diagram: Diagram) -> None:
    run = diagram.run.key
    form.heading("Model")
    about_fields(form, diagram.key)
    tip = "A cost that runs for as long as the job does, such as the site office"
    form.switch(diagram.key, "overhead", "Overhead", tip, lambda: Price(per=usual_period(form)), None)
    if diagram.overhead:
        price_fields(form, diagram.key, "overhead", "Cost", tip)
    hours_fields(form, run, "hours", "site")
    if diagram.calendar(diagram.run.hours):
        tip = "Cycles and timed waits then leave out the site's hours off, so that a night does not lengthen them"
        form.switch(run, "working_clock", "Cycles and waits skip time off", tip)
    form.heading("Run")
    chance_fields(form, run)
    form.formula(run, "warm_up", "Warm-up", "The statistics restart at this time")
    form.switch(run, "time_limit", "Stop at a time limit", "A run also stops when nothing can happen", lambda: "", None)
    if diagram.run.time_limit is not None:
        form.formula(run, "time_limit", "Time limit", placeholder=f"{DEFAULT_TIME_LIMIT} (default)")
    activities = node_names(form, Activity)
    queues = node_names(form, Queue)

    def on_starts() -> ActivityStop:
        return ActivityStop(name=next(iter(activities()), ""), starts="100")

    def on_content() -> QueueStop:
        return QueueStop(name=next(iter(queues()), ""), content="100")

    form.switch(run, "stop_activity", "Stop on an activity's starts", "", on_starts, None)
    if diagram.run.stop_activity:
        form.choice(run, "stop_activity.name", "Activity", activities)
        form.formula(run, "stop_activity.starts", "Starts")
    form.switch(run, "stop_queue", "Stop on a Queue's content", "", on_content, None)
    if diagram.run.stop_queue:
        form.choice(run, "stop_queue.name", "Queue", queues)
        form.formula(run, "stop_queue.content", "Content", "Reached from above or from below")
    form.formula(run, "stop_when", "Stop when", "A formula, such as Done.CurCount >= 50", "never")
    tip = "One stream for everything, as in the original, so that a seed can repeat one of its runs"
    form.switch(run, "classic", "Classic random numbers", tip)
