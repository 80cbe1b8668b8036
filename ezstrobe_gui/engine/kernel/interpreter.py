"""Evaluates formulas."""

import math

from .arithmetic import compute, logic
from .codes import Fault, Op
from .randomness.sampling import accepts, only_value, sample
from .randomness.streams import exponential
from .records import Machine, Record
from .statistics import readings
from .toolchain.jit import called, inlined, rare
from .toolchain.primitives import signed


@inlined
def fail(state: Record, fault: int, formula: int, value: float) -> None:
    """The first fault is kept. The kernel returns when the present event is over."""
    if not state.fault:
        state.fault, state.fault_formula, state.fault_value = fault, formula, value
        state.last_event = 0


@inlined
def duration_of(m: Machine, index: int) -> float:
    """The same as `value_of`, without a call for the commonest formulas."""
    formula = m.formulas[index]
    if formula.op == Op.NUMBER:
        return formula.value
    if formula.op == Op.EXPONENTIAL:
        return formula.value * exponential(m.streams[formula.stream])
    return value_of(m, index)


@called
def value_of(m: Machine, index: int) -> float:
    """NaN if it is undefined or fails. A constant or a single distribution skips the interpreter."""
    formula = m.formulas[index]
    if formula.op == Op.NUMBER:
        return formula.value
    if formula.op == Op.CALL:
        return _interpret(m, index)
    value = sample(formula.op, m.numbers, formula.first, formula.count, m.streams[formula.stream])
    if math.isfinite(value):
        return value
    fail(m.state[0], Fault.TOO_LARGE.value, index, value)
    return math.nan


@rare
def reject(state: Record, formula: int, value: float) -> None:
    """For a value that is not a finite number of 0 or more."""
    fault = Fault.UNDEFINED if math.isnan(value) else Fault.TOO_LARGE if value > 0 else Fault.NEGATIVE
    fail(state, fault.value, formula, value)


@rare
def amount_of(m: Machine, index: int) -> float:
    value = value_of(m, index)
    if 0 <= value < math.inf:
        return value
    reject(m.state[0], index, value)
    return 0.0


@rare
def is_true(m: Machine, index: int) -> bool:
    """What is undefined is not true."""
    return abs(value_of(m, index)) > 0


@called
def _interpret(m: Machine, formula: int) -> float:
    state = m.state[0]
    if state.fault:
        return math.nan  # The stack still holds the arguments that the message will quote.
    stack = m.stack
    stack[0] = -1  # A return address lies under each formula's working; this one ends it all.
    top, at = 1, signed(m.formulas[formula].first)
    while True:
        step = m.code[at]
        op = step.op
        at += 1
        if op > Op.CHOOSE:
            top -= step.count
            value = _apply(m, formula, op, top, step.count)
            if state.fault:
                return math.nan
        elif op == Op.NUMBER:
            value = step.number
        elif op == Op.STATISTIC:
            value = readings.read(m, step.count, step.index)
        elif op == Op.PARAMETER:
            value = m.parameters[step.index].value
        elif op == Op.CLOCK:
            value = state.now
        elif op == Op.OBSERVED:
            value = state.now - state.observed_from
        elif op == Op.CALL:
            value, at = float(at), signed(step.index)
        elif op == Op.RETURN:
            top -= 2
            value, at = stack[top + 1], int(stack[top])
            if at < 0:
                return value
        else:
            test = stack[top - 1]
            if op == Op.JUMP or (op == Op.SKIP_IF_FALSE and test == 0):
                at += step.count
            elif op == Op.SKIP_IF_TRUE and abs(test) > 0:
                stack[top - 1] = 1.0
                at += step.count
            elif op == Op.BRANCH and math.isnan(test):
                at += step.count - 1  # To the jump that leaves the first choice.
            elif op == Op.BRANCH:
                top -= 1
                at += 0 if test else step.count
            elif op == Op.CHOOSE and math.isnan(test):
                at += step.count  # To the last jump of the table, which leaves.
            elif op == Op.CHOOSE:
                top -= 1
                if not 1 <= test < step.count + 1:
                    _refuse(state, formula, op, top, 1)
                    return math.nan
                at += int(test) - 1
            continue
        stack[top] = value
        top += 1


@inlined
def _apply(m: Machine, formula: int, op: int, at: int, count: int) -> float:
    state, stack = m.state[0], m.stack
    if op <= Op.OR:
        return logic(op, stack[at], stack[at + 1])
    for index in range(at, at + count):
        if math.isnan(stack[index]):
            return math.nan
    if op < Op.RND:
        value = compute(op, stack, at, count)
    elif accepts(op, stack, at, count):
        value = only_value(op, stack, at, count)
        if math.isnan(value):
            value = sample(op, stack, at, count, m.streams[m.formulas[formula].stream])
    else:
        value = math.nan
    if math.isnan(value):
        _refuse(state, formula, op, at, count)
    elif math.isinf(value):
        fail(state, Fault.TOO_LARGE.value, formula, value)
    return value + 0.0  # This turns -0 into 0.


@inlined
def _refuse(state: Record, formula: int, op: int, at: int, count: int) -> None:
    fail(state, Fault.ARGUMENTS.value, formula, math.nan)
    state.fault_op, state.fault_at, state.fault_count = op, at, count
