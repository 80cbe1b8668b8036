"""Checks the resources, and that each Queue can have the statistics that are asked of it."""

from collections.abc import Iterator

from ...words import listed
from .. import statistics
from ..diagram import Diagram
from ..elements import Activity, Normal, Queue
from ..resources.routes import Route, resources_of
from ..scope import Reading, Scope
from .leaks import Tracer
from .problem import Problem, error, warning

_OF_RESOURCES = statistics.names(statistics.OF_RESOURCES)
_OF_WAITS = statistics.names(statistics.OF_WAITS)
_MOST_NODES_NAMED = 6
_MOST_LEAKS_TOLD = 3


def resource_problems(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    resources = resources_of(scope)
    for queue in resources.leaking:
        if queue.resource or queue.key in diagram.repair_crews:
            yield _not_conserved(scope, queue)
        elif diagram.circulates(queue):
            yield from _suspect_leaks(scope, queue)
    for route in resources.passing:
        yield _never_coming_back(diagram, route)
    for queue, route in resources.doubled:
        message = f"It holds the same units as {route.name}, which is marked as their home. Untick Resource on one."
        yield error("resource", queue, message)
    for queue in diagram.nodes_of(Queue):
        if queue.waits and not diagram.is_drawn_from(queue):
            yield warning("waits", queue, "Nothing draws from it, so no wait in it ever ends. Untick Waits.")


def _not_conserved(scope: Scope, queue: Queue) -> Problem:
    """Makes the error for a resource whose units are gained or lost, and says where if that can be traced."""
    if queue.resource:
        fault = "It is marked as a resource, but its units are not conserved."
    else:
        fault = "A repair needs it, which makes it a resource, but its units are not conserved."
    if leaks := Tracer(scope, queue).leaks():
        messages = dict.fromkeys(leak.message for leak in leaks[:_MOST_LEAKS_TOLD])
        remedy = " ".join(messages)
    else:
        neighbours = {link.target for link in scope.diagram.links_from(queue)}
        neighbours |= {link.source for link in scope.diagram.links_to(queue)}
        names = listed(sorted(neighbours), _MOST_NODES_NAMED)
        remedy = f"Check the amounts on the links of {names}, and of what follows them."
    return error("resource", queue, f"{fault} {remedy}")


def _suspect_leaks(scope: Scope, queue: Queue) -> Iterator[Problem]:
    """Warns of what is probably a slip in the loop of a Queue that nobody marked as a resource."""
    suspects = [leak for leak in Tracer(scope, queue).leaks() if leak.is_suspect]
    # Going backwards keeps only the first leak at each activity.
    by_activity = {leak.activity.key: leak for leak in reversed(suspects)}
    for leak in reversed(by_activity.values()):
        yield warning("leak", leak.activity, leak.message)


def _never_coming_back(diagram: Diagram, route: Route) -> Problem:
    """Makes the error for a resource whose units leave their home for good."""
    activities = [place.name for place in route.places if isinstance(place, Activity)]
    takers = listed(activities, _MOST_NODES_NAMED)
    if route.home.resource:
        fault = f"It is marked as a resource, but its units leave through {takers} and never come back."
    else:
        fault = (
            f"A repair needs it, which makes it a resource, but its units leave through {takers} and never come back."
        )
    if end := _dead_end_after(diagram, route):
        remedy = (
            f"No link leaves {end.name}. "
            f"Draw one from there to {route.name} or, if that holds material, untick Resource."
        )
    else:
        remedy = "Draw a link back to it or, if it holds material, untick Resource."
    return error("resource", route.home, f"{fault} {remedy}")


def _dead_end_after(diagram: Diagram, route: Route) -> Activity | None:
    """Finds an activity with no link out, on the route or further along a chain of Normals that leaves it."""
    ahead = [place for place in route.places if isinstance(place, Activity)]
    for activity in ahead:  # The list grows as it is read.
        links = diagram.links_from(activity)
        if not links:
            return activity
        following = (node for link in links for node in diagram.beyond_forks(link))
        ahead += [node for node in following if isinstance(node, Normal) and node not in ahead]
    return None


def reading_fault(scope: Scope, reading: Reading) -> str | None:
    """Says why a Queue cannot have the statistic that a formula reads, if it cannot."""
    queue = scope.diagram.element(reading.node)
    name = reading.statistic
    if not isinstance(queue, Queue):
        return None
    if name in _OF_RESOURCES and not queue.resource and queue.key not in resources_of(scope).routes:
        if routes := resources_of(scope).through(queue):
            remedy = f"Write {routes[0].name}.{name}, or tick Resource on {queue.name}."
        else:
            remedy = "Use a Queue whose units go round and come back, or tick Resource on it to see why they do not."
        return f"{queue.name} is not the home of a resource, so it has no {name}. {remedy}"
    if name in _OF_WAITS and not scope.diagram.is_drawn_from(queue):
        return f"Nothing draws from {queue.name}, so it has no {name}. Use the Queue before a Combi."
    if name == "OverLimit" and not (queue.waits and queue.waits.limit.strip()):
        return f"{queue.name} has no limit to be over. Tick Waits on it, and type the longest acceptable wait."
    return None
