"""A diagram's part of the lab report."""

from collections.abc import Iterator

from ...exhibits.blocks import Block, Heading
from ...exhibits.tables import Cell, Table, listing
from ...model.diagram import Diagram
from ...model.elements import DEFAULT_TIME_LIMIT, Activity, Combi, Queue
from ...model.fields import text_at
from ...model.hours.clock import Clock
from ...model.hours.week import hours_in_words
from ...model.link_text import link_label
from ...studies.reports import sample_plots, samples
from . import history_plots
from .report import detail_tables
from .resources import plots
from .resources.sentences import resource_sentences
from .resources.tables import resource_tables
from .run import DiagramRun

_MOST_CHARTS_OF_A_KIND = 4
_OF_A_RESOURCE = ("cost", "per", "hours", "breakdowns.between", "breakdowns.repair", "breakdowns.needs")


def diagram_inputs(model: Diagram) -> Iterator[Table]:
    yield listing("Parameters", "Name, Value, Meaning", [[p.name, p.value, p.description] for p in model.parameters])
    yield listing("Results", "Name, Formula, Meaning", [[r.name, r.formula, r.description] for r in model.results])
    yield listing("Correlations", "Parameter, With, rho", [[pair.a, pair.b, pair.rho] for pair in model.correlations])
    yield listing("Queues", "Name, Initial content", [[queue.name, queue.initial] for queue in model.nodes_of(Queue)])
    activities: list[list[Cell]] = [
        [a.name, a.noun, a.duration, a.hours, *((a.priority, a.semaphore) if isinstance(a, Combi) else ("", ""))]
        for a in model.nodes_of(Activity)
    ]
    yield listing("Activities", "Name, Kind, Duration, Hours, Priority, Semaphore", activities)
    yield listing(
        "Resources",
        "Home, Cost of one, Per, Hours, Works between breakdowns, Repair, Repair needs",
        [
            [queue.name, *(text_at(queue, f"resource.{path}") for path in _OF_A_RESOURCE)]
            for queue in model.nodes_of(Queue)
            if queue.resource
        ],
    )
    yield listing(
        "Working hours",
        "Name, Hours, Work in hand",
        [
            [
                each.name,
                hours_in_words(each, Clock.of(model)),
                "stands still" if each.rule == "pause" else "is finished",
            ]
            for each in model.calendars
        ],
    )
    labels = ((a.name, b.name, link_label(model.kind_of(link), link)) for a, link, b in model.flows())
    unusual: list[list[Cell]] = [list(row) for row in labels if row[2] not in ("", "1", ">0 , 1")]
    yield listing("Links that do not simply move 1", "From, To, Label", unusual)


def diagram_settings(model: Diagram) -> dict[str, str | None]:
    run = model.run
    return {
        "Time limit": "none" if run.time_limit is None else run.time_limit or f"{DEFAULT_TIME_LIMIT} (default)",
        "The site's hours": run.hours,
        "Overhead": f"{model.overhead.cost} per {model.overhead.per} {model.time_unit}" if model.overhead else None,
        "Warm-up": run.warm_up,
        "Random numbers": "classic" if run.classic else "a stream for each node",
        "Stop on starts": f"{stop.name}: {stop.starts}" if (stop := run.stop_activity) else None,
        "Stop on content": f"{full.name}: {full.content}" if (full := run.stop_queue) else None,
        "Stop when": run.stop_when,
        "Correlation method": model.correlation_method if model.correlations else None,
    }


def diagram_findings(run: DiagramRun) -> Iterator[Block | None]:
    diagram, several = run.model, run.replications > 1
    if run.routes or resource_sentences(run):
        yield from (Heading("Resources"), *resource_sentences(run), plots.shares_plot(run))
        yield from (table.abridged or table for table in resource_tables(run))
        yield from (plots.waits_plot(run, name) for name in list(run.detail.waits)[:_MOST_CHARTS_OF_A_KIND])
    yield Heading(f"Statistics of replication {run.shown + 1}" if several else "Statistics")
    yield from detail_tables(run.detail, diagram)
    yield Heading("Charts")
    yield history_plots.production_plot(run, [name] if (name := history_plots.main_output(run)) else [])
    cycling = [queue for queue in diagram.nodes_of(Queue) if diagram.circulates(queue)]
    cycling.sort(key=lambda queue: (queue.histogram is None, -(run.detail.queues[queue.name]["SDCount"] or 0)))
    yield history_plots.content_plot(run, [queue.name for queue in cycling[:1]])
    varying = [name for name, figures in run.detail.activities.items() if figures["SDDur"]]
    changing = [queue.name for queue in cycling if queue.histogram or run.detail.queues[queue.name]["SDCount"]]
    for names in (changing, varying):
        yield from (history_plots.histogram_plot(run, name) for name in names[:_MOST_CHARTS_OF_A_KIND])
    if several:
        yield Heading("Replications")
        headline = [name for name in (*run.detail.results, "SimTime") if run.summary[name].sd]
        for name in headline[:_MOST_CHARTS_OF_A_KIND]:
            yield from samples.interval_sentences(name, run.samples[name], run.level)
            yield sample_plots.histogram_plot(name, run.samples[name])
            yield sample_plots.running_mean_plot(name, run.samples[name], run.level)
        yield samples.intervals_table(run.samples, run.level)
