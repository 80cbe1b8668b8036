"""Works out where the nodes stand on the page of one design activity.

What it awaits is on the left, what it releases is along the top, and what its confirmation needs is on the right.
A point is a complex number, x + yj, so that points can be added. The row of work is at y = 0, and y grows downwards.
"""

from collections.abc import Callable

from ...model.edits.arranging import GRID
from .model import DesignJob
from .queued import QueuedGenerator

Places = dict[str, complex]
"""The point at which each node stands, by the node's name."""

_UP = -1j
_DOWN = 1j
_CHECKS_BELOW = 3
"""With more Queues to check than this, their column rises above the row of work."""
_MOST_OUTPUTS_THAT_RAISE_THEIR_ROW = 10


class PageNodes:
    """The names of the nodes on one activity's page, in the groups that are placed together."""

    def __init__(self, generator: QueuedGenerator, job: DesignJob, row: int) -> None:
        matrix = generator.matrix
        stem = generator.stems[row]
        self.estimates = generator.estimates(row)
        self.analysis = f"{stem}_Analysis"
        self.analysed = f"{stem}_Analysed"
        self.rework = f"{stem}_Rework"
        self.confirm = f"{stem}_Confirm"
        self.work = [self.analysis]
        """The Combis in the row of work."""
        self.row_of_work = [self.analysis]
        if self.estimates:
            self.work = [f"{stem}_Estimate", self.analysis]
            self.row_of_work = [f"{stem}_Estimate", f"{stem}_Estimated", self.analysis]

        awaited_values = [generator.data[source, row] for source in matrix.sources(row)]
        feedback_values = [generator.data[source, row] for source in matrix.feedback(row)]
        self.inputs = [f"{stem}_ToDo", *awaited_values]
        self.pending_sources = [generator.pending[source] for source in matrix.sources(row)]
        self.checks = [*self.pending_sources, *feedback_values]
        """The Queues that the rework and the confirmation look at."""

        self.released: list[str] = []
        self.fed_back: list[str] = []
        for follower in matrix.followers[row]:
            if matrix.is_feedback(follower, row):
                self.fed_back.append(generator.data[row, follower])
            else:
                self.released.append(generator.data[row, follower])

        self.pools = [generator.pools[pool.casefold()] for pool, _ in job.needs]
        self.own_pending = generator.pending.get(row)
        """The Queue that tells others that it is not yet confirmed. It has none if no other awaits it."""

    def queues(self) -> list[str]:
        """Lists the Queues whose size decides the spacing."""
        names = [self.analysed, *self.inputs, *self.checks, *self.pools]
        names += self.released + self.fed_back
        if self.own_pending:
            names.append(self.own_pending)
        return names


