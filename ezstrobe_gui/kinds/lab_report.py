"""What a lab report says: the answer, then the evidence, and the listings last."""

import contextlib
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from ..datatypes import Array
from ..engine.control import Control
from ..errors import RunError
from ..exhibits.blocks import Answer, Block, Chapter, Heading, LabReport, Picture
from ..exhibits.tables import Cell, Table, listing, percent
from ..model.base import Model
from ..model.diagram import Diagram
from ..model.measure_words import caption, in_words, with_article
from ..model.overrides import with_overrides
from ..model.study_grid import MOST_SCENARIOS, Setting, axes_of
from ..studies.advice import Advice
from ..studies.batching import Batches
from ..studies.comparison import Comparison
from ..studies.flaws import Flaw
from ..studies.precision import Tolerance
from ..studies.reports import samples
from ..studies.reports.advice import advice_sentences, advice_table, tornado_plot
from ..studies.reports.comparison import comparison_sentences, comparison_table, main_measures
from ..studies.reports.fits import fit_advice, fits_table
from ..studies.reports.flaws import flaw_warnings, order_plot
from ..studies.reports.sample_plots import histogram_plot, running_mean_plot
from ..studies.reports.search import finalists_table, frontier_plot, optimum_sentences, trail_plot
from ..studies.reports.steady_state import batches_table, warm_up_report, welch_plot
from ..studies.reports.sweep import scenarios_table, verdict, why_best
from ..studies.reports.sweep_plots import sweep_plot
from ..studies.scenarios import Sweep, setting_text
from ..studies.search.optimum import Optimum
from ..studies.warm_up import Transient, advised_cut, focused_transient
from ..words import counted, first_lines, shorten_prose
from .deciding import optimize_model, sweep_model
from .registry import kind_of
from .run import Run, RunOptions
from .section_keys import keys_left_out

if TYPE_CHECKING:
    from ..studies.fitting import Fit

_USUAL_ERROR = Tolerance(1, in_percent=True)
_MOST_WARNINGS = 4
_MOST_ROWS_IN_THE_BODY = 20


class Fitted(NamedTuple):
    name: str
    values: Array
    fits: Sequence["Fit"]
    chosen: int = 0
    flaws: Sequence[Flaw] = ()
    dismissed: frozenset[Flaw] = frozenset()

    @property
    def standing_flaws(self) -> list[Flaw]:
        """The flaws whose warnings were not dismissed."""
        return [flaw for flaw in self.flaws if flaw not in self.dismissed]

    def dismissing(self, flaw: Flaw) -> "Fitted":
        return self._replace(dismissed=self.dismissed | {flaw})


@dataclass(frozen=True)
class Evidence:
    run: Run
    sweep: Sweep | None = None
    optimum: Optimum | None = None
    advice: Advice | None = None
    comparison: tuple[Comparison, str, str] | None = None
    transient: Transient | None = None
    batches: Batches | None = None
    fitted: Sequence[Fitted] = ()
    tolerance: Tolerance = _USUAL_ERROR


def completed(evidence: Evidence, model: Model, control: Control, options: RunOptions) -> Evidence:
    """With the saved study, and with a look at the warm-up if the model has one."""
    model, study = with_overrides(model, seed=evidence.run.seed), model.study
    if study and study.vary and not (evidence.sweep or evidence.optimum):
        if math.prod(map(len, axes_of(model, study).values())) > MOST_SCENARIOS and not study.for_each:
            evidence = replace(evidence, optimum=optimize_model(model, study, control, options))
        else:
            evidence = replace(evidence, sweep=sweep_model(model, study, control, options))
    if isinstance(model, Diagram) and model.run.warm_up.strip() != "0" and not evidence.transient:
        with contextlib.suppress(RunError):
            evidence = replace(evidence, transient=focused_transient(model, 10, control))
    return evidence


def lab_report(evidence: Evidence, latest: Model | None = None) -> LabReport:
    """`latest` is the model that was run, perhaps with a newer title, conclusion or layout."""
    model = latest or evidence.run.model
    run = evidence.run
    question, _, more = model.description.strip().partition("\n")
    opening: list[Block] = [Heading(model.title or "Untitled model", 1), model.author]
    opening.append(shorten_prose(question, 700))
    briefly = [f"Warning: {shorten_prose(warning, 420)}" for warning in run.warnings_in(model)]
    warnings = first_lines(briefly, _MOST_WARNINGS, "warning")
    opening += [Answer(_answer(evidence)), *warnings, Picture(model, is_overview=True)]
    rest = (model.description if len(question) > 700 else more).split("\n")
    conclusion = [Chapter("conclusion", "Conclusion", model.report.conclusion.split("\n"))]
    left_out = keys_left_out(model.report)
    chosen = [each for each in _chapters(evidence, model, rest) if each.key not in left_out]
    return LabReport([block for block in opening if block], _with_content(conclusion + chosen))


