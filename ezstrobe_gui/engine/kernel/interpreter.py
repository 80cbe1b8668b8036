"""Evaluates formulas. NaN stands for a value that is undefined, and it spreads."""

import math

from . import functions
from .codes import FaultCode, Form, Op
from .randomness import distributions
from .randomness.streams import exponential
from .records.formulas import FormulaRow, StepRow
from .records.machine import Machine
from .records.network import LinkRow
from .records.state import State
from .statistics import readings
from .toolchain.jit import called, inlined, rare
from .toolchain.primitives import signed

_NO_CALLER = -1
"""A return address lies on the stack under the working of each formula. This is that of the outermost."""


@inlined
def fail(state: State, code: FaultCode, formula: int, value: float) -> None:
    """Records a fault, unless there is one already. The kernel returns when the present event is over."""
    if not state.fault:
        state.fault = code.value
        state.fault_formula = formula
        state.fault_value = value
        state.last_event = 0


@rare
def reject(state: State, formula: int, value: float) -> None:
    """Records the fault of a value that should have been a finite number of 0 or more."""
    if math.isnan(value):
        fail(state, FaultCode.UNDEFINED, formula, value)
    elif value > 0:
        fail(state, FaultCode.TOO_LARGE, formula, value)
    else:
        fail(state, FaultCode.NEGATIVE, formula, value)


@inlined
def duration_of(m: Machine, index: int) -> float:
    """Gives the same as `value_of`, but saves a call for the commonest formulas."""
    formula = m.formulas[index]
    if formula.form == Form.CONSTANT:
        return formula.value
    if formula.form == Form.EXPONENTIAL:
        return formula.value * exponential(m.streams[formula.stream])
    if formula.form == Form.NORMAL:
        return _if_finite(m, index, _normal(m, formula))
    return value_of(m, index)


@called
def _normal(m: Machine, formula: FormulaRow) -> float:
    return distributions.normal(m.streams[formula.stream], formula.value, m.numbers[formula.first + 1])


@called
def value_of(m: Machine, index: int) -> float:
    """Gives the value of a formula. That is NaN if it is undefined, or if it fails."""
    formula = m.formulas[index]
    if formula.form == Form.CONSTANT:
        return formula.value
    if formula.form == Form.CODE:
        return _interpret(m, index)
    stream = m.streams[formula.stream]
    value = functions.sample(formula.function, m.numbers, formula.first, formula.count, stream)
    return _if_finite(m, index, value)


@inlined
def _if_finite(m: Machine, index: int, value: float) -> float:
    if math.isfinite(value):
        return value
    fail(m.state[0], FaultCode.TOO_LARGE, index, value)
    return math.nan


@rare
def amount_of(m: Machine, index: int) -> float:
    """Gives the value of a formula that must be a finite number of 0 or more. Any other is a fault, and gives 0."""
    value = value_of(m, index)
    if 0 <= value < math.inf:
        return value
    reject(m.state[0], index, value)
    return 0.0


@inlined
def amount_on(m: Machine, link: LinkRow) -> float:
    """Gives the amount of a link, or the weight of a branch."""
    return amount_of(m, link.amount_formula) if link.amount_formula else link.amount


@rare
def is_true(m: Machine, index: int) -> bool:
    """Tells whether a formula is true. One that is undefined is not."""
    return abs(value_of(m, index)) > 0


