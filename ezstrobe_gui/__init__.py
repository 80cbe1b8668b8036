"""Draw and simulate activity cycle diagrams. Only the names listed here are public."""

from .analysis.outcome import Outcome
from .analysis.scenarios import Scenario, Sweep
from .analysis.summary import Summary
from .api import simulate, sweep
from .errors import EzstrobeError, FileError, ModelError, RunError
from .files.ezs import load, save
from .model.base import Model
from .projects.plan_run import PlanOutcome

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
