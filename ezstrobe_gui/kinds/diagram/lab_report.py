"""A diagram's part of the lab report."""

from collections.abc import Iterator

from ...exhibits.blocks import Chapter
from ...exhibits.tables import Cell, Table, listing
from ...model.diagram import Diagram
from ...model.elements import DEFAULT_TIME_LIMIT, Activity, Combi, Queue
from ...model.fields import text_at
from ...model.hours.clock import Clock
from ...model.hours.week import hours_in_words
from ...model.link_text import link_label
from ...model.time_units import pay_periods
from . import history_plots
from .answer.bottleneck import bottleneck_sentences
from .answer.waits import wait_sentence
from .report import detail_tables
from .resources import plots, tables
from .resources.views import caveats
from .run import DiagramRun

_MOST_CHARTS_OF_A_KIND = 4
_OF_A_RESOURCE = ("cost", "per", "hours", "breakdowns.between", "breakdowns.repair", "breakdowns.needs")


def diagram_inputs(model: Diagram) -> Iterator[Table]:
    yield listing("Parameters", "Name, Value, Meaning", [[p.name, p.value, p.description] for p in model.parameters])
    yield listing("Results", "Name, Formula, Meaning", [[r.name, r.formula, r.description] for r in model.results])
    yield listing("Correlations", "Parameter, With, rho", [[pair.a, pair.b, pair.rho] for pair in model.correlations])
    queues: list[list[Cell]] = [
        [queue.name, queue.initial, queue.label, queue.target] for queue in model.nodes_of(Queue)
    ]
    yield listing("Queues", "Name, Initial content, One is called, Target", queues)
    activities: list[list[Cell]] = [
        [a.name, a.noun, a.duration, a.hours, *((a.priority, a.semaphore) if isinstance(a, Combi) else ("", ""))]
        for a in model.nodes_of(Activity)
    ]
    yield listing("Activities", "Name, Kind, Duration, Hours, Priority, Semaphore", activities)
    resources: list[list[Cell]] = [
        [queue.name, *_about_the_resource(model, queue)] for queue in model.nodes_of(Queue) if queue.resource
    ]
    headings = "Resource, Cost of one, Per, Hours, Works between breakdowns, Repair, Repair needs"
    yield listing("Resources", headings, resources)
    hours: list[list[Cell]] = [
        [each.name, hours_in_words(each, Clock.of(model)), "stands still" if each.rule == "pause" else "is finished"]
        for each in model.calendars
    ]
    yield listing("Working hours", "Name, Hours, Work in hand", hours)
    labels = ((a.name, b.name, link_label(model.kind_of(link), link)) for a, link, b in model.flows())
    unusual: list[list[Cell]] = [list(row) for row in labels if row[2] not in ("", "1", ">0 , 1")]
    yield listing("Links that do not simply move 1", "From, To, Label", unusual)


def _about_the_resource(model: Diagram, queue: Queue) -> list[str]:
    cost, per, *rest = (text_at(queue, f"resource.{path}") for path in _OF_A_RESOURCE)
    periods = {f"{length:g}": name for name, length in pay_periods(model.time_unit).items()}
    return [cost, periods.get(per, per), *rest]


def diagram_settings(model: Diagram) -> dict[str, str | None]:
    run = model.run
    return {
        "Time limit": "none" if run.time_limit is None else run.time_limit or f"{DEFAULT_TIME_LIMIT} (default)",
        "The site's hours": run.hours,
        "Cycles and timed waits": "leave out the site's hours off" if run.working_clock and run.hours else None,
        "Overhead": f"{model.overhead.cost} per {model.overhead.per} {model.time_unit}" if model.overhead else None,
        "Warm-up": run.warm_up,
        "Random numbers": "classic" if run.classic else "a stream for each node",
        "Stop on starts": f"{stop.name}: {stop.starts}" if (stop := run.stop_activity) else None,
        "Stop on content": f"{full.name}: {full.content}" if (full := run.stop_queue) else None,
        "Stop when": run.stop_when,
        "Correlation method": model.correlation_method if model.correlations else None,
    }


def diagram_chapters(run: DiagramRun) -> Iterator[Chapter]:
    """A table with no rows is left out later."""
    queues = run.model.nodes_of(Queue)
    most = _MOST_CHARTS_OF_A_KIND
    holdups = " ".join([*caveats(run), *bottleneck_sentences(run, most_holdups=3)])
    yield Chapter("resources", "Resources", [holdups, plots.shares_plot(run), tables.shares_table(run)])
    output = history_plots.main_output(run)
    if output and any(queue.output and queue.name == output for queue in queues):
        chart = plots.rate_plot(run, output)
    else:
        chart = history_plots.production_plot(run, [output] if output else [])
    yield Chapter(
        "production_and_costs", "Production and costs", [tables.production_table(run), tables.costs_table(run), chart]
    )
    timed = [queue for queue in queues if queue.name in run.detail.waits][:most]
    charts = [plots.waits_plot(run, queue.name) for queue in timed]
    yield Chapter("waits", "Waits", [*(wait_sentence(run, queue) for queue in timed), tables.waits_table(run), *charts])
    followed = list(run.detail.moves)
    balance = plots.balance_plot(run, followed, *plots.balance_span(run))
    charts = [plots.cycles_plot(run, home) for home in followed[:most]]
    each = [table.abridged or table for table in tables.each_cycle_tables(run)]
    places = tables.places_table(run, run.routes)
    yield Chapter("cycles", "Cycles", [tables.cycles_table(run), balance, *charts, *each, places], True)
    which = f"These are of run {run.shown + 1} of {run.replications:,}." * (run.replications > 1)
    yield Chapter("classic_report", "Classic report", [which, *detail_tables(run.detail, run.model)], True)
    spreads = {queue.name: run.detail.queues[queue.name]["SDCount"] for queue in filter(run.model.circulates, queues)}
    changing = sorted((name for name in spreads if spreads[name]), key=lambda name: -spreads[name])
    varying = [name for name, figures in run.detail.activities.items() if figures["SDDur"]]
    charts = [history_plots.histogram_plot(run, name) for name in (*changing[:most], *varying[:most])]
    yield Chapter("histograms", "Histograms", [history_plots.content_plot(run, changing[:1]), *charts], True)
