"""Makes the state of a model at a steady moment its initial one."""

from dataclasses import replace

from ..engine.control import Control
from ..errors import RunError
from ..model import edits
from ..model.diagram import Diagram
from ..model.elements import Node, Queue
from ..model.fields import Site
from ..model.overrides import as_formula, new_seed


def steady_contents(diagram: Diagram, time: float, control: Control) -> dict[int, str]:
    """New initial contents by the key of each Queue, taken from the first replication at this time.

    What is in use then is put where its activities would leave it, so no resource is lost.
    A Queue that is only drawn from or only filled holds work to do or work done, and stays as it is,
    unless it has emptied itself into the cycles: keeping that one full would double its resources.
    """
    from ..engine import slicing
    from ..engine.program import Program

    program = Program(diagram)
    simulation = next(slicing.pauses(program, diagram.run.seed or new_seed(), 0, [time], control), None)
    if simulation is None:
        raise RunError("The run is over by then. Choose an earlier moment.")
    at_rest = slicing.contents_at_rest(simulation)
    queues = list(diagram.nodes_of(Queue))
    now = {queue.key: float(at_rest[program.index[queue.key]]) for queue in queues}
    before = {queue.key: program.scope.constant(Site(queue, "initial")) for queue in queues}
    cycling = {queue.key for queue in queues if diagram.circulates(queue)}
    grown = {key for key in cycling if now[key] > (before[key] or 0)}
    return {
        queue.key: _changed(queue.initial.strip(), before[queue.key], now[queue.key])
        for queue in queues
        if now[queue.key] != before[queue.key]
        and (queue.key in cycling or (now[queue.key] == 0 and grown & _fed_by(diagram, queue)))
    }


def _fed_by(diagram: Diagram, queue: Queue) -> set[int]:
    """The keys of the next Queues downstream."""
    reached: dict[int, Node] = {}
    ahead: list[Node] = [queue]
    while ahead:
        for link in diagram.links_from(ahead.pop()):
            if (node := diagram.real(link.target)) and node.key not in reached:
                reached[node.key] = node
                ahead += [] if isinstance(node, Queue) else [node]
    return {key for key, node in reached.items() if isinstance(node, Queue)}


def _changed(formula: str, before: float | None, now: float) -> str:
    """A formula goes on following its Parameters."""
    if before is None or not any(map(str.isalpha, formula)):
        return as_formula(float(f"{now:.12g}"))
    return f"{formula if formula.isidentifier() else f'({formula})'}{now - before:+.12g}"


def with_initials(diagram: Diagram, initials: dict[int, str]) -> Diagram:
    queues = (queue for queue in diagram.nodes_of(Queue) if queue.key in initials)
    return edits.update(diagram, *(replace(queue, initial=initials[queue.key]) for queue in queues))
