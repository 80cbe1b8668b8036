"""The fields of a whole model and of its run."""

from collections.abc import Callable

from ...errors import ModelError
from ...model.diagram import Diagram
from ...model.elements import (
    DEFAULT_TIME_LIMIT,
    LARGEST_SEED,
    Activity,
    ActivityStop,
    Node,
    Queue,
    QueueStop,
)
from .form import Form


def node_names(form: Form, kind: type[Node]) -> Callable[[], list[str]]:
    return lambda: sorted((node.name for node in form.document.model.nodes_of(kind)), key=str.casefold)


def _whole_number(least: int, most: int, blank: int | None) -> Callable[[str], int | None]:
    def read(text: str) -> int | None:
        if not text.strip():
            return blank
        if not (text.strip().isdecimal() and len(text) < 20 and least <= int(text) <= most):
            raise ModelError(f"Type a whole number from {least} to {most}.")
        return int(text)

    return read


def about_fields(form: Form, key: int) -> None:
    form.line(key, "title", "Title", placeholder="Untitled")
    form.line(key, "author", "Author", "For the lab report")
    form.paragraphs(key, "description", "Description", 84)
    form.line(key, "time_unit", "Time unit", "Only a label for reports and charts", "such as minutes")


def chance_fields(form: Form, run: int) -> None:
    tip = "The same seed gives the same run again"
    form.line(run, "seed", "Seed", tip, "a new one each run", _whole_number(1, LARGEST_SEED, None))
    tip = "How many times to run the model, each with other random numbers"
    form.line(run, "replications", "Replications", tip, read=_whole_number(1, 10**9, 1))


def model_fields(form: Form, diagram: Diagram) -> None:
    run = diagram.run.key
    form.heading("Model")
    about_fields(form, diagram.key)
    form.heading("Run")
    chance_fields(form, run)
    form.formula(run, "warm_up", "Warm-up", "The statistics restart at this time")
    form.switch(run, "time_limit", "Stop at a time limit", "A run also stops when nothing can happen", lambda: "", None)
    if diagram.run.time_limit is not None:
        form.formula(run, "time_limit", "Time limit", placeholder=f"{DEFAULT_TIME_LIMIT} (default)")
    activities, queues = node_names(form, Activity), node_names(form, Queue)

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
