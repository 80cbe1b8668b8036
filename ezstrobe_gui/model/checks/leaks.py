"""Says where a Queue's units are gained or lost."""

from collections import defaultdict
from typing import NamedTuple

from ...formula.names import fold
from ..draws import draw_test
from ..elements import Fork, Link, Node, Queue
from ..resources.amounts import Doubt, fixed_amount
from ..resources.routes import resources_of
from ..scope import Scope

_MOST_STEPS = 300
_ROUNDING = 1e-6


class Leak(NamedTuple):
    activity: Node
    message: str
    is_suspect: bool
    """It is in a loop, and so is probably a slip even where nobody said that this is a resource."""


class _TooFar(Exception):
    pass


class Tracer:
    """Follows what each Combi takes from the home, through Queues that start empty, until it is back."""

    def __init__(self, scope: Scope, home: Queue) -> None:
        self._scope = scope
        self._diagram = scope.diagram
        self._home = home
        self._steps = 0
        self._on_the_way: dict[int, Node] = {}
        self._strays: list[Leak] = []

    def leaks(self) -> list[Leak]:
        home = self._home
        taken = defaultdict[Node, float](float)
        for link in self._diagram.links_from(home):
            if (combi := self._diagram.real(link.target)) and (amount := fixed_amount(self._scope, link)):
                taken[combi] += amount
        try:
            back = {combi: self._after(combi, frozenset()) or 0.0 for combi in taken}
        except _TooFar:
            back = {}
        doubts = resources_of(self._scope).doubts
        is_loop = any(back.values())
        passed = (home, *self._on_the_way.values())
        leaks = [self._of_doubt(queue, doubts[queue.key], is_loop) for queue in passed if queue.key in doubts]
        if any(not leak.is_suspect for leak in leaks):
            return leaks  # What an amount that varies brings back cannot be known.
        unbalanced = (combi for combi in back if abs(back[combi] / taken[combi] - 1) > _ROUNDING)
        leaks += [self._of_combi(combi, taken[combi], back[combi], is_loop) for combi in unbalanced]
        return leaks + self._strays + self._gains()

    def _after(self, activity: Node, path: frozenset[int]) -> float | None:
        """The most that one instance leads back to the home. None if it only leads round to where it has been."""
        links = self._diagram.links_from(activity)
        ways = [self._along(link, fixed_amount(self._scope, link), path | {activity.key}) for link in links]
        return sum(filter(None, ways)) or (None if None in ways else 0.0)

    def _along(self, link: Link, amount: float | None, path: frozenset[int]) -> float | None:
        node = self._diagram.real(link.target)
        self._steps = self._steps + 1
        if self._steps > _MOST_STEPS + 4 * len(self._diagram.links_from(self._home)) or len(path) > 100:
            raise _TooFar
        if node is None or node.key in path:
            return None
        carried = 1.0 if amount is None else amount
        if node.key == self._home.key:
            return carried
        if isinstance(node, Fork):
            back = self._through(node, amount, path | {node.key})
        elif isinstance(node, Queue):
            back = self._out_of(node, carried, path | {node.key}) if self._scope.starts_empty(node) else 0.0
        else:
            back = self._after(node, path)
        if back:
            self._on_the_way[node.key] = node
        return back

    def _out_of(self, queue: Queue, amount: float, path: frozenset[int]) -> float | None:
        draws = ((link, fixed_amount(self._scope, link)) for link in self._diagram.links_from(queue))
        ways = [
            (back := self._along(link, 0, path)) and back * amount / (drawn or 1) for link, drawn in draws if drawn != 0
        ]
        return max(filter(None, ways), default=None if None in ways else 0.0)

    def _through(self, fork: Fork, amount: float | None, path: frozenset[int]) -> float | None:
        branches = self._diagram.links_from(fork)
        ways = [self._along(link, amount, path) for link in branches]
        most = max(filter(None, ways), default=None if None in ways else 0.0)
        weights = self._scope.weights(fork)
        short = [n for n, way in enumerate(ways) if most and way is not None and way < most * (1 - _ROUNDING)]
        if short and (stray := self._diagram.real(branches[short[0]].target)):
            # What mostly leaves is work passing through, with some rework.
            is_rare = weights is not None and 0 < sum(weights[n] for n in short) <= sum(weights) / 2
            message = (
                f"What {fork.name} sends to {stray.name} does not all come back to {self._home.name}, so its units "
                f"are lost. Draw a link on from {stray.name}, or check the amounts."
            )
            self._strays.append(Leak(stray, message, is_rare))
        return most

    def _of_doubt(self, queue: Node, doubt: Doubt, is_loop: bool) -> Leak:
        name = doubt.activity.name
        amount = doubt.link.amount.strip()
        if doubt.least is None:
            message = f"The amount {amount} between {name} and {queue.name} varies. Give that link a fixed amount."
            return Leak(doubt.activity, message, False)
        held = f"only {doubt.least:g}" if doubt.least else "less"
        message = (
            f"{name} draws {amount} from {queue.name}, but may start when that holds {held}. It then "
            f"takes what there is and gives back in full, so units multiply. Make the condition >={amount}."
        )
        return Leak(doubt.activity, message, is_loop and draw_test(self._scope, doubt.link) is not None)

    def _of_combi(self, combi: Node, taken: float, back: float, is_loop: bool) -> Leak:
        start = f"{combi.name} takes {taken:g} from {self._home.name}"
        if not back:
            remedy = "Draw a link back to it from the activity after which they are free."
            return Leak(combi, f"{start} and nothing brings that back, so its units are lost. {remedy}", is_loop)
        outcome = "are lost" if back < taken else "multiply"
        message = f"{start} and its loop returns {back:.4g}, so its units {outcome}. Make the amounts agree."
        return Leak(combi, message, back < taken)  # Another check warns of those that multiply.

    def _gains(self) -> list[Leak]:
        takers = {fold(link.target) for link in self._diagram.links_from(self._home)}
        givers = (node for link in self._diagram.links_to(self._home) if (node := self._diagram.real(link.source)))
        return [
            Leak(node, f"{node.name} adds units to {self._home.name} that never came from it.", False)
            for node in givers
            if node.key not in self._on_the_way and fold(node.name) not in takers
        ]
