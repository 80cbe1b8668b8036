"""Puts a lab report together: the answer first, then the evidence, and the listings last."""

import contextlib
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from ..datatypes import Array
from ..engine.control import Control
from ..errors import RunError
from ..exhibits.blocks import Answer, Block, Chapter, Heading, LabReport, Picture
from ..exhibits.tables import Table, listing, percent
from ..model.base import Model, Study
from ..model.diagram import Diagram
from ..model.overrides import with_overrides
from ..model.study_grid import MOST_SCENARIOS, Setting, axes_of
from ..studies.advice import Advice
from ..studies.batching import Batches
from ..studies.comparison import Comparison
from ..studies.flaws import Flaw
from ..studies.precision import Tolerance
from ..studies.reports.comparison import comparison_sentences
from ..studies.reports.fits import fit_advice, fits_table
from ..studies.reports.flaws import flaw_warnings, order_plot
from ..studies.reports.sample_plots import histogram_plot
from ..studies.reports.search import verdict_sentences
from ..studies.reports.sweep import verdict, why_best
from ..studies.scenarios import Sweep, setting_text
from ..studies.search.optimum import Optimum
from ..studies.warm_up import Transient, focused_transient
from ..words import first_lines, shorten_prose
from . import study_chapters
from .deciding import optimize_model, sweep_model
from .registry import kind_of
from .run import Run, RunOptions
from .section_keys import keys_left_out

if TYPE_CHECKING:
    from ..studies.fitting import Fit

_USUAL_ERROR = Tolerance(1, in_percent=True)
_WARM_UP_REPLICATIONS = 10
_FEWEST_FITS_LISTED = 4

# These limits keep the opening of the report short.
_LONGEST_QUESTION = 700
_LONGEST_WARNING = 420
_MOST_WARNINGS = 4
_MOST_PARAGRAPHS_ON_THE_RUN = 3
_MOST_SENTENCES_ON_A_COMPARISON = 2
_MOST_REASONS = 2
_MOST_DOUBTS = 1


class Fitted(NamedTuple):
    """A column of observations, with the distributions that were fitted to it."""

    name: str
    values: Array
    fits: Sequence["Fit"]
    chosen: int = 0
    """This is the index of the fit that the user chose."""
    flaws: Sequence[Flaw] = ()
    dismissed: frozenset[Flaw] = frozenset()

    @property
    def standing_flaws(self) -> list[Flaw]:
        """Lists the flaws whose warnings were not dismissed."""
        return [flaw for flaw in self.flaws if flaw not in self.dismissed]

    def dismissing(self, flaw: Flaw) -> "Fitted":
        return self._replace(dismissed=self.dismissed | {flaw})


class NamedComparison(NamedTuple):
    """A comparison, with the names of its two models."""

    comparison: Comparison
    name_a: str
    name_b: str

    @property
    def sentences(self) -> list[str]:
        return comparison_sentences(self.comparison, self.name_a, self.name_b)


@dataclass(frozen=True)
class Evidence:
    """A run, and whatever studies of its model are at hand for the report."""

    run: Run
    sweep: Sweep | None = None
    optimum: Optimum | None = None
    advice: Advice | None = None
    comparison: NamedComparison | None = None
    transient: Transient | None = None
    batches: Batches | None = None
    fitted: Sequence[Fitted] = ()
    tolerance: Tolerance = _USUAL_ERROR


class _Decision(NamedTuple):
    """What a study has decided, with the doubts about that, and the values of one of its best scenarios."""

    sentences: list[str]
    setting: Setting


def completed(evidence: Evidence, model: Model, control: Control, options: RunOptions) -> Evidence:
    """Adds the model's saved study to the evidence, and a look at its warm-up, unless those are there already."""
    model = with_overrides(model, seed=evidence.run.seed)
    study = model.study
    has_a_study = evidence.sweep or evidence.optimum
    if study and study.vary and not has_a_study:
        if _is_too_large_to_sweep(model, study) and not study.for_each:
            evidence = replace(evidence, optimum=optimize_model(model, study, control, options))
        else:
            evidence = replace(evidence, sweep=sweep_model(model, study, control, options))
    if isinstance(model, Diagram) and model.run.warm_up.strip() != "0" and not evidence.transient:
        with contextlib.suppress(RunError):
            evidence = replace(evidence, transient=focused_transient(model, _WARM_UP_REPLICATIONS, control))
    return evidence


