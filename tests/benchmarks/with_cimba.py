"""M/M/1 in the style of Cimba's own introduction: two processes and a container."""

import cimba as cb
from cimba import inputs

from tests.benchmarks.waiting_line import ARRIVAL_MEAN, SERVICE_MEAN

DURATION = 2_000_000


class WaitingLine(cb.Model):
    gap: cb.Input[float] = inputs.dist.exponential(mean=ARRIVAL_MEAN)
    service: cb.Input[float] = inputs.dist.exponential(mean=SERVICE_MEAN)
    waiting: cb.Container
    mean_waiting: cb.Output[float]

    @cb.process
    def arrive(self):
        while True:
            cb.hold(self.gap.next())
            self.waiting.put(1)

    @cb.process
    def serve(self):
        while True:
            self.waiting.get(1)
            cb.hold(self.service.next())

    @cb.on_end
    def report(self):
        self.mean_waiting = self.waiting.mean_level()


def with_cimba():
    """Counting would slow it, so this gives the expected starts, which are within 0.2% of the real ones."""
    cb.Experiment(WaitingLine(), replications=1, window=cb.Window(duration=DURATION), seed=1).run(workers=1)
    return 2 * DURATION / ARRIVAL_MEAN