def section_titles(evidence: Evidence) -> dict[str, str]:
    """Gives the title of each section that has something to show, by its key, in the order of the report."""
    chapters = _with_content(_chapters(evidence, evidence.run.model, []))
    return {each.key: each.title for each in sorted(chapters, key=lambda each: each.is_appendix)}


def _with_content(chapters: Iterable[Chapter]) -> list[Chapter]:
    kept = (
        each._replace(blocks=[b for b in each.blocks if b and (not isinstance(b, Table) or b.rows)])
        for each in chapters
    )
    return [each for each in kept if each.blocks]


def _answer(evidence: Evidence) -> list[str]:
    run = evidence.run
    decided, varied = _decision(evidence)
    own = kind_of(run.model).answer(run)[:3]
    if varied:
        drawn = setting_text({each.name: each.value for each in run.model.changeable() if each.name in varied})
        own = [f"As drawn, with {drawn}:", *own]
    compared = comparison_sentences(*evidence.comparison)[:2] if evidence.comparison else []
    lead, *why = [*decided, *compared] or [""]
    return [words for words in (lead, " ".join(why), " ".join([*own, run.basis_sentence])) if words]


def _decision(evidence: Evidence) -> tuple[list[str], Setting]:
    """Gives what a study has decided, with the doubts about that, and the values of one of its best."""
    sweep = evidence.sweep
    optimum = evidence.optimum
    if sweep and sweep.best and optimum and len(sweep.scenarios) >= optimum.combinations:
        optimum = None  # The scenarios gave every combination its full share of runs.
    if optimum and optimum.best:
        why = why_best(optimum.best, optimum.runners_up, optimum.measure, optimum.resources)
        doubts = [doubt.message for doubt in optimum.doubts]
        return [*optimum_sentences(optimum)[:-1], *why[:2], *doubts[:1]], optimum.best.set
    if sweep and (best := next(filter(None, [sweep.best, *sweep.best_for_each]), None)):
        why = why_best(sweep.best, sweep.scenarios, sweep.measure, sweep.resources)
        doubts = [doubt.message for doubt in sweep.doubts]
        return [*verdict(sweep), *why[:2], *doubts[:1]], best.set
    return [], {}


def _chapters(evidence: Evidence, model: Model, description: list[str]) -> Iterator[Chapter]:
    run = evidence.run
    kind = kind_of(evidence.run.model)
    own = list(kind.chapters(run))
    yield from own[:1]
    yield from _of_decisions(evidence)
    yield _how_many_runs(evidence)
    yield from _of_the_steady_state(evidence)
    yield Chapter("fitted_inputs", "Fitted inputs", [block for each in evidence.fitted for block in _of_a_fit(each)])
    settings = {"Seed": str(run.seed), "Replications": str(run.replications)}
    settings |= {"Level of the intervals": percent(run.level), "Time unit": model.time_unit}
    given: list[list[Cell]] = [[name, value] for name, value in (settings | kind.settings(model)).items() if value]
    inputs = [*map(_without_blank_columns, kind.inputs(model)), listing("Settings", "Setting, Value", given)]
    warnings = [f"Warning: {warning}" for warning in run.warnings_in(model)]
    picture = Picture(model, "The model, at full size")
    yield Chapter("model", "The model in full", [*description, picture, *inputs, *kind.ending(run), *warnings], True)
    yield from own[1:]
    varying = {name: values for name, values in run.samples.items() if run.summary[name].sd}
    if len(varying) > len(run.headline):
        yield Chapter("all_intervals", "All intervals", [samples.intervals_table(varying, run.level)], True)


