"""Reports the comparison of two models."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict

from ...datatypes import Json
from ...exhibits.tables import Cell, Column, Report, Table, with_margin
from ...model.measure_words import with_article
from ...model.statistics import FINISHED, WORK_DAYS, WORK_TIME
from ...old_names import is_old_name
from ...words import capitalised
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
    return Report(f"{b} against {a}", facts, warnings=comparison.warnings, tables=[table], answer=answer)


def main_measures(comparison: Comparison) -> list[str]:
    """Lists the unit costs, and then the rates, the clock and the Results."""
    has_hours_off = _has_hours_off(comparison.a) or _has_hours_off(comparison.b)
    rate = ".WorkRate" if has_hours_off else ".Rate"
    left_out = [FINISHED, WORK_DAYS]
    if not has_hours_off:
        left_out.append(WORK_TIME)

    def is_main(name: str) -> bool:
        is_a_detail = "." in name and not name.endswith((".UnitCost", rate))
        if is_a_detail or name in left_out:
            return False
        # A Parameter is an input, and shows that by having no spread.
        has_spread = bool(comparison.a[name].sd or comparison.b[name].sd)
        return has_spread or name in ("SimTime", "Duration")

    return sorted(filter(is_main, comparison.differences), key=lambda name: not name.endswith(".UnitCost"))


def comparison_sentences(comparison: Comparison, a: str, b: str) -> list[str]:
    """Says how the model with the title `b` differs from that with the title `a`."""
    sentences = []
    for letter, title in (("a", a), ("b", b)):
        if clause := unfinished_clause(comparison.endings.get(letter, {})):
            sentences.append(f'In "{title}", {clause}.')
    leaves_work_undone = bool(sentences)
    main = main_measures(comparison)
    fair = [name for name in main if name not in comparison.not_comparable]
    if leaves_work_undone and (len(fair) < len(main) or not fair):
        sentences.append(
            "Work that was left undone takes no time and costs nothing, so their totals cannot be compared."
        )
    sentences += _difference_sentences(comparison, fair[:_MOST_SENTENCES], a, b)
    if fair and comparison.replications == 1:
        sentences.append(ONE_RUN_PROVES_NOTHING)
    return sentences


def _difference_sentences(comparison: Comparison, names: Sequence[str], a: str, b: str) -> Iterator[str]:
    """Yields a sentence for each measure. Only the first that tells of a difference names the two models."""
    has_named_them = False
    for name in names:
        difference = comparison.differences[name]
        if difference.mean is None:
            continue
        what = with_article(name)
        is_within_its_margin = difference.half_width is not None and not difference.is_clear
        if difference.mean == 0 or is_within_its_margin:
            yield f"The two do not measurably differ in {what}."
            continue
        amount = with_margin(abs(difference.mean), difference.half_width, 3)
        side = "lower" if difference.mean < 0 else "higher"
        if has_named_them:
            yield f"{capitalised(what)} is {amount} {side}."
        else:
            yield f'In "{b}", {what} is {amount} {side} than in "{a}".'
        has_named_them = True


def comparison_table(comparison: Comparison, names: Sequence[str] = ()) -> Table:
    """Makes a table of these measures or, if none is named, of all of them with the main ones first."""
    columns = [
        Column("Measure", "One that both have"),
        Column("A", "Its mean", None),
        Column("B", "Its mean", None),
        Column("B − A", "The mean difference, replication by replication", None, 4),
        margin_column(comparison.level),
        Column("Verdict"),
    ]
    if not names:
        measures = [name for name in comparison.differences if not is_old_name(name)]
        names = list(dict.fromkeys([*main_measures(comparison), *measures]))
    rows: list[list[Cell]] = []
    for name in names:
        difference = comparison.differences[name]
        verdict = "work left undone" if name in comparison.not_comparable else _direction(difference)
        mean_a = comparison.a[name].mean
        mean_b = comparison.b[name].mean
        rows.append([name, mean_a, mean_b, difference.mean, difference.half_width, verdict])
    return Table("Differences", columns, rows)


def _direction(difference: Difference) -> str:
    if not difference.is_clear:
        return ""
    return "B is lower" if (difference.mean or 0) < 0 else "B is higher"


def _has_hours_off(summaries: Mapping[str, Summary]) -> bool:
    """Tells whether a model counts working days, or has a rate that differs from its rate in working time."""
    if WORK_DAYS in summaries:
        return True
    queues = (name.removesuffix(".Rate") for name in summaries if name.endswith(".Rate"))
    return any(summaries[f"{queue}.Rate"] != summaries.get(f"{queue}.WorkRate") for queue in queues)
