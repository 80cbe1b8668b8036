"""The one compiled kernel, which interprets any model from flat arrays.

It runs without reference counting and without the GIL, so it can neither allocate nor raise:
the caller owns every buffer, and a fault is a code left in the state.
Python calls it through `entries`. That, `codes` and `records` work in the bundle, which has no Numba.
"""

import os
import sys
from importlib.util import find_spec

if sys.platform == "win32" and (_qt := find_spec("shiboken6")) and _qt.origin:
    # Numba needs MSVCP140.dll, which a PC may lack. Its wheel does not bring one, and Qt's does.
    _runtime = os.add_dll_directory(os.path.dirname(_qt.origin))  # noqa: PTH120
