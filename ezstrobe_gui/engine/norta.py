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
_GRID = np.linspace(-_EDGE, _EDGE, 16001)
_MIDDLES = (_GRID[1:] + _GRID[:-1]) / 2
_MASSES = np.diff(special.ndtr(_GRID))
_TERMS = 400
_NOTICEABLE = 0.0005
_HARMLESS = 0.02
_MOST_NAMED = 6


def independent_normals(seed: int, replications: range, stream_keys: Sequence[int]) -> Array:
    shared = mix(mix(np.array([seed], np.uint64)) + mix(np.array(replications, np.uint64) + np.uint64(1)))
    bits = mix(mix(shared[:, None] ^ np.array(stream_keys, np.uint64)))
    return special.ndtri(((bits >> np.uint64(12)) + 0.5) * 2.0**-52)


def transform(normals: Array, root: Array, laws: Sequence[Law]) -> Array:
    values = np.empty(normals.shape)
    for column, law in enumerate(laws):
        # Summed in a fixed order: a matrix product's last digit can depend on the size of the batch.
        mixed = sum(normals[:, other] * root[other, column] for other in np.flatnonzero(root[:, column]))
        values[:, column] = quantiles(law, np.asarray(mixed))
    return values


def quantiles(law: Law, normals: Array) -> Array:
    return law.ppf(special.ndtr(np.clip(normals, -_EDGE, _EDGE)))


def mixing_matrix(
    names: Sequence[str],
    laws: Sequence[Law],
    wanted: Mapping[tuple[int, int], float],
    method: str,
    warnings: list[str],
) -> Array:
    """What turns independent normals into correlated ones. It adds to `warnings`."""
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
        if method == "matched" and rho:
            rho = -1 if rho <= lowest else 1 if rho >= highest else shapes[a].match(shapes[b], rho)
        matrix[a, b] = matrix[b, a] = rho
    smallest = np.linalg.eigvalsh(matrix)[0] if len(laws) else 0
    if smallest < -1e-10:
        repaired = nearest_correlation_matrix(matrix)
        warnings.append(_repair_warning(names, matrix, repaired))
        matrix = repaired
    values, vectors = np.linalg.eigh(matrix)
    root = (vectors * np.sqrt(np.where(values > 1e-12, values, 0))) @ vectors.T
    root[np.abs(root) < 1e-13] = 0
    return root / np.linalg.norm(root, axis=0)


def nearest_correlation_matrix(matrix: Array) -> Array:
    """Higham's alternating projections, in the Frobenius norm."""
    nearest = matrix.copy()
    correction = np.zeros_like(matrix)
    for _ in range(500):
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
    moved = sorted(map(tuple, np.argwhere(moves >= min(_NOTICEABLE, moves.max()))), key=lambda p: -moves[p])
    pairs = listed((f"({names[a]}, {names[b]}) by {moves[a, b]:.3f}" for a, b in moved), _MOST_NAMED)
    opening = "The correlations cannot all hold at once, so the nearest ones that can are used."
    if moves.max() < _HARMLESS:
        return f"{opening} None moved by as much as {_HARMLESS:g}, so you need do nothing. These moved: {pairs}."
    return f"{opening} Review the pairs that moved most, since they contradict each other. These moved: {pairs}."


def _expected(a: Array, b: Array | float) -> float:
    """Not by a dot product, whose threads take a hundred times longer on a busy machine."""
    return float((a * b * _MASSES).sum())


class _Shape:
    """A law as a function of a standard normal, standardised, with its Hermite series.

    By Mehler's formula, two such functions of normals with correlation r have correlation Σ aₖ bₖ rᵏ.
    """

    def __init__(self, law: Law) -> None:
        if is_discrete(law):
            values = quantiles(law, _MIDDLES)
        else:  # Quantile functions are slow, and a smooth one needs few points.
            values = np.interp(_MIDDLES, _GRID[::16], quantiles(law, _GRID[::16]))
        values = values - _expected(values, 1)
        self.values = values / (np.sqrt(_expected(values, values)) or 1)

    @cached_property
    def series(self) -> Array:
        series = np.zeros(_TERMS)
        before = np.zeros_like(_MIDDLES)
        polynomial = np.ones_like(_MIDDLES)
        for k in range(1, _TERMS):
            before, polynomial = polynomial, (_MIDDLES * polynomial - np.sqrt(k - 1) * before) / np.sqrt(k)
            series[k] = _expected(self.values, polynomial)
        return series

    def correlation(self, other: "_Shape", r: float) -> float:
        """Near ±1 the series of a step function is slow, so there it is bridged to the exact end."""
        near = 0.99
        if abs(r) <= near:
            return float(np.polynomial.polynomial.polyval(r, self.series * other.series))
        sign = 1 if r > 0 else -1
        end = _expected(self.values, other.values[::sign])
        if abs(r) == 1:
            return end
        return end + (self.correlation(other, sign * near) - end) * np.sqrt((1 - abs(r)) / (1 - near))

    def match(self, other: "_Shape", rho: float) -> float:
        return optimize.brentq(lambda r: self.correlation(other, r) - rho, -1, 1, xtol=1e-10)
