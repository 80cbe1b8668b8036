"""Supplies what Numba lacks, or does in many more instructions than the hot path can spare."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils, imputils
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic, models, register_model

__all__ = ["is_earlier", "prefetch", "rows", "signed", "trailing_zeros", "unsigned"]

_CACHE_LINE = 64
_BUSY_BYTES = 192
"""The fields of a row that every event touches lie within so many bytes of its start."""

signed: Callable[[Any], int] = np.int64  # type: ignore[assignment]
"""Converts to a signed number. Numba makes a float of a value that may be signed or unsigned, and `int` keeps it so."""

unsigned: Callable[[Any], int] = np.uint64  # type: ignore[assignment]
"""Converts to an unsigned number. Arithmetic on one stays whole only if the other operand is unsigned too."""


class _RowsType(types.SimpleIteratorType):
    """Numba's type for the iterator that `rows` gives."""

    def __init__(self) -> None:
        super().__init__("Rows", types.uint32)


@register_model(_RowsType)
class _RowsModel(models.StructModel):
    """Stores that iterator as its next row and its end."""

    def __init__(self, manager: Any, rows_type: Any) -> None:
        members = [("next", types.EphemeralPointer(types.uint32)), ("end", types.uint32)]
        super().__init__(manager, rows_type, members)


@intrinsic
def _rows(_typing_context: Any, _first: Any, _end: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first, end = arguments
        made = context.make_helper(builder, signature.return_type)
        made.next = cgutils.alloca_once_value(builder, first)
        made.end = end
        return made._getvalue()

    return _RowsType()(types.uint32, types.uint32), generate


@imputils.lower_builtin("iternext", _RowsType)
@imputils.iternext_impl(imputils.RefType.BORROWED)
def _next_row(context: Any, builder: Any, signature: Any, arguments: Any, result: Any) -> None:
    made = context.make_helper(builder, signature.args[0], arguments[0])
    row = builder.load(made.next)
    builder.store(builder.add(row, row.type(1)), made.next)
    result.set_valid(builder.icmp_unsigned("<", row, made.end))
    result.yield_(row)


@intrinsic
def _is_earlier(_typing_context: Any, _time: Any, _order: Any, _other_time: Any, _other_order: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        time, order, other_time, other_order = arguments
        wide = ir.IntType(128)

        def joined(time: Any, order: Any) -> Any:
            bits = builder.zext(builder.bitcast(time, order.type), wide)
            high = builder.shl(bits, wide(64))
            return builder.or_(high, builder.zext(order, wide))

        return builder.icmp_unsigned("<", joined(time, order), joined(other_time, other_order))

    return types.boolean(types.float64, types.int64, types.float64, types.int64), generate


@intrinsic
def _prefetch(_typing_context: Any, row_type: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        word = ir.IntType(32)
        hint_type = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, word, word, word])
        hint = cgutils.get_or_insert_function(builder.module, hint_type, "llvm.prefetch.p0")
        for_reading, into_every_cache, as_data = map(word, (0, 3, 1))
        first_byte = builder.bitcast(arguments[0], cgutils.voidptr_t)
        for offset in range(0, min(row_type.size, _BUSY_BYTES), _CACHE_LINE):
            address = builder.gep(first_byte, [word(offset)])
            builder.call(hint, [address, for_reading, into_every_cache, as_data])
        return context.get_dummy_value()

    return types.none(row_type), generate


prefetch: Callable[[Any], None] = _prefetch
"""Asks the processor to bring the start of a row into its cache, without waiting for it."""

rows: Callable[[int, int], Iterator[int]] = _rows
"""Works as `range` does, but gives unsigned indices and makes only one test a turn."""

is_earlier: Callable[[float, int, float, int], bool] = _is_earlier
"""Compares one time and order with another pair, without a branch. Times of 0 or more sort as their bits do."""
