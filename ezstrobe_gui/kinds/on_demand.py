"""Lets a field of a frozen dataclass be worked out when it is first read."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar, cast

T = TypeVar("T")


class Later(NamedTuple, Generic[T]):
    """A function that is given to the constructor in the place of a value, and that works the value out."""

    work: Callable[[], T]


class OnDemand(Generic[T]):
    """A field that may be given a `Later`. It does that work when it is first read, and keeps the value."""

    def __init__(self, default: T) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, instance: object, value: T | Later[T]) -> None:
        vars(instance)[self._name] = value

    def __get__(self, instance: object, owner: type) -> T:
        if instance is None:
            return self._default  # The dataclass asks the class itself for the default.
        value = vars(instance)[self._name]
        if isinstance(value, Later):
            value = value.work()
            vars(instance)[self._name] = value
        return cast(T, value)
