"""A machine is all the arrays of one run. The caller owns them, and the kernel only reads and writes them."""

from typing import NamedTuple, get_args

import numpy as np

from .fields import Array, Bits, Index, Rows, layout_of
from .formulas import FormulaRow, MeasureRow, ParameterRow, ReadingRow, StepRow, StreamRow
from .interruptions import CalendarRow, JobRow
from .network import ActivityRow, ForkRow, InstanceRow, LinkRow, QueueRow, WatcherRow, WayRow
from .resources import BucketRow, EntryRow, MoveRow, PlaceRow, ResourceRow, SampleRow, UnitRow
from .state import State
from .traces import TraceRow


class Machine(NamedTuple):
    """The kernel's functions call this `m`."""

    state: Rows[State]
    """It has just one row."""

    queues: Rows[QueueRow]
    """The Queues, then their integrals, and then the twins."""
    activities: Rows[ActivityRow]
    """The Combis and Normals, then the repairs, and then the twins."""
    forks: Rows[ForkRow]
    """The Forks."""
    links: Rows[LinkRow]
    """For each activity and Fork in turn, its draw links and then the links that leave it."""
    bins: Rows[float]
    """The time that the content spent in each bin of each histogram."""
    ways: Rows[WayRow]
    """The ways that work can take, as far as possible in the order in which it takes them."""

    heap: Rows[InstanceRow]
    """The running instances, with the one that ends next at the top."""
    by_rank: Rows[Index]
    """The rows of the Combis, with the highest priority first."""
    unchecked: Rows[Bits]
    """A bit for each rank, which is set while that Combi may be able to start."""
    watchers: Rows[WatcherRow]
    """The Combis that watch the clock, and then those that watch each node in turn."""
    contenders: Rows[Index]
    """Room for the Combis that can start, while their live priorities are compared."""

    formulas: Rows[FormulaRow]
    """Every formula that is evaluated."""
    code: Rows[StepRow]
    """The steps of the formulas that need the interpreter."""
    numbers: Rows[float]
    """The arguments of the formulas that are just one distribution."""
    stack: Rows[float]
    """The interpreter's working space."""
    readings: Rows[ReadingRow]
    """Every statistic that is read."""
    parameters: Rows[ParameterRow]
    """The Parameters that are not constants, in the order in which they are evaluated."""
    streams: Rows[StreamRow]
    """The random streams. With classic random numbers, every formula draws from the first."""

    resources: Rows[ResourceRow]
    """The resources."""
    places: Rows[PlaceRow]
    """For each resource in turn, the places on its route."""
    followed_places: Rows[Index]
    """For each queue and activity in turn, its places on the routes of the units that are followed."""
    units: Rows[UnitRow]
    """For each followed resource in turn, its units."""
    moves: Rows[MoveRow]
    """The first moves of those units, as far as there is room. It is empty if no log is wanted."""
    entries: Rows[EntryRow]
    """What is waiting in the queues whose waits are timed."""
    samples: Rows[SampleRow]
    """The observed waits and cycle times."""
    buckets: Rows[BucketRow]
    """For each sample in turn, its buckets."""

    jobs: Rows[JobRow]
    """The jobs. There is as much room as in the heap, or none if no activity has jobs."""
    standing: Rows[Index]
    """The rows of the jobs that stand still."""
    drawn: Rows[float]
    """For each job in turn, what its Combi took from each Queue whose Drawn is read. Job 0 is the one in hand."""
    calendars: Rows[CalendarRow]
    """The calendars that are in use."""
    edges: Rows[float]
    """For each calendar in turn, the times at which it turns."""
    members: Rows[Index]
    """For each calendar in turn, the rows of the activities and then of the resources that keep to it."""

    trace: Rows[TraceRow]
    """What has happened since the caller last emptied it."""
    measures: Rows[MeasureRow]
    """The figures that each replication reports."""
    presets: Rows[float]
    """For each replication of the batch in turn, the values of the correlated Parameters."""
    table: Rows[float]
    """For each replication of the batch in turn, its Stop and then its measures."""


LAYOUTS = {name: layout_of(get_args(rows)[0]) for name, rows in Machine.__annotations__.items()}
"""NumPy's type for the rows of each array."""
SLOTS = {name: slot for slot, name in enumerate(Machine._fields)}
"""The position of each array."""


def addresses(machine: Machine) -> Array:
    """Gives the address and the length of each array in turn, which is how the kernel is handed a machine.

    The machine must stay alive for as long as these are in use.
    """
    words = np.zeros(2 * len(machine), np.intp)
    for name, array in zip(Machine._fields, machine, strict=True):
        move_address(words, name, array)
    return words


def move_address(words: Array, name: str, array: Array) -> None:
    """Notes among a machine's addresses that this array now has this name."""
    # The kernel would misread any other array, and write outside it.
    assert array.dtype == LAYOUTS[name] and array.ndim == 1 and array.flags.c_contiguous, name
    words[2 * SLOTS[name]] = array.ctypes.data
    words[2 * SLOTS[name] + 1] = len(array)
