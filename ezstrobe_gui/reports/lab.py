"""What a lab report says, in order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..analysis.runs import Run
from ..analysis.scenarios import Sweep
from ..model.base import Model
from ..model.diagram import Diagram
from ..model.elements import DEFAULT_TIME_LIMIT, Activity, Combi, Queue
from ..model.plans.kinds import Plan, Repetitive, Schedule
from ..model.plans.sheets import sheets_of
from ..model.wording import link_label
from ..projects.plan_run import PlanRun
from ..words import counted
from . import history_plots, of_samples, sample_plots
from .of_any import sections_of
from .of_run import detail_tables, stop_sentences
from .of_sweep import scenarios_table, sweep_plot, verdict
from .plots import Plot
from .tables import Cell, Column, Table, percent

_MOST_CHARTS_OF_A_KIND = 4


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Picture:
    """The model's drawing, network or matrix."""

    model: Model


Block = Heading | Picture | Table | Plot | str


def lab_report(run: Run | PlanRun, sweep: Sweep | None = None, latest: Model | None = None) -> list[Block]:
    """`latest` is the model that was run, perhaps with a newer title, author, description or layout."""
    model = latest or (run.diagram if isinstance(run, Run) else run.plan)
    blocks: list[Block | None] = [Heading(model.title or "Untitled model", 1), model.author]
    blocks += [*model.description.split("\n"), Heading("Model"), Picture(model)]
    blocks += [
        Heading("Inputs"),
        *(_without_blank_columns(table) for table in _inputs(model) if table.rows),
        _settings(run, model),
    ]
    blocks += [Heading("The run")]
    blocks += (
        stop_sentences(run.detail) if isinstance(run, Run) else ["Every replication ran until all the work was done."]
    )
    blocks += [f"Warning: {warning}" for warning in run.warnings] or ["There were no warnings."]
    blocks += _of_diagram(run) if isinstance(run, Run) else _of_plan(run)
    if sweep:
        each = counted(sweep.replications, "replication")
        about = f"Each scenario had {each}, on common random numbers from seed {sweep.seed}."
        blocks += [Heading("Scenarios"), about, *verdict(sweep), *(f"Warning: {warning}" for warning in sweep.warnings)]
        blocks += [sweep_plot(sweep), scenarios_table(sweep)]
    return [block for block in blocks if block]


def repeats_heading(blocks: Sequence[Block], number: int) -> bool:
    """Whether this is a table whose title stands just above it already."""
    block = blocks[number]
    return isinstance(block, Table) and number > 0 and blocks[number - 1] == Heading(block.title)


def _without_blank_columns(table: Table) -> Table:
    kept = [n for n in range(len(table.columns)) if n == 0 or any(row[n] != "" for row in table.rows)]
    return replace(table, columns=[table.columns[n] for n in kept], rows=[[row[n] for n in kept] for row in table.rows])


def _table(title: str, headings: str, rows: list[list[Cell]]) -> Table:
    return Table(title, [Column(heading, decimals=None) for heading in headings.split(", ")], rows)


def _inputs(model: Model) -> Iterator[Table]:
    if isinstance(model, Plan):
        for sheet in sheets_of(model):
            rows = [[field.text(element) for field in sheet.fields] for element in sheet.rows(model)]
            yield Table(sheet.title, [Column(field.heading) for field in sheet.fields], rows)
        return
    assert isinstance(model, Diagram)
    yield _table("Parameters", "Name, Value, Meaning", [[p.name, p.value, p.description] for p in model.parameters])
    yield _table("Results", "Name, Formula, Meaning", [[r.name, r.formula, r.description] for r in model.results])
    yield _table("Correlations", "Parameter, With, rho", [[pair.a, pair.b, pair.rho] for pair in model.correlations])
    yield _table("Queues", "Name, Initial content", [[queue.name, queue.initial] for queue in model.nodes_of(Queue)])
    activities: list[list[Cell]] = [
        [a.name, a.noun, a.duration, *((a.priority, a.semaphore) if isinstance(a, Combi) else ("", ""))]
        for a in model.nodes_of(Activity)
    ]
    yield _table("Activities", "Name, Kind, Duration, Priority, Semaphore", activities)
    labels = ((a.name, b.name, link_label(model.kind_of(link), link)) for a, link, b in model.flows())
    unusual: list[list[Cell]] = [list(row) for row in labels if row[2] not in ("", "1", ">0 , 1")]
    yield _table("Links that do not simply move 1", "From, To, Label", unusual)


def _settings(run: Run | PlanRun, model: Model) -> Table:
    outcome, settings = run.outcome, model.run
    rows: dict[str, object] = {"Seed": outcome.seed, "Replications": outcome.replications}
    rows |= {"Level of the intervals": percent(run.level), "Time unit": model.time_unit}
    if isinstance(model, Diagram):
        rows["Time limit"] = (
            "none" if settings.time_limit is None else settings.time_limit or f"{DEFAULT_TIME_LIMIT} (default)"
        )
        rows |= {
            "Warm-up": settings.warm_up,
            "Random numbers": "classic" if settings.classic else "a stream for each node",
        }
        rows["Stop on starts"] = (stop := settings.stop_activity) and f"{stop.name}: {stop.starts}"
        rows["Stop on content"] = (full := settings.stop_queue) and f"{full.name}: {full.content}"
        rows["Stop when"] = settings.stop_when
    if isinstance(model, Diagram | Schedule) and model.correlations:
        rows["Correlation method"] = model.correlation_method
    if isinstance(model, Repetitive):
        rows |= {"Confidence": model.confidence, "Interval": model.interval, "Cost of a project day": model.day_cost}
        rows["Durations rounded"] = "yes" if model.round_durations else "no"
    return _table("Settings", "Setting, Value", [[name, str(value)] for name, value in rows.items() if value])


def _of_plan(run: PlanRun) -> Iterator[Block | None]:
    for section in sections_of(run):
        if exhibits := section.in_full():
            yield from (Heading(section.title), *exhibits)


def _of_diagram(run: Run) -> Iterator[Block | None]:
    diagram, several = run.diagram, len(run.done) > 1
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
        headline = [name for name in (*run.detail.results, "SimTime") if run.outcome.summary[name].sd]
        for name in headline[:_MOST_CHARTS_OF_A_KIND]:
            yield from of_samples.interval_sentences(name, run.samples[name], run.level)
            yield sample_plots.histogram_plot(name, run.samples[name])
            yield sample_plots.running_mean_plot(name, run.samples[name], run.level)
        yield of_samples.intervals_table(run.samples, run.level)
