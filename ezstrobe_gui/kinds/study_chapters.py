"""Writes the chapters of a lab report that show its studies, for a model of any kind."""

from collections.abc import Iterator, Sequence

from ..exhibits.blocks import Block, Chapter
from ..model.diagram import Diagram
from ..model.measure_words import caption, in_words, with_article
from ..studies.advice import Advice
from ..studies.batching import Batches
from ..studies.comparison import Comparison
from ..studies.precision import Tolerance
from ..studies.reports.advice import advice_sentences, advice_table, tornado_plot
from ..studies.reports.comparison import comparison_sentences, comparison_table, main_measures
from ..studies.reports.sample_plots import running_mean_plot
from ..studies.reports.samples import intervals_table, sample_size_sentence
from ..studies.reports.search import finalists_table, frontier_plot, optimum_sentences, trail_plot
from ..studies.reports.steady_state import batches_table, warm_up_report, welch_plot
from ..studies.reports.sweep import scenarios_table, verdict
from ..studies.reports.sweep_plots import sweep_plot
from ..studies.scenarios import Sweep
from ..studies.search.optimum import Optimum
from ..studies.warm_up import Transient, advised_cut
from ..words import counted, first_lines
from .run import Run

_MOST_WARNINGS = 3
_MOST_SCENARIOS_IN_THE_BODY = 20
_MOST_BATCH_ROWS_IN_THE_BODY = 40
_MOST_INTERVALS_IN_THE_BODY = 6
_WELCH_WINDOW = 10


def _new_warnings(run: Run, warnings: Sequence[str]) -> list[str]:
    """Gives the first few warnings of a study that the run itself does not have."""
    lines = [f"Warning: {warning}" for warning in warnings if warning not in run.warnings]
    return first_lines(lines, _MOST_WARNINGS, "warning")


def sweep_chapters(run: Run, sweep: Sweep) -> Iterator[Chapter]:
    """Yields the chapters on the scenarios. A long table of them goes in the appendix."""
    words = " ".join([_replications_sentence(sweep), *verdict(sweep)])
    body: list[Block | None] = [words, *_new_warnings(run, sweep.warnings), sweep_plot(sweep)]
    appendix = []
    table = scenarios_table(sweep)
    if len(table.rows) > _MOST_SCENARIOS_IN_THE_BODY:
        appendix.append(table)
    else:
        body.append(table)
    yield Chapter("scenarios", "Scenarios", body)
    yield Chapter("all_scenarios", "All scenarios", appendix, is_appendix=True)


def _replications_sentence(sweep: Sweep) -> str:
    replications = counted(sweep.replications, "replication")
    counts = {sum(scenario.endings.values()) for scenario in sweep.scenarios if scenario.endings}
    if len(counts) > 1:
        return f"Each scenario had at least {replications}, on common random numbers from seed {sweep.seed}."
    return f"Each scenario had {replications}, on common random numbers from seed {sweep.seed}."


def search_chapters(run: Run, optimum: Optimum) -> Iterator[Chapter]:
    words = " ".join(optimum_sentences(optimum))
    warnings = _new_warnings(run, optimum.uncut_warnings)
    frontier = frontier_plot(optimum, run.model.time_unit)
    yield Chapter("search", "The search", [words, *warnings, finalists_table(optimum), frontier])
    course = trail_plot(optimum.trail, optimum.measure)
    yield Chapter("search_course", "The course of the search", [course], is_appendix=True)


def advice_chapters(run: Run, advice: Advice) -> Iterator[Chapter]:
    words = " ".join(advice_sentences(advice))
    yield Chapter("advice", "What to change", [words, *_new_warnings(run, advice.warnings), tornado_plot(advice)])
    yield Chapter("all_changes", "All changes", [advice_table(advice)], is_appendix=True)


def comparison_chapter(run: Run, comparison: Comparison, name_a: str, name_b: str) -> Chapter:
    words = " ".join([f"A is {name_a}, and B is {name_b}.", *comparison_sentences(comparison, name_a, name_b)])
    table = comparison_table(comparison, main_measures(comparison))
    return Chapter("comparison", "Two models compared", [words, *_new_warnings(run, comparison.warnings), table])


def how_many_runs_chapter(run: Run, tolerance: Tolerance) -> Chapter:
    """Gives the intervals of the main measures, and the runs that the first needs. It is empty if they mislead."""
    unit_costs = [name for name in run.samples if name.endswith(".UnitCost")]
    main = [name for name in unit_costs + run.headline if name in run.samples]
    varying = [name for name in main if run.summary[name].sd]
    if not varying or run.for_studies.unfinished.any():
        return Chapter("how_many_runs", "How many runs", [])
    captioned = {caption(name): run.samples[name] for name in varying[:_MOST_INTERVALS_IN_THE_BODY]}
    table = intervals_table(captioned, run.level)
    first = varying[0]
    values = run.samples[first]
    words = sample_size_sentence(with_article(first), values, tolerance, run.level)
    chart = running_mean_plot(in_words(first), values, run.level)
    return Chapter("how_many_runs", "How many runs", [words, table, chart])


def all_intervals_chapters(run: Run) -> Iterator[Chapter]:
    """Yields an appendix with the interval of every measure that varies, if there are more than the main ones."""
    varying = {name: values for name, values in run.samples.items() if run.summary[name].sd}
    if len(varying) > len(run.headline):
        yield Chapter("all_intervals", "All intervals", [intervals_table(varying, run.level)], is_appendix=True)


def warm_up_chapters(diagram: Diagram, transient: Transient) -> Iterator[Chapter]:
    """Yields the chapter on how long the diagram takes to settle, unless nothing in it circulates."""
    advised = advised_cut(transient, diagram)
    if not advised:
        return
    queue, cut = advised
    sentences = [*warm_up_report(transient, diagram).answer, f"The model has a warm-up of {diagram.run.warm_up}."]
    chart = welch_plot(transient, queue, is_queue=True, window=_WELCH_WINDOW, cut=cut or 0, unit=diagram.time_unit)
    yield Chapter("warm_up", "Warm-up", [" ".join(sentences), chart])


def batches_chapter(run: Run, batches: Batches) -> Chapter:
    table = batches_table(batches, run.level)
    is_long = len(table.rows) > _MOST_BATCH_ROWS_IN_THE_BODY
    return Chapter("batch_means", "Batch means", [table], is_appendix=is_long)
