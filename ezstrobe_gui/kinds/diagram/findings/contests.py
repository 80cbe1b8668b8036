"""Finds the Combis that competed for a resource, where only the order of drawing chose who went first."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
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
from ....model.elements import Combi, Node, Queue
from ....model.fields import Site
from ....words import joined
from ..finding import Finding, Remedy
from ..run import DiagramRun

_EVENTS_WATCHED = 6000
_MOST_RIVALS = 12
_OFTEN = 0.02
"""A contest matters once it is behind this share of the rivals' starts."""


class _Rival(NamedTuple):
    combi: Combi
    line: Queue
    tests: list[tuple[Queue, str, float]]
    """The Queue, the comparison and the number of each of its draw links."""

    def is_ready(self, contents: Mapping[int, float]) -> bool:
        return all(OPERATORS[sign, 2].compute(contents[queue.key], number) for queue, sign, number in self.tests)


def contest_findings(run: DiagramRun, control: Control) -> Iterator[Finding]:
    resources = _shared(run)
    homes = {queue.key for queue in resources if not run.done.program.scope.starts_empty(queue)}
    groups = {each: rivals for each in resources for rivals in _rivals_for(run, each, homes | {each.key})}
    watched = {node for rivals in groups.values() for rival in rivals for node in _nodes_of(rival)}
    moves = first_moves(run.done.program, run.seed, watched, _EVENTS_WATCHED, control) if groups else []
    for resource, rivals in groups.items():
        if competing := _competing(rivals, moves):
            yield _finding(resource, competing, rivals)


def _nodes_of(rival: _Rival) -> list[Combi | Queue]:
    return [rival.combi, *(queue for queue, _, _ in rival.tests)]


def _shared(run: DiagramRun) -> list[Queue]:
    queues = {queue.key: queue for route in run.routes for queue in route.queues}
    return [queue for queue in queues.values() if 1 < len(run.work.ways.after[queue.key]) <= _MOST_RIVALS]


def _rivals_for(run: DiagramRun, resource: Queue, shared: set[int]) -> Iterator[list[_Rival]]:
    """Gives the Combis of one priority that draw the resource, each for a line that the others have no part in."""
    scope = run.done.program.scope
    ways = run.work.ways
    by_priority: dict[float, list[_Rival]] = defaultdict(list)
    for combi in _in_order_of_drawing(run, ways.after[resource.key]):
        priority = scope.constant(Site(combi, "priority"))
        if priority is not None and (rival := _as_rival(run, combi, shared)):
            by_priority[priority].append(rival)
    for rivals in by_priority.values():
        if len(rivals) < 2:
            continue
        # Steps of one job, such as pouring and stripping, do not serve different customers.
        following = {rival.combi.key: ways.onward([rival.combi], shared) for rival in rivals}
        apart = [one for one in rivals if any(_are_apart(one, other, following) for other in rivals)]
        if len(apart) > 1:
            yield apart


def _in_order_of_drawing(run: DiagramRun, nodes: Iterable[Node]) -> list[Combi]:
    combis = {node.key: node for node in nodes if isinstance(node, Combi)}
    return sorted(combis.values(), key=lambda combi: run.done.program.index[combi.key])


def _are_apart(one: _Rival, other: _Rival, following: Mapping[int, Mapping[int, object]]) -> bool:
    if one.line is other.line:
        return False
    return one.line.key not in following[other.combi.key] and other.line.key not in following[one.combi.key]


def _as_rival(run: DiagramRun, combi: Combi, shared: set[int]) -> _Rival | None:
    """Gives None for a Combi with no line of its own, or whose conditions change during the run."""
    diagram = run.model
    scope = run.done.program.scope
    ways = run.work.ways
    tests = []
    for link in diagram.links_to(combi):
        queue = diagram.real(link.source)
        test = draw_test(scope, link)
        if test is None or not isinstance(queue, Queue):
            return None
        tests.append((queue, *test))
    own = (queue for queue in ways.needs[combi.key] if queue.key not in shared and len(ways.after[queue.key]) == 1)
    # A Queue that the Combi itself refills holds its own crew, and no customers.
    lines = [queue for queue in own if any(feeder is not combi for feeder in ways.feeders(queue))]
    return _Rival(combi, lines[0], tests) if lines and not combi.semaphore.strip() else None


def _competing(rivals: list[_Rival], moves: list[Move]) -> list[_Rival]:
    """Replays the moves, and lists the rivals that were ready together when only one of them could start."""
    contents: dict[int, float] = defaultdict(float)
    before_the_draws: dict[int, float] = {}
    by_key = {rival.combi.key: rival for rival in rivals}
    starts = 0
    contests: Counter[int] = Counter()
    for move in moves:
        if isinstance(move.node, Queue):
            if not move.is_a_draw:
                before_the_draws = {}
            elif not before_the_draws:
                before_the_draws = contents.copy()
            contents[move.node.key] = move.content
            continue
        if (winner := by_key.get(move.node.key)) and before_the_draws:
            starts += 1
            for loser in rivals:
                if loser.line is not winner.line and loser.is_ready(before_the_draws) and not loser.is_ready(contents):
                    contests.update((winner.combi.key, loser.combi.key))
        before_the_draws = {}
    if contests.total() / 2 < max(_OFTEN * starts, 2):
        return []
    return [rival for rival in rivals if contests[rival.combi.key]]


def _finding(resource: Queue, competing: list[_Rival], rivals: list[_Rival]) -> Finding:
    favoured, *others = competing
    message = (
        f"{joined(rival.combi.name for rival in competing)} compete for {resource.name} with equal priority, so "
        f"{favoured.combi.name} always goes first, only because it was drawn first. That favours "
        f"{favoured.line.name} over {joined(rival.line.name for rival in others)}. To serve the lines in order of "
        f"arrival, give each Combi its line's HeadWait as its priority, such as {favoured.line.name}.HeadWait."
    )
    lines = {rival.combi.key: rival.line.key for rival in rivals}
    remedy = Remedy("Serve in order of arrival", partial(_in_order_of_arrival, lines))
    return Finding(warning("order-of-drawing", favoured.combi, message), remedy)


def _in_order_of_arrival(lines: Mapping[int, int], diagram: Diagram) -> Diagram:
    changed = []
    for combi_key, line_key in lines.items():
        combi = diagram.element(combi_key)
        line = diagram.element(line_key)
        if isinstance(combi, Combi) and isinstance(line, Queue):
            changed.append(replace(combi, priority=f"{line.name}.HeadWait"))
    return edits.update(diagram, *changed)
