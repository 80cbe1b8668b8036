"""Works out which calendars each activity, resource and repair keeps to."""

from collections import defaultdict
from collections.abc import Iterator

from ...formula.names import fold
from ..diagram import Diagram
from ..elements import ALWAYS, Activity, Calendar, Element, Queue
from ..fields import text_at
from ..resources.routes import resources_of
from ..scope import Scope


class Hours:
    """Lists the calendars that each part of a diagram keeps to. The site's calendar always comes first."""

    def __init__(self, scope: Scope) -> None:
        diagram = scope.diagram
        self._diagram = diagram
        self._hours_of_resources_at: dict[int, list[str]] = defaultdict(list)
        """For the key of each Queue and activity, the names of the calendars of the resources that pass through it."""
        # Finding the resources takes time, so it is done only if one of them has hours of its own.
        if diagram.calendars and any(_own_hours(queue) for queue in diagram.nodes_of(Queue)):
            for route in resources_of(scope).routes.values():
                for key in route.weights:
                    self._hours_of_resources_at[key].append(_own_hours(route.home))

    def _site_calendar_and(self, *names: str) -> list[Calendar]:
        """Lists the site's calendar and those that have these names, each of them once."""
        if not self._diagram.calendars:
            return []
        found = {}
        for name in (self._diagram.run.hours, *names):
            if calendar := self._diagram.calendar(name):
                found[calendar.key] = calendar
        return list(found.values())

    def of_site(self) -> list[Calendar]:
        return self._site_calendar_and()

    def of_activity(self, activity: Activity) -> list[Calendar]:
        """Lists the calendars of the site, of the activity itself, and of each resource that it uses."""
        if is_always(activity.hours):
            return []
        return self._site_calendar_and(activity.hours, *self._hours_of_resources_at[activity.key])

    def of_resource(self, home: Queue) -> list[Calendar]:
        """Lists the calendars of the site, and of the resource that has this home."""
        return self._site_calendar_and(_own_hours(home))

    def of_repair(self, home: Queue) -> list[Calendar]:
        """Lists the calendars of the site, and of the crew that repairs the resource that has this home."""
        crew = self._diagram.crew_for(home)
        if crew is None:
            return self.of_site()
        return self._site_calendar_and(*self._hours_of_resources_at[crew.key])


def _own_hours(home: Queue) -> str:
    return home.resource.hours if home.resource else ""


def is_always(name: str) -> bool:
    """Tells whether this is the word for keeping to no calendar at all."""
    return fold(name.strip()) == ALWAYS


def uses_of_calendars(diagram: Diagram) -> Iterator[tuple[Element, str]]:
    """Yields each element that names a calendar, with the path of the field that names it."""
    for element in (diagram.run, *diagram.nodes):
        path = "resource.hours" if isinstance(element, Queue) else "hours"
        if text_at(element, path).strip():
            yield element, path
