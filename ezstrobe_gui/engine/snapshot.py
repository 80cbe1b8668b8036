"""One moment of a replication, with as much as a picture of it needs."""

from typing import Literal, NamedTuple

State = Literal["working", "resting", "broken"]


class Underway(NamedTuple):
    """An instance that has started and has not ended."""

    share: float
    """How far it has come, from 0 to 1."""
    state: State


class Counts(NamedTuple):
    """How many instances an activity has."""

    running: int
    started: int


class Snapshot(NamedTuple):
    """The state of each node, by its key."""

    time: float
    hours_off: list[str]
    """The names of the calendars that are off."""
    contents: dict[int, float]
    instances: dict[int, list[Underway]]
    counts: dict[int, Counts]
    off: set[int]
    """The activities, and the homes of the resources, that are outside their working hours."""
    broken: dict[int, int]
    """How many units are broken, by the home of each resource that has some."""
