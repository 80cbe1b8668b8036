"""Random plans, each with a calculation of its own that shares no code with the product."""

import random
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.kinds.design.run import with_ranking
from ezstrobe_gui.kinds.registry import run_model
from tests.kinds.design.test_run import random_jobs
from tests.kinds.plans import plan
from tests.kinds.referees import SixRules

DRAWS = 4000


class Law(NamedTuple):
    """A uniform distribution, which is a constant if its ends are equal."""

    low: float
    high: float

    def __str__(self):
        return f"Uniform[{self.low},{self.high}]" if self.low < self.high else str(self.low)


class Trial:
    """One random plan, its run, and what is known of it from the way it was built."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.generator = np.random.default_rng(seed)
        self.unit = self.random.choice(["days", "days", "weeks", "hours", ""])
        self.replications = self.random.choice([1, 12, 400, 400])
        self.is_random = self.random.random() < 0.8
        model = self.build()
        self.model = replace(model, time_unit=self.unit, run=replace(model.run, seed=seed + 1))
        self.run = run_model(self.model)
        self.durations = self.run.samples["Duration"]

    def law(self):
        low = self.random.choice([1, 2, 5, 9])
        spread = self.random.choice([0, 0.5, 4, 9]) if self.is_random else 0
        return Law(low, low + spread)

    def network(self, most):
        count = self.random.randint(1, most)
        return [[source for source in range(row) if self.random.random() < 0.5] for row in range(count)]

    def rows(self):
        return [
            {"id": f"A{row}", "predecessors": ",".join(f"A{source}" for source in sources)}
            for row, sources in enumerate(self.sources)
        ]


class ScheduleTrial(Trial):
    def build(self):
        self.sources = self.network(8)
        if self.random.random() < 0.1:
            self.sources = [[row - 1] if row else [] for row in range(20)]
            self.laws = [Law(1, 5)] * 20
            self.replications = 400
        else:
            self.laws = [self.law() for _ in self.sources]
        rows = [row | {"duration": str(law)} for row, law in zip(self.rows(), self.laws, strict=True)]
        return plan("schedule", rows, replications=self.replications)

    def length(self, durations):
        ends = []
        for sources, duration in zip(self.sources, durations, strict=True):
            ends.append(duration + np.max([0 * duration, *(ends[source] for source in sources)], axis=0))
        return np.max(ends, axis=0)

    @cached_property
    def drawn(self):
        return np.array([self.generator.uniform(*law, DRAWS) for law in self.laws])

    @cached_property
    def truth(self):
        return self.length(self.drawn)


class CrewTimes(NamedTuple):
    duration: np.ndarray
    idle: np.ndarray
    lags: np.ndarray


class RepetitiveTrial(Trial):
    def build(self):
        self.sources = self.network(4)
        self.laws = [self.law() for _ in self.sources]
        self.units = self.random.choice([1, 3, 5])
        self.idle_cost, self.day_cost = self.random.choice([(0, 0), (100, 300), (500, 100)])
        work = {"work": [20] * self.units, "idle_cost": self.idle_cost}
        rows = [row | work | {"rate": str(law)} for row, law in zip(self.rows(), self.laws, strict=True)]
        keys = {"units": [f"U{n}" for n in range(self.units)], "day_cost": self.day_cost}
        confidence = self.random.choice([0.5, 0.8, 0.995, 1])
        return plan("repetitive", rows, replications=self.replications, confidence=confidence, **keys)

    @cached_property
    def drawn(self):
        return np.array([20 / self.generator.uniform(*law, (self.units, DRAWS)) for law in self.laws])

    def times(self, lead_of):
        """Follows each crew through the units. `lead_of` is given a crew and its idle time if it came at time 0."""
        ends, idle, lags = np.zeros_like(self.drawn), [], []
        for crew, durations in enumerate(self.drawn):
            self._follow(ends, crew, 0)
            lead = lead_of(crew, ends[crew, -1] - durations.sum(axis=0))
            self._follow(ends, crew, lead)
            idle.append(ends[crew, -1] - durations.sum(axis=0) - lead)
            lags.append(ends[crew, -1] - ends[crew, 0] - durations[1:].sum(axis=0))
        return CrewTimes(ends.max(axis=(0, 1)), np.array(idle), np.array(lags))

    def _follow(self, ends, crew, free):
        for unit in range(self.units):
            ready = ends[self.sources[crew], unit].max(axis=0, initial=0)
            free = ends[crew, unit] = np.maximum(free, ready) + self.drawn[crew, unit]

    @cached_property
    def held_back(self):
        return self.times(lambda crew, _: self.run.steps[-1].lead_times[crew])

    @cached_property
    def earliest(self):
        return self.times(lambda *_: 0)

    @property
    def truth(self):
        return self.held_back.duration


class DesignTrial(Trial):
    """Nothing in it is random, so that the referee can follow it."""

    def __init__(self, seed):
        self.jobs = random_jobs(seed, {}, durations=(4, 8, 12))
        self.pools = {"Staff": 9} if seed % 4 == 0 else {}
        if seed % 5 == 0:
            self.jobs = [job | {"estimable": seed % 2 == 0} for job in self.jobs]
        if seed % 17 == 0:
            self.jobs = [job | {"depends_on": []} for job in self.jobs]
        super().__init__(seed)
        self.run = with_ranking(self.run, Control())
        self.referee = SixRules(self.jobs, {})
        self.truth = np.full(2, self.referee.now)

    def build(self):
        self.replications = min(self.replications, 3)
        return plan("design", self.jobs, replications=self.replications, pools=self.pools)
