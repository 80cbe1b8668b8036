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
    """After the "Bank Renege" example in SimPy's documentation. Unlike ours, it keeps no statistics."""
    starts = 0

    def source(env, counter):
        nonlocal starts
        while True:
            starts += 1
            yield env.timeout(random.expovariate(1 / ARRIVAL_MEAN))
            env.process(customer(env, counter))

    def customer(env, counter):
        nonlocal starts
        with counter.request() as request:
            yield request
            starts += 1
            yield env.timeout(random.expovariate(1 / SERVICE_MEAN))

    random.seed(1)
    env = simpy.Environment()
    env.process(source(env, simpy.Resource(env, capacity=1)))
    env.run(until=50_000)
    return starts


def measure():
    rivals = [("SimPy", 60, with_simpy)]
    if importlib.util.find_spec("cimba"):
        # It cannot compile its model unless it is imported before anything else has used Numba.
        rivals.append(("Cimba", 2, importlib.import_module("tests.benchmarks.with_cimba").with_cimba))
    else:
        yield 'Cimba is not installed. To compare with it: pip install -e ".[benchmark]"'
    for name, goal, theirs in rivals:
        yield Comparison("M/M/1 on one core", "activity starts", name, goal, rates_in_turn(ours, theirs))
