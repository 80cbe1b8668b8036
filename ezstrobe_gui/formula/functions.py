"""The tables of operators and mathematical functions, and the names by which formulas find them.

To add a function, give it a row here. The kernel compiles these very rows, so it needs no change.
"""

import math
import operator
from collections.abc import Sequence

import numpy as np

from .distributions import DISTRIBUTIONS
from .function import Function, Operator, at_least
from .rounding import compared, round_half_away, rounded_down, rounded_up, whole_part

__all__ = ["DIVIDE", "EVERY_FUNCTION", "FUNCTIONS", "FUNCTION_NAMES", "OPERATORS", "Function"]


def _can_be_raised(base: float, power: float) -> bool:
    if base == 0:
        return power >= 0
    return base > 0 or power % 1 == 0


def _rounded(arguments: Sequence[float]) -> float:
    decimals = arguments[1] if len(arguments) > 1 else 0.0
    return round_half_away(arguments[0], decimals)


DIVIDE = Operator(
    "divide",
    "x, y",
    "",
    value=operator.truediv,
    allows=lambda x, y: y != 0,
    rule="It divides by zero. Change the divisor, or guard it, as in x > 0 ? 1/x : 0.",
)
_POWER = Operator(
    "power",
    "x, y",
    "",
    value=math.pow,
    allows=_can_be_raised,
    rule="It raises a negative number to a fraction, or 0 to a negative power. Change the base or the power.",
)

OPERATORS: dict[tuple[str, int], Function] = {
    ("+", 2): Operator("add", "x, y", "", operator.add),
    ("-", 2): Operator("subtract", "x, y", "", operator.sub),
    ("*", 2): Operator("multiply", "x, y", "", operator.mul),
    ("/", 2): DIVIDE,
    ("^", 2): _POWER,
    ("<", 2): Operator("less", "x, y", "", lambda x, y: compared(x, y) < 0),
    ("<=", 2): Operator("at_most", "x, y", "", lambda x, y: compared(x, y) <= 0),
    (">", 2): Operator("greater", "x, y", "", lambda x, y: compared(x, y) > 0),
    (">=", 2): Operator("at_least", "x, y", "", lambda x, y: compared(x, y) >= 0),
    ("==", 2): Operator("equal", "x, y", "", lambda x, y: compared(x, y) == 0),
    ("!=", 2): Operator("unequal", "x, y", "", lambda x, y: compared(x, y) != 0),
    ("&", 2): Operator("and", "x, y", "", lambda x, y: x != 0 and y != 0),
    ("|", 2): Operator("or", "x, y", "", lambda x, y: x != 0 or y != 0),
    ("-", 1): Operator("negate", "x", "", operator.neg),
    ("!", 1): Operator("not", "x", "", lambda x: x == 0),
}
"""The key is the sign and the number of its operands."""

_MATHEMATICAL = (
    Function("Abs", "x", "The size of x without its sign", abs),
    Function("Int", "x", "x with its decimals cut off", whole_part),
    Function("Floor", "x", "x rounded down", rounded_down),
    Function("Ceil", "x", "x rounded up", rounded_up),
    Function("Round", "x, decimals", "x rounded, halves away from zero", _rounded, counts=range(1, 3)),
    Function(
        "Mod",
        "x, divisor",
        "The remainder, with the sign of x",
        value=lambda x, divisor: float(np.fmod(x, divisor)),
        allows=lambda x, divisor: divisor != 0,
        rule="a divisor other than zero",
    ),
    Function("Min", "a, b, …", "The smallest value", min, counts=at_least(1)),
    Function("Max", "a, b, …", "The largest value", max, counts=at_least(1)),
    Function("Sqrt", "x", "The square root", math.sqrt, allows=lambda x: x >= 0, rule="x of 0 or more"),
    Function("Exp", "x", "e to the power x", math.exp),
    Function("Ln", "x", "The natural logarithm", math.log, allows=lambda x: x > 0, rule="x above 0"),
    Function("Log", "x", "The logarithm to base 10", math.log10, allows=lambda x: x > 0, rule="x above 0"),
    Function("Sin", "radians", "The sine", math.sin),
    Function("Cos", "radians", "The cosine", math.cos),
    Function("Tan", "radians", "The tangent", math.tan),
    Function(
        "Asin",
        "x",
        "The angle whose sine is x, in radians",
        value=math.asin,
        allows=lambda x: abs(x) <= 1,
        rule="x from -1 to 1",
    ),
    Function(
        "Acos",
        "x",
        "The angle whose cosine is x, in radians",
        value=math.acos,
        allows=lambda x: abs(x) <= 1,
        rule="x from -1 to 1",
    ),
    Function("Atan", "x", "The angle whose tangent is x, in radians", math.atan),
    Function(
        "Choose",
        "index, first, second, …",
        "The choice at the index, counting from 1",
        value=lambda arguments: arguments[int(arguments[0])],
        allows=lambda arguments: 1 <= arguments[0] < len(arguments),
        rule="an index from 1 to the number of choices",
        counts=at_least(2),
    ),
)

_NAMED = (*_MATHEMATICAL, *DISTRIBUTIONS)

FUNCTIONS = {function.name.casefold(): function for function in _NAMED}
FUNCTIONS["triang"] = FUNCTIONS["triangular"]
FUNCTION_NAMES = [function.name for function in _NAMED]

EVERY_FUNCTION = (*DISTRIBUTIONS, *OPERATORS.values(), *_MATHEMATICAL)
"""The kernel knows each by its position here. The distributions come first, so theirs is the same in both tables."""
