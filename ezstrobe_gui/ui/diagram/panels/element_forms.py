"""Adds the fields of each kind of element to a form."""

from collections.abc import Sequence

from ....model.diagram import Diagram
from ....model.edits import start_order
from ....model.edits.naming import Names
from ....model.elements import (
    Activity,
    Calendar,
    Combi,
    Element,
    Fork,
    Fusion,
    Histogram,
    Integral,
    Link,
    Named,
    Note,
    Parameter,
    Queue,
    Result,
)
from ....model.fields import changed, value_at
from ....model.link_text import link_in_words
from ...document.form import Form
from ...document.formula_edit import FormulaEdit
from ...kit.widgets.plain import button, row
from .calendar_form import calendar_fields
from .hours_form import hours_fields, hours_outline
from .law_preview import LawPreview
from .model_form import model_fields, node_names
from .resource_form import resource_fields

_OPTIONAL_PARTS = (
    "histogram",
    "integral",
    "integral.histogram",
    "resource",
    "resource.breakdowns",
    "waits",
    "output",
    "overhead",
    "run.stop_activity",
    "run.stop_queue",
    "run.time_limit",
)
"""Each of these parts has fields only while it is switched on."""
_LINK_TIPS = {
    "condition": "What the Queue must hold for the Combi to start, such as >=15",
    "amount": "How much moves along the link. On a draw link, 0 tests without taking.",
    "weight": "The chance of this branch is its weight divided by the sum of the Fork's weights",
}
_NOTE_HEIGHT = 140
_MOST_BRANCHES_SHOWN = 20
_RIVALS_SHOWN_ON_EACH_SIDE = 7


def outline_of(diagram: Diagram, element: Element) -> object:
    """Gives a value that changes whenever an element's form must be built again."""
    link_kind = diagram.kind_of(element) if isinstance(element, Link) else None
    absent_parts = tuple(value_at(element, path) is None for path in _OPTIONAL_PARTS)
    return element.key, type(element), link_kind, absent_parts, hours_outline(diagram, element)


def fill(form: Form[Diagram], element: Element) -> None:
    """Adds a heading and all the fields of an element to an empty form."""
    if isinstance(element, Diagram):
        model_fields(form, element)
        return
    if isinstance(element, Link):
        _link_fields(form, element)
        return
    key = element.key
    form.heading(element.noun)
    if isinstance(element, Named) and not isinstance(element, Fusion):
        form.formula(key, "name", "Name", "Renaming updates every formula that uses the name")
    if isinstance(element, Queue):
        _queue_fields(form, element)
    elif isinstance(element, Activity):
        _activity_fields(form, element)
    elif isinstance(element, Fork):
        form.words(lambda: _branches_in_words(form, key))
    elif isinstance(element, Fusion):
        form.choice(key, "queue", "Stands for", node_names(form, Queue))
        form.words(lambda: "Its links act on that Queue, which may be far away or on another page.")
    elif isinstance(element, Calendar):
        calendar_fields(form, element)
    elif isinstance(element, Note):
        form.paragraphs(key, "text", "Note", _NOTE_HEIGHT)
    elif isinstance(element, Parameter):
        value = form.formula(key, "value", "Value", "Evaluated once before each replication")
        _add_plot_of(form, value)
        form.line(key, "description", "Meaning")
    elif isinstance(element, Result):
        form.formula(key, "formula", "Formula", "Evaluated at the end, and wherever another formula uses it")
        form.line(key, "description", "Meaning")


def _add_plot_of(form: Form[Diagram], field: FormulaEdit) -> None:
    """Adds a plot of the distribution in a field, which follows the typing."""
    preview = LawPreview()

    def follow() -> None:
        preview.present(form.scope().sound(field.text()))

    field.textEdited.connect(follow)
    form.followers.append(follow)
    form.rows.addRow(preview)
    form.fields["preview"] = preview


def _queue_fields(form: Form[Diagram], queue: Queue) -> None:
    key = queue.key
    form.formula(key, "initial", "Initial content", "What it holds at time 0")
    form.line(key, "label", "One is called", 'Sentences then say "one more truck"', placeholder="such as truck")
    resource_fields(form, queue)
    _histogram_fields(form, key, "histogram", "Cumulative table in the report", queue.histogram)

    def new_integral() -> Integral:
        wanted_name = f"{form.value(key, 'name')}Units"
        return Integral(name=Names(form.document.model).claim(wanted_name))

    tip = "Statistics of content ÷ divisor with the decimals cut off, such as whole trucks in a volume"
    form.switch(key, "integral", "Count whole units (integral)", tip, on=new_integral, off=None)
    if queue.integral:
        form.formula(key, "integral.name", "Their name")
        form.formula(key, "integral.divisor", "Divisor", "The content that makes one unit")
        _histogram_fields(form, key, "integral.histogram", "Cumulative table of the units", queue.integral.histogram)