class PageLayout:
    """The points on one activity's page. The plain numbers in it are margins, in the units of the canvas."""

    def __init__(self, nodes: PageNodes, width_of: Callable[[str], float]) -> None:
        self._nodes = nodes
        widest_queue = max(map(width_of, nodes.queues()))
        widest_work = max(map(width_of, [*nodes.row_of_work, nodes.rework]))
        self._pitch = GRID * (widest_queue // GRID + 2)
        """The distance between neighbouring Queues."""
        room_for_work = (widest_work + self._pitch) / 2 + 60
        room_for_pools = (len(nodes.pools) + 1) * self._pitch / 2 + 100
        self._stride = max(room_for_work, room_for_pools)
        """The distance between neighbours in the row of work."""
        self._rise_of_outputs = self._pitch + 50 + 6 * min(len(nodes.released), _MOST_OUTPUTS_THAT_RAISE_THEIR_ROW)
        self._drop_of_pools = self._pitch + 55

        self.places: Places = {}
        """The points of all but the outputs and the pools."""
        self.outputs: Places = {}
        self._place_work()
        self._place_inputs()
        self._place_outputs()
        self._place_analysed()
        self._place_confirmation()

    @property
    def above_confirm(self) -> complex:
        """Gives the point for the Queue that shows whether the activity is confirmed."""
        return self.places[self._nodes.confirm] + _UP * (self._pitch + 70)

    def pools_by_combi(self) -> dict[str, Places]:
        """Gives the points of the pools that each Combi uses: under the work, and to the left of the rework."""
        nodes = self._nodes
        found = {}
        for combi in nodes.work:
            middle = self.places[combi] + _DOWN * self._drop_of_pools
            found[combi] = self._row(nodes.pools, middle, leftmost=self._pitch)
        if nodes.checks:
            first = self.places[nodes.rework] - self._stride + GRID
            found[nodes.rework] = self._column(nodes.pools, first)
        return found

    def place_of_note(self) -> complex:
        rightmost = max(self.places[self._nodes.analysed].real, self._last_output_x())
        x = rightmost + self._pitch / 2 + 160
        y = -self._rise_of_outputs if self._nodes.checks else self._drop_of_pools
        return complex(x, y)

    def _place_work(self) -> None:
        margin = 60 if self._nodes.estimates else 260
        first = self._stride + margin
        for number, name in enumerate(self._nodes.row_of_work):
            self.places[name] = complex(first + number * self._stride)

    def _place_inputs(self) -> None:
        """Centres the inputs on the row of work, but never starts more than one pitch above it."""
        inputs = self._nodes.inputs
        pitches_above = min(1, (len(inputs) - 1) / 2)
        self.places |= self._column(inputs, _UP * self._pitch * pitches_above)

    def _place_outputs(self) -> None:
        """Puts the released values above the first work, and then the feedback above the analysis."""
        nodes = self._nodes
        above_first_work = self.places[nodes.work[0]] + _UP * self._rise_of_outputs
        above_analysis = self.places[nodes.analysis] + _UP * self._rise_of_outputs
        self.outputs |= self._row(nodes.released, above_first_work, leftmost=self._pitch)
        self.outputs |= self._row(nodes.fed_back, above_analysis, leftmost=self._pitch + self._last_output_x())

    def _place_analysed(self) -> None:
        """Ends the row of work with the Queue that heads the column of checks. A long column lifts it."""
        nodes = self._nodes
        margin = 20 if nodes.estimates else 90
        point = self.places[nodes.analysis] + self._stride + margin
        surplus = len(nodes.checks) - _CHECKS_BELOW
        if surplus > 0:
            rise = min(surplus * self._pitch, self._rise_of_outputs)
            clear_of_outputs = self._last_output_x() + self._pitch + 20
            point = complex(max(point.real, clear_of_outputs), -rise)
        self.places[nodes.analysed] = point

    def _place_confirmation(self) -> None:
        """Puts the checks in a column, with the rework on their left and the confirmation on their right."""
        nodes = self._nodes
        analysed = self.places[nodes.analysed]
        rework_y = 2 * self._drop_of_pools if nodes.pools else 190
        confirm_y = rework_y if nodes.checks else 0
        height_of_checks = (len(nodes.checks) - 1) * self._pitch
        first_check_y = max(analysed.imag + 1.25 * self._pitch, rework_y - height_of_checks)
        self.places |= self._column(nodes.checks, complex(analysed.real, first_check_y))
        self.places[nodes.rework] = complex(analysed.real - self._stride + GRID, rework_y)
        self.places[nodes.confirm] = complex(analysed.real + self._stride + GRID, confirm_y)
        if nodes.own_pending:
            self.places[nodes.own_pending] = self.above_confirm

    def _row(self, names: list[str], middle: complex, leftmost: float) -> Places:
        """Centres a row of Queues on a point, unless it would then begin to the left of `leftmost`."""
        half_length = self._pitch * (len(names) - 1) / 2
        first = complex(max(leftmost, middle.real - half_length), middle.imag)
        return {name: first + self._pitch * number for number, name in enumerate(names)}

    def _column(self, names: list[str], first: complex) -> Places:
        return {name: first + _DOWN * self._pitch * number for number, name in enumerate(names)}

    def _last_output_x(self) -> float:
        return max((point.real for point in self.outputs.values()), default=0)
