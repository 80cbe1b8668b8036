"""Defines the figures that describe all the runs together: the mean of a measure, a percentile, and a chance."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection

import numpy as np

from ..datatypes import Array
from ..errors import ModelError
from ..formula.columns import evaluate
from ..formula.guesses import with_usual_signs
from ..formula.names import describes_all_runs, fold
from ..formula.parser import FormulaError, Term, names_in, parse
from ..model.scope import require_plain_days
from .sampling import Difference, Runs
from .subject import Subject
from .summary import Summary, measure_name, observed, student_t, summarise

_RESAMPLES = 200
_MOST_RESAMPLED = 2000


class Figure(ABC):
    """One number that describes all the runs, and that a goal or a constraint may name."""

    def __init__(self, name: str, measures: list[str], subject: Subject) -> None:
        self.name = name
        self.measures = measures
        """It is worked out from these measures, which are spelt as the model spells them."""
        self._subject = subject

    @property
    def is_a_total(self) -> bool:
        """Tells whether it is the time or the cost of the whole job."""
        return bool(self.measures) and self._subject.totals.issuperset(self.measures)

    @abstractmethod
    def values(self, runs: Runs) -> Array:
        """Gives a value for each run. Their mean is the figure, and their spread says how sure it is."""

    @abstractmethod
    def bounds(self, runs: Runs, level: float) -> tuple[float, float]:
        """Gives the least and the most that the true figure may be."""

    def summary(self, runs: Runs, level: float) -> Summary:
        return summarise(self.values(runs), level)

    def difference(self, runs: Runs, others: Runs, level: float) -> Difference:
        """Subtracts the figure of the others, over the runs that share their random numbers."""
        pairs = min(len(runs), len(others))
        own = self.values(runs.first(pairs))
        of_others = self.values(others.first(pairs))
        return Difference.between(own, of_others, level)


class Mean(Figure):
    """The mean of one measure."""

    def values(self, runs: Runs) -> Array:
        return runs.samples[self.name]

    def bounds(self, runs: Runs, level: float) -> tuple[float, float]:
        summary = summarise(self.values(runs), level, with_percentiles=False)
        if summary.mean is None:
            return math.nan, math.nan
        margin = summary.half_width or 0.0
        return summary.mean - margin, summary.mean + margin


class _OfAFormula(Figure):
    """A figure whose argument is a formula that has a value in each run."""

    def __init__(self, name: str, formula: str, known: Collection[str], subject: Subject) -> None:
        self.formula = formula
        self._spellings = {each: spelling(each, known, subject) for each in names_in(formula)}
        super().__init__(name, list(self._spellings.values()), subject)

    def _in_each_run(self, runs: Runs) -> Array:
        """Evaluates the formula. A job that was not finished has taken, and cost, more than any limit."""

        def column(term: Term) -> Array:
            name = self._spellings[term.full_name]
            if name not in self._subject.totals:
                return runs.samples[name]
            return np.where(runs.unfinished, total_of_unfinished_work(name, self._subject), runs.samples[name])

        try:
            require_plain_days(self.formula)
            return np.broadcast_to(evaluate(self.formula, column, self._subject.scale), len(runs))
        except FormulaError as error:
            raise ModelError(f"In {self.name}: {error.message}") from None


class Chance(_OfAFormula):
    """The share of the runs in which a test is true, such as Chance[SimTime <= 480]."""

    @property
    def is_a_total(self) -> bool:
        return False

    def values(self, runs: Runs) -> Array:
        holds = np.nan_to_num(self._in_each_run(runs))
        if not np.isin(holds, (0, 1)).all():
            raise ModelError(
                f"{self.name} needs a test that is true or false in each run, as in Chance[SimTime <= 480]."
            )
        return holds

    def bounds(self, runs: Runs, level: float) -> tuple[float, float]:
        """Gives Clopper and Pearson's one-sided limit on each side."""
        from scipy.special import betaincinv

        hits = int(self.values(runs).sum())
        misses = len(runs) - hits
        least = float(betaincinv(hits, misses + 1, 1 - level)) if hits else 0.0
        most = float(betaincinv(hits + 1, misses, level)) if misses else 1.0
        return least, most


