"""Defines the faults that a user can cause. Each message names the place and the remedy."""

from typing import Self


class EzstrobeError(Exception):
    """A fault in a file, a model or a run."""

    reason = ""
    """If the message begins with the name of a file, this is the rest of it."""

    @classmethod
    def in_file(cls, source: object, reason: str) -> Self:
        """Makes an error whose message names the file and then gives the reason."""
        error = cls(f"{source}: {reason}")
        error.reason = reason
        return error


class FileError(EzstrobeError):
    """A file cannot be read or written."""


class ModelError(EzstrobeError):
    """A model has errors, or an edit would break it."""


class RunError(EzstrobeError):
    """A run met something that it cannot go past."""
