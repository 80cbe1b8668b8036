"""Which calendars each activity, resource and repair keeps to."""

from collections import defaultdict
from collections.abc import Iterator

from ...formula.names import fold
from ..diagram import Diagram
from ..elements import ALWAYS, Activity, Calendar, Element, Queue
from ..fields import text_at
from ..resources.routes import resources_of
from ..scope import Scope


class Hours:
    def __init__(self, scope: Scope) -> None:
        self._diagram = scope.diagram
        self._of_places: dict[int, list[str]] = defaultdict(list)
        has_own = scope.diagram.calendars and any(text_at(q, "resource.hours") for q in scope.diagram.nodes_of(Queue))
        for route in resources_of(scope).routes.values() if has_own else ():
            for key in route.weights:
                self._of_places[key].append(text_at(route.home, "resource.hours"))

    def _with_the_sites(self, *names: str) -> list[Calendar]:
        found = map(self._diagram.calendar, (self._diagram.run.hours, *names)) if self._diagram.calendars else ()
        return list({calendar.key: calendar for calendar in found if calendar}.values())

    def of_site(self) -> list[Calendar]:
        return self._with_the_sites()

    def of_activity(self, activity: Activity) -> list[Calendar]:
        return [] if is_always(activity.hours) else self._with_the_sites(activity.hours, *self._of_places[activity.key])

    def of_resource(self, home: Queue) -> list[Calendar]:
        return self._with_the_sites(text_at(home, "resource.hours"))

    def of_repair(self, home: Queue) -> list[Calendar]:
        crew = self._diagram.crew_for(home)
        return self._with_the_sites(*(self._of_places[crew.key] if crew else ()))


def is_always(name: str) -> bool:
    return fold(name.strip()) == ALWAYS


def uses_of_calendars(diagram: Diagram) -> Iterator[tuple[Element, str]]:
    """Each element that names one, with the path of that field."""
    for element in (diagram.run, *diagram.nodes):
        path = "resource.hours" if isinstance(element, Queue) else "hours"
        if text_at(element, path).strip():
            yield element, path