class Percentile(_OfAFormula):
    """The value that a given percentage of the runs do not exceed, such as P90[SimTime]."""

    def __init__(self, name: str, formula: str, known: Collection[str], subject: Subject, percent: int) -> None:
        super().__init__(name, formula, known, subject)
        self._share = percent / 100

    def values(self, runs: Runs) -> Array:
        """Gives the percentile, moved by each run's influence. That depends only on the side that the run lies on."""
        in_each_run = self._in_each_run(runs)
        defined = in_each_run[~np.isnan(in_each_run)]
        estimate = _quantile(defined, self._share)
        if not math.isfinite(estimate):
            return np.full(len(in_each_run), np.nan)
        influence = (in_each_run > estimate) - np.mean(defined > estimate)
        moved = estimate + self._slope(defined) * influence
        return np.where(np.isnan(in_each_run), np.nan, moved)

    def _slope(self, values: Array) -> float:
        """Says how fast the percentile grows with its share, over two standard errors of that share on each side."""
        reach = 2 * math.sqrt(self._share * (1 - self._share) / len(values))
        low = max(self._share - reach, 0)
        high = min(self._share + reach, 1)
        highest = min(_quantile(values, high), observed(values).max())
        return (highest - _quantile(values, low)) / (high - low)

    def summary(self, runs: Runs, level: float) -> Summary:
        whole = super().summary(runs, level)
        return Summary(whole.n, whole.mean, half_width=whole.half_width)

    def difference(self, runs: Runs, others: Runs, level: float) -> Difference:
        """Takes its margin from resampling the pairs, since a percentile rests on a few runs that may differ."""
        usual = super().difference(runs, others, level)
        paired = min(len(runs), len(others))
        used = min(paired, _MOST_RESAMPLED)
        pairs = np.array([self._in_each_run(each)[:used] for each in (runs, others)])
        pairs = pairs[:, np.isfinite(pairs).all(axis=0)]
        defined = pairs.shape[1]
        if usual.half_width is None or defined < 2:
            return usual
        chosen = np.random.default_rng(0).integers(defined, size=(_RESAMPLES, defined))
        own, of_others = np.quantile(pairs[:, chosen], self._share, axis=2)
        spread = float(np.std(own - of_others, ddof=1)) * math.sqrt(used / paired)
        return Difference(usual.mean, student_t(level, defined - 1) * spread)

    def bounds(self, runs: Runs, level: float) -> tuple[float, float]:
        """Takes each one-sided limit from the sorted runs, so that it holds for any distribution."""
        from scipy.special import bdtr

        in_each_run = self._in_each_run(runs)
        defined = in_each_run[~np.isnan(in_each_run)]
        count = len(defined)
        ordered = np.r_[-math.inf, np.sort(defined), math.inf]
        # Item k is the chance that at most k runs lie below the true percentile.
        at_most = bdtr(np.arange(count + 1), count, self._share)
        low_rank = np.searchsorted(at_most, 1 - level, side="right")
        high_rank = min(int(np.searchsorted(at_most, level)), count) + 1
        return float(ordered[low_rank]), float(ordered[high_rank])


def _quantile(values: Array, share: float) -> float:
    """Interpolates as NumPy does, and is infinite if it rests on an infinite value."""
    if not len(values):
        return math.nan
    if math.isinf(np.quantile(values, share, method="higher")):
        return math.inf
    return float(np.quantile(np.minimum(values, observed(values).max()), share))


def total_of_unfinished_work(name: str, subject: Subject) -> float:
    """Gives what a total counts as when work is left undone. A time or a cost is endless, and a Result is undefined."""
    return math.nan if name in subject.derived_totals else math.inf


def spelling(name: str, known: Collection[str], subject: Subject) -> str:
    """Gives a measure's name as the model spells it. Raises ModelError."""
    folded = fold(name.strip())
    if folded in subject.lacking and folded not in map(fold, known):
        raise ModelError(subject.lacking[folded])
    return measure_name(known, name)


def is_of_all_runs(term: Term) -> bool:
    return term.kind == "call" and describes_all_runs(term.text)


def figure_at(text: str, call: Term, known: Collection[str], subject: Subject) -> Figure:
    """Reads a call such as P90[SimTime] out of a longer text. Raises FormulaError or ModelError."""
    if call.operands != 1:
        raise call.error(f"{call.text} takes one argument, as in P90[SimTime] or Chance[SimTime <= 480].")
    in_brackets = text[call.start + len(call.text) : call.end].strip()
    formula = in_brackets[1:-1].strip()
    name = f"{call.text.capitalize()}[{formula}]"
    if fold(call.text) == "chance":
        return Chance(name, formula, known, subject)
    digits = call.text[1:]
    if len(digits) > 2 or not 1 <= int(digits) <= 99:
        raise call.error(f"There is no percentile {call.text}. Use one from P1 to P99, such as P90[{formula}].")
    return Percentile(name, formula, known, subject, int(digits))


def goal_figure(text: str, known: Collection[str], subject: Subject) -> Figure:
    """Reads a goal, which is a measure, a percentile or a chance. Raises ModelError."""
    text = text.strip()
    has_brackets = "[" in text or "(" in text
    if not has_brackets or fold(text) in map(fold, known):
        name = spelling(text, known, subject)
        return Mean(name, [name], subject)
    try:
        last = parse(text)[-1]
        if not is_of_all_runs(last):
            message = "A goal is one measure, or a figure such as P90[SimTime]. Make a formula a Result."
            raise FormulaError(message, 0, 0)
        return figure_at(text, last, known, subject)
    except FormulaError as error:
        raise placed("goal", text, error) from None


def placed(noun: str, text: str, error: FormulaError) -> ModelError:
    """Says where in a goal or a constraint a fault is."""
    usual = with_usual_signs(text)
    message = error.message if usual == text else f"Did you mean {usual}?"
    return ModelError(f'The {noun} "{text}", character {error.start + 1}: {message}')