def _is_too_large_to_sweep(model: Model, study: Study) -> bool:
    combinations = math.prod(len(values) for values in axes_of(model, study).values())
    return combinations > MOST_SCENARIOS


def lab_report(evidence: Evidence, latest: Model | None = None) -> LabReport:
    """Writes the report. `latest` is the model that was run, perhaps with a newer title, conclusion or layout."""
    model = latest or evidence.run.model
    question, _, rest = model.description.strip().partition("\n")
    if len(question) > _LONGEST_QUESTION:
        rest = model.description  # The opening cuts the question short, so the appendix gives all of it.
    left_out = keys_left_out(model.report)
    chapters = [Chapter("conclusion", "Conclusion", model.report.conclusion.split("\n"))]
    for chapter in _chapters(evidence, model, description=rest.split("\n")):
        if chapter.key not in left_out:
            chapters.append(chapter)
    return LabReport(_opening(evidence, model, question), _with_content(chapters))


def _opening(evidence: Evidence, model: Model, question: str) -> list[Block]:
    standing = evidence.run.warnings_in(model)
    warnings = [f"Warning: {shorten_prose(warning.words, _LONGEST_WARNING)}" for warning in standing]
    blocks: list[Block] = [
        Heading(model.title or "Untitled model", 1),
        model.author,
        shorten_prose(question, _LONGEST_QUESTION),
        Answer(_answer(evidence)),
        *first_lines(warnings, _MOST_WARNINGS, "warning"),
        Picture(model, is_overview=True),
    ]
    return [block for block in blocks if block]


def section_titles(evidence: Evidence) -> dict[str, str]:
    """Gives the title of each section that has something to show, by its key, in the order of the report."""
    chapters = _with_content(_chapters(evidence, evidence.run.model, description=[]))
    chapters.sort(key=lambda chapter: chapter.is_appendix)
    return {chapter.key: chapter.title for chapter in chapters}


def _with_content(chapters: Iterable[Chapter]) -> list[Chapter]:
    """Drops the blocks that show nothing, and then the chapters that have no blocks left."""
    kept = []
    for chapter in chapters:
        blocks = [block for block in chapter.blocks if _shows_something(block)]
        if blocks:
            kept.append(chapter._replace(blocks=blocks))
    return kept


def _shows_something(block: Block | None) -> bool:
    if isinstance(block, Table):
        return bool(block.rows)
    return bool(block)


def _answer(evidence: Evidence) -> list[str]:
    """Gives up to three paragraphs: what the studies decided, why, and what the model does as it is drawn."""
    decision = _decision(evidence)
    findings = list(decision.sentences)
    if evidence.comparison:
        findings += evidence.comparison.sentences[:_MOST_SENTENCES_ON_A_COMPARISON]
    paragraphs = []
    if findings:
        paragraphs += [findings[0], " ".join(findings[1:])]
    paragraphs.append(_paragraph_on_the_run(evidence.run, varied=decision.setting))
    return [paragraph for paragraph in paragraphs if paragraph]


def _paragraph_on_the_run(run: Run, varied: Setting) -> str:
    """Gives the run's own answer, after the values that it had for the Parameters that a study varied."""
    sentences = []
    if varied:
        as_drawn: Setting = {each.name: each.value for each in run.model.changeable() if each.name in varied}
        sentences.append(f"As drawn, with {setting_text(as_drawn)}:")
    sentences += kind_of(run.model).answer(run)[:_MOST_PARAGRAPHS_ON_THE_RUN]
    sentences.append(run.basis_sentence)
    return " ".join(sentences)


def _decision(evidence: Evidence) -> _Decision:
    """Gives the decision of the search or of the scenarios. It is empty if neither found a best."""
    sweep = evidence.sweep
    optimum = evidence.optimum
    if sweep and sweep.best and optimum and len(sweep.scenarios) >= optimum.combinations:
        optimum = None  # The scenarios gave every combination its full share of runs.
    if optimum and optimum.best:
        reasons = why_best(optimum.best, optimum.runners_up, optimum.measure, optimum.resources)
        doubts = [doubt.message for doubt in optimum.doubts]
        sentences = [*verdict_sentences(optimum), *reasons[:_MOST_REASONS], *doubts[:_MOST_DOUBTS]]
        return _Decision(sentences, optimum.best.set)
    if sweep:
        bests = [best for best in (sweep.best, *sweep.best_for_each) if best]
        if bests:
            reasons = why_best(sweep.best, sweep.scenarios, sweep.measure, sweep.resources)
            doubts = [doubt.message for doubt in sweep.doubts]
            sentences = [*verdict(sweep), *reasons[:_MOST_REASONS], *doubts[:_MOST_DOUBTS]]
            return _Decision(sentences, bests[0].set)
    return _Decision([], {})


