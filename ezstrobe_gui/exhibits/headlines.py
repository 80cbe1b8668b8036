"""The few figures that answer a run."""

from typing import NamedTuple


class Headline(NamedTuple):
    label: str
    value: str
    """With its interval and its unit."""
    tip: str = ""
