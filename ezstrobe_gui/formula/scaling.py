"""Rewrites a formula for another scale, and keeps a distribution the distribution that it is."""

import re

from .functions import FUNCTIONS
from .names import fold
from .parser import FormulaError, parse
from .tokens import is_unit, scan, split_outside_brackets
from .units import TimeScale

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
    tokens = scan(formula)
    kinds = [token.kind for token in tokens[:-1]]
    if kinds and is_unit(tokens, len(kinds) - 1) and _is_one_value_with_a_unit(formula):
        unit = tokens[-2]
        return f"{scaled(formula[: unit.start], factor)} {unit.text}"
    if kinds == ["number"]:
        return f"{float(formula) * factor:.10g}"
    call = _CALL.fullmatch(formula) if len(split_outside_brackets(formula, "+-*/^<>=&|?")) == 1 else None
    function = FUNCTIONS.get(fold(call[1])) if call else None
    if call and function and function.name in _SCALING_ARGUMENTS:
        arguments = split_outside_brackets(call[2], ",")
        chosen = _SCALING_ARGUMENTS[function.name]
        arguments[chosen] = [scaled(argument, factor) for argument in arguments[chosen]]
        return f"{call[1]}[{','.join(arguments)}]"
    if call and function and function.name == "Beta":
        return f"ScaledBeta[0,{factor:g},{call[2]}]"
    return f"{factor:g}*" + (formula if call or kinds == ["name"] else f"({formula})")


def _is_one_value_with_a_unit(formula: str) -> bool:
    try:
        return parse(formula)[-1].kind == "unit"
    except FormulaError:
        return False


def without_units(formula: str, scale: TimeScale) -> str:
    """Writes each unit of time in a sound formula as the arithmetic that it stands for."""
    changes: list[tuple[int, int, str]] = []
    for term in parse(formula):
        if term.kind == "unit" and term.text != "%":
            operator, number = scale.conversion(term.text)
            value_end = len(formula[: term.end - len(term.text)].rstrip())
            changes.append((term.start, term.start, "("))
            changes.append((value_end, term.end, f"{operator}{number:.15g})"))
    for start, end, text in sorted(changes, reverse=True):
        formula = formula[:start] + text + formula[end:]
    return formula
