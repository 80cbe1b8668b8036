"""Recognises a column that numbers the rows rather than measuring anything."""

import re

import numpy as np

from ....datatypes import Array

FEWEST_IN_A_COUNT = 5
"""Fewer numbers may be in order by chance."""

_IDENTIFIER = re.compile(r"(.*\W)?(no|nr|id|nº|n°)\.?|.*#|.+\Wnumber", re.IGNORECASE)
_COUNTER = re.compile(
    r"(cycle|run|rep|replication|trip|trial|obs|observation|sample|reading|row|index|item|number|num|serial|seq|n|i"
    r"|truck|ticket|batch|day|test|count|column \d+)s?\.?",
    re.IGNORECASE,
)


def is_counters_name(name: str) -> bool:
    return bool(_IDENTIFIER.fullmatch(name) or _COUNTER.fullmatch(name))


def is_consecutive(values: Array) -> bool:
    return len(values) > 1 and bool((np.diff(values) == 1).all())


def counts_rows(name: str, values: Array) -> bool:
    """Tells whether a column only numbers the rows, though it may skip some, or begin again each day.

    The less its heading says, the more regular it must be.
    """
    has_fractions = (values % 1).any()
    if has_fractions or (values < 0).any():
        return False
    if _IDENTIFIER.fullmatch(name):
        return True
    is_named = is_counters_name(name)
    if len(values) < 2:
        return is_named and bool(values[0] == 1)
    if is_consecutive(values):
        return bool(values[0] <= 1) or is_named or len(values) >= FEWEST_IN_A_COUNT
    steps = np.diff(values)
    only_rises = (steps > 0).all()
    if only_rises:
        fewest_values = FEWEST_IN_A_COUNT
        least_share = 0.3 if is_named else 0.7
    else:
        fewest_values = FEWEST_IN_A_COUNT + 1
        least_share = 0.6 if is_named else 0.85
    share_of_single_steps = np.mean(steps == 1)
    return len(values) >= fewest_values and bool(share_of_single_steps >= least_share)
