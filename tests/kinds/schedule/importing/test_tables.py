import openpyxl
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.errors import FileError
from tests.cli.calling import answer, call
from tests.kinds.importing import column, imported

MS_PROJECT = """ID,Task Mode,Task Name,Duration,Start,Predecessors,Resource Names
11,Auto,Dig,5 days,Mon 1/4/27,,Crew
12,Auto,"Walls, east",2 wks,,11,
13,Auto,Roof,4 hrs,,12FS+3 days,
14,Auto,Paint,1 day?,,"12SS+1 wk,13FF+2 days",
"""


def test_ms_projects_export():
    plan, notes = imported(MS_PROJECT)
    assert column(plan, "name") == ["Dig", "Walls, east", "Roof", "Paint"]
    assert column(plan, "duration") == ["5", "10", "0.5", "1"]
    assert ez.simulate(plan, replications=1).summary["Duration"].mean == 5 + 10 + 3 + 0.5 + 2
    assert "Resource Names" in notes and "converted to days" in notes


def test_a_workbook_on_the_command_line(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Bridge"], [], ["ID", "Duration", "Predecessors"], [1, 2.5], [2, "1 wk", 1]]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert call("import", tmp_path / "a.xlsx", tmp_path / "a.ezs")[0] == 0
    assert answer("run", tmp_path / "a.ezs")["summary"]["Duration"]["mean"] == 7.5


@pytest.mark.parametrize(
    ("text", "durations", "note"),
    [
        ("ID,Optimistic,Most likely,Pessimistic\nA,1,2,1 wk\nB,3,3,3", ["Triangular[1,2,5]", "3"], "Triangular"),
        ("ID,a,m,b,Distribution\nA,1,2,4,pert", ["Pert[1,2,4]"], ""),
        ("ID;Duration\nA;1,5 days\nB;2", ["1.5", "2"], ""),
        ("ID,Duration\nA,uniform[1,2]", ["Uniform[1,2]"], ""),
        ("ID,Duration (weeks)\nA,2\nB,Uniform[1,2]\nC,3 d", ["10", "5*(Uniform[1,2])", "3"], "converted"),
        ("ID,Duration,Optimistic,Pessimistic\nA,2,1,4", ["Triangular[1,2,4]"], ""),
        ("Task,Duration\nFloor,3\nRoof,2\nTotal,5", ["3", "2"], '"Total" in row 4'),
        ("Location,ID,Duration\nEast,A,3\nWest,B,2", ["3", "2"], "Location"),
        ("ID,Duration,Predecessor,Successor\nA,3,,B\nB,2,A,", ["3", "2"], ""),
        ("ID,Duration,Summary\n1,9,Yes\n2,4,No", ["4"], "1 summary task"),
        ("ID,Duration,Predecessors\n2,1,\n3,1,2\n4,6,3\n5,7,4", ["1", "1", "6", "7"], ""),
    ],
)
def test_forms_of_duration(text, durations, note):
    plan, notes = imported(text)
    assert (plan.kind, column(plan, "duration")) == ("schedule", durations)
    assert note in notes


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,1,\nB,,A", r"row 4.*blank"),
        ("A,1,\nA,2,", r"row 4.*Row 3 has this id"),
        ("A,1,\nB,2,Z", r'row 4.*No activity has the id "Z"'),
        ("A,1,C\nB,2,A\nC,1,B", r"row 3.*loop: A → B → C → A"),
        ("A,3 moons,", r"row 3.*unit"),
        ("A,5-3,", r"row 3.*range"),
        ("A,#DIV/0!,", r"row 3.*error of the spreadsheet"),
        ("A,#N/A,", r"row 3.*error of the spreadsheet"),
        ("A,-2,", r"row 3.*0 or more"),
        ("A,1,\nB,1,AFS+5 moons", r"row 4.*working days"),
        ("A,1,\nB,1,\nC,1,A,B", r"row 5.*no heading"),
    ],
)
def test_an_error_names_its_row(rows, message):
    with pytest.raises(FileError, match=message):
        imported(f"Bridge\nID,Duration,Predecessors\n{rows}")


@pytest.mark.parametrize(
    ("rows", "duration"),
    [
        ("Dig,4,\nPour,2,Dig\nCure,7,Pour", 4 + 2 + 7),
        ("Dig,4,-\nPour,2,DigSS+1\nCure,7,Pour FS+2", 1 + 2 + 2 + 7),
        ('Dig,4,\nPour,2,\nCure,7,"Dig, Pour"', 4 + 7),
        ('"Dig, east",4,\nPour,2,"""Dig, east"""', 4 + 2),
        ("1st floor,4,\n2nd floor,2,1st floor\n3rd floor,7,2nd floor", 4 + 2 + 7),
        ("Dig,4,\nPour,2,1\nCure,7,2SS+1 day", 4 + 1 + 7),
        ("1F,4,\n2F,2,1FS+1", 4 + 1 + 2),
    ],
)
def test_with_no_ids_predecessors_are_names_or_the_numbers_of_rows(rows, duration):
    plan, _ = imported(f"Activity,Duration,Predecessors\n{rows}")
    assert ez.simulate(plan, replications=1).summary["Duration"].mean == duration


def test_the_links_of_a_summary_task_are_not_lost_silently():
    with pytest.raises(FileError, match=r"row 3.*summary"):
        imported("ID,Duration,Summary,Predecessors\n1,2,No,\n2,9,Yes,1\n3,4,No,")
