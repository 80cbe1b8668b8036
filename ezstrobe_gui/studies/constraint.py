"""Reads and tests a condition on the figures of a scenario, such as Wait <= 5 or Chance[WorkDays <= 4] >= 90%."""

import itertools
import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from ..datatypes import Array
from ..errors import ModelError
from ..formula.columns import evaluate
from ..formula.names import describes_all_runs, fold
from ..formula.parser import FormulaError, Term, names_in, parse
from ..formula.tokens import OPENERS, depth_change, scan, split_outside_brackets
from ..model.scope import require_plain_days
from ..model.study_grid import Setting
from .figures import Chance, Figure, Mean, figure_at, is_of_all_runs, placed, spelling, total_of_unfinished_work
from .sampling import Runs
from .subject import Subject
from .summary import observed

_COMPARISONS = ("<", "<=", ">", ">=", "==")
_MOST_FIGURES_DOUBTED = 8

Columns = Mapping[str, Array]
Ranges = dict[str, tuple[float, float]]


class Verdict(NamedTuple):
    """What some runs say of a constraint."""

    holds: bool
    is_undecided: bool = False
    """An interval straddles the limit, so more runs could change the verdict."""
    wants_runs: bool = False
    """It may hold, but a chance or a percentile is not yet known well enough to say so."""


class Constraint:
    """A constraint, read against the measures that `known` names. Every method raises ModelError if it is faulty."""

    def __init__(self, text: str, known: Collection[str], subject: Subject) -> None:
        self.text = text.strip()
        self._subject = subject
        self._figures: dict[str, Figure] = {}
        """Each figure is kept under the name that stands for it in the plain text."""
        self._plain = self.text
        """This is the text with a short name for each chance or percentile, padded so that no position moves."""
        try:
            self._read(known)
        except FormulaError as error:
            raise placed("constraint", self.text, error) from None

    @property
    def figures_of_all_runs(self) -> list[Figure]:
        """Lists its chances and percentiles."""
        return [figure for figure in self._figures.values() if not isinstance(figure, Mean)]

    def _read(self, known: Collection[str]) -> None:
        if not self.text:
            return
        require_plain_days(self.text)
        calls = [term for term in parse(self.text) if is_of_all_runs(term)]
        for number, call in enumerate(calls):
            if any(other.start < call.start and call.end <= other.end for other in calls):
                raise call.error("A chance or a percentile cannot stand inside another. Put them side by side.")
            name = f"_{number}"
            self._figures[name] = figure_at(self.text, call, known, self._subject)
            padded = name.ljust(call.end - call.start)
            self._plain = self._plain[: call.start] + padded + self._plain[call.end :]
        self._require_possible_chances()
        for name in names_in(self._plain):
            if name not in self._figures:
                measure = spelling(name, known, self._subject)
                self._figures[name] = Mean(measure, [measure], self._subject)

    def _require_possible_chances(self) -> None:
        """Catches a chance that is compared with 90, where 90% was meant."""
        terms = parse(self._plain)
        for left, right, operator in zip(terms, terms[1:], terms[2:], strict=False):
            if operator.text not in _COMPARISONS:
                continue
            for side, other in ((left, right), (right, left)):
                is_a_chance = isinstance(self._figures.get(side.text), Chance)
                if is_a_chance and other.kind == "number" and float(other.text) > 1:
                    raise other.error(f"A chance is never above 1. For a percentage, write {other.text}%.")

    def judge(self, runs: Runs, level: float, *, can_be_finished: bool = True) -> Verdict:
        """Tests a mean as it is. A chance or a percentile holds only if its one-sided interval says so.

        If no scenario can finish the work, the question is about a period, and the cost of that period is known.
        """
        if not self.text:
            return Verdict(True)
        points, ranges = self._points_and_ranges(runs, level, can_be_finished)
        to_be_proven = {name: ranges[name] for name, figure in self._figures.items() if not isinstance(figure, Mean)}
        with_exact_means = self._tested(_corners(points, to_be_proven))
        with_all_in_doubt = self._tested(_corners(points, ranges))
        return Verdict(
            holds=bool(with_exact_means.all()),
            is_undecided=_is_mixed(with_all_in_doubt),
            wants_runs=_is_mixed(with_exact_means),
        )

    def violation(self, runs: Runs, level: float, *, can_be_finished: bool = True) -> float:
        """Gives 0 if it holds or still may. Otherwise it gives how far off it is, which shows a search the way."""
        verdict = self.judge(runs, level, can_be_finished=can_be_finished)
        if verdict.holds or verdict.wants_runs:
            return 0.0
        points, _ = self._points_and_ranges(runs, level, can_be_finished)
        return _distance(self._plain, _corners(points, {}), self._subject)

    def _points_and_ranges(self, runs: Runs, level: float, can_be_finished: bool) -> tuple[dict[str, float], Ranges]:
        """Gives the estimate of each figure, and the least and the most that it may truly be."""
        unknown = self._subject.totals if can_be_finished else self._subject.times
        points = {}
        ranges = {}
        for name, figure in self._figures.items():
            if isinstance(figure, Mean) and figure.name in unknown and runs.unfinished.any():
                point = total_of_unfinished_work(figure.name, self._subject)
                ranges[name] = (point, point)
            else:
                values = observed(figure.values(runs))
                point = float(values.mean()) if len(values) else math.nan
                ranges[name] = figure.bounds(runs, level)
            points[name] = point
        return points, ranges

    def _tested(self, columns: Columns) -> Array:
        """Gives 1 for each row of the columns in which the constraint holds, and 0 for each other."""
        try:
            values = _value(self._plain, columns, self._subject)
        except FormulaError as error:
            raise placed("constraint", self.text, error) from None
        if any(np.isnan(column).any() for column in columns.values()):
            return np.zeros(1)
        if not np.isin(np.nan_to_num(values), (0, 1)).all():
            raise ModelError(f'The constraint "{self.text}" must compare means or chances, as in Wait <= 5.')
        return np.nan_to_num(values)


