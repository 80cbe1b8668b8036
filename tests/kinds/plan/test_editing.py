import random
from dataclasses import replace
from itertools import permutations

import pytest

from ezstrobe_gui.errors import ModelError
from ezstrobe_gui.kinds.design.matrix import Matrix
from ezstrobe_gui.kinds.design.sequencing import sequenced
from ezstrobe_gui.kinds.plan.precedence import quoted, read_ties
from ezstrobe_gui.kinds.registry import kind_of
from ezstrobe_gui.kinds.repetitive import model
from ezstrobe_gui.kinds.repetitive.model import units_from
from ezstrobe_gui.model import edits
from tests.kinds.plans import design, repetitive, schedule


@pytest.mark.parametrize(
    ("text", "ties"),
    [
        ("A-1", [(1, "FS", 0)]),
        ("A-2; a-1ss-1", [(0, "FS", -2), (1, "SS", -1)]),
        ("GLASS, GLASSSS, GLAFF+1 wk", [(3, "FS", 0), (3, "SS", 0), (2, "FF", 5)]),
        ('"x, y"SF + 4 hrs', [(4, "SF", 0.5)]),
        ("x, y", [(4, "FS", 0)]),
    ],
)
def test_an_exact_id_wins(text, ties):
    assert read_ties(schedule(*((x, 1) for x in ("A", "A-1", "GLA", "GLASS", "x, y"))), text) == ties


def test_references_follow_a_renamed_or_removed_activity():
    plan = schedule(("A", 1), ("B", 1, "ASS+2"), ("x, y", 1, "A, B"), ("D", 1, "x, y"), correlations=[("A", "B", 0.5)])
    sheet = kind_of(plan).sheets(plan)[0]
    renamed = sheet.typed(sheet.typed(plan, 0, 0, "Dig, east"), 2, 0, "C")
    assert [job.predecessors for job in renamed.activities] == ["", '"Dig, east"SS+2', '"Dig, east", B', "C"]
    assert renamed.correlations[0].a == "Dig, east"
    removed = plan.without({plan.activities[0].key})
    assert ([job.predecessors for job in removed.activities], removed.correlations) == (["", "B", "x, y"], ())


def test_formulas_follow_a_parameter_and_needs_follow_a_pool():
    plan = design(("P", "2*P"), each={"needs": {"P": "P"}}, pools={"P": "P+1"}, parameters={"P": "1"})
    _, pools, parameters = kind_of(plan).sheets(plan)
    plan = pools.typed(parameters.typed(plan, 0, 0, "Q"), 0, 0, "Civil")
    (job,) = plan.activities
    assert (job.id, job.duration, job.needs, plan.pools[0].value) == ("P", "2*Q", (("Civil", "Q"),), "Q+1")


@pytest.mark.parametrize(
    ("text", "work"),
    [
        ("U3, U1", "31"),
        ("5", "12333"),
        ("x, y, z", "123"),
        ("U1, New, U2, U3", "1123"),
        ("Cellar, U1, U2, U3", "1123"),
        ("U1, Renamed, U3, Roof", "1233"),
        ("U2, U3, Roof", "233"),
        ("U1, U1, U2, U3", "1123"),
    ],
)
def test_work_stays_with_its_unit(text, work):
    plan = repetitive(("A", 1, [1, 2, 3]))
    assert plan.with_units(units_from(text, plan.units)).activities[0].work == tuple(work)


def test_the_names_of_units_survive_being_shown_and_typed_again():
    names = ('5" slab', "Roof, east", "U3")
    assert model.units_from(", ".join(map(quoted, names)), names) == names


def test_a_plans_own_warning_can_be_dismissed():
    plan = replace(schedule(("A", 1)), remarks=("A key is unknown.",))
    (warning,) = kind_of(plan).check(plan)
    assert kind_of(plan).check(edits.dismiss(plan, warning.element.key, warning.code))[0].dismissed


@pytest.mark.parametrize("make", [schedule, design, lambda row: repetitive((*row, [1]))])
def test_any_cell_takes_any_text_or_refuses_it(make):
    plan = make(("A", 1))
    for sheet in kind_of(plan).sheets(plan):
        for column in range(len(sheet.fields)):
            for text in ("", "x y", "nan", '"', "1"):
                try:
                    kind_of(plan).check(sheet.pasted(sheet.typed(plan, 1, column, text), 1, column, [[text], ["1"]]))
                except ModelError as refusal:
                    assert str(refusal).endswith(".")


@pytest.mark.parametrize("seed", range(25))
def test_sequencing_leaves_the_fewest_marks_above_the_diagonal(seed):
    rng = random.Random(seed)
    marks = {x: [s for s in "ABCDEF" if s != x and rng.random() < 0.25] for x in "ABCDEF"}

    def above(order):
        return sum(order.index(source) > order.index(x) for x in order for source in marks[x])

    plan = sequenced(design(*((x, 1, sources) for x, sources in marks.items())))
    assert above([job.id for job in plan.activities]) == min(map(above, permutations(marks)))
    assert all(block[-1] - block[0] == len(block) - 1 for block in Matrix(plan).blocks)
    assert sequenced(plan) == plan
