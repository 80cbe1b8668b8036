"""Keeps the old name of a design plan's measure working.

Releases 1 and 2 spelt POOL.Utilization as POOL.Utilisation. Reports show only the new name, but programs get both.
"""

from .datatypes import Samples

_NEW_ENDING = ".Utilization"
_OLD_ENDING = ".Utilisation"


def is_old_name(measure: str) -> bool:
    return measure.strip().casefold().endswith(_OLD_ENDING.casefold())


def current_name(measure: str) -> str:
    """Gives the new name of a measure that is called by its old one. Any other name stays as it is."""
    if not is_old_name(measure):
        return measure
    pool, _, _ = measure.rpartition(".")
    return pool + _NEW_ENDING


def with_old_names(samples: Samples) -> Samples:
    """Gives the samples, and after them those of each renamed measure again under its old name."""
    both = dict(samples)
    for measure, values in samples.items():
        if measure.endswith(_NEW_ENDING):
            both[measure.removesuffix(_NEW_ENDING) + _OLD_ENDING] = values
    return both
