"""Assembles every formula that a run evaluates."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...model.elements import Activity, Combi, Element, Fork, Link, Named, Node, Queue
from ...model.fields import BETWEEN, REPAIR, TARGET, Site
from ...model.linking import LinkKind
from ...model.scope import definition_site
from ..kernel.records.formulas import FormulaRow, MeasureRow, ReadingRow, StepRow, StreamRow
from .assembler import Assembler
from .blueprint import Blueprint
from .measures import LedgerKey, ledger_rows, measure_rows
from .numbering import Numbering
from .readings import Readings, Twins


@dataclass(frozen=True, eq=False, kw_only=True)
class Formulas:
    """The formulas of a run, with all that they need."""

    rows: Sequence[FormulaRow]
    sites: Sequence[Site | None]
    """Where each of those stands in the model."""
    code: Sequence[StepRow]
    numbers: Sequence[float]
    streams: Sequence[StreamRow]
    readings: Sequence[ReadingRow]
    twins: Twins
    measures: Mapping[str, MeasureRow]
    ledger: Mapping[LedgerKey, MeasureRow]
    fork_streams: Mapping[int, int]
    """The stream of each Fork, by its key."""
    pause_when: int
    """The formula of the breakpoint, or 0."""
    by_field: Mapping[tuple[int, str], int]
    """The row of each formula, by the key of its element and the path of its field."""

    def at(self, element: Element, path: str) -> int:
        """Gives the row of the formula in a field, or 0 if the kernel has none to evaluate there."""
        return self.by_field.get((element.key, path), 0)


class _Use(NamedTuple):
    """A formula that the kernel evaluates, and the element whose random numbers it draws."""

    site: Site
    owner: Named | None = None


def assemble(blueprint: Blueprint, numbering: Numbering) -> Formulas:
    """Gives the code of every formula and every measure of a run."""
    readings = Readings(numbering)
    assembler = Assembler(blueprint, numbering, readings)
    by_field = {}
    for site, owner in _uses(blueprint, numbering):
        by_field[site.element.key, site.path] = assembler.add_site(site, owner)
    fork_streams = {fork.key: assembler.stream(fork) for fork in blueprint.diagram.nodes_of(Fork)}
    pause_when = 0
    if blueprint.pause_when:
        pause_when = assembler.add_bound(blueprint.scope.bind(blueprint.pause_when))
    measures = measure_rows(blueprint, assembler, readings)
    ledger = ledger_rows(blueprint, readings)
    return Formulas(
        rows=assembler.formulas,
        sites=assembler.sites,
        code=assembler.code,
        numbers=assembler.numbers,
        streams=assembler.streams,
        readings=readings.rows,
        twins=readings.twins,
        measures=measures,
        ledger=ledger,
        fork_streams=fork_streams,
        pause_when=pause_when,
        by_field=by_field,
    )


def _uses(blueprint: Blueprint, numbering: Numbering) -> Iterator[_Use]:
    diagram = blueprint.diagram
    for parameter in diagram.parameters:
        if parameter.key in numbering.parameters:
            yield _Use(definition_site(parameter), parameter)
    for node in diagram.nodes:
        yield from _of_node(blueprint, node)
    for route in blueprint.routes:
        home = route.home
        if home.resource:
            yield _Use(Site(home, "resource.cost"), home)
        if home.breakdowns:
            yield _Use(Site(home, BETWEEN), home)
            yield _Use(Site(home, REPAIR), home)
    if diagram.overhead:
        yield _Use(Site(diagram, "overhead.cost"))
    if diagram.run.stop_when.strip():
        yield _Use(Site(diagram.run, "stop_when"))


def _of_node(blueprint: Blueprint, node: Node) -> Iterator[_Use]:
    diagram = blueprint.diagram
    if isinstance(node, Queue):
        yield _Use(Site(node, "initial"), node)
        if node.target:
            yield _Use(Site(node, TARGET), node)
    if isinstance(node, Activity):
        yield _Use(Site(node, "duration"), node)
    if isinstance(node, Combi):
        yield _Use(Site(node, "priority"), node)
        if node.semaphore.strip():
            yield _Use(Site(node, "semaphore"))
        for link in diagram.links_to(node):
            yield from _of_link(blueprint, link, node)
    if isinstance(node, Activity | Fork):
        for link in diagram.links_from(node):
            yield from _of_link(blueprint, link, node)


def _of_link(blueprint: Blueprint, link: Link, owner: Node) -> Iterator[_Use]:
    """Yields the formulas of a link that are not constants, since its own row holds those."""
    kind = blueprint.diagram.kind_of(link)
    if kind is not LinkKind.PRECEDENCE:
        site = Site(link, amount_path(kind))
        amount = blueprint.scope.constant(site)
        if amount is None or amount < 0:  # A negative constant is a fault, but only once the link is used.
            yield _Use(site, owner)
    if kind is LinkKind.DRAW and blueprint.scope.constant(Site(link, "condition")) is None:
        yield _Use(Site(link, "condition"))


def amount_path(kind: LinkKind | None) -> str:
    """Gives the field that holds the amount of a link of this kind."""
    return "weight" if kind is LinkKind.BRANCH else "amount"
