"""Finds the work in a drawing: what there is a fixed amount of, where it goes, and what completes it."""

from .job import Work, work_of

__all__ = ["Work", "work_of"]
