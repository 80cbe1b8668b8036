"""Draws each activity of a design plan on a page of its own, and the pools on a last page.

`page_layout.py` says where each node stands. A Queue that belongs to another page is shown by a fusion queue.
"""

from dataclasses import replace

from ...model.diagram import Diagram
from ...model.edits.arranging import snapped
from ...model.edits.naming import Names
from ...model.elements import Fusion, Link, Node, Note
from ...model.sizes import estimated_size
from ..plan.generate import page_titles
from .model import Design
from .page_layout import PageLayout, PageNodes
from .queued import QueuedGenerator

_NOTE = "{}\nA_To_B holds the value that A has released to B. A_Pending empties when A is confirmed."
_POOLS_IN_A_ROW = 6
_GAP_BETWEEN_POOLS = 40


def drawn(plan: Design) -> Diagram:
    """Gives the plan's network as a diagram whose nodes are laid out on pages."""
    return _Pages(plan).diagram()


class _Pages:
    """Collects the placed nodes, the fusion queues and the notes of one diagram."""

    def __init__(self, plan: Design) -> None:
        self._plan = plan
        self._generator = QueuedGenerator(plan)
        self._network = self._generator.diagram
        self._names = Names(self._network)
        self._placed: dict[str, Node] = {}
        self._fusions: list[Node] = []
        self._notes: list[Note] = []
        self._stand_ins: dict[tuple[str, str], str] = {}
        """For a Queue and a Combi, the fusion queue that the Combi is linked to in place of the Queue."""

    def diagram(self) -> Diagram:
        labels = [job.label for job in self._plan.activities]
        *pages, page_of_pools = page_titles([*labels, "Pools"])
        for row, page in enumerate(pages):
            self._draw_activity(row, page)
        if self._plan.pools:
            self._draw_pools(page_of_pools)
            pages.append(page_of_pools)
        nodes = [self._placed[node.name] for node in self._network.nodes]
        return replace(
            self._network,
            pages=tuple(pages),
            nodes=(*nodes, *self._fusions),
            links=tuple(map(self._redrawn, self._network.links)),
            notes=tuple(self._notes),
        )

    def _draw_activity(self, row: int, page: str) -> None:
        job = self._plan.activities[row]
        generator = self._generator
        nodes = PageNodes(generator, job, row)
        layout = PageLayout(nodes, self._width)
        if row == generator.last_rows[0]:
            self._put(generator.done, page, layout.above_confirm)
        elif not nodes.own_pending:
            self._add_stand_in(generator.done, page, layout.above_confirm, nodes.confirm)
        for name, point in layout.places.items():
            if name in nodes.pending_sources:
                self._add_stand_in(name, page, point, nodes.rework, nodes.confirm)
            else:
                self._put(name, page, point)
        for name, point in layout.outputs.items():
            self._add_stand_in(name, page, point, *nodes.work)
        for combi, places in layout.pools_by_combi().items():
            for pool, point in places.items():
                self._add_stand_in(pool, page, point, combi)
        x, y = _on_the_grid(layout.place_of_note())
        text = _NOTE.format(job.label)
        self._notes.append(Note(text=text, x=x, y=y, page=page))

    def _draw_pools(self, page: str) -> None:
        queues = self._generator.pools.values()
        pitch = _GAP_BETWEEN_POOLS + max(map(self._width, queues))
        for number, name in enumerate(queues):
            down, across = divmod(number, _POOLS_IN_A_ROW)
            self._put(name, page, complex(across, down) * pitch)

    def _redrawn(self, link: Link) -> Link:
        """Moves the end of a link to the fusion queue that stands in for its Queue, if there is one."""
        source = self._stand_ins.get((link.source, link.target), link.source)
        target = self._stand_ins.get((link.target, link.source), link.target)
        return replace(link, source=source, target=target)

    def _width(self, name: str) -> float:
        node = self._network.node(name)
        return estimated_size(node)[0] if node else 0

    def _put(self, name: str, page: str, at: complex) -> None:
        """Places a node, unless the network has none of this name."""
        if node := self._network.node(name):
            x, y = _on_the_grid(at)
            self._placed[name] = replace(node, x=x, y=y, page=page)

    def _add_stand_in(self, queue: str, page: str, at: complex, *combis: str) -> None:
        """Adds a fusion queue, to which these Combis will be linked in place of the Queue."""
        x, y = _on_the_grid(at)
        name = self._names.claim(f"{queue}_2")
        self._fusions.append(Fusion(name=name, queue=queue, x=x, y=y, page=page))
        for combi in combis:
            self._stand_ins[queue, combi] = name


def _on_the_grid(point: complex) -> tuple[float, float]:
    return snapped((point.real, point.imag))
