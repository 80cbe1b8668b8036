"""Many short replications of the earthmoving example, with their results gathered."""

import random
import statistics

import simpy

import ezstrobe_gui as ez
from tests.benchmarks.comparison import Comparison, Ratio, in_turn, rates_in_turn, seconds
from tests.benchmarks.release import PLAIN_EARTHMOVING

MODEL = ez.load(PLAIN_EARTHMOVING)
STARTS = 4 * 66


def ours(jobs=1):
    outcome = ez.simulate(MODEL, seed=1, replications=100_000, jobs=jobs)
    assert abs(outcome.summary["SimTime"].mean - 160.6) < 1
    return STARTS * outcome.replications


def pert(low, mode, high):
    shape = 1 + 4 * (mode - low) / (high - low)
    return low + (high - low) * random.betavariate(shape, 6 - shape)


def one_with_simpy():
    """A process for each truck, a Resource for the loader and Containers for the soil. It keeps no statistics."""

    def truck(env, loader, stockpile, dumped):
        while True:
            with loader.request() as request:
                yield request
                yield stockpile.get(15)
                yield env.timeout(random.uniform(1.3, 1.8))
            yield env.timeout(pert(4, 5.5, 6))
            yield env.timeout(0.5)
            yield dumped.put(15)
            yield env.timeout(pert(3, 4, 5))

    env = simpy.Environment()
    shared = simpy.Resource(env, capacity=1), simpy.Container(env, init=1000), simpy.Container(env)
    for _ in range(5):
        env.process(truck(env, *shared))
    env.run()
    return env.now


def with_simpy():
    """Its rate does not depend on the number of replications, so it runs fewer."""
    random.seed(1)
    ends = [one_with_simpy() for _ in range(1000)]
    assert abs(statistics.mean(ends) - 160.6) < 1
    return STARTS * len(ends)


def measure():
    title = "Earthmoving, 100,000 replications"
    yield Comparison(f"{title} on one core", "activity starts", "SimPy", 60, rates_in_turn(ours, with_simpy))
    pairs = in_turn(lambda: seconds(ours), lambda: seconds(lambda: ours(jobs=2)), 11)
    yield Ratio(f"{title}: one thread against two", "s", 1.7, pairs, at_most=False)
