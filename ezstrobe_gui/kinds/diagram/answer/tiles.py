"""The few figures of a run that are always in sight."""

from collections.abc import Iterator

from ....engine.ledger import Ending, count_endings
from ....exhibits.headlines import Headline
from ....model.elements import Activity
from ....words import capitalised, plural, singular
from ..naming import amount_of, label_of, unit_of
from ..run import DiagramRun
from .ending import working_length
from .figures import (
    all_end,
    any_stalls,
    counts_in_working_days,
    durations,
    estimate,
    has_true_costs,
    over_runs,
    period_of,
    rate_of,
    shown,
    unit_cost_of,
)
from .production import counted_products, has_a_rate, outputs_of
from .repeats import Repeats
from .sentences import MOST_RESULTS


def headlines(run: DiagramRun) -> list[Headline]:
    repeats = Repeats(run)
    found = list(_of_the_ending(run, repeats))
    if any_stalls(run):
        return found
    found += [*_of_production(run, repeats), *_of_the_bottleneck(run)]
    results = [Headline(r.name, estimate(run, r.name), r.description or r.formula) for r in repeats.others()]
    return found + results[:MOST_RESULTS]


def _of_the_ending(run: DiagramRun, repeats: Repeats) -> Iterator[Headline]:
    counts = count_endings(run.endings)
    total = run.replications
    for name, label in (("stalled", "Stalled"), ("cut_off", "Cut off")):
        if counts[name]:
            runs = f"{counts[name]:,} of {total:,} runs" if total > 1 else "with work left"
            yield Headline(label, runs, "These runs did not finish the work")
    if all_end(run, Ending.FINISHED) and run.model.nodes_of(Activity):
        times = durations(run)
        if counts_in_working_days(run):
            yield Headline("Working time", working_length(run, times), "WorkTime, in the site's working days")
        else:
            repeats.result_like(times)
            yield Headline("Total time", f"{shown(over_runs(run, times))} {run.model.time_unit}".strip(), "SimTime")
    for product in counted_products(run)[:1]:
        amounts = run.ledger.delivered[product.name]
        label = repeats.result_like(amounts) or f"Total in {product.name}"
        tip = "What it received after the warm-up" if run.done.program.warm_up else "What it received in the whole run"
        yield Headline(label, amount_of(product, shown(over_runs(run, amounts), 6)), tip)


def _of_production(run: DiagramRun, repeats: Repeats) -> Iterator[Headline]:
    period = period_of(run)
    for product in [queue for queue in outputs_of(run) if has_a_rate(run, queue)][:1]:
        unit = unit_of(product)
        repeats.result_like(run.done.samples[f"{product.name}.WorkRate"] * period.length)
        tip = "The total amount over the total working time of all the runs"
        yield Headline(f"{plural(unit) or product.name} per {period.words}", shown(rate_of(run, product)), tip)
        if has_true_costs(run) and (cost := unit_cost_of(run, product)).mean:
            repeats.result_like(run.done.samples[f"{product.name}.UnitCost"])
            yield Headline(f"Cost per {singular(unit) or 'unit'}", shown(cost), f"{product.name}.UnitCost")


def _of_the_bottleneck(run: DiagramRun) -> Iterator[Headline]:
    tip = "The resource of which one more unit gains most production"
    if run.awaits_trials and run.routes:
        yield Headline("Bottleneck", "trying…", tip)
    elif run.gains and (route := run.bottleneck):
        name = capitalised(label_of(route)) or route.name
        yield Headline("Bottleneck", f"{name}: one more gains {run.gains.by_route[route].mean:.0f}%", tip)
    elif run.gains:
        yield Headline("Bottleneck", "none", tip)
