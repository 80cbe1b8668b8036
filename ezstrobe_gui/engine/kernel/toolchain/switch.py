"""Lets compiled code call one of many functions, chosen by a number. Numba itself has no table of functions."""

import inspect
import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from .jit import inlined, is_helper


class Case(NamedTuple):
    """A function that a switch can call."""

    function: Callable[..., Any]
    argument_count: int | None
    """How many numbers it takes, one by one. With None, it takes all of them as one array."""


class _Value(NamedTuple):
    """A value in the code that is being generated."""

    type: Any
    code: Any


def switch(cases: Sequence[Case]) -> Callable[..., float]:
    """Makes the function `(position, numbers, at, count, *leading)` for compiled code.

    That calls the case at this position with the leading arguments, and then with `count` numbers from `numbers[at]`
    on. It gives the result as a float.
    """
    for case in cases:
        _make_callable(case.function)

    @intrinsic
    def call_case(_typing_context: Any, _position: Any, numbers_type: Any, _at: Any, _count: Any, *leading: Any) -> Any:
        packed = types.StarArgTuple.from_types(leading)
        signature = types.float64(types.intp, numbers_type, types.intp, types.intp, packed)

        def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            position, numbers, at, count, others = arguments
            leading_values = list(map(_Value, leading, cgutils.unpack_tuple(builder, others, len(leading))))
            writer = _Writer(context, builder, _Value(numbers_type, numbers), at, count)
            return writer.write_switch(position, cases, leading_values)

        return signature, generate

    return call_case


def _make_callable(function: Callable[..., Any]) -> None:
    """Lets compiled code call a plain Python function, and every other such function that it calls."""
    if not inspect.isfunction(function) or is_helper(function):
        return
    inlined(function)
    for name in function.__code__.co_names:
        if name in function.__globals__:
            _make_callable(function.__globals__[name])


class _Writer:
    """Writes the code of one switch, whose numbers are `count` elements of an array from `at` on."""

    def __init__(self, context: Any, builder: Any, numbers: _Value, at: Any, count: Any) -> None:
        self._context = context
        self._builder = builder
        self._numbers = numbers
        self._at = at
        self._count = count

    def write_switch(self, position: Any, cases: Sequence[Case], leading: Sequence[_Value]) -> Any:
        builder = self._builder
        result = cgutils.alloca_once_value(builder, self._context.get_constant(types.float64, float("nan")))
        afterwards = builder.append_basic_block("afterwards")
        branches = builder.switch(position, afterwards)
        for number, case in enumerate(cases):
            block = builder.append_basic_block("case")
            branches.add_case(position.type(number), block)
            builder.position_at_end(block)
            value = self._call(case.function, *leading, *self._arguments_of(case))
            builder.store(self._context.cast(builder, value.code, value.type, types.float64), result)
            builder.branch(afterwards)
        builder.position_at_end(afterwards)
        return builder.load(result)

    def _arguments_of(self, case: Case) -> list[_Value]:
        if case.argument_count is None:
            span = self._call(slice, _Value(types.intp, self._at), self._after(self._count))
            return [self._call(operator.getitem, self._numbers, span)]
        positions = [self._after(self._at.type(offset)) for offset in range(case.argument_count)]
        # An unsigned position spares the test for a negative one.
        return [self._call(operator.getitem, self._numbers, _Value(types.uintp, each.code)) for each in positions]

    def _after(self, offset: Any) -> _Value:
        return _Value(types.intp, self._builder.add(self._at, offset))

    def _call(self, function: Callable[..., Any], *arguments: _Value) -> _Value:
        typing = self._context.typing_context
        function_type = typing.resolve_value_type(function)
        signature = function_type.get_call_type(typing, tuple(each.type for each in arguments), {})
        write_call = self._context.get_function(function_type, signature)
        return _Value(signature.return_type, write_call(self._builder, [each.code for each in arguments]))
