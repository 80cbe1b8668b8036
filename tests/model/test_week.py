"""Shifts in times of day, and the calendars that stand for them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ezstrobe_gui.errors import ModelError
from ezstrobe_gui.model.elements import Calendar
from ezstrobe_gui.model.hours import week as weeks
from ezstrobe_gui.model.hours.clock import Clock, minutes_of_day
from ezstrobe_gui.model.hours.week import Week


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        ("07:00", 420),
        ("7", 420),
        ("15.30", 930),
        ("1530", 930),
        ("3:30 pm", 930),
        ("12am", 0),
        ("25:00", None),
        ("7:75", None),
    ],
)
def test_a_time_of_day_is_read_as_people_write_it(text, minutes):
    assert minutes_of_day(text) == minutes


def test_a_time_reads_as_a_day_and_a_time_of_day():
    assert Clock(1, 420).reading(2 * 1440 + 160) == Clock(60, 420).reading(50 + 2 / 3) == "day 3, 09:40"


def test_a_working_week_in_hours_from_its_first_start():
    off = Week().off(Clock(60, 420))
    assert off[:3] == ((4, 4.5), (8.5, 24), (28, 28.5)) and off[-1] == (4 * 24 + 8.5, 168)


QUARTERS = st.integers(0, 95).map(lambda quarter: 15 * quarter)


@given(
    QUARTERS,
    QUARTERS,
    st.lists(st.tuples(QUARTERS, QUARTERS), max_size=2),
    st.frozensets(st.integers(0, 6), min_size=1),
    QUARTERS,
    st.sampled_from([1 / 60, 1, 60, 1440]),
)
def test_any_week_is_read_back_from_its_calendar(start, end, breaks, days, origin, unit):
    week, clock = Week(start, end, tuple(breaks), days), Clock(unit, origin)
    found = weeks.week_of(Calendar(off=week.off(clock), period=10080 / unit), clock)
    assert (found.working() if found else []) == week.working()


def test_the_usual_week_is_read_back_as_it_was_typed():
    assert weeks.week_of(Calendar(off=Week().off(Clock(1, 0)), period=10080), Clock(1, 0)) == Week()


@pytest.mark.parametrize(
    ("typed", "hours", "short", "long"),
    [
        ("7:00 to 3:30", "20 h 30 min", "07:00 to 15:30", "7:00 am to 3:30 am"),
        ("07:00 to 03:30", "20 h 30 min", "07:00 to 15:30", "7:00 am to 3:30 am"),
        ("9-5", "20 h", "09:00 to 17:00", "9:00 am to 5:00 am"),
        ("7 to 7", "24 h", "07:00 to 19:00", "7:00 am to 7:00 am"),
        ("4 pm to 12", "20 h", "16:00 to 00:00", "4:00 pm to 12:00 pm"),
        ("3 to 11 pm", "20 h", "15:00 to 23:00", "3:00 am to 11:00 pm"),
    ],
)
def test_a_doubtful_shift_is_asked_about_and_both_remedies_work(typed, hours, short, long):
    with pytest.raises(ModelError, match=f"lasts {hours}. Write {short}, or {long} if"):
        weeks.read_shift(typed)
    assert weeks.read_shift(short) != weeks.read_shift(long)


@pytest.mark.parametrize(
    ("typed", "minutes"),
    [
        ("22:00 to 06:00", (1320, 360)),
        ("22 to 6", (1320, 360)),
        ("17:00 to 06:00", (1020, 360)),
        ("6 to 22", (360, 1320)),
        ("7 to 3:30 pm", (420, 930)),
        ("7 am to 3:30 am", (420, 210)),
        ("07:00 to 3:30 am", (420, 210)),
        ("00:00 to 24:00", (0, 0)),
        ("7:00 to 0:30", (420, 30)),
    ],
)
def test_a_night_shift_and_a_plainly_long_one_are_taken(typed, minutes):
    assert weeks.read_shift(typed) == minutes


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("12:30 to 1:00", "Write 12:30 to 13:00"),
        ("9:00 to 9:15, 2:00 to 2:15", "Write 14:00 to 14:15"),
        ("2:00", "Write 14:00 to 14:30"),
        ("18:00 to 18:30", "18:00 to 18:30 is not inside the shift, 07:00 to 15:30"),
        ("15:00 to 16:00", "not inside the shift"),
        ("7:00 to 7:30", "Shorten the shift"),
        ("15:00 to 15:30", "Shorten the shift"),
        ("11:00 to 11:00", "takes no time"),
    ],
)
def test_a_break_that_would_vanish_is_refused(typed, words):
    with pytest.raises(ModelError, match=words):
        Week().with_breaks(weeks.read_breaks(typed))


def test_a_night_shift_has_breaks_on_both_sides_of_midnight():
    night = Week().with_shift(1320, 360)
    assert night.breaks == ()
    assert night.with_breaks(weeks.read_breaks("23:45 to 0:15, 2:00")).breaks == ((1425, 15), (120, 150))
