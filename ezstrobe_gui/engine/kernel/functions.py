"""Compiles the tables of functions and distributions, so that the kernel can call each by its position.

Each of the three takes that position, an array, where the arguments begin in it, and how many there are.
"""

from collections.abc import Callable

from ...formula.distributions import DISTRIBUTIONS
from ...formula.functions import EVERY_FUNCTION, Function
from .randomness import distributions
from .toolchain.switch import Case, switch


def _case(function: Function, code: Callable[..., float]) -> Case:
    count = None if function.counts else len(function.argument_names)
    return Case(code, count)


def _always() -> bool:
    return True


def _test_of(function: Function) -> Case:
    if function.allows is None:
        return Case(_always, 0)
    return _case(function, function.allows)


def _sampler_of(distribution: Function) -> Case:
    name = distribution.name.lower()
    if not hasattr(distributions, name):
        raise NotImplementedError(f"Nothing draws from {distribution.name}. Write {name} in {distributions.__file__}.")
    return _case(distribution, getattr(distributions, name))


allows = switch([_test_of(function) for function in EVERY_FUNCTION])
"""Gives 1 if the arguments are legal, and otherwise 0."""

value = switch([_case(function, function.value) for function in EVERY_FUNCTION])
"""Gives the value for legal arguments. For a distribution that has to be sampled, it gives NaN."""

sample = switch([_sampler_of(distribution) for distribution in DISTRIBUTIONS])
"""Draws from a distribution. It takes the random stream as a fifth argument."""
