"""What Python calls: from the bundle's library if there is one, and else as Numba compiles it."""

from .toolchain import native

__all__ = ["advance", "fold_trace"]

if library := native.shipped():
    advance, fold_trace = native.entry(library, "advance"), native.entry(library, "fold_trace")
else:
    from .loop import advance
    from .trace_folding import fold_trace
