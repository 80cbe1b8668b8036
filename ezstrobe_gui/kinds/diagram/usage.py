"""How busy each resource was."""

from typing import TYPE_CHECKING

from ...model import graphs
from ...model.diagram import Diagram
from ...model.elements import Queue

if TYPE_CHECKING:
    from .run import DiagramRun


def resource_use(run: "DiagramRun") -> dict[str, float]:
    """By Queue, the share of its resources that were away from it, on average.

    A resource is what a Queue starts with, gets back, and never holds more of.
    """
    diagram, use = run.model, {}
    cycling = {key for loop in graphs.loops([(a.key, b.key) for a, _, b in diagram.flows()]) for key in loop}
    for queue in diagram.nodes_of(Queue):
        figures = run.detail.queues[queue.name]
        initial = run.history.content(queue.name)[1][0] if run.history else 0
        lent = queue.key in cycling and not _paces_arrivals(diagram, queue)
        if lent and figures["AveCount"] is not None and 0 < figures["MaxCount"] <= initial:
            use[queue.name] = 1 - figures["AveCount"] / initial
    return use


def _paces_arrivals(diagram: Diagram, queue: Queue) -> bool:
    """Its Combis need nothing else and return to it directly, so it is always in use and holds nothing up."""
    combis = {combi.key: combi for link in diagram.links_from(queue) if (combi := diagram.real(link.target))}
    givers = {giver.key for link in diagram.links_to(queue) if (giver := diagram.real(link.source))}
    return givers == set(combis) and all(len(diagram.links_to(combi)) == 1 for combi in combis.values())
