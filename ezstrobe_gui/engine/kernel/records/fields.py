"""The kinds of field that a row may have, and how a class of rows becomes an array."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Annotated, Any, Protocol, TypeVar, dataclass_transform, overload

import numpy as np
from numpy.typing import NDArray

R = TypeVar("R")

Index = Annotated[int, np.uint32]
"""A row of an array, or a small code. It is unsigned, so that Numba omits its test for a negative index."""
Bits = Annotated[int, np.uint64]
"""64 bits that are not used as a number."""

Array = Any
"""An array as compiled code sees it."""

_LAYOUTS: dict[Any, np.dtype[Any]] = {
    float: np.dtype(np.float64),
    int: np.dtype(np.int64),
    bool: np.dtype(np.bool_),
    Index: np.dtype(np.uint32),
    Bits: np.dtype(np.uint64),
}
"""NumPy's type for each kind of field, and for each class of rows that has been made."""


class Rows(Protocol[R]):
    """A NumPy array. An index gives one row, which can be changed in place, and a field's name gives a column."""

    @overload
    def __getitem__(self, row: int, /) -> R: ...
    @overload
    def __getitem__(self, field: str, /) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, rows: slice | NDArray[Any], /) -> "Rows[R]": ...
    def __setitem__(self, where: Any, value: Any, /) -> None: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[R]: ...


@dataclass_transform(kw_only_default=True)
def record(row_class: type[R]) -> type[R]:
    """Makes a class of rows. Its fields lie in memory in the order in which they are written."""
    dataclass(row_class, kw_only=True, eq=False, repr=False, match_args=False)
    columns = [(name, _LAYOUTS[kind]) for name, kind in row_class.__annotations__.items()]
    _LAYOUTS[row_class] = np.dtype((np.record, np.dtype(columns, align=True)))
    return row_class


def layout_of(kind: Any) -> np.dtype[Any]:
    """Gives NumPy's type for a class of rows, or for one kind of field."""
    return _LAYOUTS[kind]


def zeros(kind: type[R], count: int) -> Rows[R]:
    """Gives an array of blank rows. They take no memory until they are touched."""
    array: Array = np.zeros(count, layout_of(kind))
    return array


def copied(rows: Rows[R], length: int | None = None) -> Rows[R]:
    """Gives a copy of some rows, which may be made longer with blank ones."""
    source: Array = rows
    copy: Array = np.zeros(len(rows) if length is None else length, source.dtype)
    # NumPy would copy field by field, which takes many times as long as copying the bytes.
    copy[: len(rows)].view(np.uint8)[:] = source.view(np.uint8)
    return copy


def array_of(kind: type[R], rows: Sequence[R]) -> Rows[R]:
    """Lays these rows, or these plain numbers, out as an array."""
    layout = layout_of(kind)
    values = list(map(attrgetter(*layout.names), rows)) if layout.names else rows
    array: Array = np.zeros(len(rows), layout)  # The padding between fields is then 0 too.
    array[:] = np.array(values, layout)
    return array
