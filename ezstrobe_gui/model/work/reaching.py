"""Walks along the links that move something."""

from collections import deque
from collections.abc import Container, Iterable
from types import UnionType

from ..draws import only_tests, uses_up
from ..elements import Activity, Combi, Fork, Node, Queue
from ..scope import Scope


class Ways:
    """The links of a diagram, without the draws that only test a Queue. Nodes are looked up by their keys."""

    def __init__(self, scope: Scope) -> None:
        diagram = scope.diagram
        self.after: dict[int, list[Node]] = {node.key: [] for node in diagram.nodes}
        self.before: dict[int, list[Node]] = {node.key: [] for node in diagram.nodes}
        combis = diagram.nodes_of(Combi)
        self.needs: dict[int, list[Queue]] = {combi.key: [] for combi in combis}
        """For each Combi, the Queues that it uses up."""
        for source, link, target in diagram.flows():
            if isinstance(source, Queue) and only_tests(scope, link):
                continue
            self.after[source.key].append(target)
            self.before[target.key].append(source)
            if isinstance(source, Queue) and uses_up(scope, link):
                self.needs[target.key].append(source)

    def onward(self, starts: Iterable[Node], barred: Container[int] = ()) -> dict[int, Node]:
        """Gives these nodes and all that follow them, the nearest first. The walk enters no barred node."""
        return _walk(starts, self.after, barred)

    def backward(self, starts: Iterable[Node], barred: Container[int] = ()) -> dict[int, Node]:
        """Gives these nodes and all that lead to them. The walk enters no barred node."""
        return _walk(starts, self.before, barred)

    def feeders(self, node: Node) -> list[Activity]:
        """Lists the activities that release into this node, also through Forks."""
        behind = _walk(self.before[node.key], self.before, (), only_through=Fork)
        return [each for each in behind.values() if isinstance(each, Activity)]

    def fed_by(self, activity: Activity) -> list[Node]:
        """Lists the Queues and Normals that this activity leads straight to, also through Forks."""
        ahead = _walk(self.after[activity.key], self.after, (), only_through=Fork)
        return [each for each in ahead.values() if not isinstance(each, Fork)]

    def filled_by(self, activity: Activity) -> list[Queue]:
        """Lists the first Queues that follow this activity, also through Normals and Forks."""
        ahead = _walk(self.after[activity.key], self.after, (), only_through=Activity | Fork)
        return [each for each in ahead.values() if isinstance(each, Queue)]


def _walk(
    starts: Iterable[Node], steps: dict[int, list[Node]], barred: Container[int], only_through: type | UnionType = Node
) -> dict[int, Node]:
    """Walks breadth first, and gives the nodes that it reaches by their keys. It goes on `only_through` some kinds."""
    reached: dict[int, Node] = {}
    pending = deque(starts)
    while pending:
        node = pending.popleft()
        if node.key in reached:
            continue
        reached[node.key] = node
        if isinstance(node, only_through):
            pending += [each for each in steps[node.key] if each.key not in barred]
    return reached
