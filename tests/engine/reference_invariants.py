"""Every minimal solution y ≥ 0 of linear equations, by Farkas's elimination in exact fractions."""

from fractions import Fraction
from itertools import product


def minimal_invariants(places, equations):
    """An equation maps places to factors, whose weighted sum must be 0. A solution leaves out its zeros."""
    solutions = [{place: Fraction(1)} for place in places]
    for equation in equations:
        sums = [(y, sum(factor * y[place] for place, factor in equation.items() if place in y)) for y in solutions]
        above, below = [each for each in sums if each[1] > 0], [each for each in sums if each[1] < 0]
        solutions = [y for y, total in sums if total == 0]
        for (y, gain), (z, loss) in product(above, below):
            solutions.append({place: y.get(place, 0) / gain - z.get(place, 0) / loss for place in y | z})
        supports = {frozenset(y): y for y in solutions}
        solutions = [y for support, y in supports.items() if not any(other < support for other in supports)]
    return solutions
