"""This package draws and simulates activity cycle diagrams. Only the names listed here are public."""

from .api import advise, compare, optimize, simulate, sweep
from .errors import EzstrobeError, FileError, ModelError, RunError
from .kinds.ezs import load, save
from .kinds.outcomes import Outcome, PlanOutcome
from .model.base import Model
from .studies.advice import Advice
from .studies.comparison import Comparison
from .studies.scenarios import Scenario, Sweep
from .studies.search.optimum import Optimum
from .studies.summary import Summary

__all__ = [
    "Advice",
    "Comparison",
    "EzstrobeError",
    "FileError",
    "Model",
    "ModelError",
    "Optimum",
    "Outcome",
    "PlanOutcome",
    "RunError",
    "Scenario",
    "Summary",
    "Sweep",
    "advise",
    "compare",
    "load",
    "optimize",
    "save",
    "simulate",
    "sweep",
]
