"""What a trial of small changes says: in sentences, a tornado chart, a table and JSON."""

from dataclasses import asdict, astuple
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


def advice_json(advice: Advice) -> Json:
    changes = list(map(asdict, advice.changes))
    return vars(advice) | {"base": asdict(advice.base), "changes": changes, "answer": advice_sentences(advice)}


def advice_report(advice: Advice, title: str) -> Report:
    facts: list[tuple[str, Cell]] = [("Seed", advice.seed), ("Replications", advice.replications)]
    return Report(
        title or "Untitled model", facts, (), advice.warnings, [advice_table(advice)], advice_sentences(advice)
    )


def _effect(advice: Advice, change: Change) -> str:
    if change.cures:
        return "lets the work finish"
    if not change.difference.is_clear:
        return "not measurable"
    return "helps" if ((change.difference.mean or 0) < 0) == (advice.goal == "minimize") else "harms"


def change_sentence(advice: Advice, change: Change, measure: str = "") -> str:
    what = change.words
    (mean, margin) = astuple(change.difference)
    what = f"Making {what}" if change.change == "faster" else what
    if change.cures:
        cure = "cures the stall" if advice.ruled_out == "stalled" else "lets every run finish"
        return f"{what} {cure}, and {with_article(advice.measure)} is then {readable(change.mean, 4)}."
    if not mean or (not change.difference.is_clear and margin is not None):
        return f"{what} makes no measurable difference."
    verb = "lowers" if mean < 0 else "raises"
    return f"{what} {verb} {measure or with_article(advice.measure)} by {with_margin(abs(mean), margin, 3)}."


def advice_sentences(advice: Advice) -> list[str]:
    """The best few, and the resources of which more would not help."""
    if advice.ruled_out:
        return _of_unfinished_work(advice)
    now = f"As it is, {with_article(advice.measure)} is {with_margin(advice.base.mean, advice.base.half_width)}."
    helpful = [change for change in advice.changes if _effect(advice, change) == "helps"]
    best = helpful[:_MOST_SENTENCES]
    best += [change for change in helpful if change.change != "faster" and change not in best][:1]
    additions = (change for change in advice.changes if change.change == "+1")
    idle = [each for each in additions if not each.difference.is_clear and each.difference.half_width is not None]
    sentences = [now]
    if advice.endings.get("cut_off"):
        sentences.append(
            f"That is for the part of the work done by the time limit: {unfinished_clause(advice.endings)}."
        )
    if advice.replications == 1:
        sentences.append(ONE_RUN_PROVES_NOTHING)
    elif not helpful:
        sentences.append("None of these changes measurably helps.")
    for number, change in enumerate((*best, *idle[:2])):
        sentences.append(change_sentence(advice, change, "it" if number else ""))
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
        columns = [Column("Change", "Best first"), Column(caption(advice.measure), "With this change", None, 4)]
        cures: list[list[Cell]] = [[each.words, each.mean, _effect(advice, each)] for each in advice.changes]
        return Table("Changes", [*columns, Column("Verdict")], cures)
    columns = [
        Column("Change", "Best first"),
        Column("Difference", f"In {in_words(advice.measure)}, replication by replication", None, 3),
        margin_column(advice.level),
        Column("Verdict"),
    ]
    rows = [[change.words, *astuple(change.difference), _effect(advice, change)] for change in advice.changes]
    return Table("Changes", columns, rows)


def tornado_plot(advice: Advice) -> Plot | None:
    largest = sorted(advice.changes, key=lambda change: -abs(change.difference.mean or 0))[:_MOST_BARS]
    if not largest or advice.ruled_out:
        return None
    means, margins = np.nan_to_num(np.array([astuple(change.difference) for change in largest], float)).T
    rows = np.arange(len(largest), dtype=float)
    marks = list[Mark]([Rule(0)])
    effects = np.array([_effect(advice, change) for change in largest])
    for effect, colour in (("helps", 2), ("harms", 1), ("not measurable", 7)):
        if (own := effects == effect).any():
            tips = [change_sentence(advice, change) for change in compress(largest, own)]
            left = np.minimum(means[own], 0)
            right = np.maximum(means[own], 0)
            marks.append(Boxes(left, right, rows[own] - 0.35, rows[own] + 0.35, effect.capitalize(), colour, tips))
    marks.append(whiskers(means - margins, means + margins, rows))
    labels = [change.words for change in largest]
    return rows_plot("What each change does", f"Change in {in_words(advice.measure)}", marks, labels)
