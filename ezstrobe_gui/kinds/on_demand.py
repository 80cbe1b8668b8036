"""Lets a field of a frozen dataclass be worked out when it is first read."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar, cast

T = TypeVar("T")


class Later(NamedTuple, Generic[T]):
    """It is given to the constructor in the place of a value."""

    work: Callable[[], T]


class OnDemand(Generic[T]):
    def __init__(self, default: T) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, instance: object, value: T | Later[T]) -> None:
        vars(instance)[self._name] = value

    def __get__(self, instance: object, owner: type) -> T:
        if instance is None:
            return self._default
        if isinstance(value := vars(instance)[self._name], Later):
            vars(instance)[self._name] = value.work()
        return cast(T, vars(instance)[self._name])
