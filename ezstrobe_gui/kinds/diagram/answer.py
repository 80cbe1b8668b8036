"""What a run of a diagram comes to: a few figures, and a few sentences."""

from ...exhibits.headlines import Headline
from ...model.elements import Queue
from ...model.fields import text_at
from ...model.time_units import rate_period
from ...words import listed
from .resources.sentences import estimate, resource_sentences
from .run import DiagramRun

_MOST_RESULTS = 8


def _has_an_end(run: DiagramRun) -> bool:
    """Otherwise its length says nothing."""
    return run.stop_reason != "time_limit" or bool(run.figure("SimTime").sd)


def headlines(run: DiagramRun) -> list[Headline]:
    diagram, (period, length) = run.model, rate_period(run.model.time_unit)
    total = Headline("Total time", f"{estimate(run, 'SimTime')} {diagram.time_unit}".strip(), "SimTime")
    found = [total] if _has_an_end(run) else []
    for queue in [queue for queue in diagram.nodes_of(Queue) if queue.output][:1]:
        unit, rate, cost = text_at(queue, "output.unit").strip(), f"{queue.name}.Rate", f"{queue.name}.UnitCost"
        found.append(Headline(f"{unit or queue.name} per {period}", estimate(run, rate, length), f"{length:g}*{rate}"))
        if run.figure(cost).mean:
            found.append(Headline(f"Cost per {unit or 'unit'}", estimate(run, cost), cost))
    if run.bottleneck:
        name = run.bottleneck.route.name
        found.append(Headline("Bottleneck", f"{name}, {run.bottleneck.utilization:.0%} busy", f"{name}.Utilization"))
    results = [Headline(r.name, estimate(run, r.name), r.description or r.formula) for r in diagram.results]
    return found + results[:_MOST_RESULTS]


def answer(run: DiagramRun) -> list[str]:
    time = f"{estimate(run, 'SimTime')} {run.model.time_unit}".strip()
    results = listed((f"{each.name} = {estimate(run, each.name)}" for each in run.model.results), _MOST_RESULTS)
    return [
        *[f"The work takes {time}."] * (_has_an_end(run) and run.stop_reason != "interrupted"),
        *resource_sentences(run),
        *[f"The Results are {results}."] * bool(results),
    ]
