"""What Numba lacks, or does in many more instructions than the hot path can spare."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils, imputils
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic, models, register_model

__all__ = ["is_earlier", "rows", "signed", "trailing_zeros"]

signed: Callable[[Any], int] = np.int64  # type: ignore[assignment]
"""Numba makes a float of a value that may be either signed or unsigned, and `int` leaves it as it is."""


class _RowsType(types.SimpleIteratorType):
    def __init__(self) -> None:
        super().__init__("Rows", types.uint32)


@register_model(_RowsType)
class _RowsModel(models.StructModel):
    def __init__(self, manager: Any, rows_type: Any) -> None:
        super().__init__(manager, rows_type, [("next", types.EphemeralPointer(types.uint32)), ("end", types.uint32)])


@intrinsic
def _rows(_typing_context: Any, _first: Any, _end: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        made = context.make_helper(builder, signature.return_type)
        made.next, made.end = cgutils.alloca_once_value(builder, arguments[0]), arguments[1]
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
        wide = ir.IntType(128)

        def joined(time: Any, order: Any) -> Any:
            high = builder.shl(builder.zext(builder.bitcast(time, order.type), wide), wide(64))
            return builder.or_(high, builder.zext(order, wide))

        return builder.icmp_unsigned("<", joined(*arguments[:2]), joined(*arguments[2:]))

    return types.boolean(types.float64, types.int64, types.float64, types.int64), generate


rows: Callable[[int, int], Iterator[int]] = _rows
"""A `range` of unsigned indices, with one test a turn."""

is_earlier: Callable[[float, int, float, int], bool] = _is_earlier
"""Compares a time and an order with another, with no branch. The bits of times of 0 or more sort as they do."""
