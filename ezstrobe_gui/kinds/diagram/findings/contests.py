"""Finds the Combis that competed for a resource, where only the order of drawing chose who went first."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ....engine.control import Control
from ....engine.probes import Move, first_moves
from ....formula.functions import OPERATORS
from ....model import edits
from ....model.checks import warning
from ....model.diagram import Diagram
from ....model.draws import draw_test
from ....model.elements import Combi, Queue
from ....model.fields import Site
from ....words import joined
from ..finding import Finding, Remedy
from ..run import DiagramRun

_EVENTS_WATCHED = 6000
_MOST_RIVALS = 12
_OFTEN = 0.02
"""A contest matters once it is behind this share of the rivals' starts."""
_FEWEST_CONTESTS = 2


class _DrawTest(NamedTuple):
    """The condition on a draw link, such as that its Queue holds more than 0."""

    queue: Queue
    comparison: str
    number: float


class _Rival(NamedTuple):
    """A Combi that draws a shared resource to serve a line of its own."""

    combi: Combi
    line: Queue
    tests: list[_DrawTest]

    def is_ready(self, contents: Mapping[int, float]) -> bool:
        """Tells whether the Combi could start with these contents, which are given by each Queue's key."""
        for queue, comparison, number in self.tests:
            compare = OPERATORS[comparison, 2].compute
            if not compare(contents[queue.key], number):
                return False
        return True


def contest_findings(run: DiagramRun, control: Control) -> Iterator[Finding]:
    """Watches the first events of the run again, and yields a warning for each resource that rivals competed for."""
    rivals_by_resource = _rivals_by_resource(run)
    if not rivals_by_resource:
        return
    watched = _nodes_to_watch(rivals_by_resource)
    moves = first_moves(run.done.program, run.seed, watched, _EVENTS_WATCHED, control)
    for resource, rivals in rivals_by_resource.items():
        if competing := _competing(rivals, moves):
            yield _finding(resource, competing, rivals)


def _rivals_by_resource(run: DiagramRun) -> dict[Queue, list[_Rival]]:
    """Gives one group of rivals for each shared Queue that has any."""
    resources = _shared_queues(run)
    homes = {queue.key for queue in resources if not run.scope.starts_empty(queue)}
    groups = {}
    for resource in resources:
        for rivals in _groups_of_rivals(run, resource, homes | {resource.key}):
            groups[resource] = rivals
    return groups


def _nodes_to_watch(rivals_by_resource: Mapping[Queue, list[_Rival]]) -> set[Combi | Queue]:
    nodes: set[Combi | Queue] = set()
    for rivals in rivals_by_resource.values():
        for rival in rivals:
            nodes.add(rival.combi)
            nodes.update(test.queue for test in rival.tests)
    return nodes


def _shared_queues(run: DiagramRun) -> list[Queue]:
    """Lists the Queues on the resources' routes from which several Combis draw."""
    queues: dict[int, Queue] = {}
    for route in run.routes:
        queues |= {queue.key: queue for queue in route.queues}
    takers = run.work.ways.after
    return [queue for queue in queues.values() if 1 < len(takers[queue.key]) <= _MOST_RIVALS]


def _groups_of_rivals(run: DiagramRun, resource: Queue, shared: set[int]) -> Iterator[list[_Rival]]:
    """Yields the Combis of one priority that draw the resource, each for a line that the others have no part in."""
    by_priority: dict[float, list[_Rival]] = defaultdict(list)
    for combi in _takers_in_order_of_drawing(run, resource):
        priority = run.scope.constant(Site(combi, "priority"))
        if priority is None:
            continue
        if rival := _as_rival(run, combi, shared):
            by_priority[priority].append(rival)
    for rivals in by_priority.values():
        if len(rivals) < 2:
            continue
        # Steps of one job, such as pouring and stripping, do not serve different customers.
        downstream = {rival.combi.key: run.work.ways.onward([rival.combi], shared) for rival in rivals}
        apart = [one for one in rivals if any(_are_apart(one, other, downstream) for other in rivals)]
        if len(apart) > 1:
            yield apart


