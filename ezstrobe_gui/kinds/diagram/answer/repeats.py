"""Notices the Results that repeat a built-in figure, so that an answer gives each figure once."""

import numpy as np

from ....datatypes import Array
from ....model import statistics
from ....model.elements import Queue, Result
from ....model.scope import Reading, definition_site
from ..run import DiagramRun
from ..subject import follows_the_totals
from .figures import any_stalls

_STATISTICS_OF_A_LINE = statistics.names(statistics.QUEUE, statistics.OF_WAITS) - {"TotCount"}
_AVERAGE_WAITS = ("AveWait", "ServedWait")
_RUNS_COMPARED = 5000


def _are_alike(one: Array, other: Array) -> bool:
    return np.allclose(one[:_RUNS_COMPARED], other[:_RUNS_COMPARED], rtol=1e-9, atol=0, equal_nan=True)


class Repeats:
    """Remembers which Results an answer has already given beside a built-in figure."""

    def __init__(self, run: DiagramRun) -> None:
        self._run = run
        self._said: set[str] = set()

    def result_like(self, *candidates: Array) -> str | None:
        """Names a Result that has these values in every run, and notes that it has been given."""
        for result in self._run.model.results:
            if result.name in self._said:
                continue
            own_values = self._run.done.samples[result.name]
            if not any(_are_alike(own_values, values) for values in candidates):
                continue
            # A Result that is always 0, or that reads nothing of the run, is alike only by chance.
            if np.nan_to_num(own_values).any() and _reads_the_run(self._run, result):
                self._said.add(result.name)
                return result.name
        return None

    def also_called(self, *candidates: Array) -> str:
        """Gives the name of such a Result in brackets, to follow the figure, or else nothing."""
        name = self.result_like(*candidates)
        return f" ({name})" if name else ""

    def average_wait_in(self, queue: Queue) -> str | None:
        """Names a Result that is either kind of average wait in this Queue."""
        samples = self._run.done.samples
        measures = [f"{queue.name}.{statistic}" for statistic in _AVERAGE_WAITS]
        waits = [samples[measure] for measure in measures if measure in samples]
        return self.result_like(*waits)

    def others(self) -> list[Result]:
        """Lists the Results that have not been given, and that would not mislead."""
        results = self._run.model.results
        return [result for result in results if result.name not in self._said and not misleads(self._run, result)]


def _reads_the_run(run: DiagramRun, result: Result) -> bool:
    bound = run.scope.at(definition_site(result))
    return any(use == "clock" or isinstance(use, Reading) for use in bound.uses)


def misleads(run: DiagramRun, result: Result) -> bool:
    """Tells whether a Result describes a stall, a line that never settles, or the totals of unfinished work."""
    if any_stalls(run):
        return True
    for reading in run.scope.readings(definition_site(result)):
        node = run.model.element(reading.node)
        is_growing = isinstance(node, Queue) and node.name in run.growing
        if is_growing and reading.statistic in _STATISTICS_OF_A_LINE:
            return True
    return run.has_unfinished_work and follows_the_totals(run.scope, result)
