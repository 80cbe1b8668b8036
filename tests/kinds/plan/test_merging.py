"""A second table joins a plan by the ids of its activities."""

import pytest

from ezstrobe_gui.errors import FileError
from ezstrobe_gui.files.tables import sheet_from_text
from ezstrobe_gui.kinds.plan.draft import Choices
from ezstrobe_gui.kinds.plan.merging import merge_in_words
from ezstrobe_gui.kinds.registry import kind_of
from tests.kinds.importing import column
from tests.kinds.plans import design, repetitive, schedule

ROAD = schedule(("A", 5), ("B", 3, "A"))


def merged(plan, text):
    sheet, kind = sheet_from_text(text, "second.csv"), kind_of(plan)
    after, notes = kind.draft(sheet).read(plan, Choices(), merging=True)
    return after, " ".join([merge_in_words(kind.sheets(after)[0], plan, after), *notes])


def test_new_columns_fill_old_rows_and_new_ids_are_added():
    plan, said = merged(ROAD, "ID,Name\nC,Roof\nb,Pour")
    rows = [(job.id, job.name, job.duration, job.predecessors) for job in plan.activities]
    assert rows == [("A", "", "5", ""), ("B", "Pour", "3", "A"), ("C", "Roof", "1", "")]
    assert said.startswith("Merged by ID: changed Name in 1 activity and added 1 activity (C). No duration")


def test_a_blank_duration_stays_and_blank_predecessors_go():
    plan, _ = merged(ROAD, "ID,Duration,Predecessors\nA,7,B\nB,,")
    assert (column(plan, "duration"), column(plan, "predecessors")) == (["7", "3"], ["B", ""])


def test_without_ids_it_goes_by_name():
    named, _ = merged(ROAD, "ID,Name\nA,Dig\nB,Pour")
    assert column(merged(named, "Name,Duration\npour,9")[0], "duration") == ["5", "9"]


@pytest.mark.parametrize("table", ["ID,Duration\nA,1\nA,2", "ID,Predecessors\nA,Z", "ID,Predecessors\nA,B"])
def test_a_table_that_would_spoil_the_plan_is_refused(table):
    with pytest.raises(FileError):
        merged(ROAD, table)


def test_a_matrix_restates_only_its_own_marks_and_pairs_add():
    plan = design(("A", 1), ("B", 2, ["A"]), ("C", 3, ["A", "B"]))
    assert column(merged(plan, ",B,C\nB,,x\nC,,")[0], "depends_on") == [(), ("A", "C"), ("A",)]
    assert column(merged(plan, "From,To\nC,B\nA,B")[0], "depends_on") == [(), ("A", "C"), ("A", "B")]


def test_a_column_named_after_a_pool_gives_the_needs():
    plan, _ = merged(design(("A", 1), ("B", 2, ["A"]), pools={"Civil": 2}), "ID,civil\nB,2")
    assert (column(plan, "needs"), column(plan, "depends_on")) == ([(), (("Civil", "2"),)], [(), ("A",)])


def test_units_merge_by_name():
    plan, said = merged(repetitive(("A", 1, [2, 3]), ("B", 1, [4, 5], "A")), "ID,U3,u1\nB,6,9\nC,7,8")
    assert plan.units == ("U1", "U2", "U3")
    assert column(plan, "work") == [("2", "3", "0"), ("9", "5", "6"), ("8", "0", "7")]
    assert "No work in some units was given for A, C." in said
