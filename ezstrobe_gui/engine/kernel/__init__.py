"""The one compiled kernel, which interprets any model from flat arrays.

It runs without reference counting and without the GIL, so it can neither allocate nor raise:
the caller owns every buffer, and a fault is a code left in the state.
`codes`, `records` and `cache` do not import Numba.
"""
