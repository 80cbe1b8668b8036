"""Activity starts a second on an M/M/1 queue, against SimPy and Cimba. A customer is two: an arrival and a service."""

import importlib.util
import random

import simpy

import ezstrobe_gui as ez
from tests.benchmarks.comparison import Comparison, rates_in_turn
from tests.builders import waiting_line

ARRIVAL_MEAN, SERVICE_MEAN = 1.0, 0.8


def ours():
    outcome = ez.simulate(waiting_line(ARRIVAL_MEAN, SERVICE_MEAN), seed=1, time_limit=5_000_000, jobs=1)
    return sum(activity["TotInst"] for activity in outcome.activities.values())


def with_simpy():
    """The leanest model: two processes and a Container. Unlike ours, it keeps no statistics."""
    starts = 0

    def source(env, line):
        nonlocal starts
        while True:
            starts += 1
            yield env.timeout(random.expovariate(1 / ARRIVAL_MEAN))
            line.put(1)

    def server(env, line):
        nonlocal starts
        while True:
            yield line.get(1)
            starts += 1
            yield env.timeout(random.expovariate(1 / SERVICE_MEAN))

    random.seed(1)
    env = simpy.Environment()
    line = simpy.Container(env)
    env.process(source(env, line))
    env.process(server(env, line))
    env.run(until=50_000)
    return starts


def measure():
    rivals = [("SimPy", 100, with_simpy)]
    if importlib.util.find_spec("cimba"):
        # It cannot compile its model unless it is imported before anything else has used Numba.
        rivals.append(("Cimba", 3, importlib.import_module("tests.benchmarks.with_cimba").with_cimba))
    else:
        yield 'Cimba is not installed. To compare with it: pip install -e ".[benchmark]"'
    for name, goal, theirs in rivals:
        yield Comparison("M/M/1 on one core", "activity starts", name, goal, rates_in_turn(ours, theirs))
