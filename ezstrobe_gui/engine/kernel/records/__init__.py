"""The layout of the kernel's memory: one class for each kind of row.

Each class serves three purposes. The builder makes its rows as instances of it, the arrays take their layout from its
fields, and the kernel's code is checked against it. A field that the builder leaves out begins as 0.

A pair of fields such as `watchers` and `watchers_end` marks a run of rows in another array. The first is the first row
of that run, and the second is the row after its last.
"""
