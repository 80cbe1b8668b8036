"""Says where the kernel finds each statistic that is read.

The report counts from the end of the warm-up, but a formula that is used during the run must not notice that. Where the
statistics restart, such a formula reads a *twin*: a second row for the same node, which keeps the whole history.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ...model import statistics
from ...model.scope import Reading
from ..kernel.codes import Source, Stat
from ..kernel.records.formulas import ReadingRow
from .numbering import Numbering

_OF_INTEGRALS = statistics.names(statistics.INTEGRAL)
_OF_CYCLES = statistics.names(statistics.OF_CYCLES)
_NAMES_BY_SOURCE = {
    Source.QUEUE: statistics.names(statistics.QUEUE, statistics.INTEGRAL),
    Source.OUTPUT: statistics.names(statistics.OUTPUT) | {Stat.Delivered.name, Stat.DeliveredInAll.name},
    Source.LINE: {statistics.HEAD_WAIT.name},
    Source.ACTIVITY: statistics.names(statistics.ACTIVITY),
    Source.SAMPLE: statistics.names(statistics.WAITS) | {statistics.WORK_WAIT.name} | _OF_CYCLES,
    Source.DRAWN: {statistics.DRAWN.name},
    Source.RESOURCE: statistics.names(statistics.SHARES, statistics.UPKEEP),
    Source.RUN: {*statistics.OF_THE_RUN, Stat.Ending.name, Stat.LastStepTime.name, Stat.SpentTime.name},
}
_SOURCES = {name: source for source, names in _NAMES_BY_SOURCE.items() for name in names}


class Twins(NamedTuple):
    """Each dictionary leads from a row to the row of its twin, in the order of the twins."""

    queues: Mapping[int, int]
    activities: Mapping[int, int]
    samples: Mapping[int, int]


class Readings:
    """Collects the rows of the readings, and the twins that they need."""

    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering
        self.rows: list[ReadingRow] = []
        self._queue_twins: dict[int, int] = {}
        self._activity_twins: dict[int, int] = {}
        self._sample_twins: dict[int, int] = {}

    @property
    def twins(self) -> Twins:
        return Twins(self._queue_twins, self._activity_twins, self._sample_twins)

    def add(self, reading: Reading, *, from_start: bool) -> int:
        """Adds a reading, and gives its row. With `from_start`, it counts from time 0 whatever the warm-up."""
        source = _SOURCES[reading.statistic]
        row = self._row_of(source, reading)
        if from_start and reading.statistic not in statistics.PRESENT:
            row = self._twin_of(source, row)
        self.rows.append(ReadingRow(source=source, statistic=Stat[reading.statistic], row=row, from_start=from_start))
        return len(self.rows) - 1

    def _row_of(self, source: Source, reading: Reading) -> int:
        numbering = self._numbering
        key = reading.node
        match source:
            case Source.QUEUE if reading.statistic in _OF_INTEGRALS:
                return numbering.integrals[key]
            case Source.QUEUE | Source.OUTPUT | Source.LINE:
                return numbering.queues[key]
            case Source.ACTIVITY:
                return numbering.activities[key]
            case Source.SAMPLE:
                # Without a sample of its own it reads the blank one, and is undefined.
                samples = numbering.cycles if reading.statistic in _OF_CYCLES else numbering.waits
                return samples.get(key, 0)
            case Source.DRAWN:
                return numbering.drawn[key]
            case Source.RESOURCE:
                return numbering.resources.get(key, 0)
        return 0

    def _twin_of(self, source: Source, row: int) -> int:
        """Gives the twin of a row, or the row itself where the kernel keeps both figures in it."""
        numbering = self._numbering
        if source in (Source.QUEUE, Source.OUTPUT):
            return _twin_in(self._queue_twins, row, numbering.queues_end)
        if source is Source.ACTIVITY:
            return _twin_in(self._activity_twins, row, numbering.activities_end)
        if source is Source.SAMPLE and row:
            return _twin_in(self._sample_twins, row, numbering.samples_end)
        return row


def _twin_in(twins: dict[int, int], row: int, first_twin: int) -> int:
    return twins.setdefault(row, first_twin + len(twins))
