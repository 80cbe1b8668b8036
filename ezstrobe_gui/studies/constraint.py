"""A condition on the means of a scenario, such as Wait <= 5."""

from collections.abc import Callable

from ..errors import ModelError
from ..formula.binding import Bound, bind, number
from ..formula.guesses import with_usual_signs
from ..formula.parser import FormulaError, Term
from ..formula.tokens import OPENERS, scan, split_outside_brackets

Means = Callable[[str], float | None]
_COMPARISONS = ("<", "<=", ">", ">=", "==")


class Constraint:
    def __init__(self, text: str) -> None:
        self.text = text.strip()
        is_conjunction = len(split_outside_brackets(self.text, "|?")) == 1
        parts = split_outside_brackets(self.text, "&") if is_conjunction else [self.text]
        self._parts = [(part, _sides(part) if is_conjunction else None) for part in parts]

    def _value(self, text: str, means: Means) -> float | None:
        is_undefined = False

        def mean_of(term: Term) -> Bound:
            nonlocal is_undefined
            mean = means(f"{term.text}.{term.statistic}".rstrip("."))
            is_undefined |= mean is None
            return number(mean or 0)

        try:
            bound = bind(text, mean_of)
        except FormulaError as error:
            message = error.message if (usual := with_usual_signs(text)) == text else f"Did you mean {usual}?"
            raise ModelError(f'The constraint "{self.text}", character {error.start + 1}: {message}') from None
        if bound.random:
            raise self._no_comparison()
        return None if is_undefined else bound.constant

    def _no_comparison(self) -> ModelError:
        return ModelError(f'The constraint "{self.text}" must compare means, as in Wait <= 5.')

    def holds(self, means: Means) -> bool:
        """Raises ModelError."""
        value = self._value(self.text, means) if self.text else 1
        if value not in (0, 1, None):
            raise self._no_comparison()
        return bool(value)

    def violation(self, means: Means) -> float:
        """0 if it holds. Otherwise how far off it is, which shows a search the way."""
        if self.holds(means):
            return 0.0
        total = 1e-9
        for part, sides in self._parts:
            if not self._value(part, means):
                left, right = (self._value(side, means) for side in sides) if sides else (None, None)
                total += 1 if left is None or right is None else abs(left - right) / (abs(left) + abs(right) or 1)
        return total


def _sides(text: str) -> tuple[str, str] | None:
    depth, found = 0, []
    for token in scan(text):
        depth += (token.text in OPENERS) - (token.text in OPENERS.values())
        found += [token] * (depth == 0 and token.text in _COMPARISONS)
    return (text[: found[0].start], text[found[0].end :]) if len(found) == 1 else None