def _of_decisions(evidence: Evidence) -> Iterator[Chapter]:
    def with_warnings(found: Sweep | Optimum | Advice | Comparison) -> list[str]:
        own = [f"Warning: {each}" for each in found.warnings if each not in evidence.run.warnings]
        return first_lines(own, 3, "warning")

    if sweep := evidence.sweep:
        each = counted(sweep.replications, "replication")
        table = scenarios_table(sweep)
        if len({sum(scenario.endings.values()) for scenario in sweep.scenarios if scenario.endings}) > 1:
            each = f"at least {each}"
        about = f"Each scenario had {each}, on common random numbers from seed {sweep.seed}."
        is_long = len(table.rows) > _MOST_ROWS_IN_THE_BODY
        words = " ".join([about, *verdict(sweep)])
        yield Chapter(
            "scenarios", "Scenarios", [words, *with_warnings(sweep), sweep_plot(sweep), None if is_long else table]
        )
        yield Chapter("all_scenarios", "All scenarios", [table] * is_long, True)
    if found := evidence.optimum:
        chart = frontier_plot(found, evidence.run.model.time_unit)
        words = " ".join(optimum_sentences(found))
        yield Chapter("search", "The search", [words, *with_warnings(found), finalists_table(found), chart])
        yield Chapter("search_course", "The course of the search", [trail_plot(found.trail, found.measure)], True)
    if advice := evidence.advice:
        words = " ".join(advice_sentences(advice))
        yield Chapter("advice", "What to change", [words, *with_warnings(advice), tornado_plot(advice)])
        yield Chapter("all_changes", "All changes", [advice_table(advice)], True)
    if evidence.comparison:
        comparison, a, b = evidence.comparison
        words = " ".join([f"A is {a}, and B is {b}.", *comparison_sentences(comparison, a, b)])
        table = comparison_table(comparison, main_measures(comparison))
        yield Chapter("comparison", "Two models compared", [words, *with_warnings(comparison), table])


def _how_many_runs(evidence: Evidence) -> Chapter:
    run = evidence.run
    costs = [name for name in run.samples if name.endswith(".UnitCost")]
    names = [name for name in (*costs, *run.headline) if name in run.samples and run.summary[name].sd][:6]
    if not names or run.for_studies.unfinished.any():
        return Chapter("how_many_runs", "How many runs", [])
    name = in_words(names[0])
    values = run.samples[names[0]]
    table = samples.intervals_table({caption(each): run.samples[each] for each in names}, run.level)
    words = samples.sample_size_sentence(with_article(names[0]), values, evidence.tolerance, run.level)
    return Chapter("how_many_runs", "How many runs", [words, table, running_mean_plot(name, values, run.level)])


def _of_the_steady_state(evidence: Evidence) -> Iterator[Chapter]:
    model = evidence.run.model
    transient = evidence.transient
    if transient and isinstance(model, Diagram) and (advised := advised_cut(transient, model)):
        words = [*warm_up_report(transient, model).answer, f"The model has a warm-up of {model.run.warm_up}."]
        chart = welch_plot(transient, advised[0], True, 10, advised[1] or 0, model.time_unit)
        yield Chapter("warm_up", "Warm-up", [" ".join(words), chart])
    if batches := evidence.batches:
        table = batches_table(batches, evidence.run.level)
        yield Chapter("batch_means", "Batch means", [table], len(table.rows) > 2 * _MOST_ROWS_IN_THE_BODY)


def _of_a_fit(fitted: Fitted) -> list[Block | None]:
    name = fitted.name
    values = fitted.values
    fits = fitted.fits
    chosen = fitted.chosen
    flaws = fitted.standing_flaws
    fitted_by = f"The {len(values):,} observations of {name} were fitted by {fits[chosen].formula}."
    blocks: list[Block | None] = [" ".join([fitted_by, *fit_advice(fits, values, flaws)])]
    blocks.extend(f"Warning: {warning}" for warning in flaw_warnings(name, flaws))
    # The chart stays after a dismissal, so that the reader can judge the data too.
    if fitted.flaws:
        blocks.append(replace(order_plot(name, values, flaws), title=f"Values of {name} in order"))
    chart = histogram_plot(name, values, fits[chosen].law, "Fitted")
    return [*blocks, chart and replace(chart, title=f"Fit of {name}"), fits_table(fits[: max(4, chosen + 1)])]


def _without_blank_columns(table: Table) -> Table:
    kept = [n for n in range(len(table.columns)) if n == 0 or any(row[n] != "" for row in table.rows)]
    return replace(table, columns=[table.columns[n] for n in kept], rows=[[row[n] for n in kept] for row in table.rows])
