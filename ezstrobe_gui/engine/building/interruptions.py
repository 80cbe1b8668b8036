"""Lays out a diagram's calendars and repairs for the kernel."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...datatypes import Records
from ...model.elements import Activity, Calendar
from ...model.fields import BETWEEN, REPAIR, Site, text_at
from ...model.hours.keeping import Hours, uses_of_calendars
from ...model.hours.spans import Timetable
from ...model.resources.routes import Route
from ...model.scope import Scope
from ..kernel import records
from .assembler import Assembler
from .rows import Row, array_of


class InterruptionRows:
    """It adds a row to `activities` for the repairs of each resource that breaks down."""

    def __init__(self, scope: Scope, index: Mapping[int, int], activities: list[Row], routes: Sequence[Route]) -> None:
        self._scope = scope
        self._index = index
        self._activities = activities
        self._routes = routes
        self.hours = Hours(scope)
        self.repairs: dict[int, int] = {}
        """By the key of a home, the row of its repairs."""
        self.calendars: list[Calendar] = []
        """Those in use, by their rows."""
        numbers = {node.key: number for number, node in enumerate(scope.diagram.nodes)} if routes else {}
        for row, route in enumerate(routes):
            if route.home.breakdowns:
                crew = scope.diagram.crew_for(route.home)
                self.repairs[route.home.key] = len(activities)
                repair = {"node": numbers[route.home.key], "repairs": row + 1, "crew": index[crew.key] if crew else 0}
                activities.append(repair | {"works": True, "has_job": True})

    def define_repairs(self, assembler: Assembler, resources: list[Row]) -> None:
        for resource, route in zip(resources, self._routes, strict=True):
            if row := self.repairs.get(route.home.key):
                resource |= {"between": assembler.formula(Site(route.home, BETWEEN), route.home), "repair": row}
                self._activities[row]["duration"] = assembler.formula(Site(route.home, REPAIR), route.home)
                for place in route.places:
                    if isinstance(place, Activity) and place.work:
                        self._activities[self._index[place.key]]["has_job"] = True

    def arrays(self) -> dict[str, Records]:
        diagram = self._scope.diagram
        hours = self.hours
        used = (diagram.calendar(text_at(element, path)) for element, path in uses_of_calendars(diagram))
        keys = {calendar.key for calendar in used if calendar} if diagram.calendars else set()
        self.calendars = [calendar for calendar in diagram.calendars if calendar.key in keys]
        kept = {self._index[a.key]: hours.of_activity(a) for a in diagram.nodes_of(Activity) if keys}
        kept |= {self.repairs[r.home.key]: hours.of_repair(r.home) for r in self._routes if r.home.key in self.repairs}
        rows = list[Row]()
        edges = list[float]()
        members = list[int]()
        for calendar in self.calendars:
            timetable = Timetable(calendar)
            pauses = calendar.rule == "pause"
            rows.append({"period": calendar.period or 0, "starts_off": timetable.starts_off, "pauses": pauses})
            rows[-1] |= {"edges": len(edges), "edges_end": len(edges) + len(timetable.edges), "members": len(members)}
            rows[-1]["is_the_sites"] = calendar in hours.of_site()
            edges += timetable.edges
            for row in (row for row, calendars in kept.items() if calendar in calendars):
                activity = self._activities[row]
                activity |= {"is_gated": "semaphore" in activity, "has_job": pauses or activity.get("has_job", False)}
                members.append(row)
            rows[-1]["resources"] = len(members)
            members += [row for row, route in enumerate(self._routes) if calendar in hours.of_resource(route.home)]
            rows[-1]["members_end"] = len(members)
        return {
            "calendars": array_of(rows, records.CALENDAR),
            "edges": np.array(edges, float),
            "members": np.array(members, np.uint32),
        }
