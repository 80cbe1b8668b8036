"""What the comparison of two models says."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, astuple

from ...datatypes import Json
from ...exhibits.tables import Cell, Column, Report, Table, with_margin
from ...model.measure_words import with_article
from ...model.statistics import FINISHED, WORK_DAYS, WORK_TIME
from ..comparison import Comparison
from ..sampling import ONE_RUN_PROVES_NOTHING, Difference
from ..summary import Summary
from .endings import unfinished_clause
from .samples import margin_column, summaries_json

_MOST_SENTENCES = 5


def comparison_json(comparison: Comparison) -> Json:
    differences = {name: asdict(difference) for name, difference in comparison.differences.items()}
    return vars(comparison) | {
        "a": summaries_json(comparison.a),
        "b": summaries_json(comparison.b),
        "differences": differences,
        "answer": comparison_sentences(comparison, "A", "B"),
    }


def comparison_report(comparison: Comparison, a: str, b: str) -> Report:
    facts: list[tuple[str, Cell]] = [
        ("A", a),
        ("B", b),
        ("Seed", comparison.seed),
        ("Replications", comparison.replications),
    ]
    table = comparison_table(comparison)
    answer = comparison_sentences(comparison, a, b)
    return Report(f"{b} against {a}", facts, (), comparison.warnings, [table], answer)


def main_measures(comparison: Comparison) -> list[str]:
    """Costs, the clock and the Results. A Parameter is an input, and shows by having no spread."""
    has_hours_off = any(_has_hours_off(each) for each in (comparison.a, comparison.b))
    rate = ".WorkRate" if has_hours_off else ".Rate"
    plain = [name for name in comparison.differences if "." not in name or name.endswith((".UnitCost", rate))]
    plain = [name for name in plain if name not in (FINISHED, WORK_DAYS) and (has_hours_off or name != WORK_TIME)]
    varying = [
        name for name in plain if comparison.a[name].sd or comparison.b[name].sd or name in ("SimTime", "Duration")
    ]
    return sorted(varying, key=lambda name: not name.endswith(".UnitCost"))


def comparison_sentences(comparison: Comparison, a: str, b: str) -> list[str]:
    sentences = []
    for letter, title in zip("ab", (a, b), strict=True):
        if clause := unfinished_clause(comparison.endings.get(letter, {})):
            sentences.append(f'In "{title}", {clause}.')
    main = main_measures(comparison)
    fair = [name for name in main if name not in comparison.not_comparable]
    if sentences and (len(fair) < len(main) or not fair):
        sentences.append(
            "Work that was left undone takes no time and costs nothing, so their totals cannot be compared."
        )
    has_named_them = False
    for name in fair[:_MOST_SENTENCES]:
        (mean, margin) = astuple(comparison.differences[name])
        what = with_article(name)
        if mean and (comparison.differences[name].is_clear or margin is None):
            gap = f"{what} is {with_margin(abs(mean), margin, 3)} {'lower' if mean < 0 else 'higher'}"
            sentences.append(f"{gap[0].upper()}{gap[1:]}." if has_named_them else f'In "{b}", {gap} than in "{a}".')
            has_named_them = True
        elif mean is not None:
            sentences.append(f"The two do not measurably differ in {what}.")
    if fair and comparison.replications == 1:
        sentences.append(ONE_RUN_PROVES_NOTHING)
    return sentences


def comparison_table(comparison: Comparison, names: Sequence[str] = ()) -> Table:
    columns = [
        Column("Measure", "One that both have"),
        Column("A", "Its mean", None),
        Column("B", "Its mean", None),
        Column("B − A", "The mean difference, replication by replication", None, 4),
        margin_column(comparison.level),
        Column("Verdict"),
    ]
    rows: list[list[Cell]] = []
    for name in names or dict.fromkeys([*main_measures(comparison), *comparison.differences]):
        difference = comparison.differences[name]
        verdict = "work left undone" if name in comparison.not_comparable else _direction(difference)
        rows.append([name, comparison.a[name].mean, comparison.b[name].mean, *astuple(difference), verdict])
    return Table("Differences", columns, rows)


def _direction(difference: Difference) -> str:
    if not difference.is_clear:
        return ""
    return "B is lower" if (difference.mean or 0) < 0 else "B is higher"


def _has_hours_off(summaries: Mapping[str, Summary]) -> bool:
    rates = (name.removesuffix(".Rate") for name in summaries if name.endswith(".Rate"))
    differs = (summaries[f"{queue}.Rate"] != summaries.get(f"{queue}.WorkRate") for queue in rates)
    return WORK_DAYS in summaries or any(differs)
