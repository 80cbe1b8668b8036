"""What a trial of small changes says: in sentences, a tornado chart, a table and JSON."""

from dataclasses import asdict, astuple
from itertools import compress

import numpy as np

from ...datatypes import Json
from ...exhibits.plots import Boxes, Mark, Plot, Rule, rows_plot, whiskers
from ...exhibits.tables import Cell, Column, Report, Table, percent, with_margin
from ...model.measure_words import in_words, with_article
from ..advice import Advice, Change

_MOST_BARS = 24
_MOST_SENTENCES = 3


def advice_json(advice: Advice) -> Json:
    changes = list(map(asdict, advice.changes))
    return vars(advice) | {"base": asdict(advice.base), "changes": changes}


def advice_report(advice: Advice, title: str) -> Report:
    facts: list[tuple[str, Cell]] = [("Seed", advice.seed), ("Replications", advice.replications)]
    return Report(
        title or "Untitled model", facts, (), advice.warnings, [advice_table(advice)], advice_sentences(advice)
    )


def _helps(advice: Advice, change: Change) -> bool:
    return change.difference.is_clear and ((change.difference.mean or 0) < 0) == (advice.goal == "minimize")


def change_sentence(advice: Advice, change: Change, measure: str = "") -> str:
    what, (mean, margin) = change.words, astuple(change.difference)
    what = f"Making {what}" if change.change == "faster" else what
    if not change.difference.is_clear and margin is not None:
        return f"{what} makes no measurable difference."
    verb = "lowers" if mean < 0 else "raises"
    return f"{what} {verb} {measure or with_article(advice.measure)} by {with_margin(abs(mean), margin, 3)}."


def advice_sentences(advice: Advice) -> list[str]:
    """The best few, and the resources of which more would not help."""
    now = f"As it is, {with_article(advice.measure)} is {with_margin(advice.base.mean, advice.base.half_width)}."
    helpful = [change for change in advice.changes if _helps(advice, change)]
    best = helpful[:_MOST_SENTENCES]
    best += [change for change in helpful if change.change != "faster" and change not in best][:1]
    idle = [
        c
        for c in advice.changes
        if c.change == "+1" and not c.difference.is_clear and c.difference.half_width is not None
    ]
    none = ["None of these changes measurably helps."] * (not helpful and advice.replications > 1)
    changes = enumerate((*best, *idle[:2]))
    return [now, *none, *(change_sentence(advice, change, "it" * bool(number)) for number, change in changes)]


def advice_table(advice: Advice) -> Table:
    columns = [
        Column("Change", "Best first"),
        Column("Difference", f"In {in_words(advice.measure)}, replication by replication", None, 3),
        Column("±", f"Of its {percent(advice.level)} confidence interval", None, 2),
        Column("Verdict"),
    ]
    rows: list[list[Cell]] = [
        [
            change.words,
            *astuple(change.difference),
            "helps" if _helps(advice, change) else "harms" if change.difference.is_clear else "not measurable",
        ]
        for change in advice.changes
    ]
    return Table("Changes", columns, rows)


def tornado_plot(advice: Advice) -> Plot | None:
    largest = sorted(advice.changes, key=lambda change: -abs(change.difference.mean or 0))[:_MOST_BARS]
    if not largest:
        return None
    means, margins = np.nan_to_num(np.array([astuple(change.difference) for change in largest], float)).T
    rows, marks = np.arange(len(largest), dtype=float), list[Mark]([Rule(0)])
    kinds = np.array([0 if _helps(advice, change) else 1 if change.difference.is_clear else 2 for change in largest])
    for kind, (name, colour) in enumerate((("Helps", 2), ("Harms", 1), ("Not measurable", 7))):
        if (own := kinds == kind).any():
            tips = [change_sentence(advice, change) for change in compress(largest, own)]
            left, right = np.minimum(means[own], 0), np.maximum(means[own], 0)
            marks.append(Boxes(left, right, rows[own] - 0.35, rows[own] + 0.35, name, colour, tips))
    labels = [change.words for change in largest]
    x_label = f"Change in {in_words(advice.measure)}"
    return rows_plot(
        "What each change does", x_label, [*marks, whiskers(means - margins, means + margins, rows)], labels
    )
