import pytest

from ezstrobe_gui.errors import FileError
from tests.kinds.importing import column, imported

WORK = "Table 1: Work\n\nUnit\tActivity\t\t\n\tA\tB\tC\n1\t100\t150\t200\n2\t250\t100\t150\n"
RATES = "Table 2: Rates\n\nActivity\tMean\tSD\nA\t10\t1.0\nB\t20\t2.0\nC\t15\t1.5\n"


@pytest.mark.parametrize(
    "texts",
    [
        [WORK, RATES],
        [WORK + "\n" + RATES],
        [RATES + "\n" + WORK],
        ["Unit,A,B,C,Total\nMean,10,20,15\nSD,1,2,1.5\n1,100,150,200,450\n2,250,100,150,500\nTotal,350,250,350"],
        ["ID,Rate,1,2,Total\nA,Normal[10,1],100,250,350\nB,Normal[20,2],150,100,250\nC,Normal[15,1.5],200,150,350"],
    ],
)
def test_the_papers_tables_in_any_arrangement(texts):
    plan = None
    for text in texts:
        plan, notes = imported(text, into=plan)
    assert (plan.units, column(plan, "id")) == (("1", "2"), ["A", "B", "C"])
    assert column(plan, "work") == [("100", "250"), ("150", "100"), ("200", "150")]
    assert column(plan, "rate") == ["Normal[10,1]", "Normal[20,2]", "Normal[15,1.5]"]
    assert "No predecessors" in notes


def test_a_column_of_remarks_is_not_a_unit():
    plan, notes = imported("ID,Rate,East,Remarks\nA,2,4,checked")
    assert plan.units == ("East",) and "Remarks" in notes


def test_an_activity_may_be_called_floor():
    plan, notes = imported("Activity,After,Rate,Idle cost,East,West\nFloor,-,2,50,4,0\nWalls,Floor,3,,6,9")
    assert (plan.units, column(plan, "predecessors"), notes) == (("East", "West"), ["", "Floor"], "")
    assert column(plan, "idle_cost") == ["50", "0"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ID,Rate,U1\nA,1,100 m", r"row 2.*has a unit"),
        ("ID,Rate,U1,U2\nA,1,5,\nB,1,5,5", r"row 2, column 4.*blank"),
        ("ID,Rate,U1\nA,0,5", r"row 2.*above 0"),
        ('ID,Rate,"Floor 1, east"\nA,1,-5', r'Activity "A", work in Floor 1, east: It is -5'),
        ("Unit,A,B\nAfter,,Z\n1,5,5", r'row 2, column 3.*"Z"'),
        ("ID,After,Rate,U1\nA,,1,5\nB,ASS,1,5", r"row 3.*finish to start"),
        (WORK + RATES + "A\t5\t1", r"row 13.*twice"),
        (WORK + RATES + "Z\t5\t1", r'row 13.*"Z"'),
    ],
)
def test_an_error_names_its_row(text, message):
    with pytest.raises(FileError, match=message):
        imported(text)
