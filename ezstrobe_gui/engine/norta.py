"""The mathematics of NORTA (normal to anything)."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from scipy import optimize, special

from ..datatypes import Array
from ..formula.laws import Law, is_discrete
from ..words import listed
from .kernel.randomness.mixing import mix

_EDGE = 8.0
"""A standard normal is taken to lie within so many SDs."""
_GRID = np.linspace(-_EDGE, _EDGE, 16001)
_MIDDLES = (_GRID[1:] + _GRID[:-1]) / 2
_MASSES = np.diff(special.ndtr(_GRID))
_TERMS = 400
_COARSE_STEP = 16
_LAST_FOR_THE_SERIES = 0.99
_MOST_PROJECTIONS = 500
_NOTICEABLE = 0.0005
_HARMLESS = 0.02
_MOST_NAMED = 6


def independent_normals(seed: int, replications: range, stream_keys: Sequence[int]) -> Array:
    """Gives a standard normal for each replication and stream. It depends on nothing but those two and the seed."""
    of_seed = mix(np.array([seed], np.uint64))
    of_replications = mix(np.array(replications, np.uint64) + np.uint64(1))
    shared = mix(of_seed + of_replications)
    bits = mix(mix(shared[:, None] ^ np.array(stream_keys, np.uint64)))
    fractions = ((bits >> np.uint64(12)) + 0.5) * 2.0**-52
    return special.ndtri(fractions)


def transform(normals: Array, root: Array, laws: Sequence[Law]) -> Array:
    """Turns independent normals into correlated values of these laws."""
    values = np.empty(normals.shape)
    for column, law in enumerate(laws):
        weights = root[:, column]
        # They are summed in a fixed order, since a matrix product's last digit can depend on the size of the batch.
        mixed = sum(normals[:, other] * weights[other] for other in np.flatnonzero(weights))
        values[:, column] = quantiles(law, np.asarray(mixed))
    return values


def quantiles(law: Law, normals: Array) -> Array:
    """Gives the values of a law that are as likely to be passed as these normals are."""
    return law.ppf(special.ndtr(np.clip(normals, -_EDGE, _EDGE)))


def mixing_matrix(
    names: Sequence[str],
    laws: Sequence[Law],
    wanted: Mapping[tuple[int, int], float],
    method: str,
    warnings: list[str],
) -> Array:
    """Gives the matrix that turns independent normals into correlated ones. It adds to `warnings`."""
    shapes = [_Shape(law) for law in laws]
    matrix = np.eye(len(laws))
    for (a, b), rho in wanted.items():
        lowest = shapes[a].correlation(shapes[b], -1)
        highest = shapes[a].correlation(shapes[b], 1)
        if not lowest - _NOTICEABLE <= rho <= highest + _NOTICEABLE:
            warnings.append(
                f"{names[a]} and {names[b]} cannot have a correlation of {rho:g}. Their distributions "
                f"can reach only {lowest:.3f} to {highest:.3f}, so choose a value in that range."
            )
        if method != "matched" or rho == 0:
            of_normals = rho
        elif rho <= lowest:
            of_normals = -1
        elif rho >= highest:
            of_normals = 1
        else:
            of_normals = shapes[a].match(shapes[b], rho)
        matrix[a, b] = of_normals
        matrix[b, a] = of_normals
    smallest = np.linalg.eigvalsh(matrix)[0] if len(laws) else 0
    if smallest < -1e-10:
        repaired = nearest_correlation_matrix(matrix)
        warnings.append(_repair_warning(names, matrix, repaired))
        matrix = repaired
    return _square_root(matrix)


def _square_root(matrix: Array) -> Array:
    """Gives the symmetric square root of a correlation matrix, with columns of length 1."""
    values, vectors = np.linalg.eigh(matrix)
    root = (vectors * np.sqrt(np.where(values > 1e-12, values, 0))) @ vectors.T
    root[np.abs(root) < 1e-13] = 0
    return root / np.linalg.norm(root, axis=0)


def nearest_correlation_matrix(matrix: Array) -> Array:
    """Finds the nearest matrix that correlations can have, by Higham's alternating projections."""
    nearest = matrix.copy()
    correction = np.zeros_like(matrix)
    for _ in range(_MOST_PROJECTIONS):
        shifted = nearest - correction
        values, vectors = np.linalg.eigh(shifted)
        nearest = (vectors * np.maximum(values, 0)) @ vectors.T
        correction = nearest - shifted
        error = np.abs(np.diag(nearest) - 1).max()
        np.fill_diagonal(nearest, 1)
        if error < 1e-10:
            break
    return nearest


def _repair_warning(names: Sequence[str], matrix: Array, repaired: Array) -> str:
    moves = np.triu(np.abs(repaired - matrix), 1)
    is_named = moves >= min(_NOTICEABLE, moves.max())
    moved = sorted(map(tuple, np.argwhere(is_named)), key=lambda pair: -moves[pair])
    pairs = listed((f"({names[a]}, {names[b]}) by {moves[a, b]:.3f}" for a, b in moved), _MOST_NAMED)
    opening = "The correlations cannot all hold at once, so the nearest ones that can are used."
    if moves.max() < _HARMLESS:
        return f"{opening} None moved by as much as {_HARMLESS:g}, so you need do nothing. These moved: {pairs}."
    return f"{opening} Review the pairs that moved most, since they contradict each other. These moved: {pairs}."


def _expected(a: Array, b: Array | float) -> float:
    """Gives the mean of a × b under the standard normal."""
    # The threads of a dot product take a hundred times longer on a busy machine.
    return float((a * b * _MASSES).sum())


class _Shape:
    """A law as a function of a standard normal, standardised, with its Hermite series.

    By Mehler's formula, two such functions of normals with correlation r have correlation Σ aₖ bₖ rᵏ.
    """

    def __init__(self, law: Law) -> None:
        if is_discrete(law):
            values = quantiles(law, _MIDDLES)
        else:  # Quantile functions are slow, and a smooth one needs few points.
            coarse = _GRID[::_COARSE_STEP]
            values = np.interp(_MIDDLES, coarse, quantiles(law, coarse))
        values = values - _expected(values, 1)
        self.values = values / (np.sqrt(_expected(values, values)) or 1)

    @cached_property
    def series(self) -> Array:
        """Gives its coefficient for each normalised Hermite polynomial."""
        series = np.zeros(_TERMS)
        before = np.zeros_like(_MIDDLES)
        polynomial = np.ones_like(_MIDDLES)
        for k in range(1, _TERMS):
            following = (_MIDDLES * polynomial - np.sqrt(k - 1) * before) / np.sqrt(k)
            before = polynomial
            polynomial = following
            series[k] = _expected(self.values, polynomial)
        return series

    def correlation(self, other: "_Shape", r: float) -> float:
        """Gives the correlation of the two laws when their normals have the correlation r.

        Near ±1 the series of a step function converges slowly, so there a curve is drawn to the exact end.
        """
        near = _LAST_FOR_THE_SERIES
        if abs(r) <= near:
            return float(np.polynomial.polynomial.polyval(r, self.series * other.series))
        sign = 1 if r > 0 else -1
        end = _expected(self.values, other.values[::sign])
        if abs(r) == 1:
            return end
        gap = self.correlation(other, sign * near) - end
        return end + gap * np.sqrt((1 - abs(r)) / (1 - near))

    def match(self, other: "_Shape", rho: float) -> float:
        """Gives the correlation that the normals need for the two laws to have this one."""
        return optimize.brentq(lambda r: self.correlation(other, r) - rho, -1, 1, xtol=1e-10)
