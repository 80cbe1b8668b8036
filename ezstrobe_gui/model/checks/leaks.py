"""Says where a Queue's units are gained or lost."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from ...formula.names import fold
from ..draws import draw_test
from ..elements import Fork, Link, Node, Queue
from ..resources.amounts import Doubt, fixed_amount
from ..resources.routes import resources_of
from ..scope import Scope

_MOST_STEPS = 300
_MORE_STEPS_PER_DRAW = 4
_LONGEST_PATH = 100
_ROUNDING = 1e-6

Returned = float | None
"""The amount that one way brings back to the home. It is None if the way only leads round to where it has been."""


class Leak(NamedTuple):
    """A node at which units are gained or lost, and the sentences that say how."""

    activity: Node
    message: str
    is_suspect: bool
    """True if it is in a loop, and so is probably a slip even where nobody said that this is a resource."""


class _TooFar(Exception):
    """The ways are too many or too long to follow."""


class Tracer:
    """Follows what each Combi takes from the home, through Queues that start empty, until it is back.

    In its methods, `path` holds the keys of the nodes that the way being followed has passed.
    """

    def __init__(self, scope: Scope, home: Queue) -> None:
        self._scope = scope
        self._diagram = scope.diagram
        self._home = home
        self._steps_left = _MOST_STEPS + _MORE_STEPS_PER_DRAW * len(scope.diagram.links_from(home))
        self._on_the_way_back: dict[int, Node] = {}
        self._leaks_at_forks: list[Leak] = []

    def leaks(self) -> list[Leak]:
        """Lists each place at which the home's units are gained or lost."""
        taken = self._taken_by_each_combi()
        try:
            returned = {combi: self._after_activity(combi, frozenset()) or 0.0 for combi in taken}
        except _TooFar:
            returned = {}
        is_loop = any(returned.values())
        leaks = []
        doubts = resources_of(self._scope).doubts
        for node in (self._home, *self._on_the_way_back.values()):
            if node.key in doubts:
                leaks.append(self._leak_of_doubt(node, doubts[node.key], is_loop))
        if any(not leak.is_suspect for leak in leaks):
            return leaks  # What an amount that varies brings back cannot be known.
        for combi, back in returned.items():
            if abs(back / taken[combi] - 1) > _ROUNDING:
                leaks.append(self._leak_of_combi(combi, taken[combi], back, is_loop))
        return leaks + self._leaks_at_forks + self._gains_from_elsewhere()

    def _taken_by_each_combi(self) -> dict[Node, float]:
        taken: dict[Node, float] = defaultdict(float)
        for link in self._diagram.links_from(self._home):
            combi = self._diagram.real(link.target)
            amount = fixed_amount(self._scope, link)
            if combi and amount:
                taken[combi] += amount
        return taken

    def _after_activity(self, activity: Node, path: frozenset[int]) -> Returned:
        """Gives the most that one instance of an activity brings back to the home, by all its links together."""
        path |= {activity.key}
        ways = []
        for link in self._diagram.links_from(activity):
            ways.append(self._along_link(link, fixed_amount(self._scope, link), path))
        return _combined(ways, sum)

    def _along_link(self, link: Link, amount: float | None, path: frozenset[int]) -> Returned:
        """Gives what comes back to the home by a link that carries this amount. One that varies counts as 1."""
        self._steps_left -= 1
        if self._steps_left < 0 or len(path) > _LONGEST_PATH:
            raise _TooFar
        node = self._diagram.real(link.target)
        if node is None or node.key in path:
            return None
        carried = 1.0 if amount is None else amount
        if node.key == self._home.key:
            return carried
        if isinstance(node, Fork):
            back = self._through_fork(node, amount, path | {node.key})
        elif not isinstance(node, Queue):
            back = self._after_activity(node, path)
        elif self._scope.starts_empty(node):
            back = self._out_of_queue(node, carried, path | {node.key})
        else:
            back = 0.0
        if back:
            self._on_the_way_back[node.key] = node
        return back

    def _out_of_queue(self, queue: Queue, amount: float, path: frozenset[int]) -> Returned:
        """Gives the most that comes back to the home of an amount that enters a Queue, by any one of its draws."""
        ways = []
        for link in self._diagram.links_from(queue):
            drawn = fixed_amount(self._scope, link)
            if drawn == 0:
                continue
            if drawn is None:
                drawn = 1
            back = self._along_link(link, 0, path)
            if back:
                back = back * amount / drawn
            ways.append(back)
        return _combined(ways, max)

    def _through_fork(self, fork: Fork, amount: float | None, path: frozenset[int]) -> Returned:
        """Gives the most that comes back to the home by any branch, and notes a leak if another brings back less."""
        ways = [self._along_link(link, amount, path) for link in self._diagram.links_from(fork)]
        most = _combined(ways, max)
        if most:
            enough = most * (1 - _ROUNDING)
            short = [index for index, way in enumerate(ways) if way is not None and way < enough]
            if short:
                self._note_leak_at(fork, short)
        return most

    def _note_leak_at(self, fork: Fork, short_branches: list[int]) -> None:
        """Notes that the branches with these indices bring back less than the best one does."""
        first_branch = self._diagram.links_from(fork)[short_branches[0]]
        stray = self._diagram.real(first_branch.target)
        if stray is None:
            return
        # What mostly leaves is work passing through, with some rework.
        is_rare = False
        if weights := self._scope.weights(fork):
            leaving = sum(weights[index] for index in short_branches)
            is_rare = 0 < leaving <= sum(weights) / 2
        message = (
            f"What {fork.name} sends to {stray.name} does not all come back to {self._home.name}, so its units "
            f"are lost. Draw a link on from {stray.name}, or check the amounts."
        )
        self._leaks_at_forks.append(Leak(stray, message, is_suspect=is_rare))

    def _leak_of_doubt(self, queue: Node, doubt: Doubt, is_loop: bool) -> Leak:
        name = doubt.activity.name
        amount = doubt.link.amount.strip()
        if doubt.least is None:
            message = f"The amount {amount} between {name} and {queue.name} varies. Give that link a fixed amount."
            return Leak(doubt.activity, message, is_suspect=False)
        if doubt.least:
            cause = f"{name} draws {amount} from {queue.name}, but may start when that holds only {doubt.least:g}."
        else:
            cause = f"{name} draws {amount} from {queue.name}, but may start when that holds less."
        message = (
            f"{cause} It then takes what there is and gives back in full, so units multiply. "
            f"Make the condition >={amount}."
        )
        has_fixed_test = draw_test(self._scope, doubt.link) is not None
        return Leak(doubt.activity, message, is_suspect=is_loop and has_fixed_test)

    def _leak_of_combi(self, combi: Node, taken: float, back: float, is_loop: bool) -> Leak:
        home = self._home.name
        if not back:
            message = (
                f"{combi.name} takes {taken:g} from {home} and nothing brings that back, so its units are lost. "
                "Draw a link back to it from the activity after which they are free."
            )
            return Leak(combi, message, is_suspect=is_loop)
        if back < taken:
            fault = f"{combi.name} takes {taken:g} from {home} and its loop returns {back:.4g}, so its units are lost."
        else:
            fault = f"{combi.name} takes {taken:g} from {home} and its loop returns {back:.4g}, so its units multiply."
        # Another check warns of those that multiply.
        return Leak(combi, f"{fault} Make the amounts agree.", is_suspect=back < taken)

    def _gains_from_elsewhere(self) -> list[Leak]:
        """Lists the nodes that add to the home, but are on no way that leads from it."""
        takers = {fold(link.target) for link in self._diagram.links_from(self._home)}
        leaks = []
        for giver in self._diagram.sources_of(self._home):
            if giver.key not in self._on_the_way_back and fold(giver.name) not in takers:
                message = f"{giver.name} adds units to {self._home.name} that never came from it."
                leaks.append(Leak(giver, message, is_suspect=False))
        return leaks


def _combined(ways: list[Returned], combine: Callable[[list[float]], float]) -> Returned:
    """Combines what several ways bring back. If none brings anything, it gives None if one of them only leads round."""
    amounts = [way for way in ways if way]
    if amounts:
        return combine(amounts)
    return None if None in ways else 0.0
