"""What can change in an open file. A panel names the changes that it shows."""

from enum import Flag, auto


class Change(Flag):
    MODEL = auto()
    SELECTION = auto()
    FILE = auto()
    """The file got another name, was saved, or has unsaved changes."""
    PROBLEMS = auto()
    PROGRESS = auto()
    RESULTS = auto()
    STUDY = auto()
    """A background job other than a run gave its answer."""
    STALENESS = auto()
    """An edit changed how the model behaves, so the answers may be out of date."""
    LIVE = auto()
    """The results that follow each edit changed."""
    ANIMATION = auto()
    TOOL = auto()


EVERYTHING = ~Change(0)
