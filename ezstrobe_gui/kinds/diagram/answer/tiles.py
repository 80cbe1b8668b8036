"""Chooses the few figures of a run that are always in sight."""

from collections.abc import Iterator

from ....engine.ledger import Ending, count_endings
from ....exhibits.headlines import Headline
from ....model.elements import Activity, Queue
from ....words import capitalised, plural, singular
from ..naming import label_of, unit_of
from ..run import DiagramRun
from .ending import working_length
from .figures import (
    all_end,
    any_stalls,
    counts_in_working_days,
    durations,
    estimate,
    over_runs,
    period_of,
    rate_of,
    shown,
)
from .production import counted_products, has_a_rate, outputs_of, total_amount, true_unit_cost
from .repeats import Repeats
from .sentences import MOST_RESULTS


def headlines(run: DiagramRun) -> list[Headline]:
    """Gives the tiles of a run. A Result that repeats an earlier tile gets none of its own."""
    repeats = Repeats(run)
    tiles = list(_unfinished_tiles(run))
    if all_end(run, Ending.FINISHED) and run.model.nodes_of(Activity):
        tiles.append(_duration_tile(run, repeats))
    if products := counted_products(run):
        tiles.append(_total_tile(run, products[0], repeats))
    if any_stalls(run):
        return tiles
    tiles += _production_tiles(run, repeats)
    tiles += _bottleneck_tiles(run)
    for result in repeats.others()[:MOST_RESULTS]:
        tiles.append(Headline(result.name, estimate(run, result.name), result.description or result.formula))
    return tiles


def _unfinished_tiles(run: DiagramRun) -> Iterator[Headline]:
    counts = count_endings(run.endings)
    total = run.replications
    for ending, label in (("stalled", "Stalled"), ("cut_off", "Cut off")):
        if counts[ending]:
            runs = f"{counts[ending]:,} of {total:,} runs" if total > 1 else "with work left"
            yield Headline(label, runs, "These runs did not finish the work")


def _duration_tile(run: DiagramRun, repeats: Repeats) -> Headline:
    times = durations(run)
    if counts_in_working_days(run):
        return Headline("Working time", working_length(run, times), "WorkTime, in the site's working days")
    repeats.result_like(times)
    time = shown(over_runs(run, times))
    return Headline("Total time", f"{time} {run.model.time_unit}".strip(), "SimTime")


def _total_tile(run: DiagramRun, product: Queue, repeats: Repeats) -> Headline:
    result = repeats.result_like(run.ledger.delivered[product.name])
    label = result or f"Total in {product.name}"
    tip = "What it received after the warm-up" if run.done.program.warm_up else "What it received in the whole run"
    return Headline(label, total_amount(run, product), tip)


def _production_tiles(run: DiagramRun, repeats: Repeats) -> Iterator[Headline]:
    """Yields the rate and the unit cost of the first output that has a rate."""
    products = [queue for queue in outputs_of(run) if has_a_rate(run, queue)]
    if not products:
        return
    product = products[0]
    period = period_of(run)
    unit = unit_of(product)
    repeats.result_like(run.done.samples[f"{product.name}.WorkRate"] * period.length)
    units = plural(unit) or product.name
    tip = "The total amount over the total working time of all the runs"
    yield Headline(f"{units} per {period.words}", shown(rate_of(run, product)), tip)
    if cost := true_unit_cost(run, product):
        repeats.result_like(run.done.samples[f"{product.name}.UnitCost"])
        one_unit = singular(unit) or "unit"
        yield Headline(f"Cost per {one_unit}", shown(cost), f"{product.name}.UnitCost")


def _bottleneck_tiles(run: DiagramRun) -> Iterator[Headline]:
    tip = "The resource of which one more unit gains most production"
    bottleneck = run.bottleneck
    if run.awaits_trials and run.routes:
        yield Headline("Bottleneck", "trying…", tip)
    elif run.gains and bottleneck:
        name = capitalised(label_of(bottleneck)) or bottleneck.name
        gain = run.gains.by_route[bottleneck].mean
        yield Headline("Bottleneck", f"{name}: one more gains {gain:.0f}%", tip)
    elif run.gains:
        yield Headline("Bottleneck", "none", tip)
