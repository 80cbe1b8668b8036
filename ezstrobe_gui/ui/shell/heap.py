"""Keeps the editor's memory from creeping up over a lesson."""

import contextlib
import ctypes
import sys

# These two are the numbers by which `mallopt` knows its settings.
_MMAP_THRESHOLD = -3
_ARENA_MAX = -8

_LARGE_BLOCK_BYTES = 1024 * 1024
_MOST_HEAPS = 2


def return_large_blocks() -> None:
    """Makes Linux give the large arrays of a finished run back to the system, as Windows does by itself.

    Otherwise the GNU C library keeps them for reuse, in a heap of its own for each of many threads.
    """
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError):
            library = ctypes.CDLL(None)
            library.mallopt(_MMAP_THRESHOLD, _LARGE_BLOCK_BYTES)
            library.mallopt(_ARENA_MAX, _MOST_HEAPS)