def _chapters(evidence: Evidence, model: Model, description: list[str]) -> Iterator[Chapter]:
    run = evidence.run
    chapters_of_its_kind = list(kind_of(run.model).chapters(run))
    yield from chapters_of_its_kind[:1]
    yield from _chapters_on_decisions(evidence)
    yield study_chapters.how_many_runs_chapter(run, evidence.tolerance)
    if evidence.transient and isinstance(run.model, Diagram):
        yield from study_chapters.warm_up_chapters(run.model, evidence.transient)
    if evidence.batches:
        yield study_chapters.batches_chapter(run, evidence.batches)
    yield _fitted_inputs_chapter(evidence.fitted)
    yield _model_chapter(run, model, description)
    yield from chapters_of_its_kind[1:]
    yield from study_chapters.all_intervals_chapters(run)


def _chapters_on_decisions(evidence: Evidence) -> Iterator[Chapter]:
    run = evidence.run
    if evidence.sweep:
        yield from study_chapters.sweep_chapters(run, evidence.sweep)
    if evidence.optimum:
        yield from study_chapters.search_chapters(run, evidence.optimum)
    if evidence.advice:
        yield from study_chapters.advice_chapters(run, evidence.advice)
    if named := evidence.comparison:
        yield study_chapters.comparison_chapter(run, named.comparison, named.name_a, named.name_b)


def _model_chapter(run: Run, model: Model, description: list[str]) -> Chapter:
    """Gives the appendix with all that is needed to make the model again."""
    kind = kind_of(run.model)
    blocks: list[Block] = [*description, Picture(model, "The model, at full size")]
    blocks += [_without_blank_columns(table) for table in kind.inputs(model)]
    blocks.append(_settings_table(run, model))
    blocks += kind.ending(run)
    blocks += [f"Warning: {warning.words}" for warning in run.warnings_in(model)]
    return Chapter("model", "The model in full", blocks, is_appendix=True)


def _settings_table(run: Run, model: Model) -> Table:
    settings = {
        "Seed": str(run.seed),
        "Replications": str(run.replications),
        "Level of the intervals": percent(run.level),
        "Time unit": model.time_unit,
        **kind_of(run.model).settings(model),
    }
    rows = [[name, value] for name, value in settings.items() if value]
    return listing("Settings", "Setting, Value", rows)


def _without_blank_columns(table: Table) -> Table:
    """Drops each column, but for the first, in which every cell is blank."""

    def is_blank(index: int) -> bool:
        return all(row[index] == "" for row in table.rows)

    kept = [index for index in range(len(table.columns)) if index == 0 or not is_blank(index)]
    columns = [table.columns[index] for index in kept]
    rows = [[row[index] for index in kept] for row in table.rows]
    return replace(table, columns=columns, rows=rows)


def _fitted_inputs_chapter(all_fitted: Sequence[Fitted]) -> Chapter:
    blocks = []
    for fitted in all_fitted:
        blocks += _blocks_of_a_fit(fitted)
    return Chapter("fitted_inputs", "Fitted inputs", blocks)


def _blocks_of_a_fit(fitted: Fitted) -> list[Block]:
    name = fitted.name
    values = fitted.values
    chosen_fit = fitted.fits[fitted.chosen]
    flaws = fitted.standing_flaws
    fitted_by = f"The {len(values):,} observations of {name} were fitted by {chosen_fit.formula}."
    blocks: list[Block] = [" ".join([fitted_by, *fit_advice(fitted.fits, values, flaws)])]
    blocks += [f"Warning: {warning}" for warning in flaw_warnings(name, flaws)]
    # The chart stays after a dismissal, so that the reader can judge the data too.
    if fitted.flaws:
        blocks.append(replace(order_plot(name, values, flaws), title=f"Values of {name} in order"))
    if histogram := histogram_plot(name, values, chosen_fit.law, "Fitted"):
        blocks.append(replace(histogram, title=f"Fit of {name}"))
    fits_listed = max(_FEWEST_FITS_LISTED, fitted.chosen + 1)
    blocks.append(fits_table(fitted.fits[:fits_listed]))
    return blocks
