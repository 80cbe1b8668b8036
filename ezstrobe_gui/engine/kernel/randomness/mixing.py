"""The scrambler of SplitMix64, which both the kernel and NumPy use."""

import numpy as np

from ..records.fields import Array


def mix(bits: Array) -> Array:
    """Scrambles 64 bits, or each element of an array of them."""
    bits = bits ^ (bits >> np.uint64(30))
    bits = bits * np.uint64(0xBF58476D1CE4E5B9)
    bits = bits ^ (bits >> np.uint64(27))
    bits = bits * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))
