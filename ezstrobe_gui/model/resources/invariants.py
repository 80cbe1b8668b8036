"""Solves a sparse system of balances for its solutions of 0 or more, by Farkas's elimination.

Loading a solver of linear programs takes longer than most runs, so one is used only on what elimination leaves.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import product

Weights = dict[int, float]
"""A number for the key of each unknown: its factor in an equation, or its value in a solution."""

_CANCELS = 1e-9
"""A sum that is smaller than this share of its last term counts as 0."""
_COMPARISONS_PER_TERM = 10
"""So many comparisons of two mixes take as much effort as handling one term."""


@dataclass(eq=False, slots=True)
class _Mix:
    """Some unknowns in fixed proportions, and what they leave unbalanced in each equation."""

    weights: Weights
    excess: dict[int, float]
    """What is left over, by the number of each equation that is not balanced. A mix with none is a solution."""


_Mixes = dict[_Mix, None]
"""A set of mixes that keeps its order."""


class Invariants:
    """The solutions of a system in which each equation says that its terms add up to 0.

    `effort` bounds the terms that elimination may handle.
    """

    def __init__(self, unknowns: Iterable[int], equations: Sequence[Weights], effort: int) -> None:
        # At first each unknown is a mix by itself.
        mix_of = {key: _Mix({key: 1.0}, {}) for key in unknowns}
        self._mixes: _Mixes = dict.fromkeys(mix_of.values())
        self._unbalanced: dict[int, _Mixes] = {}
        """For the number of each equation that is not yet eliminated, the mixes that have an excess in it."""
        self._effort_left = effort
        for number, terms in enumerate(equations):
            self._unbalanced[number] = {}
            for key, factor in terms.items():
                if factor and key in mix_of:
                    mix_of[key].excess[number] = factor
                    self._unbalanced[number][mix_of[key]] = None
        self._eliminate()
        self._holding: dict[int, list[_Mix]] = defaultdict(list)
        for mix in self._mixes:
            for key in mix.weights:
                self._holding[key].append(mix)

    def holding(self, key: int) -> list[Weights]:
        """Lists the solutions found that have this unknown. Unless it `is_tangled`, the minimal ones are all there."""
        return [mix.weights for mix in self._holding[key] if not mix.excess]

    def is_tangled(self, key: int) -> bool:
        """Tells whether elimination ran out of effort before it had finished with this unknown."""
        return any(mix.excess for mix in self._holding[key])

    def search(self, key: int, barred: Collection[int]) -> Weights | None:
        """Finds a minimal solution that has this tangled unknown and none of the barred ones, by a linear program."""
        from scipy.optimize import linprog
        from scipy.sparse import dok_array

        mixes = [mix for mix in self._mixes if mix.excess and mix.weights.keys().isdisjoint(barred)]
        if not mixes:
            return None
        # The first row gives the unknown a weight of 1, and each of the others balances an equation.
        row_of = {number: row for row, number in enumerate(self._unbalanced, start=1)}
        totals = [1] + [0] * len(row_of)
        matrix = dok_array((len(totals), len(mixes)))
        for column, mix in enumerate(mixes):
            matrix[0, column] = mix.weights.get(key, 0)
            for number, excess in mix.excess.items():
                matrix[row_of[number], column] = excess
        sizes = [len(mix.weights) for mix in mixes]
        shares = linprog(sizes, A_eq=matrix.tocsr(), b_eq=totals, method="highs-ds").x
        if shares is None:
            return None
        weights: Weights = defaultdict(float)
        for mix, share in zip(mixes, shares, strict=True):
            if share > _CANCELS:
                for unknown, weight in mix.weights.items():
                    weights[unknown] += float(share) * weight
        return dict(weights) if weights else None

    def _eliminate(self) -> None:
        """Eliminates equations while the effort lasts. Those that leave the fewest mixes go first."""
        allowed_growth = 0
        while self._unbalanced:
            least_growth = math.inf
            for number in list(self._unbalanced):
                over = [mix for mix in self._unbalanced[number] if mix.excess[number] > 0]
                under = [mix for mix in self._unbalanced[number] if mix.excess[number] < 0]
                self._effort_left -= len(over) + len(under)
                if self._effort_left < 0:
                    return
                growth = len(over) * len(under) - len(over) - len(under)
                if growth <= allowed_growth:
                    self._eliminate_one(number, over, under)
                    allowed_growth = 0
                    least_growth = 0
                else:
                    least_growth = min(least_growth, growth)
            allowed_growth = int(least_growth)

    def _eliminate_one(self, number: int, over: list[_Mix], under: list[_Mix]) -> None:
        """Replaces the mixes that leave an equation over or under by pairs of them that balance it."""
        few, many = sorted((over, under), key=_size_of_side)
        used_up = [*few, *many]
        if len(few) == 1:
            # Each of the many has just one partner, so it can become the pair itself, without a copy.
            for mix in many:
                self._absorb(mix, few[0], number)
            used_up = few
        elif few:
            self._effort_left -= len(few) * len(many) * len(self._mixes) // _COMPARISONS_PER_TERM
            if self._effort_left < 0:
                return
            pairs = [(one, other) for one, other in product(few, many) if self._is_minimal(one, other)]
            for one, other in pairs:
                self._absorb(self._add_copy(one), other, number)
        for mix in used_up:
            self._remove(mix)
        del self._unbalanced[number]

    def _add_copy(self, original: _Mix) -> _Mix:
        mix = _Mix(dict(original.weights), dict(original.excess))
        self._mixes[mix] = None
        for equation in mix.excess:
            self._unbalanced[equation][mix] = None
        return mix

    def _remove(self, mix: _Mix) -> None:
        del self._mixes[mix]
        for equation in mix.excess:
            del self._unbalanced[equation][mix]

    def _is_minimal(self, one: _Mix, other: _Mix) -> bool:
        """Tells whether no third mix has only a part of the unknowns that these two have together."""
        of_the_two = (one.weights.keys(), other.weights.keys())
        together = one.weights.keys() | other.weights.keys()
        for mix in self._mixes:
            unknowns = mix.weights.keys()
            if unknowns < together and unknowns not in of_the_two:
                return False
        return True

    def _absorb(self, mix: _Mix, other: _Mix, number: int) -> None:
        """Adds as much of the other mix to this one as balances the equation that has this number."""
        share = -mix.excess[number] / other.excess[number]
        self._effort_left -= len(other.weights) + len(other.excess)
        for key, weight in other.weights.items():
            mix.weights[key] = mix.weights.get(key, 0.0) + share * weight
        for equation, excess in other.excess.items():
            total = mix.excess.get(equation, 0.0) + share * excess
            if equation != number and abs(total) > _CANCELS * abs(share * excess):
                mix.excess[equation] = total
                self._unbalanced[equation][mix] = None
            elif equation in mix.excess:
                del mix.excess[equation]
                del self._unbalanced[equation][mix]


def _size_of_side(side: list[_Mix]) -> tuple[int, int]:
    """Gives the number of mixes on one side of an equation and, to break a tie, the unknowns in the first of them."""
    if not side:
        return 0, 0
    return len(side), len(side[0].weights)
