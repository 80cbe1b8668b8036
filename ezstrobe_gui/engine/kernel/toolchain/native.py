"""Calls the kernel in an ordinary shared library, which `packaging/build_kernel.py` makes. It needs no Numba."""

import ctypes
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ..records import Array
from .cache import portable_targets

FOLDER = Path(__file__).parents[1] / "libraries"
SUFFIX = ".dll" if sys.platform == "win32" else ".so"


def shipped() -> Path | None:
    """The fastest that this processor can run."""
    return next(filter(Path.exists, (FOLDER / (target + SUFFIX) for target in portable_targets())), None)


def entry(library: Path, name: str) -> Callable[..., Any]:
    """By Numba's convention: places for the result and for an exception, then the arguments as single words."""
    function = ctypes.CDLL(str(library))[name]

    def call(*arguments: Array | int) -> int:
        result, exception = ctypes.c_int64(), ctypes.c_void_p()
        words = (ctypes.c_int64(word) for argument in arguments for word in _words(argument))
        function(ctypes.byref(result), ctypes.byref(exception), *words)
        return result.value

    return call


def _words(value: Array | int) -> tuple[int, ...]:
    if not isinstance(value, np.ndarray):
        return (value,)
    assert value.flags.c_contiguous
    no_owner = (0, 0)
    return (*no_owner, value.size, value.itemsize, value.ctypes.data, *value.shape, *value.strides)
