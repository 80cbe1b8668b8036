"""Tables such as a schedule's, whose cells hold separators and whose columns are mostly empty."""

import csv
import io

import pytest

from ezstrobe_gui.files.tables import sheet_from_text

HEADING = ["ID", "Name", "Duration", "Predecessors", "Cost"]
TABLES = {
    "semicolons": [HEADING, *([str(n), "Dig", "2", "3;4SS+2", ""] for n in range(5))],
    "commas": [HEADING, *([str(n), "Dig, fill", "Pert[1,2,3]", "3,4SS+2", ""] for n in range(5))],
    "both": [HEADING, ["1", "Dig", "Pert[1,2,3]", "", ""], ["2", "Fill; tamp", "Pert[1,2,3]", "3;4SS+2", "1,5"]],
    "sparse": [HEADING, ["1", "Dig", "", "", ""], ["2", "", "", "", ""], ["3", "Pave", "", "1;2", ""]],
}


def cells(text):
    return [[cell.text for cell in row] for row in sheet_from_text(text, "The table").rows]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("title", ["", "Bridge; draft 2\n", "Bridge, draft 2\n"])
@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("trimmed", [False, True])
def test_the_separator_is_found(name, delimiter, title, trimmed):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(TABLES[name])
    lines = [line.rstrip(delimiter) if trimmed else line for line in text.getvalue().splitlines()]
    assert cells(title + "\n".join(lines))[bool(title) :] == TABLES[name]


def test_a_formula_typed_without_quotes_stays_in_one_cell():
    assert cells("ID,Duration,After\nA,Max[0,Pert[1,2,3]],\nB,Pert[1, 2,3],A;C\nC,x[1,A") == [
        ["ID", "Duration", "After"],
        ["A", "Max[0,Pert[1,2,3]]", ""],
        ["B", "Pert[1,2,3]", "A;C"],
        ["C", "x[1", "A"],
    ]


def test_a_cell_knows_its_place_and_its_key():
    cell = sheet_from_text("\n\n,, Early  START \n,,1", "The table").rows[0][0]
    assert (cell.text, cell.key, cell.place) == ("Early START", "earlystart", "row 3, column 3 (C)")
