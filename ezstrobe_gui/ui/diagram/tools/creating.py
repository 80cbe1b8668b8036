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
"""A new node that is this close to being in line with its source is put in line."""
_STEP_RIGHT = 230
_STEP_DOWN = 160j
_SPOT_WIDTH = 150
_SPOT_HEIGHT = 120


class Placing(Gesture):
    """Adds what the tool makes, at the place where the mouse is let go."""

    def drop(self, point: complex, modifiers: Modifiers) -> None:
        if self.canvas.tool.makes:
            place(self.canvas, self.canvas.tool.makes, point)

    def click(self) -> None:
        self.drop(self.start, Modifiers.NoModifier)


def next_choices(canvas: Surface, point: complex, source: Node | None) -> list[Choice]:
    """Gives a choice for each kind of node that may follow the source or, with no source, that may be added."""
    kinds: list[type[Node]] = [Queue, Combi, Normal, Fork]
    if source:
        kinds = [kind for kind in (Normal, Queue, Combi, Fork) if not refusal(type(source), kind)]
    choices = []
    for kind in kinds:
        add_node = partial(place, canvas, kind, point, source)
        choices.append(Choice(kind.kind, f"&{kind.noun}", add_node))
    return choices


def offer_next(canvas: Surface, point: complex, source: Node | None = None) -> None:
    """Asks which kind of node to add. If only one kind is legal, it adds that at once."""
    choices = next_choices(canvas, point, source)
    if len(choices) == 1:
        choices[0].act()
    else:
        canvas.offer(point, choices)


def place(canvas: Surface, kind: type[Node] | type[Note], point: complex, source: Node | None = None) -> None:
    """Adds a node or a note, linked from the source if there is one, and starts editing its name."""
    document = canvas.document
    point = on_grid(canvas, point)
    canvas.use(SELECT)
    if source:
        point = _pulled_into_line(point, source)
    if kind is Fusion:
        _offer_queues(canvas, point)
        return
    added: list[Element]
    if issubclass(kind, Note):
        added = [Note(text="Note", x=point.real, y=point.imag, page=document.page)]
    else:
        node = edits.new_node(document.model, kind, pair(point), document.page)
        added = [node]
        if source:
            added.append(edits.new_link(source, node))
    key = added[0].key
    document.edit(f"Add {kind.noun}", edits.add(document.model, *added), select=[key])
    canvas.edit_in_place(key, is_new=True)


def _pulled_into_line(point: complex, source: Node) -> complex:
    """Moves a point into the row or the column of a node, if it is nearly there."""
    x, y = pair(point)
    source_x, source_y = source.centre
    if abs(source_x - x) <= _IN_LINE:
        x = source_x
    if abs(source_y - y) <= _IN_LINE:
        y = source_y
    return complex(x, y)


def _offer_queues(canvas: Surface, point: complex) -> None:
    """Asks which Queue a new fusion queue should stand for."""
    document = canvas.document

    def stand_for(queue: Queue) -> None:
        fusion = edits.new_fusion(document.model, queue, pair(point), document.page)
        document.edit("Add fusion queue", edits.add(document.model, fusion), select=[fusion.key])

    queues = sorted(document.model.nodes_of(Queue), key=lambda queue: queue.name.casefold())
    if queues:
        choices = [Choice("fusion", queue.name, partial(stand_for, queue)) for queue in queues]
        canvas.offer(point, choices)
    else:
        canvas.say("A fusion queue stands for a Queue. Add a Queue first.")


def link(canvas: Surface, source: Node, target: Node) -> None:
    """Links two nodes. An activity or a Fork reaches a Combi through a new Queue."""
    document = canvas.document
    if isinstance(target, Combi) and refusal(type(source), Combi):
        queue = converting.queue_before(document.model, source, target)
        link_in = edits.new_link(source, queue)
        link_out = edits.new_link(queue, target)
        model = edits.add(document.model, queue, link_in, link_out)
        document.edit("Add Queue", model, select=[queue.key])
        canvas.edit_in_place(queue.key, is_new=True)
    else:
        new_link = edits.new_link(source, target)
        document.edit("Add link", edits.add(document.model, new_link), select=[new_link.key])


def free_spot(canvas: Surface) -> complex:
    """Gives the place where the keyboard adds a node: right of the selection, or else in the middle of the view.

    If that place is taken, it gives the first free one below it.
    """
    drawing = canvas.mirror.drawing
    selected = [drawing.figures[key] for key in canvas.document.selection if key in drawing.figures]
    centre = selected[-1].box.centre + _STEP_RIGHT if selected else canvas.in_sight.centre
    spot = Box(centre, _SPOT_WIDTH, _SPOT_HEIGHT)
    while drawing.figures_touching(spot):
        spot = spot._replace(centre=spot.centre + _STEP_DOWN)
    return spot.centre
