"""What a formula can call: an operator, a mathematical function or a distribution."""

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from .laws import Law

_MOST_ARGUMENTS_QUOTED = 8
_NO_LIMIT = 1 << 30


@dataclass(frozen=True, eq=False)
class Function:
    """One row of the tables in `functions.py` and `distributions.py`.

    The kernel compiles `value` and `allows` too, so they may use only numbers, loops and the `math` module.
    Both get the arguments one by one. If the function has `counts`, they get all of them as one sequence.
    """

    name: str
    arguments: str
    """The names of the arguments, as the help shows them."""
    summary: str
    value: Callable[..., float]
    """Gives the value. For a distribution it gives NaN, unless the arguments leave only one possible value."""
    _: KW_ONLY
    allows: Callable[..., bool] | None = None
    """Tells whether the arguments are legal. Without it, all are."""
    rule: str = ""
    """Completes the sentence "It needs …". For an operator it is the whole message."""
    law: Callable[..., Law] | None = None
    """Only a distribution has this. It builds the same distribution in SciPy."""
    counts: range | None = None
    """How many arguments it may take, if their number is not fixed."""

    @property
    def signature(self) -> str:
        return f"{self.name}[{self.arguments}]"

    @property
    def argument_names(self) -> list[str]:
        return self.arguments.split(", ") if self.arguments else []

    def takes(self, count: int) -> bool:
        """Tells whether it can be called with so many arguments."""
        if self.counts:
            return count in self.counts
        return count == len(self.argument_names)

    def accepts(self, *arguments: Any) -> bool:
        """Tells whether these arguments are legal."""
        if self.allows is None:
            return True
        return self.allows(arguments) if self.counts else self.allows(*arguments)

    def compute(self, *arguments: float) -> float | None:
        """Gives the value for legal arguments, or None if it has to be drawn at random."""
        value = self.value(arguments) if self.counts else self.value(*arguments)
        if self.law and math.isnan(value):
            return None
        return value

    def refusal(self, arguments: Sequence[float]) -> str:
        """Gives the message for arguments that it does not accept."""
        quoted = [f"{value:.10g}" for value in arguments[:_MOST_ARGUMENTS_QUOTED]]
        if len(arguments) > _MOST_ARGUMENTS_QUOTED:
            quoted.append("…")
        given = ", ".join(quoted)
        return f"{self.signature} needs {self.rule}, but got {self.name}[{given}]. Correct the arguments."


class Operator(Function):
    """A function that is written as a sign, such as + or <."""

    def refusal(self, arguments: Sequence[float]) -> str:
        return self.rule


def at_least(fewest: int, step: int = 1) -> range:
    """Gives the `counts` of a function that takes any number of arguments from `fewest` on."""
    return range(fewest, _NO_LIMIT, step)
