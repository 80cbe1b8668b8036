"""Answers each question about the resources with words, a chart and a table."""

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
from .balance import balance_plot
from .each_cycle import each_cycle_table


def caveats(run: DiagramRun) -> list[str]:
    """Says that work was left undone, above figures that take in such runs."""
    if not run.has_unfinished_work:
        return []
    sentences = list(ending_sentences(run, Repeats(run)))
    return sentences[:1]


def shares(run: DiagramRun) -> list[Exhibit]:
    """Shows how each resource spends its time, and which is the bottleneck."""
    words = ["Trying one more unit of each resource…"] if run.awaits_trials else bottleneck_sentences(run)
    return [*caveats(run), *words, plots.shares_plot(run), tables.shares_table(run)]


def _route_of(run: DiagramRun, home: str) -> Route:
    routes = {route.name: route for route in run.routes}
    return routes[home]


def cycles(run: DiagramRun, home: str) -> list[Exhibit]:
    """Shows how long the cycles of a resource take, and where that time goes."""
    route = _route_of(run, home)
    return [cycle_sentence(run, route), plots.cycles_plot(run, home), tables.places_table(run, [route])]


def each_cycle(run: DiagramRun, home: str, unit: int | None) -> list[Exhibit]:
    """Lists every cycle of one unit of a resource, or of all its units."""
    table = each_cycle_table(run, home, unit)
    if not table.rows:
        return [cycle_sentence(run, _route_of(run, home))]
    words = "Cycles in one run depend on each other. Those in one column do not, since each is from another run."
    return [words, table]


def balance(run: DiagramRun, homes: Sequence[str], start: float, length: float) -> list[Exhibit]:
    """Shows what each unit of these resources does in a span of time, or says why it cannot."""
    followed = [home for home in homes if home in run.detail.moves]
    if not followed:
        return ["These units are split or merged on their way round, so no single one can be followed."]
    if chart := balance_plot(run, homes, start, length):
        return [chart]
    first = run.detail.time - run.detail.observed_time
    last = run.detail.moves[followed[0]].end
    return [f"The units were followed from time {readable(first)} to {readable(last)}. Choose a time then."]


def waits(run: DiagramRun, name: str) -> list[Exhibit]:
    """Shows how long the waits in one Queue are."""
    queue = cast(Queue, run.model.node(name))
    return [wait_sentence(run, queue), plots.waits_plot(run, name), tables.waits_of_one(run, name)]


def costs(run: DiagramRun) -> list[Exhibit]:
    """Shows the production and the costs. The list is empty if the model has neither a product nor a cost."""
    outputs = outputs_of(run)
    table = tables.costs_table(run)
    repeats = Repeats(run)
    sentences: list[str] = []
    for product in outputs:
        sentences += production_sentences(run, product, repeats)
    if table.rows:
        sentences.append(cost_sentence(run, repeats) or "These costs take in the time after the work was done.")
    if not sentences:
        return []
    if not outputs:
        sentences.append("For a unit cost, tick Output on the Queue that collects the product.")
    if not table.rows:
        sentences.append("For a unit cost, tick Resource on each resource's Queue and type its cost.")
    exhibits: list[Exhibit] = [*caveats(run), *sentences]
    if outputs:
        exhibits.append(plots.rate_plot(run, outputs[0].name))
    exhibits.append(table if table.rows else None)
    return exhibits
