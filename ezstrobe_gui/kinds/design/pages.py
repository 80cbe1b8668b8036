"""Draws each activity of a design plan on a page of its own.

What it awaits is on the left, what it releases is along the top, and what its confirmation needs is on the right.
"""

from collections import defaultdict
from dataclasses import replace

from ...model.diagram import Diagram
from ...model.edits.arranging import snapped
from ...model.edits.naming import Names
from ...model.elements import Fusion, Link, Node, Note
from ...model.sizes import estimated_size
from ..plan.generate import page_titles
from .model import Design
from .queued import QueuedGenerator

_CHECKS_BELOW = 3
"""With more Queues to check than this, their column rises above the row of work."""
_NOTE = "{}\nA_To_B holds the value that A has released to B. A_Pending empties when A is confirmed."


def drawn(plan: Design) -> Diagram:
    return _Pages(plan).diagram


class _Pages:
    def __init__(self, plan: Design) -> None:
        self._plan = plan
        self._generator = QueuedGenerator(plan)
        self._network = network = self._generator.diagram
        self._names = Names(network)
        self._followers = defaultdict(list)
        for row, marks in enumerate(self._generator.matrix.marks):
            for source in marks:
                self._followers[source].append(row)
        self._placed: dict[str, Node] = {}
        self._fusions: list[Node] = []
        self._stand_ins: dict[tuple[str, str], str] = {}
        """By a Queue and a Combi, the fusion queue that the Combi is linked to."""
        *titles, pools = page_titles([*(job.label for job in plan.activities), "Pools"])
        notes = [self._activity(row, title) for row, title in enumerate(titles)]
        pitch = 40 + max((self._width(name) for name in self._generator.pools.values()), default=0)
        for number, name in enumerate(self._generator.pools.values()):
            self._put(name, pools, complex(number % 6, number // 6) * pitch)
        self.diagram = replace(
            network,
            pages=(*titles, pools) if plan.pools else tuple(titles),
            nodes=(*(self._placed[node.name] for node in network.nodes), *self._fusions),
            links=tuple(map(self._redrawn, network.links)),
            notes=tuple(notes),
        )

    def _redrawn(self, link: Link) -> Link:
        source = self._stand_ins.get((link.source, link.target), link.source)
        return replace(link, source=source, target=self._stand_ins.get((link.target, link.source), link.target))

    def _width(self, name: str) -> float:
        node = self._network.node(name)
        return estimated_size(node)[0] if node else 0

    def _put(self, name: str, page: str, at: complex) -> None:
        if node := self._network.node(name):
            x, y = snapped((at.real, at.imag))
            self._placed[name] = replace(node, x=x, y=y, page=page)

    def _stand_in(self, queue: str, page: str, at: complex, *combis: str) -> None:
        x, y = snapped((at.real, at.imag))
        self._fusions.append(fusion := Fusion(name=self._names.claim(f"{queue}_2"), queue=queue, x=x, y=y, page=page))
        self._stand_ins |= {(queue, combi): fusion.name for combi in combis}

    def _activity(self, row: int, page: str) -> Note:
        generator = self._generator
        matrix = self._generator.matrix
        x = self._generator.stems[row]
        analysis, analysed, rework, confirm = (f"{x}_{part}" for part in ("Analysis", "Analysed", "Rework", "Confirm"))
        chain = [f"{x}_Estimate", f"{x}_Estimated", analysis] if generator.estimates(row) else [analysis]
        inputs = [f"{x}_ToDo", *(generator.data[source, row] for source in matrix.sources(row))]
        pending = [generator.pending[source] for source in matrix.sources(row)]
        checks = [*pending, *(generator.data[source, row] for source in matrix.feedback(row))]
        fed_back = [generator.data[row, other] for other in self._followers[row] if matrix.is_feedback(other, row)]
        released = [name for other in self._followers[row] if (name := generator.data[row, other]) not in fed_back]
        pools = [generator.pools[pool.casefold()] for pool, _ in self._plan.activities[row].needs]
        own = [generator.pending[row]] if row in matrix.awaited else []
        circles = [*inputs, *checks, *released, *fed_back, *pools, *own, analysed]
        pitch = 10 * (max(map(self._width, circles)) // 10 + 2)
        across = max((max(map(self._width, [*chain, rework])) + pitch) / 2 + 60, (len(pools) + 1) * pitch / 2 + 100)

        first = across + (60 if chain[1:] else 260)
        at = {name: complex(first + number * across) for number, name in enumerate(chain)}
        at |= _column(inputs, -1j * pitch * min(1, (len(inputs) - 1) / 2), pitch)
        top = -1j * (pitch + 50 + 6 * min(len(released), 10))
        outputs = _row(released, at[chain[0]] + top, pitch, pitch)
        outputs |= _row(fed_back, at[analysis] + top, pitch, pitch + _right(outputs))
        at[analysed] = at[analysis] + across + (20 if chain[1:] else 90)
        if len(checks) > _CHECKS_BELOW:
            rise = min((len(checks) - _CHECKS_BELOW) * pitch, -top.imag)
            at[analysed] = complex(max(at[analysed].real, _right(outputs) + pitch + 20), -rise)
        level = 2 * (pitch + 55) if pools else 190
        highest = max(at[analysed].imag + 1.25 * pitch, level - (len(checks) - 1) * pitch)
        at |= _column(checks, complex(at[analysed].real, highest), pitch)
        at[rework] = complex(at[analysed].real - across + 10, level)
        at[confirm] = complex(at[analysed].real + across + 10, level if checks else 0)
        above_confirm = at[confirm] - 1j * (pitch + 70)
        at |= dict.fromkeys(own, above_confirm)
        if row == generator.last_rows[0]:
            at[generator.done] = above_confirm
        elif not own:
            self._stand_in(generator.done, page, above_confirm, confirm)

        for name, point in at.items():
            if name in pending:
                self._stand_in(name, page, point, rework, confirm)
            else:
                self._put(name, page, point)
        for name, point in outputs.items():
            self._stand_in(name, page, point, chain[0], analysis)
        lent = {combi: _row(pools, at[combi] + 1j * (pitch + 55), pitch, pitch) for combi in chain[::2]}
        lent[rework] = _column(pools if checks else [], at[rework] - across + 10, pitch)
        for combi, places in lent.items():
            for pool, point in places.items():
                self._stand_in(pool, page, point, combi)
        beside = complex(max(at[analysed].real, _right(outputs)) + pitch / 2 + 160, top.imag if checks else pitch + 55)
        left, middle = snapped((beside.real, beside.imag))
        return Note(text=_NOTE.format(self._plan.activities[row].label), x=left, y=middle, page=page)


def _row(names: list[str], middle: complex, pitch: float, leftmost: float) -> dict[str, complex]:
    first = complex(max(leftmost, middle.real - pitch * (len(names) - 1) / 2), middle.imag)
    return {name: first + pitch * number for number, name in enumerate(names)}


def _column(names: list[str], first: complex, pitch: float) -> dict[str, complex]:
    return {name: first + 1j * pitch * number for number, name in enumerate(names)}


def _right(places: dict[str, complex]) -> float:
    return max((point.real for point in places.values()), default=0)
