"""Gives a chart against time its hours off, and its times of day."""

from collections.abc import Iterable
from dataclasses import replace

from ...exhibits.plots import CalendarAxis, Plot, with_unit
from ...model.elements import Activity, Node
from ...model.hours.clock import Clock
from ...model.hours.spans import Timetable, off_spans
from .run import DiagramRun


def against_time(run: DiagramRun, plot: Plot, activities: Iterable[Node] = ()) -> Plot:
    """Shaded are the hours off of the site, and of these activities or else of all."""
    hours = run.done.program.interruptions.hours
    clock = Clock.of(run.model)
    named = [each for each in activities if isinstance(each, Activity)] or run.model.nodes_of(Activity)
    calendars = {*hours.of_site(), *(calendar for each in named for calendar in hours.of_activity(each))}
    return replace(
        plot,
        x_label="Time" if clock else with_unit("Time", run.model.time_unit),
        shaded=off_spans(list(map(Timetable, calendars)), *plot.extent()[0]),
        calendar_axis=CalendarAxis(clock.time(0), 60 / clock.unit, clock.reading) if clock else None,
    )
