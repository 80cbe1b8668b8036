"""The search beside random search and Optuna, each with 10,000 replications of a closed queueing network."""

import statistics
import time

import numpy as np
import optuna

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.engine.family import DiagramFamily
from ezstrobe_gui.engine.simulation import Simulation
from tests.benchmarks.comparison import Ratio
from tests.studies.closed_network import NETWORKS

RUNS, EACH, SEEDS = 10_000, 20, range(1, 6)
NETWORK = NETWORKS[0]
MODEL = NETWORK.model()


def mean_costs(seed):
    """The rivals get common random numbers too."""
    family = DiagramFamily(MODEL, {name: list(values) for name, values in NETWORK.vary.items()}, (), 1)
    return lambda setting: float(family.samples(setting, seed, EACH, Control())["UnitCost"].mean())


def ours(seed):
    return ez.optimize(MODEL, NETWORK.vary, minimize="UnitCost", runs=RUNS, seed=seed, jobs=1).best.set


def at_random(seed):
    random = np.random.default_rng(seed)
    settings = (
        {name: int(random.choice(values)) for name, values in NETWORK.vary.items()} for _ in range(RUNS // EACH)
    )
    return min(settings, key=mean_costs(seed))


def with_optuna(seed):
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study, cost = (
        optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, multivariate=True)),
        mean_costs(seed),
    )
    study.optimize(
        lambda trial: cost({name: trial.suggest_int(name, v[0], v[-1]) for name, v in NETWORK.vary.items()}),
        RUNS // EACH,
    )
    return study.best_params


def own_work_and_simulation(seed):
    simulating, advance = [], Simulation.advance

    def timed(self, events):
        start = time.thread_time()
        status = advance(self, events)
        simulating.append(time.thread_time() - start)
        return status

    Simulation.advance, start = timed, time.process_time()
    try:
        ours(seed)
    finally:
        Simulation.advance = advance
    return time.process_time() - start - sum(simulating), sum(simulating)


def measure():
    throughput, spending = NETWORK.exact
    truth = spending / throughput
    yield f"How far above the best of {truth.size:,} unit costs each ends, over {len(SEEDS)} seeds"
    for name, search in (("EZStrobe", ours), ("Random", at_random), ("Optuna", with_optuna)):
        start = time.process_time()
        misses = [NETWORK.at(truth, search(seed)) / truth.min() - 1 for seed in SEEDS]
        seconds = (time.process_time() - start) / len(SEEDS)
        yield f"  {name:10} median {statistics.median(misses):.2%}, worst {max(misses):.2%}, {seconds:.1f} s each"
    yield Ratio("The search's own work against its simulation", "s", 1, list(map(own_work_and_simulation, SEEDS)))
