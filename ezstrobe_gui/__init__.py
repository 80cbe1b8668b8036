"""Draw and simulate activity cycle diagrams. Only the names listed here are public."""

from .analysis.outcome import Outcome
from .analysis.runs import simulate
from .analysis.summary import Summary
from .errors import EzstrobeError, FileError, ModelError, RunError
from .files.ezs import load, save
from .model.diagram import Diagram

__all__ = [
    "Diagram",
    "EzstrobeError",
    "FileError",
    "ModelError",
    "Outcome",
    "RunError",
    "Summary",
    "load",
    "save",
    "simulate",
]
