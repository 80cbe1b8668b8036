"""Reports on a steady state: the warm-up with its plot, and the table of batch means."""

from ...datatypes import Json
from ...exhibits.plots import Curve, Mark, Plot, Rule, with_unit
from ...exhibits.tables import Cell, Column, Report, Table, percent, readable
from ...model.diagram import Diagram
from ...words import counted, listed
from ..batching import Batches
from ..independence import lag_correlation
from ..summary import summarise
from ..warm_up import Transient, advised_cut, moving_average

_MANY_BATCHES = 100
"""Up to this many, the run is judged in the same slices, so that fewer batches would hardly help."""


def welch_plot(transient: Transient, name: str, is_queue: bool, window: int, cut: float, unit: str) -> Plot:
    """Plots one series over time with its moving average, and a line at the cut that the user can drag."""
    series = transient.series[name]
    marks: list[Mark] = [
        Curve(transient.times, series, f"Mean of {counted(transient.replications, 'replication')}", 5, width=1),
        Curve(transient.times, moving_average(series, window), "Moving average", 0),
        Rule(cut, f"cut at {readable(cut)}", colour=1, draggable=True),
    ]
    return Plot(f"Welch's plot of {name}", with_unit("Time", unit), "Content" if is_queue else "Start rate", marks)


def batches_table(batches: Batches, level: float) -> Table:
    columns = [
        Column("Measure", "Taken afresh in each batch"),
        Column("n", "The batches in which it is defined"),
        Column("Mean", "Its average over them", None),
        Column(
            "Confidence ±", f"With {percent(level)} confidence, the steady mean is within this of the mean", None, 3
        ),
        Column("Lag-1 correlation", "Between each batch and the next. With few batches it is very rough."),
        Column("Advice", "It also rests on fine slices of the run, which show more than the batches can."),
    ]
    rows: list[list[Cell]] = []
    for name, values in batches.samples.items():
        summary = summarise(values, level)
        lag = lag_correlation(values)
        advice = "Too short: run longer" if name in batches.dependent else ""
        rows.append([name, summary.n, summary.mean, summary.half_width, lag, advice])
    note = f"Seed {batches.seed}, in batches of {readable(batches.length)} from time {readable(batches.start)}."
    return Table("Batch means", columns, rows, " ".join([note, *_left_out(batches)]))


def _left_out(batches: Batches) -> list[str]:
    if not batches.left_out:
        return []
    advice = "For a rate in each batch, use a Queue's Rate, or write it as Work.TotInst/ObservedTime."
    return [f"Left out, for counting from time 0: {listed(batches.left_out, 6)}. {advice}"]


def dependence_warning(batches: Batches) -> str:
    """Warns of batches that are too short to be independent. It gives an empty text if they are long enough."""
    if not batches.dependent:
        return ""
    doubt = (
        f"The batches of {listed(batches.dependent, 4)} are too short to be independent, "
        "so their intervals may be too narrow."
    )
    if batches.count > _MANY_BATCHES:
        return f"{doubt} Run longer, or use fewer batches."
    return f"{doubt} Run longer: try a run that is five times as long."


def batch_warnings(batches: Batches) -> list[str]:
    warnings = _left_out(batches)
    if doubt := dependence_warning(batches):
        warnings.append(doubt)
    return warnings


def warm_up_report(transient: Transient, diagram: Diagram) -> Report:
    name, cut = advised_cut(transient, diagram) or ("", None)
    if cut is None:
        advice = f"{name or 'The model'} never settles in this run. Run longer, or study it as a job with an end."
    elif cut:
        advice = f"Use a warm-up of {readable(cut)}: by MSER-5, the content of {name} has settled by then."
    else:
        advice = f"No warm-up is needed: by MSER-5, the content of {name} is steady from the start."
    columns = [Column("Series", "A Queue's content, or an activity's starts"), Column("Settles at", "", None)]
    rows: list[list[Cell]] = [[each, transient.cut(each)] for each in transient.series]
    table = Table("Warm-up", columns, rows, "A dash: never.")
    facts: list[tuple[str, Cell]] = [("Seed", transient.seed), ("Replications", transient.replications)]
    return Report(diagram.title or "Untitled model", facts, tables=[table], answer=[advice])


def warm_up_json(transient: Transient, diagram: Diagram) -> Json:
    name, cut = advised_cut(transient, diagram) or (None, None)
    cuts = {each: transient.cut(each) for each in transient.series}
    return {"seed": transient.seed, "replications": transient.replications, "warm_up": cut, "by": name, "cuts": cuts}
