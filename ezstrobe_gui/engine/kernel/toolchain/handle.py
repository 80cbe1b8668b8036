"""Lets compiled code pass a whole machine as one pointer.

Numba passes a tuple of arrays as over a hundred words, which makes every call slow to run and very
slow to compile. A handle points to the arrays' addresses, and `handle.queues` rebuilds that array.
"""

from typing import Any

from numba import from_dtype, types
from numba.core import imputils, typing
from numba.extending import intrinsic, models, register_model
from numba.np.arrayobj import populate_array

from ..records.machine import LAYOUTS, SLOTS


class _HandleType(types.Type):
    """Numba's type for a handle."""

    def __init__(self) -> None:
        super().__init__("MachineHandle")


@register_model(_HandleType)
class _HandleModel(models.PrimitiveModel):
    """Stores a handle as a pointer to words."""

    def __init__(self, manager: Any, handle_type: Any) -> None:
        word = manager.lookup(types.intp).get_value_type()
        super().__init__(manager, handle_type, word.as_pointer())


def _array_type(name: str) -> Any:
    return types.Array(from_dtype(LAYOUTS[name]), 1, "C")


@typing.templates.infer_getattr
class _HandleAttributes(typing.templates.AttributeTemplate):
    """Tells Numba the type of each array of a handle."""

    key = _HandleType

    def generic_resolve(self, _handle: Any, name: str) -> Any:
        return _array_type(name) if name in SLOTS else None


@imputils.lower_getattr_generic(_HandleType)
def _array_behind(context: Any, builder: Any, _type: Any, handle: Any, name: str) -> Any:
    """Writes the code that rebuilds one array from its address and its length."""

    def word(index: int) -> Any:
        loaded = builder.load(builder.gep(handle, [context.get_constant(types.intp, index)]))
        # No array moves during a call, and saying so lets the optimiser keep its address in a register.
        loaded.set_metadata("invariant.load", builder.module.add_metadata([]))
        return loaded

    array = context.make_array(_array_type(name))(context, builder)
    size = context.get_constant(types.intp, LAYOUTS[name].itemsize)
    address = word(2 * SLOTS[name])
    length = word(2 * SLOTS[name] + 1)
    data = builder.inttoptr(address, array.data.type)
    populate_array(array, data, [length], [size], size, meminfo=None)
    return array._getvalue()


@intrinsic
def machine_at(_typing_context: Any, addresses_type: Any) -> Any:
    """Makes a handle from the array that `addresses` gives."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return context.make_array(addresses_type)(context, builder, arguments[0]).data

    return _HandleType()(addresses_type), generate
