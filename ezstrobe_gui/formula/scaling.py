"""Rewrites a formula for another scale, and keeps a distribution the distribution that it is."""

import re
from typing import NamedTuple

from .functions import FUNCTIONS
from .names import fold
from .parser import FormulaError, parse
from .tokens import is_unit, scan, split_outside_brackets
from .units import TimeScale

_ALL = slice(None)
_SECOND = slice(1, 2)
_FIRST_TWO = slice(2)
_EVERY_OTHER = slice(None, None, 2)
_SCALING_ARGUMENTS = {
    "Uniform": _ALL,
    "Normal": _ALL,
    "TruncNormal": _ALL,
    "Triangular": _ALL,
    "Exponential": _ALL,
    "Lognormal": _ALL,
    "Pert": _ALL,
    "Pertpg": _ALL,
    "Empirical": _ALL,
    "Erlang": _SECOND,
    "Gamma": _SECOND,
    "Weibull": _SECOND,
    "ScaledBeta": _FIRST_TWO,
    "Discrete": _EVERY_OTHER,
}
"""For each distribution, these are the arguments that grow with its values."""
_OPERATOR_CHARACTERS = "+-*/^<>=&|?"
_CALL = re.compile(r"(\w+)\s*[\[(](.*)[\])]", re.DOTALL)


def scaled(formula: str, factor: float) -> str:
    """Gives a formula whose values are those of this one times a factor, which must be above 0."""
    formula = formula.strip()
    tokens = scan(formula)
    kinds = [token.kind for token in tokens[:-1]]
    ends_with_a_unit = bool(kinds) and is_unit(tokens, len(kinds) - 1)
    if ends_with_a_unit and _is_one_value_with_a_unit(formula):
        unit = tokens[-2]
        return f"{scaled(formula[: unit.start], factor)} {unit.text}"
    if kinds == ["number"]:
        return f"{float(formula) * factor:.10g}"
    if kinds == ["name"]:
        return f"{factor:g}*{formula}"
    call = _CALL.fullmatch(formula)
    has_an_operator = len(split_outside_brackets(formula, _OPERATOR_CHARACTERS)) > 1
    if call and not has_an_operator:
        return _scaled_call(call, factor)
    return f"{factor:g}*({formula})"


def _scaled_call(call: re.Match[str], factor: float) -> str:
    """Scales a distribution by its arguments where that can be done, and multiplies any other call."""
    name, inside = call.groups()
    function = FUNCTIONS.get(fold(name))
    if function and function.name in _SCALING_ARGUMENTS:
        arguments = split_outside_brackets(inside, ",")
        chosen = _SCALING_ARGUMENTS[function.name]
        arguments[chosen] = [scaled(argument, factor) for argument in arguments[chosen]]
        return f"{name}[{','.join(arguments)}]"
    if function and function.name == "Beta":
        return f"ScaledBeta[0,{factor:g},{inside}]"
    return f"{factor:g}*{call.group()}"


def _is_one_value_with_a_unit(formula: str) -> bool:
    try:
        return parse(formula)[-1].kind == "unit"
    except FormulaError:
        return False


class _Replacement(NamedTuple):
    """A text to put between two positions of a formula."""

    start: int
    end: int
    text: str


def without_units(formula: str, scale: TimeScale) -> str:
    """Writes each unit of time in a sound formula as the arithmetic that it stands for."""
    replacements = []
    for term in parse(formula):
        if term.kind == "unit" and term.text != "%":
            operator, number = scale.conversion(term.text)
            unit_start = term.end - len(term.text)
            value_end = len(formula[:unit_start].rstrip())
            replacements.append(_Replacement(term.start, term.start, "("))
            replacements.append(_Replacement(value_end, term.end, f"{operator}{number:.15g})"))
    # Working from the right keeps the positions of the others true.
    for start, end, text in sorted(replacements, reverse=True):
        formula = formula[:start] + text + formula[end:]
    return formula
