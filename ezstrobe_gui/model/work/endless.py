"""Finds the part of a diagram that could go on for ever, since nothing that it needs runs out."""

from ..elements import Combi, Node, Queue
from ..resources.circling import is_left_by_chance, loops_among
from ..resources.routes import resources_of
from ..scope import Scope
from .reaching import Ways


def homes_of_units(scope: Scope) -> dict[int, Queue]:
    """Finds the Queues whose units come back after use: the homes of resources, and the sources of arrivals."""
    diagram = scope.diagram
    resources = resources_of(scope)
    routes = [*resources.in_use, *resources.pacing]
    homes = {route.home.key: route.home for route in routes}
    known = {key for route in routes for key in route.weights} | resources.reworked
    filled = [queue for queue in diagram.nodes_of(Queue) if not scope.starts_empty(queue)]
    doubtful = [queue for queue in filled if diagram.links_to(queue) and queue.key not in known]
    if not doubtful:
        return homes
    # Units that are not conserved, or that vary in number, still come back if their loop has no usual way out.
    others = {node.key for node in diagram.nodes if node.key not in homes}
    for loop in loops_among(diagram, others):
        if not is_left_by_chance(scope, loop):
            homes |= {queue.key: queue for queue in doubtful if queue.key in loop}
    return homes


def endless_nodes(scope: Scope, ways: Ways, homes: dict[int, Queue]) -> set[int]:
    """Gives the keys of the activities that could start for ever, and of the nodes that they keep supplied."""
    starts: list[Node] = list(homes.values())
    for route in resources_of(scope).in_use:
        starts += [queue for queue in route.queues if not scope.starts_empty(queue)]
    starts += [combi for combi in scope.diagram.nodes_of(Combi) if not ways.needs[combi.key]]
    return _without_those_that_run_dry(ways, _set_going(ways, starts))


def _set_going(ways: Ways, starts: list[Node]) -> dict[int, Node]:
    """Finds what these nodes can set going with no help from a stock."""
    lacking = {key: {queue.key for queue in queues} for key, queues in ways.needs.items()}
    going: dict[int, Node] = {}
    pending = list(starts)
    while pending:
        node = pending.pop()
        if node.key in going:
            continue
        going[node.key] = node
        for follower in ways.after[node.key]:
            still_lacking = lacking.get(follower.key, set())
            still_lacking.discard(node.key)
            if not still_lacking:
                pending.append(follower)
    return going


def _without_those_that_run_dry(ways: Ways, going: dict[int, Node]) -> set[int]:
    """Takes out each node that nothing refills, and then all that depends on it."""
    endless = set(going)

    def runs_dry(node: Node) -> bool:
        if isinstance(node, Combi):
            return any(queue.key not in endless for queue in ways.needs[node.key])
        return all(each.key not in endless for each in ways.before[node.key])

    pending = list(going.values())
    while pending:
        node = pending.pop()
        if node.key in endless and runs_dry(node):
            endless.remove(node.key)
            pending += ways.after[node.key]
    return endless
