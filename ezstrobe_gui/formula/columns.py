"""Evaluates a formula for many runs at once, from a column of values for each name."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..datatypes import Array
from .binding import conversion_of, function_of
from .functions import Function
from .parser import Term, parse, pop_operands
from .units import TimeScale


def evaluate(text: str, column: Callable[[Term], Array], scale: TimeScale) -> Array:
    """Gives the formula's value in each run, or NaN where it is undefined. Raises FormulaError."""
    stack: list[Array] = []
    for term in parse(text):
        operands = pop_operands(stack, term)
        if term.kind == "number":
            stack.append(np.array([float(term.text)]))
        elif term.kind == "name":
            stack.append(column(term))
        elif term.kind == "unit":
            operator, factor = conversion_of(term, scale)
            stack.append(_applied(operator, [operands[0], np.array([factor])]))
        else:
            stack.append(_applied(term, operands))
    return stack[0]


def _applied(term: Term, operands: Sequence[Array]) -> Array:
    """Applies an operator or a function to columns of operands, row by row."""
    if term.text == "?":
        test, if_true, if_false = operands
        chosen = np.where(test != 0, if_true, if_false)
        return np.where(np.isnan(test), np.nan, chosen)
    function = function_of(term)
    if function.law:
        raise term.error(f"{function.name} is random, and this must come from the runs alone. Remove it.")
    if term.text in ("&", "|"):
        operands = [np.nan_to_num(operand) for operand in operands]  # What is undefined is not true.
    columns = (column.tolist() for column in np.broadcast_arrays(*operands))
    rows = zip(*columns, strict=True)
    return np.array([_value(function, row) for row in rows], float)


def _value(function: Function, values: Sequence[float]) -> float | None:
    if any(map(math.isnan, values)) or not function.accepts(*values):
        return math.nan
    try:
        return function.compute(*values)
    except (OverflowError, ValueError):
        return math.nan
