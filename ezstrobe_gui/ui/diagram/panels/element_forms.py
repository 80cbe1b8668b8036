"""The fields of each kind of element."""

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
from .hours_form import CalendarFields, hours_fields, hours_outline
from .law_preview import LawPreview
from .model_form import model_fields, node_names
from .resource_form import resource_fields

_OPTIONAL_PARTS = (
    *("histogram", "integral", "integral.histogram", "resource", "resource.breakdowns", "waits", "output"),
    *("overhead", "run.stop_activity", "run.stop_queue"),
)


def outline_of(diagram: Diagram, element: Element) -> object:
    """A form must be built again when this changes."""
    kind = diagram.kind_of(element) if isinstance(element, Link) else None
    parts = tuple(value_at(element, path) is None for path in (*_OPTIONAL_PARTS, "run.time_limit"))
    return element.key, type(element), kind, parts, hours_outline(diagram, element)


def fill(form: Form[Diagram], element: Element) -> None:
    key = element.key
    if isinstance(element, Diagram):
        model_fields(form, element)
    elif isinstance(element, Link):
        _link(form, element)
    else:
        form.heading(element.noun)
    if isinstance(element, Named) and not isinstance(element, Fusion):
        form.formula(key, "name", "Name", "Renaming updates every formula that uses the name")
    if isinstance(element, Queue):
        _queue(form, element)
    elif isinstance(element, Activity):
        _with_plot(form, form.formula(key, "duration", "Duration", "Sampled at each start, such as Pert[4,5,7]"))
        form.switch(key, "work", "Counts as work", "Untick it if units only wait here, as while concrete cures")
        hours_fields(form, key, "hours", "activity")
    elif isinstance(element, Fork):
        form.words(lambda: _branches(form, key))
    elif isinstance(element, Fusion):
        form.choice(key, "queue", "Stands for", node_names(form, Queue))
        form.words(lambda: "Its links act on that Queue, which may be far away or on another page.")
    elif isinstance(element, Calendar):
        CalendarFields(form, element)
    elif isinstance(element, Note):
        form.paragraphs(key, "text", "Note", 140)
    elif isinstance(element, Parameter):
        _with_plot(form, form.formula(key, "value", "Value", "Evaluated once before each replication"))
    elif isinstance(element, Result):
        form.formula(key, "formula", "Formula", "Evaluated at the end, and wherever another formula uses it")
    if isinstance(element, Parameter | Result):
        form.line(key, "description", "Meaning")
    if isinstance(element, Combi):
        _combi(form, key)


def _with_plot(form: Form[Diagram], field: FormulaEdit) -> None:
    preview = LawPreview()

    def follow() -> None:
        preview.present(form.scope().sound(field.text()))

    field.textEdited.connect(follow)
    form.followers.append(follow)
    form.rows.addRow(preview)
    form.fields["preview"] = preview


def _queue(form: Form[Diagram], queue: Queue) -> None:
    key = queue.key
    form.formula(key, "initial", "Initial content", "What it holds at time 0")
    form.line(key, "label", "One is called", 'Sentences then say "one more truck"', "such as truck")
    resource_fields(form, queue)
    _histogram(form, key, "histogram", "Cumulative table in the report", queue.histogram)

    def integral() -> Integral:
        return Integral(name=Names(form.document.model).claim(f"{form.value(key, 'name')}Units"))

    tip = "Statistics of content ÷ divisor with the decimals cut off, such as whole trucks in a volume"
    form.switch(key, "integral", "Count whole units (integral)", tip, integral, None)
    if queue.integral:
        form.formula(key, "integral.name", "Their name")
        form.formula(key, "integral.divisor", "Divisor", "The content that makes one unit")
        _histogram(form, key, "integral.histogram", "Cumulative table of the units", queue.integral.histogram)


def _histogram(form: Form[Diagram], key: int, path: str, words: str, histogram: Histogram | None) -> None:
    tip = "The Histograms panel needs no set-up. This chooses the bins of the table in the printed report."
    form.switch(key, path, words, tip, lambda: Histogram(bins="4", low="1", high="5"), None)
    for field, caption in (("bins", "Bins"), ("low", "From"), ("high", "To")) if histogram else ():
        form.formula(key, f"{path}.{field}", caption)


def _combi(form: Form[Diagram], key: int) -> None:
    form.formula(key, "priority", "Priority", "When Combis compete for a resource, the highest starts first")
    tip = "It starts only while this is true, such as Done.CurCount < 10"
    form.formula(key, "semaphore", "Semaphore", tip, "no extra condition")

    def shift(step: int) -> None:
        form.document.edit("Change start order", start_order.shifted(form.scope(), key, step))

    def order_in_words() -> str:
        rivals = start_order.rivals(form.scope(), key)
        names = [combi.name for combi in rivals]
        at = next((n for n, combi in enumerate(rivals) if combi.key == key), 0)
        earlier.setEnabled(at > 0)
        later.setEnabled(at < len(names) - 1)
        form.rows.setRowVisible(buttons, len(names) > 1)
        near = [f"{n + 1}.\N{NO-BREAK SPACE}{name}" for n, name in enumerate(names) if abs(n - at) < 8]
        return "Of equal priority, these are tried in order: " + ",  ".join(near) if len(names) > 1 else ""

    earlier = form.fields["earlier"] = button("Try earlier", lambda: shift(-1))
    later = form.fields["later"] = button("Try later", lambda: shift(1))
    buttons = row(earlier, later, None)
    form.words(order_in_words)
    form.rows.addRow(buttons)


def _branches(form: Form[Diagram], key: int) -> str:
    fork = form.document.model.element(key)
    links = form.document.model.links_from(fork) if isinstance(fork, Fork) else []
    return "\n".join(link_in_words(form.scope(), link) for link in links[:20])


def _link(form: Form[Diagram], link: Link) -> None:
    kind = form.document.model.kind_of(link)
    key = link.key
    form.heading(kind.noun if kind else "Link")
    tips = {
        "condition": "What the Queue must hold for the Combi to start, such as >=15",
        "amount": "How much moves along the link. On a draw link, 0 tests without taking.",
        "weight": "The chance of this branch is its weight divided by the sum of the Fork's weights",
    }
    fields = {path: form.formula(key, path, path.capitalize(), tips[path]) for path in (kind.fields if kind else ())}

    def as_typed() -> str:
        now = form.document.model.element(key)
        texts = {path: field.text() for path, field in fields.items()}
        return link_in_words(form.scope(), changed(now, texts)) if isinstance(now, Link) else ""

    form.words(as_typed, "")
    for field in fields.values():
        field.textEdited.connect(form.followers[-1])
