"""Adds the fields of a calendar to a form, either as a weekly shift or as spans of time off."""

import contextlib
from typing import cast

from PySide6.QtWidgets import QSizePolicy, QToolButton

from ....errors import ModelError
from ....exhibits.tables import readable
from ....model.diagram import Diagram
from ....model.edits import hours as edits
from ....model.elements import Calendar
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
from ...kit.widgets.hours_strip import HoursStrip
from ...kit.widgets.numbers import typed_number
from ...kit.widgets.plain import button, named, row

_RULES: dict[str, object] = {"Is finished": "finish", "Stands still": "pause"}
_TICKS_OF_A_DAY = [(hour / 24, f"{hour:02}:00") for hour in range(0, 25, 6)]


def is_weekly(diagram: Diagram, calendar: Calendar) -> bool:
    """Tells whether a calendar can be given as a shift on some days of the week."""
    return week_of(calendar, Clock.of(diagram)) is not None


def calendar_fields(form: Form[Diagram], calendar: Calendar) -> None:
    if is_weekly(form.document.model, calendar):
        _WeekFields(form, calendar).add()
    else:
        _SpanFields(form, calendar).add()


class _CalendarFields:
    """Adds the fields that every calendar has. A subclass adds those that say when it works."""

    def __init__(self, form: Form[Diagram], calendar: Calendar) -> None:
        self._form = form
        self._document = form.document
        self._original = calendar
        self._key = calendar.key
        self._strip = HoursStrip()

    def add(self) -> None:
        form = self._form
        form.computed("calendar.name", "Called", lambda: self._calendar.name, self._rename)
        form.fields["strip"] = self._strip
        self._add_times()
        form.followers.append(self._follow)
        form.rows.addRow(self._strip)
        tip = "What happens to work in hand when the hours end. Nothing new starts either way."
        form.option(self._key, "rule", "Work in hand", lambda: _RULES, tip)
        form.rows.addRow(row(None, button("Delete these hours", self._delete)))

    def _add_times(self) -> None:
        """Adds the fields that say when the calendar works."""
        raise NotImplementedError

    def _follow(self) -> None:
        """Brings the strip, and any other widget that the form does not look after, up to date."""
        raise NotImplementedError

    @property
    def _calendar(self) -> Calendar:
        """Gives the calendar as it now stands. The form may outlive it for a moment, and then shows the original."""
        current = self._document.model.element(self._key)
        if current is None:
            return self._original
        return cast(Calendar, current)

    def _edit(self, model: Diagram) -> None:
        self._document.edit("Edit working hours", model)

    def _rename(self, name: str) -> None:
        self._edit(edits.renamed_calendar(self._document.model, self._calendar, name.strip()))

    def _delete(self) -> None:
        self._document.edit("Delete working hours", edits.without_calendar(self._document.model, self._calendar))


class _WeekFields(_CalendarFields):
    """Gives a calendar as a shift, its breaks, and the days on which it is worked."""

    def _add_times(self) -> None:
        form = self._form
        form.computed("shift", "Shift", self._shift_text, self._set_shift)
        example = "11:00 to 11:30"
        self._breaks = form.computed("breaks", "Breaks", self._breaks_text, self._set_breaks, placeholder=example)
        tip = "The time of day, on a Monday, at which the run begins"
        form.computed("origin", "Time 0 is", self._origin_text, self._set_origin, tip)
        self._day_buttons = [self._day_button(day) for day in range(len(WEEKDAYS))]
        form.rows.addRow(row(*self._day_buttons, spacing=1))

    def _follow(self) -> None:
        week = self._week
        self._strip.present(week.by_day(), _TICKS_OF_A_DAY)
        for day, day_button in enumerate(self._day_buttons):
            day_button.setChecked(day in week.days)

    @property
    def _week(self) -> Week:
        week = week_of(self._calendar, Clock.of(self._document.model))
        return Week() if week is None else week

    def _set_week(self, week: Week) -> None:
        self._edit(edits.with_week(self._document.model, self._calendar, week))

    def _shift_text(self) -> str:
        week = self._week
        return ranges_text([(week.start, week.end)])

    def _set_shift(self, text: str) -> None:
        start, end = read_shift(text)
        week = self._week.with_shift(start, end)
        typed_breaks = self._breaks.text()
        are_breaks_unsettled = self._breaks.isModified() or week.breaks != self._week.breaks
        self._set_week(week)
        if are_breaks_unsettled and not self._document.is_rehearsing:
            # They are entered again, so that those outside the shift stay in sight with their message.
            self._breaks.setText(typed_breaks)
            self._breaks.setModified(True)
            self._breaks.editingFinished.emit()

    def _breaks_text(self) -> str:
        return ranges_text(self._week.breaks)

    def _set_breaks(self, text: str) -> None:
        self._set_week(self._week.with_breaks(read_breaks(text)))

    def _origin_text(self) -> str:
        return self._document.model.run.starts_at

    def _set_origin(self, text: str) -> None:
        self._edit(edits.starting_at(self._document.model, read_time(text)))

    def _day_button(self, day: int) -> QToolButton:
        name = WEEKDAYS[day]
        day_button = named(QToolButton(), name)
        day_button.setText(name)
        day_button.setCheckable(True)
        day_button.setProperty("role", "day")
        day_button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        day_button.clicked.connect(lambda: self._toggle_day(day))
        self._form.fields[name] = day_button
        return day_button

    def _toggle_day(self, day: int) -> None:
        week = self._week
        with contextlib.suppress(ModelError):  # The last working day cannot be switched off.
            self._set_week(week._replace(days=week.days ^ {day}))
        self._form.follow()


class _SpanFields(_CalendarFields):
    """Gives a calendar as spans of time off, in the model's own times, which may repeat."""

    def _add_times(self) -> None:
        form = self._form
        form.computed("off", "Off from", self._off_text, self._set_off, placeholder="such as 240 to 270")
        form.words(lambda: "" if self._calendar.off else "Until you type when it is off, it changes nothing.")
        form.lacking = "" if self._calendar.off else "off"
        form.computed("period", "Repeats every", self._period_text, self._set_period, placeholder="happens once")

    def _follow(self) -> None:
        working, length = working_shares(self._calendar)
        ticks = [(share, readable(share * length, 4)) for share in (0, 0.5, 1)]
        self._strip.present([("", working)], ticks)
        self._strip.setVisible(bool(self._calendar.off))

    def _off_text(self) -> str:
        return ranges_text(self._calendar.off, as_formula)

    def _set_off(self, text: str) -> None:
        self._form.set(self._key, "off", read_spans(text), "hours off")

    def _period_text(self) -> str:
        period = self._calendar.period
        return "" if period is None else as_formula(period)

    def _set_period(self, text: str) -> None:
        period = typed_number(text)
        if text.strip() and period is None:
            raise ModelError("Type a time, such as 480, or nothing if the spans happen once.")
        self._form.set(self._key, "period", period, "period")