def _histogram_fields(form: Form[Diagram], key: int, path: str, words: str, histogram: Histogram | None) -> None:
    def new_histogram() -> Histogram:
        return Histogram(bins="4", low="1", high="5")

    tip = "The Histograms panel needs no set-up. This chooses the bins of the table in the printed report."
    form.switch(key, path, words, tip, on=new_histogram, off=None)
    if histogram:
        form.formula(key, f"{path}.bins", "Bins")
        form.formula(key, f"{path}.low", "From")
        form.formula(key, f"{path}.high", "To")


def _activity_fields(form: Form[Diagram], activity: Activity) -> None:
    key = activity.key
    duration = form.formula(key, "duration", "Duration", "Sampled at each start, such as Pert[4,5,7]")
    _add_plot_of(form, duration)
    form.switch(key, "work", "Counts as work", "Untick it if units only wait here, as while concrete cures")
    hours_fields(form, key, "hours", whose="activity")
    if isinstance(activity, Combi):
        form.formula(key, "priority", "Priority", "When Combis compete for a resource, the highest starts first")
        tip = "It starts only while this is true, such as Done.CurCount < 10"
        form.formula(key, "semaphore", "Semaphore", tip, placeholder="no extra condition")
        _start_order_fields(form, key)


def _start_order_fields(form: Form[Diagram], key: int) -> None:
    """Adds the order in which a Combi and its rivals are tried, with buttons that change it."""

    def shift(step: int) -> None:
        form.document.edit("Change start order", start_order.shifted(form.scope(), key, step))

    earlier = button("Try earlier", lambda: shift(-1))
    later = button("Try later", lambda: shift(1))
    buttons = row(earlier, later, None)

    def follow_order() -> str:
        """Brings the buttons up to date, and gives the words that stand above them."""
        rivals = start_order.rivals(form.scope(), key)
        keys = [combi.key for combi in rivals]
        place = keys.index(key) if key in keys else 0
        has_rivals = len(rivals) > 1
        earlier.setEnabled(place > 0)
        later.setEnabled(place < len(rivals) - 1)
        form.rows.setRowVisible(buttons, has_rivals)
        return _order_in_words(rivals, place) if has_rivals else ""

    form.fields["earlier"] = earlier
    form.fields["later"] = later
    form.words(follow_order)
    form.rows.addRow(buttons)


def _order_in_words(rivals: Sequence[Combi], place: int) -> str:
    """Lists the rivals that are tried shortly before or after the one at `place`."""
    near = []
    for index, combi in enumerate(rivals):
        if abs(index - place) <= _RIVALS_SHOWN_ON_EACH_SIDE:
            near.append(f"{index + 1}.\N{NO-BREAK SPACE}{combi.name}")
    names = ",  ".join(near)
    return f"Of equal priority, these are tried in order: {names}"


def _branches_in_words(form: Form[Diagram], key: int) -> str:
    fork = form.document.model.element(key)
    if not isinstance(fork, Fork):
        return ""
    links = form.document.model.links_from(fork)[:_MOST_BRANCHES_SHOWN]
    return "\n".join(link_in_words(form.scope(), link) for link in links)


def _link_fields(form: Form[Diagram], link: Link) -> None:
    """Adds the fields of a link, and a sentence that says what it does with the texts as they are typed."""
    kind = form.document.model.kind_of(link)
    form.heading(kind.noun if kind else "Link")
    paths = kind.fields if kind else ()
    fields = {}
    for path in paths:
        fields[path] = form.formula(link.key, path, path.capitalize(), _LINK_TIPS[path])

    def sentence() -> str:
        current = form.document.model.element(link.key)
        if not isinstance(current, Link):
            return ""
        typed = {path: field.text() for path, field in fields.items()}
        return link_in_words(form.scope(), changed(current, typed))

    form.words(sentence, role="")
    follow_sentence = form.followers[-1]
    for field in fields.values():
        field.textEdited.connect(follow_sentence)
