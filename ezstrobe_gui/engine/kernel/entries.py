"""The functions that Python calls. They come from the bundle's library if there is one, and else from Numba."""

from .toolchain import native

__all__ = ["advance", "fold_trace"]

_library = native.shipped()
if _library:
    advance = native.entry(_library, "advance")
    fold_trace = native.entry(_library, "fold_trace")
else:
    from .loop import advance
    from .trace_folding import fold_trace
