"""What can change in an open file. A panel names the topics that it shows."""

from enum import Flag, auto


class Topic(Flag):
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


EVERYTHING = ~Topic(0)
