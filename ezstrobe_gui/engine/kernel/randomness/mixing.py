"""The scrambler of SplitMix64, for the kernel and for NumPy alike."""

import numpy as np

from ..records import Array


def mix(bits: Array) -> Array:
    """Takes 64 bits, or an array of them."""
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))
