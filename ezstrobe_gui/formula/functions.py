"""The one table of functions and distributions.

To add one, give it a row here, a member of the same name in `engine/kernel/codes.py`,
and a branch in the kernel's `arithmetic.py` or `sampling.py`.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass

from . import laws


@dataclass(frozen=True)
class Function:
    name: str
    arguments: str
    summary: str
    compute: Callable[..., float | None]
    """The value. A distribution has one only when it has no width."""
    _: KW_ONLY
    rule: str = ""
    accepts: Callable[..., bool] = lambda *_: True
    law: Callable[..., laws.Law] | None = None
    """For a distribution, builds its SciPy twin."""
    counts: range | None = None
    """How many arguments it takes, if that is not simply the number listed."""

    @property
    def signature(self) -> str:
        return f"{self.name}[{self.arguments}]"

    @property
    def argument_names(self) -> list[str]:
        return self.arguments.split(", ") if self.arguments else []

    def takes(self, count: int) -> bool:
        return count in self.counts if self.counts else count == len(self.argument_names)

    def refusal(self, arguments: list[float]) -> str:
        """What to say of arguments that it does not accept."""
        if not self.arguments:  # an operator
            return self.rule
        given = ", ".join(f"{value:.10g}" for value in arguments[:8]) + (", …" if arguments[8:] else "")
        return f"{self.signature} needs {self.rule}, but got {self.name}[{given}]. Correct the arguments."


def round_half_away(x: float, decimals: float = 0.0) -> float:
    """Rounds the number as typed: 2.675 gives 2.68, although its binary value lies just below."""
    places = int(max(-300.0, min(300.0, decimals)))
    scale = 10.0 ** float(abs(places))
    scaled = abs(x) * scale if places >= 0 else abs(x) / scale
    if scaled >= 1e14:
        return x
    whole = math.floor(scaled * (1 + 4e-16) + 0.5)
    return math.copysign(whole / scale if places >= 0 else whole * scale, x) + 0.0


def compared(x: float, y: float) -> float:
    """The sign of x - y. Fractions within a relative 1e-12 are equal, so that 0.1 + 0.2 meets 0.3."""
    if abs(x - y) <= 1e-12 * abs(x) and abs(x - y) < 0.5:
        return 0.0
    return 1.0 if x > y else -1.0


def whole_part(x: float) -> float:
    """0.3 / 0.1 gives 3, although its binary value lies just below."""
    whole = abs(x) // 1
    return math.copysign(whole + 1 if abs(x) > whole and whole + 1 - abs(x) <= 1e-15 * abs(x) else whole, x) + 0.0


def rounded_down(x: float) -> float:
    """As `whole_part`, it takes a number that misses a whole one only by rounding for that one."""
    whole = whole_part(x)
    return whole - 1 if whole - x > 1e-15 * abs(x) else whole


def _ordered(*values: float) -> bool:
    return list(values) == sorted(values)


def _if_equal(*values: float) -> float | None:
    return values[0] if min(values) == max(values) else None


def _zero_without_scale(*arguments: float) -> float | None:
    return 0.0 if arguments[-1] == 0 else None


def _mean_without_spread(mean: float, sd: float) -> float | None:
    return mean if sd == 0 else None


def _any(fewest: int, step: int = 1) -> range:
    return range(fewest, 1 << 30, step)


_DIVISION = "It divides by zero. Change the divisor, or guard it, as in x > 0 ? 1/x : 0."
_POWER = "It raises a negative number to a fraction, or 0 to a negative power. Change the base or the power."

# fmt: off
OPERATORS = {
    ("+", 2): Function("add", "", "", operator.add),
    ("-", 2): Function("subtract", "", "", operator.sub),
    ("*", 2): Function("multiply", "", "", operator.mul),
    ("/", 2): Function("divide", "", "", operator.truediv, rule=_DIVISION, accepts=lambda _, y: y != 0),
    ("^", 2): Function("power", "", "", math.pow, rule=_POWER,
                       accepts=lambda x, y: x > 0 or (y >= 0 if x == 0 else y.is_integer())),
    ("<", 2): Function("less", "", "", lambda x, y: compared(x, y) < 0),
    ("<=", 2): Function("at_most", "", "", lambda x, y: compared(x, y) <= 0),
    (">", 2): Function("greater", "", "", lambda x, y: compared(x, y) > 0),
    (">=", 2): Function("at_least", "", "", lambda x, y: compared(x, y) >= 0),
    ("==", 2): Function("equal", "", "", lambda x, y: compared(x, y) == 0),
    ("!=", 2): Function("unequal", "", "", lambda x, y: compared(x, y) != 0),
    ("&", 2): Function("and", "", "", lambda x, y: bool(x and y)),
    ("|", 2): Function("or", "", "", lambda x, y: bool(x or y)),
    ("-", 1): Function("negate", "", "", operator.neg),
    ("!", 1): Function("not", "", "", operator.not_),
}

_TABLE = (
    Function("Abs", "x", "The size of x without its sign", abs),
    Function("Int", "x", "x with its decimals cut off", whole_part),
    Function("Floor", "x", "x rounded down", rounded_down),
    Function("Ceil", "x", "x rounded up", lambda x: 0.0 - rounded_down(-x)),
    Function("Round", "x, decimals", "x rounded, halves away from zero", round_half_away, counts=range(1, 3)),
    Function("Mod", "x, divisor", "The remainder, with the sign of x", math.fmod,
             rule="a divisor other than zero", accepts=lambda _, divisor: divisor != 0),
    Function("Min", "a, b, …", "The smallest value", lambda *values: min(values), counts=_any(1)),
    Function("Max", "a, b, …", "The largest value", lambda *values: max(values), counts=_any(1)),
    Function("Sqrt", "x", "The square root", math.sqrt, rule="x of 0 or more", accepts=lambda x: x >= 0),
    Function("Exp", "x", "e to the power x", math.exp),
    Function("Ln", "x", "The natural logarithm", math.log, rule="x above 0", accepts=lambda x: x > 0),
    Function("Log", "x", "The logarithm to base 10", math.log10, rule="x above 0", accepts=lambda x: x > 0),
    Function("Sin", "radians", "The sine", math.sin),
    Function("Cos", "radians", "The cosine", math.cos),
    Function("Tan", "radians", "The tangent", math.tan),
    Function("Asin", "x", "The angle whose sine is x, in radians", math.asin,
             rule="x from -1 to 1", accepts=lambda x: abs(x) <= 1),
    Function("Acos", "x", "The angle whose cosine is x, in radians", math.acos,
             rule="x from -1 to 1", accepts=lambda x: abs(x) <= 1),
    Function("Atan", "x", "The angle whose tangent is x, in radians", math.atan),
    Function("Choose", "index, first, second, …", "The choice at the index, counting from 1",
             lambda index, *choices: choices[int(index) - 1], counts=_any(2),
             rule="an index from 1 to the number of choices",
             accepts=lambda index, *choices: 1 <= index < len(choices) + 1),

    Function("Rnd", "", "Any value from 0 to 1", lambda: None, law=lambda: laws.uniform(0, 1)),
    Function("Uniform", "low, high", "Any value in the range, all equally likely", _if_equal,
             law=laws.uniform, rule="low <= high", accepts=_ordered),
    Function("Normal", "mean, sd", "The bell curve", _mean_without_spread,
             law=laws.normal, rule="an sd of 0 or more", accepts=lambda _, sd: sd >= 0),
    Function("TruncNormal", "mean, sd, low, high", "The bell curve, kept within a range",
             lambda mean, sd, low, high: mean if sd == 0 else _if_equal(low, high),
             law=laws.truncated_normal, rule="low <= high and an sd above 0",
             accepts=lambda mean, sd, low, high: low <= high if sd > 0 else sd == 0 and low <= mean <= high),
    Function("Triangular", "low, mode, high", "A triangle that peaks at the likeliest value", _if_equal,
             law=laws.triangular, rule="low <= mode <= high", accepts=_ordered),
    Function("Exponential", "mean", "The time between random arrivals", _zero_without_scale,
             law=lambda mean: laws.gamma(1, mean), rule="a mean of 0 or more", accepts=lambda mean: mean >= 0),
    Function("Erlang", "order, mean", "The sum of several exponential stages", _zero_without_scale,
             law=lambda order, mean: laws.gamma(order, mean / order),
             rule="a whole order of 1 or more and a mean of 0 or more",
             accepts=lambda order, mean: order >= 1 and order.is_integer() and mean >= 0),
    Function("Gamma", "shape, scale", "Skewed to the right, with mean shape × scale", _zero_without_scale,
             law=laws.gamma, rule="a shape above 0 and a scale of 0 or more",
             accepts=lambda shape, scale: shape > 0 and scale >= 0),
    Function("Lognormal", "mean, sd", "Skewed to the right, with this mean and SD", _mean_without_spread,
             law=laws.lognormal, rule="a mean above 0 and an sd of 0 or more",
             accepts=lambda mean, sd: sd >= 0 and (mean > 0 or mean == sd == 0)),
    Function("Weibull", "shape, scale", "The time to a failure", _zero_without_scale,
             law=laws.weibull, rule="a shape above 0 and a scale of 0 or more",
             accepts=lambda shape, scale: shape > 0 and scale >= 0),
    Function("Beta", "a, b", "A flexible shape from 0 to 1", lambda *_: None,
             law=lambda a, b: laws.beta(0, 1, a, b), rule="a and b above 0", accepts=lambda a, b: min(a, b) > 0),
    Function("ScaledBeta", "low, high, a, b", "A flexible shape within a range",
             lambda low, high, *_: _if_equal(low, high), law=laws.beta, rule="low <= high, and a and b above 0",
             accepts=lambda low, high, a, b: low <= high and min(a, b) > 0),
    Function("Pert", "low, mode, high", "A smooth curve from optimistic, likely and pessimistic", _if_equal,
             law=laws.pert, rule="low <= mode <= high", accepts=_ordered),
    Function("Pertpg", "p5, mode, p95", "Pert, from the 5th and 95th percentiles", _if_equal,
             law=laws.pert_from_percentiles, rule="p5 <= mode <= p95", accepts=_ordered),
    Function("UniformInt", "low, high", "Any whole number in the range, ends included", _if_equal,
             law=laws.whole_numbers, rule="whole numbers with low <= high",
             accepts=lambda low, high: low <= high and low.is_integer() and high.is_integer()),
    Function("Poisson", "mean", "How many random arrivals fall in an interval", _zero_without_scale,
             law=laws.poisson, rule="a mean from 0 to 1e15", accepts=lambda mean: 0 <= mean <= 1e15),
    Function("Discrete", "value, weight, value, weight, …", "One of the values, as often as its weight says",
             lambda *pairs: _if_equal(*pairs[::2]), law=lambda *pairs: laws.weighted(pairs[::2], pairs[1::2]),
             counts=_any(2, step=2), rule="weights of 0 or more, not all 0",
             accepts=lambda *pairs: min(pairs[1::2]) >= 0 and sum(pairs[1::2]) > 0),
    Function("Empirical", "value, value, …", "One of the observed values, all equally likely", _if_equal,
             law=lambda *values: laws.weighted(values, [1.0] * len(values)), counts=_any(1)),
)
# fmt: on

FUNCTIONS = {function.name.casefold(): function for function in _TABLE}
FUNCTIONS["triang"] = FUNCTIONS["triangular"]
FUNCTION_NAMES = [function.name for function in _TABLE]
