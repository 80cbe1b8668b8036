"""Rows of the kernel's arrays while they are being put together."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...datatypes import Records

Row = dict[str, Any]


def array_of(rows: Sequence[Row], layout: np.dtype[np.void]) -> Records:
    array = np.zeros(len(rows), layout)
    for name in {name for row in rows for name in row}:
        array[name] = np.array([row.get(name, 0) for row in rows], layout[name])
    return array
