"""Trucks that go round four stations and a road, whose exact throughput follows from Buzen's convolution."""

import math
from functools import cached_property
from itertools import product

import numpy as np

from tests.builders import chain, combi, diagram, link, normal, queue


class Network:
    """Every time is exponential. There are 40 × 8⁴ = 163,840 fleets."""

    def __init__(self, means=(4, 2.5, 6, 1.5), road=12, prices=(9, 5, 3, 7), truck=2, overhead=30):
        self.vary = {"n": range(1, 41), **{f"c{station}": range(1, 9) for station in range(4)}}
        self.means, self.road, self.prices, self.truck, self.overhead = means, road, prices, truck, overhead

    def model(self, time_limit=1200):
        nodes = [normal("Road", f"Exponential[{self.road}]"), queue("Done", output={})]
        links = [link("Serve3", "Road"), link("Road", "Line0"), link("Road", "Done")]
        for at, mean in enumerate(self.means):
            nodes += [
                queue(f"Line{at}", 0 if at else "n"),
                queue(f"Servers{at}", f"c{at}"),
                combi(f"Serve{at}", f"Exponential[{mean}]"),
            ]
            links += chain(f"Line{at}", f"Serve{at}", f"Servers{at}", f"Serve{at}") + chain(
                f"Serve{at}", f"Line{at + 1}"
            ) * (at < 3)
        spending = f"{self.overhead}+{self.truck}*n+" + "+".join(
            f"{price}*c{at}" for at, price in enumerate(self.prices)
        )
        results = {"Spending": spending, "UnitCost": "Spending/Done.Rate", "WithDelay": "Spending+100/Done.Rate"}
        run = {"time_limit": time_limit, "warm_up": 200}
        return diagram(nodes, links, parameters=dict.fromkeys(self.vary, 1), results=results, run=run)

    @cached_property
    def exact(self):
        """The throughput and the spending, indexed by each count less 1, in the order of `vary`."""
        counts = np.arange(41)
        road = np.array([self.road**k / math.factorial(k) for k in counts.tolist()], float)
        stations = [
            [np.cumprod(np.r_[1, mean / np.minimum(counts[1:], c)]) for c in range(1, 9)] for mean in self.means
        ]
        throughput = np.zeros((40, 8, 8, 8, 8))
        for servers in product(range(8), repeat=4):
            constants = road
            for station, c in zip(stations, servers, strict=True):
                constants = np.convolve(constants, station[c])[:41]
            throughput[:, *servers] = constants[:-1] / constants[1:]
        trucks, *servers = np.indices(throughput.shape) + 1
        return throughput, self.overhead + self.truck * trucks + np.tensordot(self.prices, servers, 1)

    def at(self, table, setting):
        return table[tuple(setting[name] - 1 for name in self.vary)]


NETWORKS = [
    Network(),
    Network((3, 3.2, 2.8, 5), 20, (12, 10, 14, 4), 3, 20),
    Network((1, 7, 2, 4), 6, (20, 2, 6, 8), 5, 90),
]
