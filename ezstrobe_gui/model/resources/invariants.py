"""Solves a sparse system of balances for its solutions of 0 or more, by Farkas's elimination.

Loading a solver of linear programs takes longer than most runs, so one is used only on what elimination leaves.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import product

Weights = dict[int, float]

_CANCELS = 1e-9


@dataclass(eq=False, slots=True)
class _Mix:
    """Some unknowns in fixed proportions, and what they leave unbalanced in each equation."""

    weights: Weights
    excess: dict[int, float]


class Invariants:
    """Each equation says that its terms add up to 0. `effort` bounds the terms that elimination may handle."""

    def __init__(self, unknowns: Iterable[int], equations: Sequence[Weights], effort: int) -> None:
        mixes = {key: _Mix({key: 1.0}, {}) for key in unknowns}
        self._mixes = dict.fromkeys(mixes.values())
        self._open: dict[int, dict[_Mix, None]] = {}
        self._effort = effort
        for number, terms in enumerate(equations):
            self._open[number] = dict.fromkeys(mixes[key] for key, factor in terms.items() if factor and key in mixes)
            for mix in self._open[number]:
                mix.excess[number] = terms[next(iter(mix.weights))]
        self._eliminate()
        self._holding: dict[int, list[_Mix]] = defaultdict(list)
        for mix in self._mixes:
            for key in mix.weights:
                self._holding[key].append(mix)

    def holding(self, key: int) -> list[Weights]:
        """The solutions found that have this unknown. Unless it `is_tangled`, the minimal ones are all there."""
        return [mix.weights for mix in self._holding[key] if not mix.excess]

    def is_tangled(self, key: int) -> bool:
        return any(mix.excess for mix in self._holding[key])

    def search(self, key: int, barred: Collection[int]) -> Weights | None:
        """A minimal solution with a tangled unknown and none of the barred, by a linear program."""
        from scipy.optimize import linprog
        from scipy.sparse import dok_array

        mixes = [mix for mix in self._mixes if mix.excess and mix.weights.keys().isdisjoint(barred)]
        rows = {number: row for row, number in enumerate(self._open, start=1)}
        matrix = dok_array((len(rows) + 1, len(mixes) or 1))
        for column, mix in enumerate(mixes):
            matrix[0, column] = mix.weights.get(key, 0)
            for number, excess in mix.excess.items():
                matrix[rows[number], column] = excess
        sizes = [len(mix.weights) for mix in mixes] or [1]
        shares = linprog(sizes, A_eq=matrix.tocsr(), b_eq=[1] + [0] * len(rows), method="highs-ds").x
        weights: Weights = defaultdict(float)
        for mix, share in zip(mixes, () if shares is None else shares, strict=False):
            for place, weight in mix.weights.items() if share > _CANCELS else ():
                weights[place] += float(share) * weight
        return dict(weights) or None

    def _eliminate(self) -> None:
        """Those equations go first that leave the fewest mixes."""
        allowed = 0
        while self._open:
            least = math.inf
            for number in list(self._open):
                over = [mix for mix in self._open[number] if mix.excess[number] > 0]
                under = [mix for mix in self._open[number] if mix.excess[number] < 0]
                self._effort -= len(over) + len(under)
                if self._effort < 0:
                    return
                growth = len(over) * len(under) - len(over) - len(under)
                if growth <= allowed:
                    self._settle(number, over, under)
                    allowed = growth = 0
                least = min(least, growth)
            allowed = int(least)

    def _settle(self, number: int, over: list[_Mix], under: list[_Mix]) -> None:
        few, many = sorted((over, under), key=lambda side: (len(side), len(side[0].weights) if side else 0))
        if len(few) == 1:
            for mix in many:
                self._absorb(mix, few[0], number)
            many = []
        elif few:
            self._effort -= len(few) * len(many) * len(self._mixes) // 10
            if self._effort < 0:
                return
            for one, other in [pair for pair in product(few, many) if self._is_minimal(*pair)]:
                self._mixes[mix := _Mix(dict(one.weights), dict(one.excess))] = None
                for equation in mix.excess:
                    self._open[equation][mix] = None
                self._absorb(mix, other, number)
        for mix in (*few, *many):
            del self._mixes[mix]
            for equation in mix.excess:
                del self._open[equation][mix]
        del self._open[number]

    def _is_minimal(self, one: _Mix, other: _Mix) -> bool:
        own = one.weights.keys(), other.weights.keys()
        union = own[0] | own[1]
        return not any(mix.weights.keys() < union and mix.weights.keys() not in own for mix in self._mixes)

    def _absorb(self, mix: _Mix, other: _Mix, number: int) -> None:
        """Adds as much of the other as balances this equation."""
        share = -mix.excess[number] / other.excess[number]
        self._effort -= len(other.weights) + len(other.excess)
        for key, weight in other.weights.items():
            mix.weights[key] = mix.weights.get(key, 0.0) + share * weight
        for equation, excess in other.excess.items():
            total = mix.excess.get(equation, 0.0) + share * excess
            if equation != number and abs(total) > _CANCELS * abs(share * excess):
                mix.excess[equation] = total
                self._open[equation][mix] = None
            elif mix.excess.pop(equation, None) is not None:
                del self._open[equation][mix]
