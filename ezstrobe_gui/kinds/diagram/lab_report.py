"""Writes a diagram's part of the lab report: its inputs, its settings and its own chapters."""

from collections.abc import Iterator

from ...exhibits.blocks import Block, Chapter
from ...exhibits.tables import Table, listing
from ...model.diagram import Diagram
from ...model.elements import DEFAULT_TIME_LIMIT, Activity, Combi, Queue
from ...model.fields import text_at
from ...model.hours.clock import Clock
from ...model.hours.week import hours_in_words
from ...model.link_text import link_label
from ...model.time_units import pay_periods
from . import history_plots
from .answer.bottleneck import bottleneck_sentences
from .answer.production import outputs_of
from .answer.waits import wait_sentence
from .report import detail_tables
from .resources import balance, plots, tables
from .resources.each_cycle import each_cycle_tables
from .resources.views import caveats
from .run import DiagramRun

_MOST_CHARTS_OF_A_KIND = 4
_MOST_HOLDUPS = 3
_PLAIN_LABELS = ("", "1", ">0 , 1")
"""A link with one of these labels simply moves 1."""


def diagram_inputs(model: Diagram) -> Iterator[Table]:
    """Yields the tables that list all that the user typed."""
    parameters = [[each.name, each.value, each.description] for each in model.parameters]
    yield listing("Parameters", "Name, Value, Meaning", parameters)
    results = [[each.name, each.formula, each.description] for each in model.results]
    yield listing("Results", "Name, Formula, Meaning", results)
    correlations = [(pair.a, pair.b, pair.rho) for pair in model.correlations]
    yield listing("Correlations", "Parameter, With, rho", correlations)
    yield _queues_listing(model)
    yield _activities_listing(model)
    yield _resources_listing(model)
    yield _hours_listing(model)
    yield _links_listing(model)


def _queues_listing(model: Diagram) -> Table:
    queues = model.nodes_of(Queue)
    rows = [[queue.name, queue.initial, queue.label, queue.target] for queue in queues]
    return listing("Queues", "Name, Initial content, One is called, Target", rows)


def _activities_listing(model: Diagram) -> Table:
    rows = []
    for activity in model.nodes_of(Activity):
        row = [activity.name, activity.noun, activity.duration, activity.hours]
        if isinstance(activity, Combi):
            row += [activity.priority, activity.semaphore]
        else:
            row += ["", ""]
        rows.append(row)
    return listing("Activities", "Name, Kind, Duration, Hours, Priority, Semaphore", rows)


def _resources_listing(model: Diagram) -> Table:
    rows = [_resource_row(model, queue) for queue in model.nodes_of(Queue) if queue.resource]
    return listing(
        "Resources", "Resource, Cost of one, Per, Hours, Works between breakdowns, Repair, Repair needs", rows
    )


def _resource_row(model: Diagram, queue: Queue) -> list[str]:
    period_names = {f"{length:g}": name for name, length in pay_periods(model.time_unit).items()}
    period = text_at(queue, "resource.per")
    return [
        queue.name,
        text_at(queue, "resource.cost"),
        period_names.get(period, period),
        text_at(queue, "resource.hours"),
        text_at(queue, "resource.breakdowns.between"),
        text_at(queue, "resource.breakdowns.repair"),
        text_at(queue, "resource.breakdowns.needs"),
    ]


def _hours_listing(model: Diagram) -> Table:
    rows = []
    for calendar in model.calendars:
        work_in_hand = "stands still" if calendar.rule == "pause" else "is finished"
        rows.append([calendar.name, hours_in_words(calendar, Clock.of(model)), work_in_hand])
    return listing("Working hours", "Name, Hours, Work in hand", rows)


def _links_listing(model: Diagram) -> Table:
    rows = []
    for source, link, target in model.flows():
        label = link_label(model.kind_of(link), link)
        if label not in _PLAIN_LABELS:
            rows.append([source.name, target.name, label])
    return listing("Links that do not simply move 1", "From, To, Label", rows)


