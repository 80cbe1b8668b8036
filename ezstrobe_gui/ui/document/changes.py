"""What can change in an open file. A panel names the changes that it shows."""

from enum import Flag, auto


class Change(Flag):
    MODEL = auto()
    SELECTION = auto()
    FILE = auto()
    PROBLEMS = auto()
    PROGRESS = auto()
    RESULTS = auto()
    STUDY = auto()
    STALENESS = auto()
    LIVE = auto()
    ANIMATION = auto()
    TOOL = auto()


EVERYTHING = ~Change(0)