def _takers_in_order_of_drawing(run: DiagramRun, resource: Queue) -> list[Combi]:
    takers = run.work.ways.after[resource.key]
    keys = {node.key for node in takers}
    return [combi for combi in run.model.nodes_of(Combi) if combi.key in keys]


def _are_apart(one: _Rival, other: _Rival, downstream: Mapping[int, Mapping[int, object]]) -> bool:
    """Tells whether two rivals have different lines, and neither one's work goes on into the other's line."""
    if one.line is other.line:
        return False
    one_feeds_other = other.line.key in downstream[one.combi.key]
    other_feeds_one = one.line.key in downstream[other.combi.key]
    return not one_feeds_other and not other_feeds_one


def _as_rival(run: DiagramRun, combi: Combi, shared: set[int]) -> _Rival | None:
    """Gives None for a Combi with no line of its own, or whose conditions change during the run."""
    if combi.semaphore.strip():
        return None
    tests = []
    for link in run.model.links_to(combi):
        queue = run.model.real(link.source)
        test = draw_test(run.scope, link)
        if test is None or not isinstance(queue, Queue):
            return None
        comparison, number = test
        tests.append(_DrawTest(queue, comparison, number))
    line = _own_line(run, combi, shared)
    return _Rival(combi, line, tests) if line else None


def _own_line(run: DiagramRun, combi: Combi, shared: set[int]) -> Queue | None:
    """Finds a Queue of customers that only this Combi draws from."""
    ways = run.work.ways
    for queue in ways.needs[combi.key]:
        is_its_own = queue.key not in shared and len(ways.after[queue.key]) == 1
        # A Queue that only the Combi itself refills holds its own crew, and no customers.
        if is_its_own and any(feeder is not combi for feeder in ways.feeders(queue)):
            return queue
    return None


def _competing(rivals: list[_Rival], moves: list[Move]) -> list[_Rival]:
    """Replays the moves, and lists the rivals that were ready together when only one of them could start."""
    rivals_by_key = {rival.combi.key: rival for rival in rivals}
    contents: dict[int, float] = defaultdict(float)
    before_the_draws: dict[int, float] = {}
    starts = 0
    contests = 0
    contestants: set[int] = set()
    for move in moves:
        if isinstance(move.node, Queue):
            if not move.is_a_draw:
                before_the_draws = {}
            elif not before_the_draws:
                before_the_draws = contents.copy()
            contents[move.node.key] = move.content
            continue
        winner = rivals_by_key.get(move.node.key)
        if winner and before_the_draws:
            starts += 1
            for rival in rivals:
                if rival.line is winner.line:
                    continue
                if rival.is_ready(before_the_draws) and not rival.is_ready(contents):
                    contests += 1
                    contestants |= {winner.combi.key, rival.combi.key}
        before_the_draws = {}
    if contests < max(_OFTEN * starts, _FEWEST_CONTESTS):
        return []
    return [rival for rival in rivals if rival.combi.key in contestants]


def _finding(resource: Queue, competing: list[_Rival], rivals: list[_Rival]) -> Finding:
    favoured = competing[0]
    combis = joined(rival.combi.name for rival in competing)
    other_lines = joined(rival.line.name for rival in competing[1:])
    message = (
        f"{combis} compete for {resource.name} with equal priority, so {favoured.combi.name} always goes first, only "
        f"because it was drawn first. That favours {favoured.line.name} over {other_lines}. To serve the lines in "
        f"order of arrival, give each Combi its line's HeadWait as its priority, such as {favoured.line.name}.HeadWait."
    )
    lines = {rival.combi.key: rival.line.key for rival in rivals}
    remedy = Remedy("Serve in order of arrival", partial(_in_order_of_arrival, lines))
    return Finding(warning("order-of-drawing", favoured.combi, message), remedy)


def _in_order_of_arrival(lines: Mapping[int, int], diagram: Diagram) -> Diagram:
    """Gives each Combi its line's HeadWait as its priority. `lines` gives the key of each line by that of its Combi."""
    changed = []
    for combi_key, line_key in lines.items():
        combi = diagram.element(combi_key)
        line = diagram.element(line_key)
        if isinstance(combi, Combi) and isinstance(line, Queue):
            changed.append(replace(combi, priority=f"{line.name}.HeadWait"))
    return edits.update(diagram, *changed)
