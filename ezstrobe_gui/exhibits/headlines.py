"""Describes the few figures that answer a run."""

from typing import NamedTuple


class Headline(NamedTuple):
    """One figure of the answer, ready to be shown."""

    label: str
    value: str
    """The figure, with its interval and its unit."""
    tip: str = ""
