"""Gives a parsed formula its meaning: resolves names, folds constants and lays out jumps."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..words import counted
from .functions import FUNCTION_NAMES, FUNCTIONS, OPERATORS, Function
from .laws import Law, Scaled
from .names import describes_all_runs, fold, suggestion
from .parser import FormulaError, Term, parse
from .units import NO_SCALE, PERCENT, TimeScale, UnitFault

TOO_LARGE = "Its value is too large to compute. Use smaller numbers."


class Step(NamedTuple):
    """One instruction for a stack machine. A jump's argument is the number of steps that it skips."""

    operation: str
    argument: Any = 0


class Shape(NamedTuple):
    """One distribution with fixed and legal arguments, times a factor above 0."""

    function: Function
    arguments: list[float]
    factor: float = 1.0

    def law(self) -> Law:
        assert self.function.law is not None
        law = self.function.law(*self.arguments)
        return law if self.factor == 1 else Scaled(law, self.factor)


@dataclass
class Bound:
    """A formula ready to run, with what is known of it beforehand."""

    steps: list[Step]
    random: bool = False
    """It samples at each use."""
    uses: set[Hashable] = field(default_factory=set)
    """What it reads that is not a constant, also through Results."""
    cost: int = 1
    """Steps in one evaluation at most, those of Results included."""
    fault: FormulaError | None = None
    """What is sure to go wrong whenever it is evaluated."""
    scaled: Shape | None = None
    """It is set while the formula is one distribution, multiplied or divided by constants."""

    @property
    def constant(self) -> float | None:
        only = self.steps[0]
        return only.argument if len(self.steps) == 1 and only.operation == "number" else None

    @property
    def distribution(self) -> tuple[Function, list[float]] | None:
        """The distribution and its arguments, if the formula is just one and they are fixed and legal."""
        function = FUNCTIONS.get(self.steps[-1].operation)
        arguments = self.steps[:-1]
        if function and function.law and not self.fault and all(s.operation == "number" for s in arguments):
            return function, [step.argument for step in arguments]
        return None

    @property
    def shape(self) -> Shape | None:
        """Gives the distribution of the formula if it is just one, perhaps scaled by a constant or a unit."""
        if distribution := self.distribution:
            return Shape(*distribution)
        return self.scaled

    def extend(self, other: "Bound", *, surely: bool = True) -> None:
        self.steps += other.steps
        self.random |= other.random
        self.uses |= other.uses
        self.cost += other.cost
        if surely:
            self.fault = self.fault or other.fault

    def append(self, operation: str, argument: Any = 0) -> None:
        self.steps.append(Step(operation, argument))
        self.scaled = None
        self.cost += 1


def number(value: float) -> Bound:
    return Bound([Step("number", float(value) + 0.0)])


def bind(text: str, resolve: Callable[[Term], Bound], scale: TimeScale = NO_SCALE) -> Bound:
    """`resolve` gives a new Bound for each name, or raises FormulaError."""
    stack: list[Bound] = []
    for term in parse(text):
        operands = stack[len(stack) - term.operands :]
        del stack[len(stack) - term.operands :]
        if term.kind == "number":
            stack.append(number(float(term.text)))
        elif term.kind == "name":
            stack.append(resolve(term))
        elif term.kind == "unit":
            operator, factor = conversion_of(term, scale)
            stack.append(_apply(operator, [operands[0], number(factor)]))
        elif term.text == "?":
            stack.append(_either(*operands))
        elif term.text in ("&", "|"):
            stack.append(_logic(term, *operands))
        else:
            function = function_of(term)
            stack.append(_choose(term, operands) if function.name == "Choose" else _apply(term, operands))
    return stack[0]


def conversion_of(unit: Term, scale: TimeScale) -> tuple[Term, float]:
    """Gives the operator and the number that a unit of time or a percent sign stands for."""
    try:
        conversion = PERCENT if unit.text == "%" else scale.conversion(unit.text)
    except UnitFault as fault:
        raise FormulaError(str(fault), unit.end - len(unit.text), unit.end) from None
    return Term("operator", conversion.operator, unit.start, unit.end, 2), conversion.number


