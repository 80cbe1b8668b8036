"""The faults that a user can cause. Each message names the place and the remedy."""


class EzstrobeError(Exception):
    """A fault in a file, a model or a run."""


class FileError(EzstrobeError):
    """A file cannot be read or written."""


class ModelError(EzstrobeError):
    """A model has errors, or an edit would break it."""


class RunError(EzstrobeError):
    """A run met something that it cannot go past."""
