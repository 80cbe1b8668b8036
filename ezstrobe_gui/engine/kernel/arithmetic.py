"""The operators and mathematical functions. NaN stands for undefined, and spreads."""

import math

import numpy as np

from ...formula.functions import compared, round_half_away, rounded_down, whole_part
from .codes import Op
from .records import Array
from .toolchain.jit import called, inlined

# Constants are folded by these same functions.
called(round_half_away)
inlined(compared)
inlined(whole_part)
inlined(rounded_down)


@inlined
def logic(op: int, x: float, y: float) -> float:
    """One side can decide `&` or `|` although the other is undefined."""
    deciding = op == Op.OR
    if (not math.isnan(x) and (x != 0) == deciding) or (not math.isnan(y) and (y != 0) == deciding):
        return 1.0 if deciding else 0.0
    if math.isnan(x) or math.isnan(y):
        return math.nan
    return 0.0 if deciding else 1.0


@inlined
def compute(op: int, numbers: Array, at: int, count: int) -> float:
    """NaN if the function does not accept these arguments, which must all be defined."""
    x, y = numbers[at], numbers[at + count - 1]
    if op == Op.ADD:
        return x + y
    if op == Op.SUBTRACT:
        return x - y
    if op == Op.MULTIPLY:
        return x * y
    if op == Op.DIVIDE:
        return x / y if y != 0 else math.nan
    if op == Op.POWER:
        return x**y if x != 0 or y >= 0 else math.nan
    if op == Op.LESS:
        return 1.0 if compared(x, y) < 0 else 0.0
    if op == Op.AT_MOST:
        return 1.0 if compared(x, y) <= 0 else 0.0
    if op == Op.GREATER:
        return 1.0 if compared(x, y) > 0 else 0.0
    if op == Op.AT_LEAST:
        return 1.0 if compared(x, y) >= 0 else 0.0
    if op == Op.EQUAL:
        return 1.0 if compared(x, y) == 0 else 0.0
    if op == Op.UNEQUAL:
        return 1.0 if compared(x, y) != 0 else 0.0
    if op == Op.NEGATE:
        return 0.0 - x
    if op == Op.NOT:
        return 1.0 if x == 0 else 0.0
    if op == Op.ABS:
        return abs(x)
    if op == Op.INT:
        return whole_part(x)
    if op == Op.FLOOR:
        return rounded_down(x)
    if op == Op.CEIL:
        return 0.0 - rounded_down(-x)
    if op == Op.ROUND:
        return round_half_away(x, y if count == 2 else 0.0)
    if op == Op.MOD:
        return np.fmod(x, y)
    if op == Op.SQRT:
        return math.sqrt(x)
    if op == Op.EXP:
        return math.exp(x)
    if op == Op.LN:
        return math.log(x) if x > 0 else math.nan
    if op == Op.LOG:
        return math.log10(x) if x > 0 else math.nan
    if op == Op.SIN:
        return math.sin(x)
    if op == Op.COS:
        return math.cos(x)
    if op == Op.TAN:
        return math.tan(x)
    if op == Op.ASIN:
        return math.asin(x)
    if op == Op.ACOS:
        return math.acos(x)
    if op == Op.ATAN:
        return math.atan(x)
    for index in range(at + 1, at + count):
        x = min(x, numbers[index]) if op == Op.MIN else max(x, numbers[index])
    return x
