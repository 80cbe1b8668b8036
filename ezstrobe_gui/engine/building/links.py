"""Makes the rows of the links, and finds those with which the kernel may take its short way."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...formula.parser import split_condition
from ...model.elements import Activity, Combi, Fork, Link, Node, Queue
from ...model.fields import Site
from ...model.linking import LinkKind
from ..kernel.codes import ABOVE, BELOW, EQUAL, ROUNDING, Target
from ..kernel.records.network import LinkRow
from .formulas import amount_path
from .parts import Parts
from .queues import gauges_of

_MASKS = {
    "<": BELOW,
    "<=": BELOW | EQUAL,
    ">": ABOVE,
    ">=": ABOVE | EQUAL,
    "==": EQUAL,
    "!=": BELOW | ABOVE,
}


class _Flow(NamedTuple):
    """A link, as seen from the activity or the Fork that uses it."""

    link: Link
    kind: LinkKind | None
    owner: Node
    far_end: Node
    """The Queue that is drawn from, or the node that the link leads to. It is never a fusion queue."""
    formula: int
    """The formula of its amount or weight, or 0 if that is fixed."""
    amount: float
    """Its fixed amount or weight."""

    @property
    def moves_whole_amounts(self) -> bool:
        return not self.formula and self.amount % 1 == 0


def link_rows(parts: Parts) -> list[LinkRow]:
    """Lists the blank row, and then the links in the order of their rows."""
    flows = list(_flows(parts))
    simple_queues = _simple_queues(parts, flows)
    rows = [LinkRow()]
    for flow in flows:
        is_simple = flow.far_end.key in simple_queues and flow.kind is not LinkKind.BRANCH and flow.amount > 0
        make = _draw_row if flow.kind is LinkKind.DRAW else _output_row
        rows.append(make(parts, flow, is_simple))
    return rows


def _flows(parts: Parts) -> Iterator[_Flow]:
    diagram = parts.blueprint.diagram
    for node in diagram.nodes:
        if isinstance(node, Combi):
            for link in diagram.links_to(node):
                yield _flow(parts, link, node, link.source)
        if isinstance(node, Activity | Fork):
            for link in diagram.links_from(node):
                yield _flow(parts, link, node, link.target)


def _flow(parts: Parts, link: Link, owner: Node, far_name: str) -> _Flow:
    diagram = parts.blueprint.diagram
    kind = diagram.kind_of(link)
    far_end = diagram.real(far_name)
    assert far_end is not None
    path = amount_path(kind)
    formula = parts.formulas.at(link, path)
    amount = 0.0
    if kind is not LinkKind.PRECEDENCE and not formula:
        amount = parts.blueprint.fixed(link, path)
    return _Flow(link, kind, owner, far_end, formula, amount)


def _simple_queues(parts: Parts, flows: list[_Flow]) -> set[int]:
    """Gives the keys of the Queues that only ever hold whole numbers, and that no Combi or gauge watches."""
    into_forks = [flow for flow in flows if isinstance(flow.far_end, Fork) and flow.kind is not LinkKind.BRANCH]
    forks_pass_whole_amounts = all(flow.moves_whole_amounts for flow in into_forks)
    keys = {queue.key for queue in parts.blueprint.diagram.nodes_of(Queue) if _could_be_simple(parts, queue)}
    for flow in flows:
        is_whole = forks_pass_whole_amounts if flow.kind is LinkKind.BRANCH else flow.moves_whole_amounts
        if not is_whole:
            keys.discard(flow.far_end.key)
    return keys


def _could_be_simple(parts: Parts, queue: Queue) -> bool:
    watchers = parts.watchers.of(queue)
    if watchers.end > watchers.first or gauges_of(parts, queue):
        return False
    initial = parts.blueprint.scope.constant(Site(queue, "initial"))
    return initial is not None and initial >= 0 and initial % 1 == 0


def _draw_row(parts: Parts, flow: _Flow, could_be_simple: bool) -> LinkRow:
    scope = parts.blueprint.scope
    work = parts.blueprint.work
    link = flow.link
    comparison, _ = split_condition(link.condition)
    mask = _MASKS[comparison]
    threshold = parts.formulas.at(link, "condition")
    value = 0.0 if threshold else parts.blueprint.fixed(link, "condition")
    low = value - abs(value) * ROUNDING
    high = value + abs(value) * ROUNDING
    return LinkRow(
        number=parts.numbering.drawn_links[link.key],
        target=parts.numbering.queues[flow.far_end.key],
        target_kind=Target.QUEUE,
        combi=parts.numbering.activities[flow.owner.key],
        amount=flow.amount,
        amount_formula=flow.formula,
        mask=mask,
        threshold=threshold,
        low=low,
        high=high,
        is_simple=could_be_simple and not threshold,
        # A queue that nothing watches is tested only by > or >=.
        enough=low if mask & EQUAL else math.nextafter(high, math.inf),
        takes_work=work is not None and work.is_drawn_by(scope, link),
        is_gate=work is not None and work.is_gate(scope, link),
    )


def _output_row(parts: Parts, flow: _Flow, is_simple: bool) -> LinkRow:
    return LinkRow(
        number=parts.numbering.drawn_links[flow.link.key],
        target=parts.numbering.of_node(flow.far_end),
        target_kind=_target_kind(flow.far_end),
        amount=flow.amount,
        amount_formula=flow.formula,
        is_simple=is_simple,
    )


def _target_kind(node: Node) -> Target:
    if isinstance(node, Queue):
        return Target.QUEUE
    if isinstance(node, Fork):
        return Target.FORK
    return Target.ACTIVITY
