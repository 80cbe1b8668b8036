"""Draw and simulate activity cycle diagrams. Only the names listed here are public."""

from .api import simulate, sweep
from .errors import EzstrobeError, FileError, ModelError, RunError
from .kinds.ezs import load, save
from .kinds.outcomes import Outcome, PlanOutcome
from .model.base import Model
from .studies.scenarios import Scenario, Sweep
from .studies.summary import Summary

__all__ = [
    "EzstrobeError",
    "FileError",
    "Model",
    "ModelError",
    "Outcome",
    "PlanOutcome",
    "RunError",
    "Scenario",
    "Summary",
    "Sweep",
    "load",
    "save",
    "simulate",
    "sweep",
]
