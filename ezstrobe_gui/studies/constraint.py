"""A condition on the figures of a scenario, such as Wait <= 5 or Chance[WorkDays <= 4] >= 90%."""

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
from ..formula.tokens import OPENERS, scan, split_outside_brackets
from ..model.scope import require_plain_days
from ..model.study_grid import Setting
from .figures import Chance, Figure, Mean, figure_at, is_of_all_runs, placed, spelling
from .sampling import Runs
from .subject import Subject
from .summary import observed

_COMPARISONS = ("<", "<=", ">", ">=", "==")
_MOST_FIGURES_DOUBTED = 8

Columns = Mapping[str, Array]


class Verdict(NamedTuple):
    holds: bool
    is_undecided: bool = False
    """An interval straddles the limit, so more runs could change the verdict."""
    wants_runs: bool = False
    """It may hold, but a chance or a percentile is not yet known well enough to say so."""


class Constraint:
    """`known` names the measures of a run. Everything here raises ModelError for a constraint that is faulty."""

    def __init__(self, text: str, known: Collection[str], subject: Subject) -> None:
        self.text = text.strip()
        self._subject = subject
        self._figures: dict[str, Figure] = {}
        """By the name that stands for it in the plain text."""
        self._plain = self.text
        """The text with a short name in the place of each chance or percentile, and with its length kept."""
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
            self._plain = self._plain[: call.start] + name.ljust(call.end - call.start) + self._plain[call.end :]
        self._require_possible_chances()
        for name in names_in(self._plain):
            if name not in self._figures:
                measure = spelling(name, known, self._subject)
                self._figures[name] = Mean(measure, [measure], self._subject)

    def _require_possible_chances(self) -> None:
        """Catches a chance that is compared with 90, where 90% was meant."""
        for terms in zip(*(parse(self._plain)[offset:] for offset in range(3)), strict=False):
            has_a_chance = any(isinstance(self._figures.get(term.text), Chance) for term in terms[:2])
            numbers = [term for term in terms[:2] if term.kind == "number" and float(term.text) > 1]
            if has_a_chance and numbers and terms[2].text in _COMPARISONS:
                raise numbers[0].error(f"A chance is never above 1. For a percentage, write {numbers[0].text}%.")

    def judge(self, runs: Runs, level: float, *, can_be_finished: bool = True) -> Verdict:
        """A mean is tested as it is. A chance or a percentile holds only if its one-sided interval says so.

        If no scenario can finish the work, the question is about a period, and the cost of that period is known.
        """
        if not self.text:
            return Verdict(True)
        points, ranges = self._points_and_ranges(runs, level, can_be_finished)
        doubted = {name: ranges[name] for name, figure in self._figures.items() if not isinstance(figure, Mean)}
        outcomes = self._tested(_corners(points, doubted))
        all_outcomes = self._tested(_corners(points, ranges))
        wants_runs = bool(outcomes.any() and not outcomes.all())
        return Verdict(bool(outcomes.all()), bool(all_outcomes.any() and not all_outcomes.all()), wants_runs)

    def violation(self, runs: Runs, level: float, *, can_be_finished: bool = True) -> float:
        """Gives 0 if it holds or still may. Otherwise it gives how far off it is, which shows a search the way."""
        verdict = self.judge(runs, level, can_be_finished=can_be_finished)
        if verdict.holds or verdict.wants_runs:
            return 0.0
        points, _ = self._points_and_ranges(runs, level, can_be_finished)
        return _distance(self._plain, _corners(points, {}), self._subject)

    def _points_and_ranges(
        self, runs: Runs, level: float, can_be_finished: bool
    ) -> tuple[dict[str, float], dict[str, tuple[float, float]]]:
        unknown = self._subject.totals if can_be_finished else self._subject.times
        points = {}
        ranges = {}
        for name, figure in self._figures.items():
            if isinstance(figure, Mean) and figure.name in unknown and runs.unfinished.any():
                points[name] = math.nan if figure.name in self._subject.derived_totals else math.inf
                ranges[name] = points[name], points[name]
                continue
            values = observed(figure.values(runs))
            points[name] = float(values.mean()) if len(values) else math.nan
            ranges[name] = figure.bounds(runs, level)
        return points, ranges

    def _tested(self, columns: Columns) -> Array:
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
    return any(
        describes_all_runs(name.text) and after.text in OPENERS for name, after in itertools.pairwise(scan(text))
    )


def violation_without_a_run(text: str, setting: Setting, subject: Subject) -> float:
    """Gives how far off a constraint is that reads only the varied Parameters, such as a budget. Any other gives 0."""
    numbers = {fold(name): value for name, value in setting.items() if not isinstance(value, str)}
    names = names_in(text)
    if not names or any(fold(name) not in numbers for name in names):
        return 0.0
    columns = {name: np.array([float(numbers[fold(name)])]) for name in names}
    try:
        return 0.0 if np.nan_to_num(_value(text, columns, subject))[0] else _distance(text, columns, subject)
    except FormulaError:
        return 0.0  # The first run reports the fault.


def _corners(points: Mapping[str, float], ranges: Mapping[str, tuple[float, float]]) -> Columns:
    """Gives every combination of the ends of these ranges, with the other figures at their estimates."""
    doubted = dict(itertools.islice(ranges.items(), _MOST_FIGURES_DOUBTED))
    rows = list(itertools.product(*(doubted.get(name, [point]) for name, point in points.items())))
    return dict(zip(points, np.array(rows, float).T, strict=True))


def _value(text: str, columns: Columns, subject: Subject) -> Array:
    def column(term: Term) -> Array:
        return columns[term.full_name]

    return evaluate(text, column, subject.scale)


def _distance(text: str, columns: Columns, subject: Subject) -> float:
    """Adds up how far the two sides of each broken comparison lie apart, as a share of their size."""
    if len(split_outside_brackets(text, "|?")) > 1:
        return 1.0
    total = 1e-9
    for part in split_outside_brackets(text, "&"):
        if np.nan_to_num(_value(part, columns, subject))[0]:
            continue
        sides = [float(_value(side, columns, subject)[0]) for side in _sides(part)]
        if sides and all(map(math.isfinite, sides)):
            total += abs(sides[0] - sides[1]) / (abs(sides[0]) + abs(sides[1]) or 1)
        else:
            total += 1
    return total


def _sides(text: str) -> list[str]:
    """Splits one comparison into its two sides. Anything else has none."""
    depth = 0
    found = []
    for token in scan(text):
        depth += (token.text in OPENERS) - (token.text in OPENERS.values())
        if depth == 0 and token.text in _COMPARISONS:
            found.append(token)
    return [text[: found[0].start], text[found[0].end :]] if len(found) == 1 else []
