"""What it costs to judge how each run ends, and to find the bottleneck by trial."""

import copy
import time
from dataclasses import replace

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.engine.program import Program
from ezstrobe_gui.engine.running import run_many
from ezstrobe_gui.files import examples
from ezstrobe_gui.kinds.diagram.running import run_diagram, with_trials
from ezstrobe_gui.kinds.run import RunOptions
from ezstrobe_gui.model.diagram import Diagram
from ezstrobe_gui.model.overrides import with_overrides
from tests.benchmarks.comparison import Ratio, in_turn, seconds

_LONG_RUNS = {"earthmoving": {"replications": 100_000}, "single-server": {"time_limit": 1e7, "replications": 1}}


def diagrams():
    models = {path.stem: ez.load(path) for path in examples.paths()}
    return {name: with_overrides(model, seed=1) for name, model in models.items() if isinstance(model, Diagram)}


def kernel_seconds(program, count):
    def timed():
        start = time.process_time()
        run_many(program, 1, count, Control(), 1)
        return time.process_time() - start

    return timed


def endings(name, model, count):
    """With no ways for the work to take, the kernel calls every run finished and looks no further."""
    judged = Program(model)
    unjudged = copy.copy(judged)
    blank = judged.sealed.blank
    unjudged.sealed = replace(judged.sealed, blank=blank._replace(ways=blank.ways[:0]))
    pairs = in_turn(kernel_seconds(judged, count), kernel_seconds(unjudged, count), 101)
    return Ratio(f"Runs of {name} whose endings are judged, against none", "s", 1.02, pairs)


def trials_and_run(model):
    runs = []

    def run():
        return seconds(lambda: runs.append(run_diagram(model, options=RunOptions(defers_trials=True))))

    def trials():
        return seconds(lambda: with_trials(runs.pop(), Control()))

    return [(trial, plain) for plain, trial in in_turn(run, trials)]


def measure():
    models = diagrams()
    for name, count in (("concrete-pour", 2000), ("earthmoving", 2000)):
        yield endings(name, models[name], count)
    for name, model in models.items():
        pairs = [(trials + run, run) for trials, run in trials_and_run(model)]
        yield Ratio(f"The example {name} with its trials, against none", "s", 0.3, pairs, as_difference=True)
    for name, size in _LONG_RUNS.items():
        pairs = trials_and_run(with_overrides(models[name], **size))
        yield Ratio(f"The trials of a long run of {name}, against that run", "s", 0.2, pairs)
