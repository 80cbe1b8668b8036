"""The one compiled kernel, which interprets any model from flat arrays.

It runs without reference counting and without the GIL, so it can neither allocate nor raise. The caller owns every
buffer, and a fault is a code that is left in the state. Begin to read at `loop.py`.

Python calls the kernel through `entries`. That module, `codes` and `records` also work in the bundle, which has no
Numba.
"""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

if sys.platform == "win32":
    # Numba needs MSVCP140.dll, which a PC may lack. Its wheel does not bring one, and Qt's does.
    _qt = find_spec("shiboken6")
    if _qt and _qt.origin:
        _runtime = os.add_dll_directory(str(Path(_qt.origin).parent))
