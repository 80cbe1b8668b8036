"""Each question about the resources, answered in words, a chart and a table."""

from collections.abc import Sequence
from typing import cast

from ....exhibits.sections import Exhibit
from ....exhibits.tables import readable
from ....model.elements import Queue
from ....model.resources.routes import Route
from ..answer.bottleneck import bottleneck_sentences
from ..answer.ending import ending_sentences
from ..answer.production import cost_sentence, outputs_of, production_sentences
from ..answer.repeats import Repeats
from ..answer.waits import cycle_sentence, wait_sentence
from ..run import DiagramRun
from . import plots, tables


def caveats(run: DiagramRun) -> list[str]:
    """Says that work was left undone, above figures that take in such runs."""
    return list(ending_sentences(run, Repeats(run)))[:1] if run.for_studies.unfinished.any() else []


def shares(run: DiagramRun) -> list[Exhibit]:
    words = ["Trying one more unit of each resource…"] if run.awaits_trials else bottleneck_sentences(run)
    return [*caveats(run), *words, plots.shares_plot(run), tables.shares_table(run)]


def _route(run: DiagramRun, home: str) -> Route:
    return next(route for route in run.routes if route.name == home)


def cycles(run: DiagramRun, home: str) -> list[Exhibit]:
    route = _route(run, home)
    return [cycle_sentence(run, route), plots.cycles_plot(run, home), tables.places_table(run, [route])]


def each_cycle(run: DiagramRun, home: str, unit: int | None) -> list[Exhibit]:
    table = tables.each_cycle_table(run, home, unit)
    words = "Cycles in one run depend on each other. Those in one column do not, since each is from another run."
    return [words, table] if table.rows else [cycle_sentence(run, _route(run, home))]


def balance(run: DiagramRun, homes: Sequence[str], start: float, length: float) -> list[Exhibit]:
    ends = [run.detail.moves[home].end for home in homes if home in run.detail.moves]
    if not ends:
        return ["These units are split or merged on their way round, so no single one can be followed."]
    first = run.detail.time - run.detail.observed_time
    chart = plots.balance_plot(run, homes, start, length)
    return [chart or f"The units were followed from time {readable(first)} to {readable(ends[0])}. Choose a time then."]


def waits(run: DiagramRun, name: str) -> list[Exhibit]:
    queue = cast(Queue, run.model.node(name))
    return [wait_sentence(run, queue), plots.waits_plot(run, name), tables.waits_of_one(run, name)]


def costs(run: DiagramRun) -> list[Exhibit]:
    """Empty if the model has neither a product nor a cost."""
    outputs = outputs_of(run)
    table = tables.costs_table(run)
    repeats = Repeats(run)
    words: list[Exhibit] = [sentence for queue in outputs for sentence in production_sentences(run, queue, repeats)]
    if table.rows:
        words.append(cost_sentence(run, repeats) or "These costs take in the time after the work was done.")
    if not words:
        return []
    if not outputs:
        words.append("For a unit cost, tick Output on the Queue that collects the product.")
    if not table.rows:
        words.append("For a unit cost, tick Resource on each resource's Queue and type its cost.")
    return [
        *caveats(run),
        *words,
        *(plots.rate_plot(run, queue.name) for queue in outputs[:1]),
        table if table.rows else None,
    ]
