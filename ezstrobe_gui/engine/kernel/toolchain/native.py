"""Calls the kernel in an ordinary shared library, which `packaging/build_kernel.py` makes. It needs no Numba."""

import ctypes
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .cache import portable_targets

FOLDER = Path(__file__).parents[1] / "libraries"
SUFFIX = ".dll" if sys.platform == "win32" else ".so"


def shipped() -> Path | None:
    """Gives the fastest library that this processor can run, or None if there is none."""
    for target in portable_targets():
        library = FOLDER / (target + SUFFIX)
        if library.exists():
            return library
    return None


def entry(library: Path, name: str) -> Callable[..., Any]:
    """Gives a function of the library.

    By Numba's convention, it takes a place for the result, a place for an exception, and then its arguments as words.
    """
    function = ctypes.CDLL(str(library))[name]

    def call(*arguments: NDArray[Any] | int) -> int:
        result = ctypes.c_int64()
        exception = ctypes.c_void_p()
        words: list[int] = []
        for argument in arguments:
            words += _words(argument)
        function(ctypes.byref(result), ctypes.byref(exception), *map(ctypes.c_int64, words))
        return result.value

    return call


def _words(value: NDArray[Any] | int) -> list[int]:
    """Gives the words in which Numba passes a number or an array."""
    if not isinstance(value, np.ndarray):
        return [value]
    assert value.flags.c_contiguous
    no_owner = [0, 0]
    sizes = [value.size, value.itemsize]
    return [*no_owner, *sizes, value.ctypes.data, *value.shape, *value.strides]
