"""Checks the names, and how the nodes are linked."""

from collections.abc import Iterator

from ...formula.names import fold, name_fault, suggestion
from ..diagram import Diagram, describe
from ..elements import MOST_NODES, Combi, Fork, Fusion, Link, Named, Node, Normal, Queue
from ..linking import refusal
from ..scope import Scope
from .problem import Problem, error, warning

_MOST_NAMES_SEARCHED = 2000


def size_problem(diagram: Diagram) -> Problem | None:
    if len(diagram.nodes) <= MOST_NODES:
        return None
    message = f"It has {len(diagram.nodes):,} nodes, and the limit is {MOST_NODES:,} nodes. Split the model."
    return error("size", diagram, message)


def structure_problems(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    yield from _names(diagram)
    for link in diagram.links:
        yield from _link(diagram, link)
    for node in diagram.nodes:
        yield from _node(diagram, node)
    yield from _trapped_forks(diagram)


def _names(diagram: Diagram) -> Iterator[Problem]:
    owners: dict[str, Named] = {}
    claims: list[tuple[Named, str, str]] = [(element, element.name, "") for element in diagram.named()]
    claims += [(q, q.integral.name, ", integral statistics") for q in diagram.nodes_of(Queue) if q.integral]
    for element, name, part in claims:
        place = describe(element) + part
        if fault := name_fault(name):
            yield error("name", element, fault, place)
        elif owner := owners.get(fold(name)):
            message = f"The name {name} is already used by {describe(owner)}. Rename one of them."
            yield error("name", element, message, place)
        owners.setdefault(fold(name), element)

    streams: dict[str, Named] = {}
    for element in diagram.named():
        first = streams.setdefault(fold(element.stream_name), element)
        if fold(first.name) != fold(element.name):
            message = (
                f"It draws the same random numbers as {first.name}, since both have the stream "
                f'"{element.stream_name}". Give one of them another "stream" in the file.'
            )
            yield warning("shared-stream", element, message)


def _link(diagram: Diagram, link: Link) -> Iterator[Problem]:
    source = diagram.node(link.source)
    target = diagram.node(link.target)
    if source is None or target is None:
        missing = link.source if source is None else link.target
        known = (node.name for node in diagram.nodes if len(diagram.nodes) <= _MOST_NAMES_SEARCHED)
        remedy = suggestion(missing, known, "Add a node with that name, or delete the link.")
        yield error("loose-link", link, f'No node is called "{missing}". {remedy}')
    elif reason := refusal(type(source), type(target)):
        yield error("illegal-link", link, reason)
    elif source.page != target.page:
        message = "Its ends are on different pages, so it works but is not drawn. Use a fusion queue instead."
        yield warning("link-between-pages", link, message)


def _node(diagram: Diagram, node: Node) -> Iterator[Problem]:
    if isinstance(node, Fusion):
        if not isinstance(diagram.node(node.queue), Queue):
            fault = f'No Queue is called "{node.queue}".' if node.queue else "It stands for no Queue yet."
            yield error("fusion", node, f"{fault} Choose the Queue that it stands for.")
    elif isinstance(node, Combi) and not diagram.links_to(node):
        message = "It has no draw link, so it would start without end. Draw a link to it from a Queue."
        yield error("no-draw-link", node, message)
    elif isinstance(node, Normal) and not diagram.links_to(node):
        message = "Nothing starts it. Draw a link to it from the activity before it, or make it a Combi."
        yield warning("never-started", node, message)
    elif isinstance(node, Fork) and not diagram.links_from(node):
        yield error("no-branch", node, "It has no branch to choose. Draw a link from it to each outcome.")
    elif isinstance(node, Fork) and not diagram.links_to(node):
        yield warning("never-started", node, "Nothing leads to it. Draw a link to it from an activity.")


def _trapped_forks(diagram: Diagram) -> Iterator[Problem]:
    forks = {fork.key: fork for fork in diagram.nodes_of(Fork) if diagram.links_from(fork)}
    free = [source for source, _, target in diagram.flows() if source.key in forks and target.key not in forks]
    while free:
        if fork := forks.pop(free.pop().key, None):
            free += [source for link in diagram.links_to(fork) if (source := diagram.node(link.source))]
    for fork in forks.values():
        message = "Its branches lead only to Forks, without end. Add a branch to a Queue or a Normal."
        yield error("fork-loop", fork, message)
