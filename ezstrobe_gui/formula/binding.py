"""Gives a parsed formula its meaning: resolves names, folds constants and lays out jumps."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..words import counted
from .functions import FUNCTION_NAMES, FUNCTIONS, OPERATORS, Function
from .laws import Law, Scaled
from .names import describes_all_runs, fold, suggestion
from .parser import FormulaError, Term, parse, pop_operands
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
    """These are the things other than constants that it reads, directly or through Results."""
    cost: int = 1
    """One evaluation takes at most this many steps, including those of the Results that it reads."""
    fault: FormulaError | None = None
    """This is sure to go wrong whenever the formula is evaluated."""
    scaled: Shape | None = None
    """It is set while the formula is one distribution, multiplied or divided by constants."""

    @property
    def constant(self) -> float | None:
        """Gives the value of the formula if it is one fixed number."""
        first = self.steps[0]
        if len(self.steps) == 1 and first.operation == "number":
            return first.argument
        return None

    @property
    def distribution(self) -> tuple[Function, list[float]] | None:
        """Gives the distribution and its arguments, if the formula is just one and they are fixed and legal."""
        function = FUNCTIONS.get(self.steps[-1].operation)
        if function is None or function.law is None or self.fault:
            return None
        arguments = self.steps[:-1]
        if any(step.operation != "number" for step in arguments):
            return None
        return function, [step.argument for step in arguments]

    @property
    def shape(self) -> Shape | None:
        """Gives the distribution of the formula if it is just one, perhaps scaled by a constant or a unit."""
        if distribution := self.distribution:
            return Shape(*distribution)
        return self.scaled

    def extend(self, other: "Bound", *, surely: bool = True) -> None:
        """Adds the steps of another formula. Its fault is taken over only if those steps are `surely` run."""
        self.steps += other.steps
        self.random |= other.random
        self.uses |= other.uses
        self.cost += other.cost
        if surely and self.fault is None:
            self.fault = other.fault

    def append(self, operation: str, argument: Any = 0) -> None:
        self.steps.append(Step(operation, argument))
        self.scaled = None
        self.cost += 1


def number(value: float) -> Bound:
    """Makes the formula of one fixed number."""
    # Adding 0 turns -0.0 into 0.0.
    return Bound([Step("number", float(value) + 0.0)])


def bind(text: str, resolve: Callable[[Term], Bound], scale: TimeScale = NO_SCALE) -> Bound:
    """Makes a formula ready to run. `resolve` must give a new Bound for each name, or raise FormulaError."""
    stack: list[Bound] = []
    for term in parse(text):
        operands = pop_operands(stack, term)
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
        elif function_of(term).name == "Choose":
            stack.append(_choose(term, operands))
        else:
            stack.append(_apply(term, operands))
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
        raise term.error(f"There is no function called {term.text}.", remedy)
    if not function.takes(term.operands):
        raise term.error(_wrong_count_message(function, term.operands))
    return function


def _wrong_count_message(function: Function, given: int) -> str:
    wanted = len(function.argument_names)
    if function.counts:
        complaint = f"{function.name} cannot take {given}."
    else:
        complaint = f"{function.name} takes {counted(wanted, 'argument')}, not {given}."
    may_be_a_decimal_comma = 0 < wanted < given or function.name == "Discrete"
    if may_be_a_decimal_comma:
        return f"{complaint} Write numbers with a decimal point (1.3, not 1,3), as {function.signature}."
    return f"{complaint} Write it as {function.signature}."


def _apply(term: Term, operands: Sequence[Bound]) -> Bound:
    """Applies an operator or a function. The result is a plain number if it can be worked out now."""
    function = function_of(term)
    constants = [operand.constant for operand in operands]
    values = [constant for constant in constants if constant is not None]
    fault = None
    if len(values) == len(operands):
        try:
            value = _compute(term, function, values)
            if value is not None:
                return number(value)
        except FormulaError as error:
            fault = error
    # The first operand is about to grow into the whole, so its shape must be read now.
    scaled = _scaled_shape(function, operands)
    whole = operands[0] if operands else Bound([])
    for operand in operands[1:]:
        whole.extend(operand)
    whole.append(function.name.lower(), len(operands))
    whole.random |= function.law is not None
    if whole.fault is None:
        whole.fault = fault
    whole.scaled = scaled
    return whole


def _scaled_shape(function: Function, operands: Sequence[Bound]) -> Shape | None:
    """Gives the shape of the result, if this multiplies or divides a distribution by a constant above 0."""
    if function.name not in ("multiply", "divide"):
        return None
    scaled, factor = operands
    if function.name == "multiply" and scaled.constant is not None:
        scaled, factor = factor, scaled
    if factor.constant is None or factor.constant <= 0:
        return None
    shape = scaled.shape
    if shape is None:
        return None
    return shape._replace(factor=function.compute(shape.factor, factor.constant) or 0.0)


def _compute(term: Term, function: Function, values: list[float]) -> float | None:
    """Gives a function's value for constant arguments, or None if it is random. Raises FormulaError."""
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
    """Lays out `test ? if_true : if_false`, so that only one of the two is evaluated."""
    if test.constant is not None:
        return if_true if test.constant else if_false
    test.append("branch", len(if_true.steps) + 1)
    test.extend(if_true, surely=False)
    test.append("jump", len(if_false.steps))
    test.extend(if_false, surely=False)
    return test


def _logic(term: Term, left: Bound, right: Bound) -> Bound:
    """Lays out `&` or `|`. The right side is skipped once the left has decided, so the left can guard it."""
    is_or = term.text == "|"
    if left.constant is not None:
        if is_or and left.constant:
            return number(1)
        if not is_or and not left.constant:
            return number(0)
        return _apply(term, [left, right])
    left.append("skip_if_true" if is_or else "skip_if_false", len(right.steps) + 1)
    left.extend(right, surely=False)
    left.append(function_of(term).name, 2)
    return left


def _choose(term: Term, operands: Sequence[Bound]) -> Bound:
    """Lays out Choose as a table of jumps and then its choices, so that only the chosen one is evaluated."""
    index, *choices = operands
    if index.constant is not None:
        function = function_of(term)
        if function.accepts(index.constant, *choices):
            return choices[int(index.constant) - 1]
        index.fault = term.error(function.refusal([index.constant]))
    index.append("choose", len(choices))
    steps_before = 0
    for position, choice in enumerate(choices):
        later_jumps = len(choices) - position
        index.append("jump", later_jumps + steps_before)
        steps_before += len(choice.steps) + 1
    steps_left = steps_before
    index.append("jump", steps_left)  # An index that is undefined skips all the choices.
    for choice in choices:
        steps_left -= len(choice.steps) + 1
        index.extend(choice, surely=False)
        index.append("jump", steps_left)
    return index
