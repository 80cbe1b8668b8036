"""Defines the faults that a user can cause. Each message names the place and the remedy."""

from collections.abc import Sequence
from typing import Self


class EzstrobeError(Exception):
    """A fault in a file, a model or a run."""

    reason = ""
    """If the message begins with the name of a file, this is the rest of it."""
    _several: Sequence[str] = ()

    @classmethod
    def in_file(cls, source: object, reason: str) -> Self:
        """Makes an error whose message names the file and then gives the reason."""
        error = cls(f"{source}: {reason}")
        error.reason = reason
        return error

    @classmethod
    def of_several(cls, errors: Sequence[str], shown: Sequence[str]) -> Self:
        """Makes one error of several. Its message has only the lines in `shown`, but it keeps all of `errors`."""
        error = cls("\n".join(shown))
        error._several = errors
        return error

    @property
    def errors(self) -> Sequence[str]:
        """Gives the message of each error that this stands for, even those that its own message leaves out."""
        if self._several:
            return self._several
        return [str(self)]


class FileError(EzstrobeError):
    """A file cannot be read or written."""


class ModelError(EzstrobeError):
    """A model has errors, or an edit would break it."""


class RunError(EzstrobeError):
    """A run met something that it cannot go past."""
