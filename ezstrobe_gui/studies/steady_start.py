"""Makes the state of a model at a steady moment its initial one."""

from dataclasses import replace

from ..engine.control import Control
from ..engine.program import Program
from ..errors import RunError
from ..model import edits
from ..model.diagram import Diagram
from ..model.elements import Node, Queue
from ..model.fields import Site
from ..model.overrides import as_formula, new_seed


def steady_contents(diagram: Diagram, time: float, control: Control) -> dict[int, str]:
    """Gives new initial contents, by the key of each Queue, from the first replication at this time.

    What is in use then is put where its activities would leave it, so no resource is lost.
    A Queue that is only drawn from or only filled holds work to do or work done, and stays as it is. The exception is
    one that has emptied itself into the cycles, since keeping that one full would double its resources.
    """
    from ..engine.slicing import pauses

    program = Program(diagram)
    pause = next(pauses(program, diagram.run.seed or new_seed(), 0, [time], control), None)
    if pause is None:
        raise RunError("The run is over by then. Choose an earlier moment.")
    queues = diagram.nodes_of(Queue)
    keys = [queue.key for queue in queues]
    now = dict(zip(keys, pause.contents_at_rest().tolist(), strict=True))
    before = {queue.key: program.scope.constant(Site(queue, "initial")) for queue in queues}
    cycling = {queue.key for queue in queues if diagram.circulates(queue)}
    grown = {key for key in cycling if now[key] > (before[key] or 0)}
    initials = {}
    for queue in queues:
        key = queue.key
        if now[key] == before[key]:
            continue
        has_emptied_into_the_cycles = now[key] == 0 and not grown.isdisjoint(_fed_by(diagram, queue))
        if key in cycling or has_emptied_into_the_cycles:
            initials[key] = _changed(queue.initial.strip(), before[key], now[key])
    return initials


def _fed_by(diagram: Diagram, queue: Queue) -> set[int]:
    """Gives the keys of the next Queues downstream."""
    reached: dict[int, Node] = {}
    ahead: list[Node] = [queue]
    while ahead:
        for link in diagram.links_from(ahead.pop()):
            node = diagram.real(link.target)
            if node is None or node.key in reached:
                continue
            reached[node.key] = node
            if not isinstance(node, Queue):
                ahead.append(node)
    return {key for key, node in reached.items() if isinstance(node, Queue)}


def _changed(formula: str, before: float | None, now: float) -> str:
    """Writes the new content. A formula with Parameters gets the difference added, so it goes on following them."""
    has_names = any(character.isalpha() for character in formula)
    if before is None or not has_names:
        return as_formula(float(f"{now:.12g}"))
    if not formula.isidentifier():
        formula = f"({formula})"
    return f"{formula}{now - before:+.12g}"


def with_initials(diagram: Diagram, initials: dict[int, str]) -> Diagram:
    """Gives the diagram with these initial contents, by the keys of their Queues."""
    queues = [queue for queue in diagram.nodes_of(Queue) if queue.key in initials]
    changed = [replace(queue, initial=initials[queue.key]) for queue in queues]
    return edits.update(diagram, *changed)
