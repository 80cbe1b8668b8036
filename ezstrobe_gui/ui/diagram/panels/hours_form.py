"""Adds the choice of working hours to a form, with the chosen calendar's own fields below it."""

from collections.abc import Callable
from functools import partial

from ....errors import ModelError
from ....model.diagram import Diagram
from ....model.edits import hours as edits
from ....model.elements import ALWAYS, Calendar, Element
from ....model.fields import text_at
from ...document.form import Form
from ...kit.widgets.hint import Hint
from .calendar_form import calendar_fields, is_weekly

_PATHS_OF_HOURS = ("run.hours", "resource.hours", "hours")
_STANDARD_OPTIONS = {
    "site": {"Around the clock": ""},
    "resource": {"The site's": ""},
    "activity": {"The site's": "", "Around the clock": ALWAYS},
}
"""These come before the model's own calendars, for each kind of thing that can keep hours."""


def hours_outline(diagram: Diagram, element: Element) -> object:
    """Gives a value that changes whenever the fields of an element's hours must be built again."""
    calendar = _calendar_of(diagram, element)
    if calendar is None:
        return None
    return calendar.key, is_weekly(diagram, calendar)


def _calendar_of(diagram: Diagram, element: Element) -> Calendar | None:
    """Gives the calendar whose fields are in an element's form, if there is one."""
    if isinstance(element, Calendar):
        return element
    for path in _PATHS_OF_HOURS:
        if name := text_at(element, path):
            return diagram.calendar(name)
    return None


def hours_fields(form: Form[Diagram], key: int, path: str, whose: str) -> None:
    """Adds the fields for the hours of a "site", a "resource" or an "activity", as `whose` says."""
    document = form.document
    hint = Hint()

    def add_calendar(with_new_calendar: Callable[[Diagram, int, str], Diagram]) -> None:
        try:
            document.edit("Add working hours", with_new_calendar(document.model, key, path))
        except ModelError as error:
            hint.say(str(error), "error")
            form.follow()

    def options() -> dict[str, object]:
        offered: dict[str, object] = dict(_STANDARD_OPTIONS[whose])
        for calendar in document.model.calendars:
            offered[calendar.name] = calendar.name
        offered["New shift…"] = partial(add_calendar, edits.with_new_shift)
        offered["New break…"] = partial(add_calendar, edits.with_new_break)
        return offered

    form.option(key, path, "Hours", options, "A shift is given in times of day, and a break in the model's own times")
    form.rows.addRow(hint)
    if chosen := document.model.calendar(form.text(key, path)):
        calendar_fields(form, chosen)
