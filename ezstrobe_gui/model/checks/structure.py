"""Checks the names, and how the nodes are linked."""

from collections.abc import Iterator
from typing import NamedTuple

from ...formula.names import fold, name_fault, suggestion
from ..diagram import Diagram, describe
from ..elements import MOST_NODES, Combi, Fork, Fusion, Link, Named, Node, Normal, Queue
from ..linking import refusal
from ..scope import Scope
from .problem import Problem, error, warning

_MOST_NAMES_SEARCHED = 2000


def size_problem(diagram: Diagram) -> Problem | None:
    """Gives an error if the diagram is too large to check or to run."""
    if len(diagram.nodes) <= MOST_NODES:
        return None
    message = f"It has {len(diagram.nodes):,} nodes, and the limit is {MOST_NODES:,} nodes. Split the model."
    return error("size", diagram, message)


def structure_problems(scope: Scope) -> Iterator[Problem]:
    diagram = scope.diagram
    yield from _name_problems(diagram)
    yield from _shared_streams(diagram)
    for link in diagram.links:
        yield from _link_problems(diagram, link)
    for node in diagram.nodes:
        yield from _node_problems(diagram, node)
    yield from _trapped_forks(diagram)


class _Claim(NamedTuple):
    """A name that an element claims, and the words for the place where it does."""

    element: Named
    name: str
    place: str


def _claims(diagram: Diagram) -> Iterator[_Claim]:
    for element in diagram.named():
        yield _Claim(element, element.name, describe(element))
    for queue in diagram.nodes_of(Queue):
        if queue.integral:
            yield _Claim(queue, queue.integral.name, f"{describe(queue)}, integral statistics")


def _name_problems(diagram: Diagram) -> Iterator[Problem]:
    """Finds the names that are illegal, or that an earlier element has too."""
    owners: dict[str, Named] = {}
    for element, name, place in _claims(diagram):
        if fault := name_fault(name):
            yield error("name", element, fault, place)
        elif owner := owners.get(fold(name)):
            message = f"The name {name} is already used by {describe(owner)}. Rename one of them."
            yield error("name", element, message, place)
        owners.setdefault(fold(name), element)


def _shared_streams(diagram: Diagram) -> Iterator[Problem]:
    streams: dict[str, Named] = {}
    for element in diagram.named():
        first = streams.setdefault(fold(element.stream_name), element)
        if fold(first.name) != fold(element.name):
            message = (
                f"It draws the same random numbers as {first.name}, since both have the stream "
                f'"{element.stream_name}". Give one of them another "stream" in the file.'
            )
            yield warning("shared-stream", element, message)


def _link_problems(diagram: Diagram, link: Link) -> Iterator[Problem]:
    source = diagram.node(link.source)
    target = diagram.node(link.target)
    if source is None or target is None:
        missing = link.source if source is None else link.target
        is_searchable = len(diagram.nodes) <= _MOST_NAMES_SEARCHED
        known = [node.name for node in diagram.nodes] if is_searchable else []
        remedy = suggestion(missing, known, "Add a node with that name, or delete the link.")
        yield error("loose-link", link, f'No node is called "{missing}". {remedy}')
    elif reason := refusal(type(source), type(target)):
        yield error("illegal-link", link, reason.message)
    elif source.page != target.page:
        message = "Its ends are on different pages, so it works but is not drawn. Use a fusion queue instead."
        yield warning("link-between-pages", link, message)


def _node_problems(diagram: Diagram, node: Node) -> Iterator[Problem]:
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
    """Finds the Forks from which no way leads to anything but more Forks."""
    trapped = {fork.key: fork for fork in diagram.nodes_of(Fork) if diagram.links_from(fork)}
    # A Fork is free if it has a way out, and then so is each Fork that leads to it.
    free = [source for source, _, target in diagram.flows() if source.key in trapped and target.key not in trapped]
    while free:
        node = free.pop()
        if node.key in trapped:
            del trapped[node.key]
            free += diagram.sources_of(node)
    for fork in trapped.values():
        message = "Its branches lead only to Forks, without end. Add a branch to a Queue or a Normal."
        yield error("fork-loop", fork, message)
