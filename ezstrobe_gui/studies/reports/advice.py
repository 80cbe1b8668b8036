"""Reports a trial of small changes in sentences, a tornado chart, a table and JSON."""

from dataclasses import asdict
from itertools import compress

import numpy as np

from ...datatypes import Json
from ...exhibits.plots import Boxes, Mark, Plot, Rule, rows_plot, whiskers
from ...exhibits.tables import Cell, Column, Report, Table, readable, with_margin
from ...model.measure_words import caption, in_words, with_article
from ..advice import Advice, Change
from ..sampling import ONE_RUN_PROVES_NOTHING
from .endings import unfinished_clause
from .samples import margin_column

_MOST_BARS = 24
_MOST_SENTENCES = 3
_MOST_IDLE_NAMED = 2
_COLOUR_OF_EFFECT = {"helps": 2, "harms": 1, "not measurable": 7}


def advice_json(advice: Advice) -> Json:
    changes = list(map(asdict, advice.changes))
    return vars(advice) | {"base": asdict(advice.base), "changes": changes, "answer": advice_sentences(advice)}


def advice_report(advice: Advice, title: str) -> Report:
    return Report(
        title or "Untitled model",
        facts=[("Seed", advice.seed), ("Replications", advice.replications)],
        warnings=advice.warnings,
        tables=[advice_table(advice)],
        answer=advice_sentences(advice),
    )


def _effect(advice: Advice, change: Change) -> str:
    if change.cures:
        return "lets the work finish"
    if not change.difference.is_clear:
        return "not measurable"
    lowers_it = (change.difference.mean or 0) < 0
    less_is_better = advice.goal == "minimize"
    return "helps" if lowers_it == less_is_better else "harms"


def change_sentence(advice: Advice, change: Change, *, says_it: bool = False) -> str:
    """Says what one change does. With `says_it`, the measure has just been named, and is called "it"."""
    what = f"Making {change.words}" if change.change == "faster" else change.words
    measure = with_article(advice.measure)
    if change.cures and advice.ruled_out == "stalled":
        return f"{what} cures the stall, and {measure} is then {readable(change.mean, 4)}."
    if change.cures:
        return f"{what} lets every run finish, and {measure} is then {readable(change.mean, 4)}."
    mean = change.difference.mean
    if not mean or _is_within_its_margin(change):
        return f"{what} makes no measurable difference."
    if says_it:
        measure = "it"
    amount = with_margin(abs(mean), change.difference.half_width, 3)
    if mean < 0:
        return f"{what} lowers {measure} by {amount}."
    return f"{what} raises {measure} by {amount}."


def _is_within_its_margin(change: Change) -> bool:
    """Tells whether chance could explain the difference. That of one replication has no margin to say so."""
    return change.difference.half_width is not None and not change.difference.is_clear


def advice_sentences(advice: Advice) -> list[str]:
    """Describes the model as it is, the best few changes, and the resources of which more would not help."""
    if advice.ruled_out:
        return _of_unfinished_work(advice)
    value = with_margin(advice.base.mean, advice.base.half_width)
    sentences = [f"As it is, {with_article(advice.measure)} is {value}."]
    if advice.endings.get("cut_off"):
        sentences.append(
            f"That is for the part of the work done by the time limit: {unfinished_clause(advice.endings)}."
        )
    helpful = [change for change in advice.changes if _effect(advice, change) == "helps"]
    if advice.replications == 1:
        sentences.append(ONE_RUN_PROVES_NOTHING)
    elif not helpful:
        sentences.append("None of these changes measurably helps.")
    best = helpful[:_MOST_SENTENCES]
    # The next best change of a resource is told too, lest faster activities take all the places.
    of_resources = [change for change in helpful if change.change != "faster" and change not in best]
    idle = [change for change in advice.changes if change.change == "+1" and _is_within_its_margin(change)]
    told = best + of_resources[:1] + idle[:_MOST_IDLE_NAMED]
    for number, change in enumerate(told):
        sentences.append(change_sentence(advice, change, says_it=number > 0))
    return sentences


def _of_unfinished_work(advice: Advice) -> list[str]:
    now = f"As it is, {unfinished_clause(advice.endings)}, so {with_article(advice.measure)} would mislead."
    cures = [change_sentence(advice, change) for change in advice.changes[:_MOST_SENTENCES]]
    if cures:
        return [now, *cures]
    if advice.ruled_out == "stalled":
        return [now, "No one of these changes cures the stall. Run the model by itself to see what holds it up."]
    return [now, "No one of these changes lets every run finish. Raise the time limit, and ask again."]


def advice_table(advice: Advice) -> Table:
    if advice.ruled_out:
        return _cures_table(advice)
    columns = [
        Column("Change", "Best first"),
        Column("Difference", f"In {in_words(advice.measure)}, replication by replication", None, 3),
        margin_column(advice.level),
        Column("Verdict"),
    ]
    rows: list[list[Cell]] = []
    for change in advice.changes:
        rows.append([change.words, change.difference.mean, change.difference.half_width, _effect(advice, change)])
    return Table("Changes", columns, rows)


def _cures_table(advice: Advice) -> Table:
    """Lists the changes that let the work finish. It gives no differences, since the model as it is would mislead."""
    columns = [
        Column("Change", "Best first"),
        Column(caption(advice.measure), "With this change", None, 4),
        Column("Verdict"),
    ]
    rows: list[list[Cell]] = []
    for change in advice.changes:
        rows.append([change.words, change.mean, _effect(advice, change)])
    return Table("Changes", columns, rows)


def tornado_plot(advice: Advice) -> Plot | None:
    """Plots a bar for each change, with the largest difference at the top."""
    if not advice.changes or advice.ruled_out:
        return None
    by_size = sorted(advice.changes, key=lambda change: -abs(change.difference.mean or 0))
    largest = by_size[:_MOST_BARS]
    means = np.array([change.difference.mean or 0.0 for change in largest])
    margins = np.array([change.difference.half_width or 0.0 for change in largest])
    effects = np.array([_effect(advice, change) for change in largest])
    rows = np.arange(len(largest), dtype=float)
    marks: list[Mark] = [Rule(0)]
    for effect, colour in _COLOUR_OF_EFFECT.items():
        has_it = effects == effect
        if not has_it.any():
            continue
        bars = Boxes(
            left=np.minimum(means[has_it], 0),
            right=np.maximum(means[has_it], 0),
            bottom=rows[has_it] - 0.35,
            top=rows[has_it] + 0.35,
            name=effect.capitalize(),
            colour=colour,
            tips=[change_sentence(advice, change) for change in compress(largest, has_it)],
        )
        marks.append(bars)
    marks.append(whiskers(means - margins, means + margins, rows))
    labels = [change.words for change in largest]
    return rows_plot("What each change does", f"Change in {in_words(advice.measure)}", marks, labels)
