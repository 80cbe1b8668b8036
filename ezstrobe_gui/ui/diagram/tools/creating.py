"""Adds nodes and links, and offers a choice where there is one."""

from functools import partial

from ....model import edits
from ....model.edits import converting
from ....model.elements import Combi, Element, Fork, Fusion, Node, Normal, Note, Queue
from ....model.linking import refusal
from ...kit.drawing.geometry import Box, pair
from .catalogue import SELECT
from .gesture import Gesture, Modifiers, on_grid
from .surface import Choice, Surface

_IN_LINE = 25


class Placing(Gesture):
    def drop(self, point: complex, modifiers: Modifiers) -> None:
        if self.canvas.tool.makes:
            place(self.canvas, self.canvas.tool.makes, point)

    def click(self) -> None:
        self.drop(self.start, Modifiers.NoModifier)


def next_choices(canvas: Surface, point: complex, source: Node | None) -> list[Choice]:
    """The kinds of node that may follow the source, or with none, that may be added."""
    kinds = (Normal, Queue, Combi, Fork) if source else (Queue, Combi, Normal, Fork)
    legal = [kind for kind in kinds if not (source and refusal(type(source), kind))]
    return [(kind.kind, f"&{kind.noun}", partial(place, canvas, kind, point, source)) for kind in legal]


def offer_next(canvas: Surface, point: complex, source: Node | None = None) -> None:
    choices = next_choices(canvas, point, source)
    if len(choices) == 1:
        choices[0][2]()
    else:
        canvas.offer(point, choices)


def place(canvas: Surface, kind: type[Node] | type[Note], point: complex, source: Node | None = None) -> None:
    """Adds it, linked from the source if there is one, and starts editing its name."""
    document = canvas.document
    point = on_grid(canvas, point)
    canvas.use(SELECT)
    if source:
        x, y = (a if abs(a - b) <= _IN_LINE else b for a, b in zip(source.centre, pair(point), strict=True))
        point = complex(x, y)
    if kind is Fusion:
        _offer_queues(canvas, point)
        return
    added: list[Element]
    if issubclass(kind, Note):
        added = [Note(text="Note", x=point.real, y=point.imag, page=document.page)]
    else:
        node = edits.new_node(document.model, kind, pair(point), document.page)
        added = [node, edits.new_link(source, node)] if source else [node]
    document.edit(f"Add {kind.noun}", edits.add(document.model, *added), select=[added[0].key])
    canvas.edit_in_place(added[0].key, is_new=True)


def _offer_queues(canvas: Surface, point: complex) -> None:
    document = canvas.document

    def stand_for(queue: Queue) -> None:
        fusion = edits.new_fusion(document.model, queue, pair(point), document.page)
        document.edit("Add fusion queue", edits.add(document.model, fusion), select=[fusion.key])

    queues = sorted(document.model.nodes_of(Queue), key=lambda queue: queue.name.casefold())
    if queues:
        canvas.offer(point, [("fusion", queue.name, partial(stand_for, queue)) for queue in queues])
    else:
        canvas.say("A fusion queue stands for a Queue. Add a Queue first.")


def link(canvas: Surface, source: Node, target: Node) -> None:
    """An activity or a Fork reaches a Combi through a new Queue."""
    document = canvas.document
    if isinstance(target, Combi) and refusal(type(source), Combi):
        queue = converting.queue_before(document.model, source, target)
        grown = edits.add(document.model, queue, edits.new_link(source, queue), edits.new_link(queue, target))
        document.edit("Add Queue", grown, select=[queue.key])
        canvas.edit_in_place(queue.key, is_new=True)
    else:
        new = edits.new_link(source, target)
        document.edit("Add link", edits.add(document.model, new), select=[new.key])


def free_spot(canvas: Surface) -> complex:
    """Where the keyboard adds a node: right of the selection, or else in the middle of the view."""
    drawing = canvas.mirror.drawing
    chosen = [drawing.figures[key].box.centre + 230 for key in canvas.document.selection if key in drawing.figures]
    spot = Box(chosen[-1] if chosen else canvas.in_sight.centre, 150, 120)
    while any(drawing.figures[key].box.overlaps(spot) for key in drawing.figures_near(spot)):
        spot = spot._replace(centre=spot.centre + 160j)
    return spot.centre
