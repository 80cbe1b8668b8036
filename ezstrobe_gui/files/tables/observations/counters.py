"""Recognises a column that numbers the rows rather than measuring anything."""

import re

import numpy as np

from ....datatypes import Array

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
    """The less its heading says, the more regular it must be. It may skip rows, or begin again each day."""
    if (values % 1).any() or (values < 0).any():
        return False
    if _IDENTIFIER.fullmatch(name):
        return True
    steps = np.diff(values)
    is_named = is_counters_name(name)
    if len(values) < 2:
        return is_named and bool(values[0] == 1)
    if is_consecutive(values):
        return bool(values[0] <= 1) or is_named or len(values) >= 5
    share = np.mean(steps == 1)
    if (steps > 0).all():
        return len(values) >= 5 and bool(share >= (0.3 if is_named else 0.7))
    return len(values) >= 6 and bool(share >= (0.6 if is_named else 0.85))
