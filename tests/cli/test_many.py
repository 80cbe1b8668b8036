"""An instructor runs a whole class's files."""

import csv
import io
import json

import openpyxl
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.cli import run
from tests.builders import cycle
from tests.cli.calling import call, example


@pytest.fixture(autouse=True)
def homework(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ez.save(cycle(2, title="=1+1", results={"Done": "Work.TotInst"}, run={"time_limit": 9}), tmp_path / "ann.ezs")
    (tmp_path / "bob.ezs").write_text("my homework")
    ez.save(cycle("Typo"), tmp_path / "cy.ezs")
    ez.save(cycle(5, results={"done": "Work.TotInst"}, run={"time_limit": 9}), tmp_path / "di.ezs")


def test_a_bad_file_gets_its_row_and_the_rest_still_run():
    status, output, errors = call("run", "*.ezs", "absent.ezs", "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(output[output.index("File,") :])))
    assert [row["File"] for row in rows] == ["ann.ezs", "bob.ezs", "cy.ezs", "di.ezs", "absent.ezs"]
    assert [(row["Done"], bool(row["Error"])) for row in rows[:4]] == [
        ("5", False),
        ("", True),
        ("", True),
        ("2", False),
    ]
    assert (status, errors.count("Error: "), rows[0]["Title"]) == (1, 3, "'=1+1")
    assert "Typo" in rows[2]["Error"]


def test_kinds_mix_in_a_workbook_of_numbers_and_text():
    assert call("run", "ann.ezs", example("small-design"), "--replications", 5, "-o", "class.xlsx")[0] == 0
    headings, *rows = openpyxl.load_workbook("class.xlsx")["Files"].rows
    ann, design = ({heading.value: cell for heading, cell in zip(headings, row, strict=True)} for row in rows)
    assert (ann["Title"].value, ann["Title"].data_type, ann["Done"].value) == ("=1+1", "s", 5)
    assert design["Duration"].value > 30


def test_a_fault_of_the_program_costs_only_that_file(monkeypatch):
    usual = run.load
    monkeypatch.setattr(run, "load", lambda path: 1 / 0 if path.stem == "ann" else usual(path))
    ann, di = json.loads(call("run", "ann.ezs", "di.ezs", "--format", "json")[1])["files"]
    assert "ZeroDivisionError" in ann["error"]
    assert di["results"] == {"done": 2}
