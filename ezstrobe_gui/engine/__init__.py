"""Runs a diagram: model → program → kernel → outcome.

The engine is sealed. `building`, `kernel`, `reading` and `simulation` deal in arrays and codes, and nothing outside the
engine may import them. The other modules give typed results. Where one of those holds arrays of the kernel, it keeps
them in an attribute called `sealed`, which only the engine may read.
"""
