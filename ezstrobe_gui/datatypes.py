"""Names the types of the plain data that every package hands on."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Samples = Mapping[str, Array]
"""For each measure, it holds the value in every replication. NaN is undefined."""
Json = dict[str, Any]
