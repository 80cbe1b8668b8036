"""The sentences on how much is produced, how fast, and at what cost."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....datatypes import Array
from ....engine.ledger import Ending
from ....exhibits.tables import readable
from ....model.elements import Queue
from ....studies.summary import Summary
from ....words import plain, singular
from ..naming import amount_of, unit_of
from ..run import DiagramRun
from .ending import working_length
from .figures import (
    all_end,
    counts_in_working_days,
    has_true_costs,
    in_time_units,
    over_runs,
    period_of,
    rate_of,
    rates_count_breaks,
    shown,
    unit_cost_of,
)
from .repeats import Repeats

_MOST_PRODUCTS = 3


def outputs_of(run: DiagramRun) -> list[Queue]:
    return [queue for queue in run.model.nodes_of(Queue) if queue.output]


def counted_products(run: DiagramRun) -> list[Queue]:
    """Lists the Queues whose total is the question, which it is where the amount of work is not fixed."""
    if run.work.is_fixed or run.for_studies.unfinished.any() or run.stop_reason == "interrupted":
        return []
    return outputs_of(run)[:_MOST_PRODUCTS] or (run.work.products if len(run.work.products) == 1 else [])


def total_sentence(run: DiagramRun, product: Queue, repeats: Repeats) -> str:
    amounts = run.ledger.delivered[product.name]
    total = amount_of(product, shown(over_runs(run, amounts), 6)) + repeats.also_called(amounts)
    return f"{_span(run)}, {product.name} receives {total}."


def _span(run: DiagramRun) -> str:
    program = run.done.program
    is_timed = all_end(run, Ending.OPEN) and np.ptp(run.done.times) == 0
    if program.warm_up:
        end = plain(run.detail.time) if is_timed else "the end"
        return f"From the end of the warm-up at time {plain(program.warm_up)} to {end}"
    if not is_timed:
        return "In the whole run"
    if counts_in_working_days(run):
        return f"In {working_length(run, run.done.times)} of working time"
    return f"In {in_time_units(run, plain(run.detail.time))}"


def has_a_rate(run: DiagramRun, product: Queue) -> bool:
    """Tells whether anything is delivered to it more than once. The end of a project has no production."""
    starts = (run.done.samples[f"{feeder.name}.TotInst"].max() for feeder in run.work.ways.feeders(product))
    return not product.target or any(count > 1 for count in starts)


def production_sentences(run: DiagramRun, product: Queue, repeats: Repeats) -> Iterator[str]:
    rate = rate_of(run, product)
    period = period_of(run)
    if rate.mean is None or not has_a_rate(run, product):
        return
    echoes = [_Echo.of(run, repeats, rate, run.done.samples[f"{product.name}.WorkRate"] * period.length)]
    words = f"production of {product.name} is {amount_of(product, shown(rate))} per {period.words}{echoes[0].name}"
    if rates_count_breaks(run):
        words += ", hours off included"
    if has_true_costs(run) and (cost := unit_cost_of(run, product)).mean:
        echoes.append(_Echo.of(run, repeats, cost, run.done.samples[f"{product.name}.UnitCost"]))
        unit = singular(unit_of(product))
        words += f", at a cost of {shown(cost)} {f'per {unit}' if unit else 'each'}{echoes[1].name}"
    yield f"After the warm-up, the {words}." if run.done.program.warm_up else f"The {words}."
    if not run.done.outlasts_its_work.any():
        yield from (echo.difference for echo in echoes if echo.difference)


class _Echo(NamedTuple):
    """What is said of a Result that gives the same ratio in each run, but whose mean may be another."""

    name: str = ""
    difference: str = ""

    @classmethod
    def of(cls, run: DiagramRun, repeats: Repeats, pooled: Summary, ratios: Array) -> "_Echo":
        if (result := repeats.result_like(ratios)) is None:
            return cls()
        mean = run.figure(result).mean or 0
        true_mean = pooled.mean or 0
        if abs(mean - true_mean) <= max((pooled.half_width or 0) / 2, 1e-3 * true_mean):
            return cls(name=f" ({result})")
        difference = (
            f"That comes from the totals of all the runs. {result} is {readable(mean, 4)}, because it is the mean of "
            "each run's own ratio."
        )
        return cls(difference=difference)


def cost_sentence(run: DiagramRun, repeats: Repeats) -> str | None:
    """Says what the whole job or the whole run costs. There is no such sentence if it would mislead."""
    if not has_true_costs(run) or run.stop_reason == "interrupted":
        return None
    whole = run.ledger.whole_costs
    total = shown(over_runs(run, whole), 5) + repeats.also_called(whole)
    is_the_job = all_end(run, Ending.FINISHED) and run.work.is_fixed and not run.done.goes_past_its_target.any()
    words = f"The whole job costs {total}" if is_the_job else f"The whole run costs {total}"
    if run.for_studies.unfinished.any():
        words = f"Up to where the runs stop, the cost is {total}"
    if not (warm_up := run.done.program.warm_up):
        return f"{words}."
    part = readable(float(run.ledger.costs.mean()), 5) + repeats.also_called(run.ledger.costs)
    return f"{words}, of which {part} falls after the warm-up at time {plain(warm_up)}."
