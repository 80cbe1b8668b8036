"""The choice of working hours, with the chosen calendar's own fields below it."""

import contextlib
from collections.abc import Callable
from functools import partial
from typing import cast

from PySide6.QtWidgets import QSizePolicy, QToolButton

from ....errors import ModelError
from ....exhibits.tables import readable
from ....model.diagram import Diagram
from ....model.edits import hours as edits
from ....model.elements import ALWAYS, Calendar, Element
from ....model.fields import text_at
from ....model.hours.clock import WEEKDAYS, Clock
from ....model.hours.week import (
    Week,
    ranges_text,
    read_breaks,
    read_shift,
    read_spans,
    read_time,
    week_of,
    working_shares,
)
from ....model.overrides import as_formula
from ...document.form import Form
from ...kit.widgets.hint import Hint
from ...kit.widgets.hours_strip import HoursStrip
from ...kit.widgets.numbers import typed_number
from ...kit.widgets.plain import button, named, row

_RULES: dict[str, object] = {"Is finished": "finish", "Stands still": "pause"}
_UNCHOSEN = {
    "site": {"Around the clock": ""},
    "resource": {"The site's": ""},
    "activity": {"The site's": "", "Around the clock": ALWAYS},
}


def hours_outline(diagram: Diagram, element: Element) -> object:
    """The fields must be built again when this changes."""
    paths = ("run.hours", "resource.hours", "hours")
    calendar = diagram.calendar(next(filter(None, (text_at(element, path) for path in paths)), ""))
    calendar = element if isinstance(element, Calendar) else calendar
    return calendar and (calendar.key, week_of(calendar, Clock.of(diagram)) is None)


def hours_fields(form: Form[Diagram], key: int, path: str, whose: str) -> None:
    document = form.document
    hint = Hint()

    def add(new: Callable[[Diagram, int, str], Diagram]) -> None:
        try:
            document.edit("Add working hours", new(document.model, key, path))
        except ModelError as error:
            hint.say(str(error), "error")
            form.follow()

    def options() -> dict[str, object]:
        new = {"New shift…": partial(add, edits.with_new_shift), "New break…": partial(add, edits.with_new_break)}
        return {**_UNCHOSEN[whose], **{each.name: each.name for each in document.model.calendars}, **new}

    form.option(key, path, "Hours", options, "A shift is given in times of day, and a break in the model's own times")
    form.rows.addRow(hint)
    if calendar := document.model.calendar(form.text(key, path)):
        CalendarFields(form, calendar)


class CalendarFields:
    def __init__(self, form: Form[Diagram], calendar: Calendar) -> None:
        self._form = form
        self._document = form.document
        self._first = calendar
        form.computed("calendar.name", "Called", lambda: self._calendar.name, self._rename)
        self._strip = form.fields["strip"] = HoursStrip()
        self._as_week() if week_of(calendar, Clock.of(form.document.model)) else self._as_spans()
        form.rows.addRow(self._strip)
        tip = "What happens to work in hand when the hours end. Nothing new starts either way."
        form.option(calendar.key, "rule", "Work in hand", lambda: _RULES, tip)
        form.rows.addRow(row(None, button("Delete these hours", self._delete)))

    @property
    def _calendar(self) -> Calendar:
        return cast(Calendar, self._document.model.element(self._first.key) or self._first)

    @property
    def _week(self) -> Week:
        return week_of(self._calendar, Clock.of(self._document.model)) or Week()

    def _edit(self, model: Diagram) -> None:
        self._document.edit("Edit working hours", model)

    def _rename(self, name: str) -> None:
        self._edit(edits.renamed_calendar(self._document.model, self._calendar, name.strip()))

    def _delete(self) -> None:
        self._document.edit("Delete working hours", edits.without_calendar(self._document.model, self._calendar))

    def _set_week(self, week: Week) -> None:
        self._edit(edits.with_week(self._document.model, self._calendar, week))

    def _as_week(self) -> None:
        form = self._form

        def set_shift(text: str) -> None:
            week = self._week.with_shift(*read_shift(text))
            typed = breaks.text()
            breaks_wait = breaks.isModified() or week.breaks != self._week.breaks
            self._set_week(week)
            if breaks_wait and not form.document.is_rehearsing:
                # They are entered again, so that those outside stay in sight with their message.
                breaks.setText(typed)
                breaks.setModified(True)
                breaks.editingFinished.emit()

        def set_breaks(text: str) -> None:
            self._set_week(self._week.with_breaks(read_breaks(text)))

        def set_origin(text: str) -> None:
            self._edit(edits.starting_at(self._document.model, read_time(text)))

        def follow() -> None:
            self._strip.present(self._week.by_day(), [(hour / 24, f"{hour:02}:00") for hour in (0, 6, 12, 18, 24)])
            for number, day in enumerate(days):
                day.setChecked(number in self._week.days)

        form.computed("shift", "Shift", lambda: ranges_text([self._week[:2]]), set_shift)
        breaks = form.computed(
            "breaks", "Breaks", lambda: ranges_text(self._week.breaks), set_breaks, placeholder="11:00 to 11:30"
        )
        tip = "The time of day, on a Monday, at which the run begins"
        form.computed("origin", "Time 0 is", lambda: self._document.model.run.starts_at, set_origin, tip)
        days = [self._day_button(number) for number in range(7)]
        form.rows.addRow(row(*days, spacing=1))
        form.followers.append(follow)

    def _day_button(self, number: int) -> QToolButton:
        def toggle() -> None:
            with contextlib.suppress(ModelError):  # The last day stays.
                self._set_week(self._week._replace(days=self._week.days ^ {number}))
            self._form.follow()

        day = self._form.fields[WEEKDAYS[number]] = named(QToolButton(), WEEKDAYS[number])
        day.setText(WEEKDAYS[number])
        day.setCheckable(True)
        day.setProperty("role", "day")
        day.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        day.clicked.connect(toggle)
        return day

    def _as_spans(self) -> None:
        form = self._form
        key = self._first.key

        def set_period(text: str) -> None:
            if text.strip() and typed_number(text) is None:
                raise ModelError("Type a time, such as 480, or nothing if the spans happen once.")
            form.set(key, "period", typed_number(text), "period")

        def period() -> str:
            return "" if self._calendar.period is None else as_formula(self._calendar.period)

        def follow() -> None:
            working, length = working_shares(self._calendar)
            self._strip.present([("", working)], [(share, readable(share * length, 4)) for share in (0, 0.5, 1)])
            self._strip.setVisible(bool(self._calendar.off))

        def off() -> str:
            return ranges_text(self._calendar.off, as_formula)

        def set_off(text: str) -> None:
            form.set(key, "off", read_spans(text), "hours off")

        form.computed("off", "Off from", off, set_off, placeholder="such as 240 to 270")
        form.words(lambda: "" if self._calendar.off else "Until you type when it is off, it changes nothing.")
        form.lacking = "" if self._calendar.off else "off"
        form.computed("period", "Repeats every", period, set_period, placeholder="happens once")
        form.followers.append(follow)
