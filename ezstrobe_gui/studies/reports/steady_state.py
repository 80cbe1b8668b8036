"""The warm-up's plot, and the table of batch means."""

import numpy as np

from ...exhibits.plots import Curve, Mark, Plot, Rule, with_unit
from ...exhibits.tables import Cell, Column, Table, percent, readable
from ...words import counted, listed
from ..batching import Batches, lag_correlation
from ..summary import summarise
from ..warm_up import Transient, moving_average


def welch_plot(transient: Transient, name: str, is_queue: bool, window: int, cut: float, unit: str) -> Plot:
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
        Column("Lag-1 correlation", "Between each batch and the next. It should be near 0."),
        Column("Advice"),
    ]
    rows: list[list[Cell]] = []
    for name, values in batches.samples.items():
        s, lag = summarise(values, level), lag_correlation(values)
        dependent = lag is not None and lag > 2 / np.sqrt(s.n)
        rows.append([name, s.n, s.mean, s.half_width, lag, "Not independent: run longer" if dependent else ""])
    note = f"Seed {batches.seed}, in batches of {readable(batches.length)} from time {readable(batches.start)}."
    if batches.left_out:
        note += (
            f" Left out, for counting from time 0: {listed(batches.left_out, 6)}."
            " For a rate in each batch, write it as Work.TotInst/ObservedTime."
        )
    return Table("Batch means", columns, rows, note)