def diagram_settings(model: Diagram) -> dict[str, str | None]:
    """Gives the settings by their headings. One that is None or blank is left out of the report."""
    run = model.run
    activity_stop = run.stop_activity
    queue_stop = run.stop_queue
    return {
        "Time limit": _time_limit_text(run.time_limit),
        "The site's hours": run.hours,
        "Cycles and timed waits": "leave out the site's hours off" if run.working_clock and run.hours else None,
        "Overhead": f"{model.overhead.cost} per {model.overhead.per} {model.time_unit}" if model.overhead else None,
        "Warm-up": run.warm_up,
        "Random numbers": "classic" if run.classic else "a stream for each node",
        "Stop on starts": f"{activity_stop.name}: {activity_stop.starts}" if activity_stop else None,
        "Stop on content": f"{queue_stop.name}: {queue_stop.content}" if queue_stop else None,
        "Stop when": run.stop_when,
        "Correlation method": model.correlation_method if model.correlations else None,
    }


def _time_limit_text(time_limit: str | None) -> str:
    if time_limit is None:
        return "none"
    return time_limit or f"{DEFAULT_TIME_LIMIT} (default)"


def diagram_chapters(run: DiagramRun) -> Iterator[Chapter]:
    """Yields the chapters that only a diagram has. A table with no rows is left out later."""
    yield Chapter("resources", "Resources", _resource_blocks(run))
    yield Chapter("production_and_costs", "Production and costs", _production_blocks(run))
    yield Chapter("waits", "Waits", _wait_blocks(run))
    yield Chapter("cycles", "Cycles", _cycle_blocks(run), is_appendix=True)
    yield Chapter("classic_report", "Classic report", _classic_blocks(run), is_appendix=True)
    yield Chapter("histograms", "Histograms", _histogram_blocks(run), is_appendix=True)


def _resource_blocks(run: DiagramRun) -> list[Block | None]:
    sentences = caveats(run) + bottleneck_sentences(run, most_holdups=_MOST_HOLDUPS)
    return [" ".join(sentences), plots.shares_plot(run), tables.shares_table(run)]


def _production_blocks(run: DiagramRun) -> list[Block | None]:
    product = history_plots.main_output(run)
    ticked_outputs = [queue.name for queue in outputs_of(run)]
    if product and product in ticked_outputs:
        chart = plots.rate_plot(run, product)
    else:
        chart = history_plots.production_plot(run, [product] if product else [])
    return [tables.production_table(run), tables.costs_table(run), chart]


def _wait_blocks(run: DiagramRun) -> list[Block | None]:
    timed = [queue for queue in run.model.nodes_of(Queue) if queue.name in run.detail.waits]
    timed = timed[:_MOST_CHARTS_OF_A_KIND]
    sentences = [wait_sentence(run, queue) for queue in timed]
    charts = [plots.waits_plot(run, queue.name) for queue in timed]
    return [*sentences, tables.waits_table(run), *charts]


def _cycle_blocks(run: DiagramRun) -> list[Block | None]:
    followed = list(run.detail.moves)
    start, length = balance.balance_span(run)
    blocks: list[Block | None] = [tables.cycles_table(run), balance.balance_plot(run, followed, start, length)]
    blocks += [plots.cycles_plot(run, home) for home in followed[:_MOST_CHARTS_OF_A_KIND]]
    blocks += [table.abridged or table for table in each_cycle_tables(run)]
    blocks.append(tables.places_table(run, run.routes))
    return blocks


def _classic_blocks(run: DiagramRun) -> list[Block | None]:
    which_run = f"These are of run {run.shown + 1} of {run.replications:,}." if run.replications > 1 else ""
    return [which_run, *detail_tables(run.detail, run.model)]


def _histogram_blocks(run: DiagramRun) -> list[Block | None]:
    queues = _queues_that_vary(run)[:_MOST_CHARTS_OF_A_KIND]
    activities = [name for name, figures in run.detail.activities.items() if figures["SDDur"]]
    activities = activities[:_MOST_CHARTS_OF_A_KIND]
    histograms = [history_plots.histogram_plot(run, name) for name in queues + activities]
    return [history_plots.content_plot(run, queues[:1]), *histograms]


def _queues_that_vary(run: DiagramRun) -> list[str]:
    """Names the Queues on a cycle whose content varies. The one that varies most comes first."""
    on_a_cycle = [queue.name for queue in run.model.nodes_of(Queue) if run.model.circulates(queue)]
    spreads = {name: run.detail.queues[name]["SDCount"] for name in on_a_cycle}
    varying = [name for name in on_a_cycle if spreads[name]]
    return sorted(varying, key=lambda name: -spreads[name])