def needs_proof(text: str) -> bool:
    """Tells whether a constraint has a chance or a percentile, which may take more runs to decide."""
    neighbours = itertools.pairwise(scan(text))
    return any(describes_all_runs(name.text) and after.text in OPENERS for name, after in neighbours)


def violation_without_a_run(text: str, setting: Setting, subject: Subject) -> float:
    """Gives how far off a constraint is that reads only the varied Parameters, such as a budget. Any other gives 0."""
    numbers = {fold(name): value for name, value in setting.items() if not isinstance(value, str)}
    names = names_in(text)
    if not names or any(fold(name) not in numbers for name in names):
        return 0.0
    columns = {name: np.array([float(numbers[fold(name)])]) for name in names}
    try:
        return 0.0 if _holds(text, columns, subject) else _distance(text, columns, subject)
    except FormulaError:
        return 0.0  # The first run reports the fault.


def _is_mixed(outcomes: Array) -> bool:
    return bool(outcomes.any() and not outcomes.all())


def _corners(points: Mapping[str, float], ranges: Ranges) -> Columns:
    """Gives every combination of the ends of these ranges, with the other figures at their estimates."""
    doubted = dict(itertools.islice(ranges.items(), _MOST_FIGURES_DOUBTED))
    choices = [doubted.get(name, [point]) for name, point in points.items()]
    rows = np.array(list(itertools.product(*choices)), float)
    return dict(zip(points, rows.T, strict=True))


def _value(text: str, columns: Columns, subject: Subject) -> Array:
    def column(term: Term) -> Array:
        return columns[term.full_name]

    return evaluate(text, column, subject.scale)


def _holds(text: str, columns: Columns, subject: Subject) -> bool:
    """Tells whether a test is true of the first row. One that is undefined is not."""
    return bool(np.nan_to_num(_value(text, columns, subject))[0])


def _distance(text: str, columns: Columns, subject: Subject) -> float:
    """Adds up how far the two sides of each broken comparison lie apart, as a share of their size."""
    has_alternatives = len(split_outside_brackets(text, "|?")) > 1
    if has_alternatives:
        return 1.0
    total = 1e-9  # It is never 0, which would say that the constraint holds.
    for part in split_outside_brackets(text, "&"):
        if not _holds(part, columns, subject):
            total += _gap_between_sides(part, columns, subject)
    return total


def _gap_between_sides(text: str, columns: Columns, subject: Subject) -> float:
    """Gives a share from 0 to 1. It is 1 unless the text is one comparison of two finite values."""
    sides = [float(_value(side, columns, subject)[0]) for side in _sides(text)]
    if not sides or not all(map(math.isfinite, sides)):
        return 1.0
    left, right = sides
    size = abs(left) + abs(right)
    return abs(left - right) / size if size else 0.0


def _sides(text: str) -> list[str]:
    """Splits one comparison into its two sides. Anything else has none."""
    depth = 0
    signs = []
    for token in scan(text):
        depth += depth_change(token.text)
        if depth == 0 and token.text in _COMPARISONS:
            signs.append(token)
    if len(signs) != 1:
        return []
    sign = signs[0]
    return [text[: sign.start], text[sign.end :]]
