"""Runs one diagram with many values of its Parameters. Building a program takes longer than a few short runs do."""

import math
import time
from collections.abc import Collection, Sequence
from functools import lru_cache

import numpy as np

from ..errors import ModelError
from ..model.diagram import Diagram
from ..model.overrides import with_values
from ..model.study_grid import Axes, Setting, Value
from .control import Control
from .kernel.codes import Status
from .program import Program
from .replications import Replications, Tables
from .running import run_many
from .simulation import Simulation

_SECONDS_WORTH_THREADS = 0.02
_PROGRAMS_KEPT = 100
_EVENTS_AT_ONCE = 100_000


class DiagramFamily:
    """The diagrams that differ from one only in the values of some Parameters."""

    def __init__(self, diagram: Diagram, axes: Axes, wanted: Collection[str], jobs: int | None) -> None:
        self._diagram = diagram
        self._wanted = wanted
        self._jobs = jobs
        self._seconds_each = math.inf
        self._template = self._template_for(axes)
        self._program = lru_cache(_PROGRAMS_KEPT)(self._build)

    def _template_for(self, axes: Axes) -> Program | None:
        """Builds one program in which these Parameters can be set before each run.

        There is none if their values shape the program, as the amount on a link may.
        """
        has_formulas = any(isinstance(value, str) for axis in axes.values() for value in axis)
        if self._diagram.correlations or has_formulas:
            return None
        # A random Parameter is not folded into the formulas that use it, so its value can be replaced.
        at_random = {name: _any_value_of(axis) for name, axis in axes.items()}
        at_their_most = {name: max(axis) for name, axis in axes.items()}
        try:
            template = Program(with_values(self._diagram, at_random), wanted=self._wanted)
            usual = Program(with_values(self._diagram, at_their_most), wanted=self._wanted)
        except ModelError:
            return None
        return template if template.sealed.is_shaped_like(usual.sealed) else None

    def _build(self, setting: tuple[tuple[str, Value], ...]) -> Program:
        if self._template:
            return self._template.with_parameters({name: float(value) for name, value in setting})
        return Program(with_values(self._diagram, dict(setting)), wanted=self._wanted)

    def run(self, setting: Setting, seed: int, count: int, control: Control) -> Replications:
        """Runs the first so many replications with these values."""
        program = self._program(tuple(setting.items()))
        began = time.perf_counter()
        if self._seconds_each * count > _SECONDS_WORTH_THREADS:
            done = run_many(program, seed, count, control, self._jobs)
        else:
            done = _run_on_this_thread(program, seed, count, control)
        self._seconds_each = (time.perf_counter() - began) / count
        return done


def _any_value_of(axis: Sequence[Value]) -> str:
    """Gives a formula that draws from the range of these values."""
    is_whole = all(isinstance(value, int) for value in axis)
    distribution = "UniformInt" if is_whole else "Uniform"
    return f"{distribution}[{min(axis)},{max(axis)}]"


def _run_on_this_thread(program: Program, seed: int, count: int, control: Control) -> Replications:
    table = np.zeros((count, program.columns))
    simulation = Simulation(program, seed)
    simulation.load(range(count), table)
    while simulation.advance(_EVENTS_AT_ONCE) is not Status.DONE and not control.stopping:
        pass
    return Replications(program, seed, Tables(table, simulation.machine.activities["negatives"]))