def function_of(term: Term) -> Function:
    """Looks up an operator or a call, and raises FormulaError if there is none that takes its operands."""
    if term.kind == "operator":
        return OPERATORS[term.text, term.operands]
    function = FUNCTIONS.get(fold(term.text))
    if function is None and describes_all_runs(term.text):
        raise term.error(
            f"{term.text}[…] describes all the runs together, so one run cannot use it. "
            "Use it as the goal or in the constraint of a study."
        )
    if function is None:
        remedy = suggestion(term.text, FUNCTION_NAMES, "Use one such as Uniform, Normal or Pert.")
        raise term.error(f"There is no function called {term.text}. {remedy}")
    if not function.takes(term.operands):
        wanted = len(function.argument_names)
        remedy = f"Write it as {function.signature}."
        if term.operands > wanted > 0 or function.name == "Discrete":
            remedy = f"Write numbers with a decimal point (1.3, not 1,3), as {function.signature}."
        takes = "cannot take" if function.counts else f"takes {counted(wanted, 'argument')}, not"
        raise term.error(f"{function.name} {takes} {term.operands}. {remedy}")
    return function


def _apply(term: Term, operands: Sequence[Bound]) -> Bound:
    function = function_of(term)
    values = [value for operand in operands if (value := operand.constant) is not None]
    fault = None
    if len(values) == len(operands):
        try:
            if (value := _compute(term, function, values)) is not None:
                return number(value)
        except FormulaError as error:
            fault = error
    scaled = _scaled_shape(function, operands)
    whole = operands[0] if operands else Bound([])
    for operand in operands[1:]:
        whole.extend(operand)
    whole.append(function.name.lower(), len(operands))
    whole.random |= function.law is not None
    whole.fault = whole.fault or fault
    whole.scaled = scaled
    return whole


def _scaled_shape(function: Function, operands: Sequence[Bound]) -> Shape | None:
    if function.name not in ("multiply", "divide"):
        return None
    scaled, factor = operands
    if function.name == "multiply" and scaled.constant is not None:
        factor, scaled = operands
    if factor.constant is None or factor.constant <= 0 or (shape := scaled.shape) is None:
        return None
    return shape._replace(factor=function.compute(shape.factor, factor.constant) or 0.0)


def _compute(term: Term, function: Function, values: list[float]) -> float | None:
    if not function.accepts(*values):
        raise term.error(function.refusal(values))
    try:
        value = function.compute(*values)
    except OverflowError:
        value = math.inf
    if value is not None and math.isinf(value):
        raise term.error(TOO_LARGE)
    return value


def _either(test: Bound, if_true: Bound, if_false: Bound) -> Bound:
    if test.constant is not None:
        return if_true if test.constant else if_false
    test.append("branch", len(if_true.steps) + 1)
    test.extend(if_true, surely=False)
    test.append("jump", len(if_false.steps))
    test.extend(if_false, surely=False)
    return test


def _logic(term: Term, left: Bound, right: Bound) -> Bound:
    """`&` and `|` skip their right side once the left has decided, so the left can guard it."""
    deciding = term.text == "|"
    if left.constant is not None:
        return number(deciding) if bool(left.constant) == deciding else _apply(term, [left, right])
    left.append("skip_if_true" if deciding else "skip_if_false", len(right.steps) + 1)
    left.extend(right, surely=False)
    left.append(function_of(term).name, 2)
    return left


def _choose(term: Term, operands: Sequence[Bound]) -> Bound:
    """Only the chosen formula is evaluated, reached through a table of jumps."""
    index, *choices = operands
    if index.constant is not None:
        function = function_of(term)
        if function.accepts(index.constant, *choices):
            return choices[int(index.constant) - 1]
        index.fault = term.error(function.refusal([index.constant]))
    index.append("choose", len(choices))
    passed = 0
    for position, choice in enumerate(choices, start=1):
        index.append("jump", len(choices) - position + 1 + passed)
        passed += len(choice.steps) + 1
    index.append("jump", passed)  # For an index that is undefined.
    for choice in choices:
        passed -= len(choice.steps) + 1
        index.extend(choice, surely=False)
        index.append("jump", passed)
    return index
