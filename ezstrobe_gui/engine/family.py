"""Runs one diagram with many values of its Parameters. Building a program takes longer than a few short runs do."""

import math
import time
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..errors import ModelError
from ..model.diagram import Diagram
from ..model.overrides import with_values
from ..model.study_grid import Axes, Setting, Value
from . import replications
from .control import Control
from .kernel.codes import Status
from .program import Program
from .simulation import Simulation

_WORTH_THREADS = 0.02
"""Seconds."""
_PROGRAMS_KEPT = 100


class DiagramFamily:
    def __init__(self, diagram: Diagram, axes: Axes, wanted: Collection[str], jobs: int | None) -> None:
        self._diagram = diagram
        self._wanted = wanted
        self._jobs = jobs
        self._seconds_each = math.inf
        self._template = self._with_open_values(axes)
        self._program = lru_cache(_PROGRAMS_KEPT)(self._built)

    def _with_open_values(self, axes: Axes) -> Program | None:
        """One in which they are set at the start of a run. None if they shape the program, as a link's amount may."""
        values = [value for axis in axes.values() for value in axis]
        if self._diagram.correlations or any(isinstance(value, str) for value in values):
            return None
        ranges = {
            name: f"{'UniformInt' if all(isinstance(v, int) for v in axis) else 'Uniform'}[{min(axis)},{max(axis)}]"
            for name, axis in axes.items()
        }
        try:
            template = Program(with_values(self._diagram, ranges), wanted=self._wanted)
            usual = Program(
                with_values(self._diagram, {name: max(axis) for name, axis in axes.items()}), wanted=self._wanted
            )
        except ModelError:
            return None

        def shape(program: Program) -> object:
            routes = [(route.weights, route.is_whole) for route in program.resources.routes]
            return (
                program.measure_names,
                routes,
                program.blank.ways.tobytes(),
                program.blank.links["takes_work"].tobytes(),
            )

        return template if shape(template) == shape(usual) else None

    def _built(self, setting: tuple[tuple[str, Value], ...]) -> Program:
        if self._template:
            return self._template.with_parameters({name: float(value) for name, value in setting})
        return Program(with_values(self._diagram, dict(setting)), wanted=self._wanted)

    def run(self, setting: Setting, seed: int, count: int, control: Control) -> replications.Replications:
        program = self._program(tuple(setting.items()))
        done = replications.none_yet(program, seed)
        began = time.perf_counter()
        if self._seconds_each * count > _WORTH_THREADS:
            done = replications.extend(done, count, control, self._jobs)
        else:
            simulation = Simulation(program, seed)
            simulation.load(range(count), table := np.zeros((count, program.columns)))
            while simulation.advance(100_000) is not Status.DONE and not control.stopping:
                pass
            done = replace(done, table=table)
        self._seconds_each = (time.perf_counter() - began) / count
        return done
