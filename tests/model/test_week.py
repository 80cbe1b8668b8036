"""Shifts in times of day, and the calendars that stand for them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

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
