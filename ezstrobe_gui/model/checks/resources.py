"""Checks the resources, and that each Queue can have the statistics that are asked of it."""

from collections.abc import Iterator

from ...words import listed
from .. import statistics
from ..diagram import Diagram
from ..elements import Activity, Normal, Queue
from ..resources.routes import Route, resources_of
from ..scope import Reading, Scope
from .leaks import Leak, Tracer
from .problem import Problem, error, warning

_OF_RESOURCES = statistics.names(statistics.OF_RESOURCES)
_OF_WAITS = statistics.names(statistics.OF_WAITS)
_ONLY_RESOURCES = "Use a Queue whose units go round and come back, or tick Resource on it to see why they do not."


def resource_problems(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    resources = resources_of(scope)
    for queue in resources.leaking:
        leaks = Tracer(scope, queue).leaks() if queue.resource or diagram.circulates(queue) else []
        if queue.resource or queue.key in diagram.repair_crews:
            yield _not_conserved(diagram, queue, leaks)
        else:
            suspects = {leak.activity.key: leak for leak in reversed(leaks) if leak.is_suspect}
            yield from (warning("leak", leak.activity, leak.message) for leak in reversed(suspects.values()))
    for route in resources.passing:
        takers = listed((place.name for place in route.places if isinstance(place, Activity)), 6)
        remedy = "Draw a link back to it or, if it holds material, untick Resource."
        if end := _dead_end_after(diagram, route):
            remedy = f"No link leaves {end.name}. Draw one from there to {route.name} or, if that holds material, "
            remedy += "untick Resource."
        fault = f"{_why(route.home)}, but its units leave through {takers} and never come back."
        yield error("resource", route.home, f"{fault} {remedy}")
    for queue, route in resources.doubled:
        message = f"It holds the same units as {route.name}, which is marked as their home. Untick Resource on one."
        yield error("resource", queue, message)
    for queue in diagram.nodes_of(Queue):
        if queue.waits and not diagram.is_drawn_from(queue):
            yield warning("waits", queue, "Nothing draws from it, so no wait in it ever ends. Untick Waits.")


def _dead_end_after(diagram: Diagram, route: Route) -> Activity | None:
    """Finds an activity with no link out, on the route or further along a chain of Normals that leaves it."""
    ahead = [place for place in route.places if isinstance(place, Activity)]
    for activity in ahead:
        links = diagram.links_from(activity)
        if not links:
            return activity
        following = (node for link in links for node in diagram.beyond_forks(link))
        ahead += [node for node in following if isinstance(node, Normal) and node not in ahead]
    return None


def _why(queue: Queue) -> str:
    return "It is marked as a resource" if queue.resource else "A repair needs it, which makes it a resource"


def _not_conserved(diagram: Diagram, queue: Queue, leaks: list[Leak]) -> Problem:
    around = {link.target for link in diagram.links_from(queue)} | {link.source for link in diagram.links_to(queue)}
    why = " ".join(dict.fromkeys(leak.message for leak in leaks[:3]))
    why = why or f"Check the amounts on the links of {listed(sorted(around), 6)}, and of what follows them."
    return error("resource", queue, f"{_why(queue)}, but its units are not conserved. {why}")


def reading_fault(scope: Scope, reading: Reading) -> str | None:
    """Why the Queue cannot have this statistic."""
    queue = scope.diagram.element(reading.node)
    name = reading.statistic
    if not isinstance(queue, Queue):
        return None
    if name in _OF_RESOURCES and not queue.resource and queue.key not in resources_of(scope).routes:
        homes = [route.name for route in resources_of(scope).through(queue)]
        remedy = f"Write {homes[0]}.{name}, or tick Resource on {queue.name}." if homes else _ONLY_RESOURCES
        return f"{queue.name} is not the home of a resource, so it has no {name}. {remedy}"
    if name in _OF_WAITS and not scope.diagram.is_drawn_from(queue):
        return f"Nothing draws from {queue.name}, so it has no {name}. Use the Queue before a Combi."
    if name == "OverLimit" and not (queue.waits and queue.waits.limit.strip()):
        return f"{queue.name} has no limit to be over. Tick Waits on it, and type the longest acceptable wait."
    return None
