"""Writes the sentences on how much is produced, how fast, and at what cost."""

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
_NEGLIGIBLE_DIFFERENCE = 1e-3
"""Two means that differ by less than this share are given as one figure."""


def outputs_of(run: DiagramRun) -> list[Queue]:
    """Lists the Queues on which Output is ticked."""
    return [queue for queue in run.model.nodes_of(Queue) if queue.output]


def counted_products(run: DiagramRun) -> list[Queue]:
    """Lists the Queues whose total is the question, which it is where the amount of work is not fixed."""
    if run.work.is_fixed or run.has_unfinished_work or run.stop_reason == "interrupted":
        return []
    if outputs := outputs_of(run):
        return outputs[:_MOST_PRODUCTS]
    return run.work.products if len(run.work.products) == 1 else []


def total_amount(run: DiagramRun, product: Queue) -> str:
    """Writes how much a Queue received in a run, with its margin and its unit."""
    total = over_runs(run, run.ledger.delivered[product.name])
    return amount_of(product, shown(total, digits=6))


def total_sentence(run: DiagramRun, product: Queue, repeats: Repeats) -> str:
    total = total_amount(run, product) + repeats.also_called(run.ledger.delivered[product.name])
    return f"{_time_covered(run)}, {product.name} receives {total}."


def _time_covered(run: DiagramRun) -> str:
    """Says what time a total covers, as the words that begin its sentence."""
    warm_up = run.done.program.warm_up
    has_fixed_length = all_end(run, Ending.OPEN) and np.ptp(run.done.times) == 0
    if warm_up:
        end = plain(run.detail.time) if has_fixed_length else "the end"
        return f"From the end of the warm-up at time {plain(warm_up)} to {end}"
    if not has_fixed_length:
        return "In the whole run"
    if counts_in_working_days(run):
        return f"In {working_length(run, run.done.times)} of working time"
    return f"In {in_time_units(run, plain(run.detail.time))}"


def has_a_rate(run: DiagramRun, product: Queue) -> bool:
    """Tells whether anything is delivered to it more than once. The end of a project has no production."""
    if not product.target:
        return True
    feeders = run.work.ways.feeders(product)
    return any(run.done.samples[f"{feeder.name}.TotInst"].max() > 1 for feeder in feeders)


def production_sentences(run: DiagramRun, product: Queue, repeats: Repeats) -> Iterator[str]:
    """Gives the rate of a product and its unit cost, and explains any Result that seems to disagree with them."""
    rate = rate_of(run, product)
    period = period_of(run)
    if rate.mean is None or not has_a_rate(run, product):
        return
    rates = run.done.samples[f"{product.name}.WorkRate"] * period.length
    rate_echo = _echo_of(run, repeats, rate, rates)
    figures = f"{amount_of(product, shown(rate))} per {period.words}{rate_echo.also_called}"
    if rates_count_breaks(run):
        figures += ", hours off included"

    cost_echo = _Echo()
    cost = true_unit_cost(run, product)
    if cost:
        cost_echo = _echo_of(run, repeats, cost, run.done.samples[f"{product.name}.UnitCost"])
        unit = singular(unit_of(product))
        per_unit = f"per {unit}" if unit else "each"
        figures += f", at a cost of {shown(cost)} {per_unit}{cost_echo.also_called}"

    if run.done.program.warm_up:
        yield f"After the warm-up, the production of {product.name} is {figures}."
    else:
        yield f"The production of {product.name} is {figures}."
    if not run.done.outlasts_its_work.any():
        yield from (echo.explanation for echo in (rate_echo, cost_echo) if echo.explanation)


def true_unit_cost(run: DiagramRun, product: Queue) -> Summary | None:
    """Gives the unit cost of a product, or None if it has none or if it would mislead."""
    if not has_true_costs(run):
        return None
    cost = unit_cost_of(run, product)
    return cost if cost.mean else None


class _Echo(NamedTuple):
    """What is said of a Result that gives the same ratio in each run, but whose mean may be another."""

    also_called: str = ""
    """If the means agree, this is the Result's name in brackets, to follow the figure."""
    explanation: str = ""
    """If they differ, this says why."""


def _echo_of(run: DiagramRun, repeats: Repeats, pooled: Summary, ratios: Array) -> _Echo:
    """Looks for a Result that equals the `ratios`, and compares its mean with the `pooled` figure."""
    result = repeats.result_like(ratios)
    if result is None:
        return _Echo()
    mean_of_ratios = run.mean_or_zero(result)
    pooled_mean = pooled.mean or 0
    tolerance = max((pooled.half_width or 0) / 2, _NEGLIGIBLE_DIFFERENCE * pooled_mean)
    if abs(mean_of_ratios - pooled_mean) <= tolerance:
        return _Echo(also_called=f" ({result})")
    explanation = (
        f"That comes from the totals of all the runs. {result} is {readable(mean_of_ratios, 4)}, because it is the "
        "mean of each run's own ratio."
    )
    return _Echo(explanation=explanation)


def cost_sentence(run: DiagramRun, repeats: Repeats) -> str | None:
    """Says what the whole job or the whole run costs. There is no such sentence if it would mislead."""
    if not has_true_costs(run) or run.stop_reason == "interrupted":
        return None
    whole_costs = run.ledger.whole_costs
    cost = shown(over_runs(run, whole_costs), 5) + repeats.also_called(whole_costs)
    if warm_up := run.done.program.warm_up:
        later_costs = run.ledger.costs
        part = readable(float(later_costs.mean()), 5) + repeats.also_called(later_costs)
        cost += f", of which {part} falls after the warm-up at time {plain(warm_up)}"
    if run.has_unfinished_work:
        return f"Up to where the runs stop, the cost is {cost}."
    if all_end(run, Ending.FINISHED) and run.work.is_fixed and not run.done.goes_past_its_target.any():
        return f"The whole job costs {cost}."
    return f"The whole run costs {cost}."