@called
def _interpret(m: Machine, formula: int) -> float:
    """Runs the code of a formula on the stack. `top` is the first free position, and `at` is the next step."""
    state = m.state[0]
    if state.fault:
        return math.nan  # The stack still holds the arguments that the message will quote.
    stack = m.stack
    stack[0] = _NO_CALLER
    top = 1
    at = signed(m.formulas[formula].first)
    while True:
        step = m.code[at]
        at += 1
        if step.op >= Op.AND:
            top -= step.count
            value = _apply(m, formula, step, top)
            if state.fault:
                return math.nan
        elif step.op <= Op.STATISTIC:
            value = _operand(m, step)
        elif step.op == Op.CALL:
            value = float(at)
            at = signed(step.index)
        elif step.op == Op.RETURN:
            top -= 2
            value = stack[top + 1]
            at = int(stack[top])
            if at == _NO_CALLER:
                return value
        else:
            test = stack[top - 1]
            if step.op == Op.CHOOSE and (test < 1 or test >= step.count + 1):
                _refuse(state, formula, step.index, top - 1, 1)
                return math.nan
            at += _steps_to_skip(step, test)
            if step.op == Op.SKIP_IF_TRUE and abs(test) > 0:
                stack[top - 1] = 1.0
            if _uses_up(step, test):
                top -= 1
            continue
        stack[top] = value
        top += 1


@inlined
def _operand(m: Machine, step: StepRow) -> float:
    if step.op == Op.NUMBER:
        return step.number
    if step.op == Op.STATISTIC:
        return readings.read(m, m.readings[step.index])
    if step.op == Op.PARAMETER:
        return m.parameters[step.index].value
    state = m.state[0]
    if step.op == Op.CLOCK:
        return state.now
    return state.now - state.observed_from


@inlined
def _steps_to_skip(step: StepRow, test: float) -> int:
    """Gives how many steps a jump passes over, when this value is on top of the stack."""
    count = signed(step.count)
    if step.op == Op.JUMP:
        return count
    if step.op == Op.SKIP_IF_TRUE:
        return count if abs(test) > 0 else 0
    if step.op == Op.CHOOSE:
        # A table of jumps follows. Its last one leaves the Choose, for an index that is undefined.
        return count if math.isnan(test) else int(test) - 1
    if step.op == Op.BRANCH and math.isnan(test):
        return count - 1  # This reaches the jump at the end of the first choice, which leaves.
    return count if test == 0 else 0


@inlined
def _uses_up(step: StepRow, test: float) -> bool:
    """Tells whether a jump takes its test off the stack. An undefined test stays there as the result."""
    return (step.op == Op.BRANCH or step.op == Op.CHOOSE) and not math.isnan(test)


@inlined
def _apply(m: Machine, formula: int, step: StepRow, at: int) -> float:
    """Applies a step's function to the arguments that begin at this position of the stack."""
    state = m.state[0]
    stack = m.stack
    function = step.index
    count = step.count
    if step.op == Op.AND:
        return _both(stack[at], stack[at + 1])
    if step.op == Op.OR:
        return _either(stack[at], stack[at + 1])
    for position in range(at, at + count):
        if math.isnan(stack[position]):
            return math.nan
    value = math.nan
    if functions.allows(function, stack, at, count):
        value = functions.value(function, stack, at, count)
        if step.op == Op.SAMPLE and math.isnan(value):
            stream = m.streams[m.formulas[formula].stream]
            value = functions.sample(function, stack, at, count, stream)
    if math.isnan(value):
        _refuse(state, formula, function, at, count)
    elif math.isinf(value):
        fail(state, FaultCode.TOO_LARGE, formula, value)
    return value + 0.0  # This turns -0 into 0.


@inlined
def _both(x: float, y: float) -> float:
    """Gives x & y. One false side decides it, even if the other is undefined."""
    if x == 0 or y == 0:
        return 0.0
    if math.isnan(x) or math.isnan(y):
        return math.nan
    return 1.0


@inlined
def _either(x: float, y: float) -> float:
    """Gives x | y. One true side decides it, even if the other is undefined."""
    if abs(x) > 0 or abs(y) > 0:
        return 1.0
    if math.isnan(x) or math.isnan(y):
        return math.nan
    return 0.0


@inlined
def _refuse(state: State, formula: int, function: int, at: int, count: int) -> None:
    """Records that a function does not accept the arguments that lie on the stack."""
    fail(state, FaultCode.ARGUMENTS, formula, math.nan)
    state.fault_function = function
    state.fault_at = at
    state.fault_count = count
