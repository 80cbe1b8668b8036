"""Multiplies a formula by a factor, and keeps a distribution the distribution that it is."""

import re

from .functions import FUNCTIONS
from .names import fold
from .tokens import scan, split_outside_brackets

_ALL = slice(None)
# fmt: off
_SCALING_ARGUMENTS = {
    **dict.fromkeys(("Uniform", "Normal", "TruncNormal", "Triangular", "Exponential", "Lognormal", "Pert", "Pertpg",
                     "Empirical"), _ALL),
    **dict.fromkeys(("Erlang", "Gamma", "Weibull"), slice(1, 2)),
    "ScaledBeta": slice(2),
    "Discrete": slice(None, None, 2),
}
# fmt: on
_CALL = re.compile(r"(\w+)\s*[\[(](.*)[\])]", re.DOTALL)


def scaled(formula: str, factor: float) -> str:
    """For a factor above 0."""
    formula = formula.strip()
    kinds = [token.kind for token in scan(formula)[:-1]]
    if kinds == ["number"]:
        return f"{float(formula) * factor:.10g}"
    call = _CALL.fullmatch(formula) if len(split_outside_brackets(formula, "+-*/^<>=&|?")) == 1 else None
    function = FUNCTIONS.get(fold(call[1])) if call else None
    if call and function and function.name in _SCALING_ARGUMENTS:
        arguments, chosen = split_outside_brackets(call[2], ","), _SCALING_ARGUMENTS[function.name]
        arguments[chosen] = [scaled(argument, factor) for argument in arguments[chosen]]
        return f"{call[1]}[{','.join(arguments)}]"
    if call and function and function.name == "Beta":
        return f"ScaledBeta[0,{factor:g},{call[2]}]"
    return f"{factor:g}*" + (formula if call or kinds == ["name"] else f"({formula})")
