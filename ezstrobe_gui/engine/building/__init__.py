"""Lays a checked diagram out as the kernel's arrays. Begin to read at `build.py`.

A `Blueprint` says what is wanted, a `Numbering` gives each element its row, and `Formulas` holds the code. None of the
three changes once it is made. Every other module makes whole rows out of them, so those can be read in any order.
"""
