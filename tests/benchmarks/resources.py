"""What it costs to find the resources, and to follow their units."""

import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import ezstrobe_gui as ez
from ezstrobe_gui.model import edits
from ezstrobe_gui.model.elements import Queue, Resource
from ezstrobe_gui.model.resources.asked import Asked
from ezstrobe_gui.model.resources.routes import resources_of
from ezstrobe_gui.model.scope import Scope
from tests.benchmarks.comparison import Ratio, in_turn, seconds
from tests.benchmarks.release import PLAIN_EARTHMOVING
from tests.benchmarks.scaling import peak_memory, ring
from tests.benchmarks.start_up import timed


def followed(model):
    homes = {route.home.key for route in resources_of(Scope(model)).routes.values()}
    return edits.update(model, *(replace(q, resource=Resource()) for q in model.nodes_of(Queue) if q.key in homes))


def cost_of_a_start(model, replications):
    def nanoseconds():
        start = time.process_time()
        samples = ez.simulate(model, seed=1, replications=replications, jobs=1).samples
        starts = sum(values.sum() for name, values in samples.items() if name.endswith(".TotInst"))
        return 1e9 * (time.process_time() - start) / starts

    return nanoseconds


def finding(nodes):
    model = ring(nodes, run={"time_limit": 10})
    with tempfile.TemporaryDirectory() as folder:
        ez.save(model, path := Path(folder) / "ring.ezs")
        whole = timed("-m", "ezstrobe_gui", "run", str(path))
        pairs = in_turn(lambda: seconds(lambda: Asked(Scope(model))), whole)
    pairs = [(part, run - part) for part, run in pairs]
    return Ratio(f"Finding the resources among {nodes:,} nodes, against the rest of a short run", "s", 0.2, pairs)


def measure():
    for path, replications in ((PLAIN_EARTHMOVING, 10_000), (PLAIN_EARTHMOVING.with_stem("precast-plant"), 500)):
        model = ez.load(path)
        pairs = in_turn(cost_of_a_start(followed(model), replications), cost_of_a_start(model, replications), 21)
        yield Ratio(f"A start with every unit followed, against none: {path.stem}", "ns", 1.5, pairs)
    yield from map(finding, (20, 2000))
    if sys.platform == "linux":
        pairs = in_turn(lambda: peak_memory(3_000_000, True), lambda: peak_memory(300_000, True), 1)
        yield Ratio("Peak memory with cycles and waits, ten times as long", "MB", 1.1, pairs)
