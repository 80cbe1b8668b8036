"""Gives a chart against time its hours off, and its times of day."""

from collections.abc import Iterable
from dataclasses import replace

from ...exhibits.plots import CalendarAxis, Plot, with_unit
from ...model.elements import Activity, Node
from ...model.hours.clock import Clock
from ...model.hours.spans import Timetable, off_spans
from ...model.time_units import HOUR
from .run import DiagramRun


def against_time(run: DiagramRun, plot: Plot, activities: Iterable[Node] = ()) -> Plot:
    """Labels a chart's axis of time, and shades the hours off of the site and of these activities.

    If none of the nodes is an activity, the hours off of every activity are shaded.
    """
    x_span, _ = plot.extent()
    plot = replace(plot, shaded=off_spans(_timetables(run, activities), *x_span))
    clock = Clock.of(run.model)
    if clock is None:
        return replace(plot, x_label=with_unit("Time", run.model.time_unit), calendar_axis=None)
    axis = CalendarAxis(clock.time(0), HOUR / clock.unit, clock.reading)
    return replace(plot, x_label="Time", calendar_axis=axis)


def _timetables(run: DiagramRun, nodes: Iterable[Node]) -> list[Timetable]:
    hours = run.done.program.hours
    activities = [node for node in nodes if isinstance(node, Activity)]
    calendars = set(hours.of_site())
    for activity in activities or run.model.nodes_of(Activity):
        calendars.update(hours.of_activity(activity))
    return [Timetable(calendar) for calendar in calendars]
