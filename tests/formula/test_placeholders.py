"""What people write where they have no value yet is called that, and is not read as a formula."""

import pytest

from ezstrobe_gui.formula.parser import FormulaError
from ezstrobe_gui.model.scope import Scope
from tests.builders import cycle
from tests.cli.calling import call

PLACEHOLDERS = ["n/a", "N/A", "n.a.", "NA", "TBD", "tbc", "?", "???", "-", "—", "unknown", "None"]


@pytest.mark.parametrize("text", [*PLACEHOLDERS, "#N/A"])
def test_a_typed_placeholder_is_named_whole(text):
    with pytest.raises(FormulaError) as caught:
        Scope(cycle()).bind(f" {text}")
    assert caught.value.message.startswith(f'"{text}" gives no value. Type a number')
    assert (caught.value.start, caught.value.end) == (1, 1 + len(text))


def test_parameters_may_still_have_such_names():
    scope = Scope(cycle(parameters={"n": 6, "a": 2, "TBD": 5}))
    assert (scope.constant("n/a"), scope.constant("TBD")) == (3, 5)


@pytest.mark.parametrize(("text", "unknown"), [("n/a", "a"), ("nA", "nA")])
def test_what_looks_like_a_real_formula_is_told_its_unknown_name(text, unknown):
    with pytest.raises(FormulaError, match=f"Nothing is called {unknown}"):
        Scope(cycle(parameters={"n": 6})).bind(text)


@pytest.mark.parametrize("text", PLACEHOLDERS)
@pytest.mark.parametrize(
    "table",
    [
        "ID,Duration,Predecessors\nA,2,\nB,{},A\n",
        "ID,Duration (weeks),Predecessors\nA,2 days,\nB,{},A\n",
        "ID,Optimistic,Likely,Pessimistic\nA,1,2,3\nB,{},2,3\n",
    ],
)
def test_a_placeholder_in_a_table_is_refused_at_its_cell(tmp_path, table, text):
    (tmp_path / "plan.csv").write_text(table.format(text), encoding="utf-8")
    status, _, said = call("import", tmp_path / "plan.csv", tmp_path / "plan.ezs", "--as", "schedule")
    assert status == 1
    assert "row 3, column 2" in said
    assert f'is "{text}", which gives no value' in said
