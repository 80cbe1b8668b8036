"""What the commands print, and their exit statuses."""

import csv
import io
import json

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui import folders
from ezstrobe_gui.cli.main import main
from tests.builders import cycle
from tests.cli import calling

EARTHMOVING = folders.resources() / "examples" / "earthmoving.ezs"


@pytest.fixture
def ezstrobe(capsys):
    def call(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as leaving:
            status = leaving.code
        return status, *capsys.readouterr()

    return call


@pytest.fixture
def saved(tmp_path):
    def save(model):
        ez.save(model, tmp_path / "model.ezs")
        return tmp_path / "model.ezs"

    return save


def row(text, name):
    return next(line.split() for line in text.splitlines() if line.split()[:1] == [name] and " needs " not in line)


def test_the_text_report_says_why_it_stopped_and_repeats_with_its_seed(ezstrobe):
    status, text, complaints = ezstrobe("run", EARTHMOVING, "--seed", 7)
    assert (status, complaints) == (0, "")
    assert "Load needs >=15 in SoilInStkPl, which holds 10" in text
    assert row(text, "DumpdSoil")[1:3] == ["990.00", "990.00"]
    assert ezstrobe("run", EARTHMOVING, "--seed", 7)[1] == text != ezstrobe("run", EARTHMOVING, "--seed", 8)[1]


def test_columns_never_run_together(ezstrobe, saved):
    lump = {"amount": 4e11}
    model = cycle(123456789.25, crew=4e11, draw=lump, release=lump, run={"time_limit": 1e11})
    text = ezstrobe("run", saved(model))[1]
    for heading, name in (("Queue", "Crew"), ("Activity", "Work")):
        assert len([float(cell) for cell in row(text, name)[1:]]) == len(row(text, heading)) - 1


def test_json_holds_the_overrides_and_the_figures(ezstrobe):
    options = ("--seed", 7, "--set", "nTrucks=3", "--replications", 4, "--format", "json")
    report = json.loads(ezstrobe("run", EARTHMOVING, *options)[1])
    assert (report["seed"], report["replications"], report["parameters"]) == (7, 4, {"nTrucks": 3})
    assert report["queues"]["TrkWtLd"]["TotCount"] == 3 + 66
    assert report["summary"]["Load.TotInst"]["mean"] == 66


def test_the_name_of_the_output_chooses_csv(ezstrobe, tmp_path):
    assert ezstrobe("run", EARTHMOVING, "-o", tmp_path / "out.csv") == (0, "", "")
    rows = list(csv.reader(io.StringIO((tmp_path / "out.csv").read_text(encoding="utf-8-sig"))))
    assert next(float(cells[1]) for cells in rows if cells[:1] == ["DumpdSoil"]) == 990


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (("run", "absent.ezs"), 1, "no such file"),
        (("run", __file__), 1, "test_commands.py"),
        (("run", EARTHMOVING, "--set", "nTruks=3"), 1, "nTrucks"),
        (("run", EARTHMOVING, "--seed", "0"), 2, "whole number"),
        (("rnu", EARTHMOVING), 2, "Did you mean run?"),
        (("export", EARTHMOVING, "drawing.bmp"), 2, ".svg"),
    ],
)
def test_a_mistake_gets_a_message_and_a_status(ezstrobe, private_home, arguments, status, words):
    result = ezstrobe(*arguments)
    assert result[:2] == (status, "") and words in result[2]
    assert not (private_home / "errors.log").exists()


def test_the_model_is_never_overwritten_by_its_report(ezstrobe, saved):
    path = saved(cycle())
    assert ezstrobe("run", path, "-o", path)[0] == 2
    assert ez.load(path) == cycle()


@pytest.mark.parametrize(
    ("model", "status", "words"),
    [(cycle(), 0, "no problems"), (cycle(crew=0), 0, ": warning: "), (cycle("Uniform[1,3,1,8]"), 1, "decimal point")],
    ids=["sound", "warning", "error"],
)
def test_check_fails_only_on_errors(ezstrobe, saved, model, status, words):
    result = ezstrobe("check", saved(model))
    assert result[0] == status and words in result[1]


def test_examples_are_listed_and_copied_but_never_over_a_students_work(ezstrobe, tmp_path):
    assert "earthmoving.ezs" in ezstrobe("examples")[1]
    (tmp_path / "breakdowns.ezs").write_text("mine")
    assert ezstrobe("examples", tmp_path)[0] == 0
    assert (tmp_path / "earthmoving.ezs").read_bytes() == EARTHMOVING.read_bytes()
    assert (tmp_path / "breakdowns.ezs").read_text() == "mine"


def test_ranking_what_is_no_design_plan_succeeds_with_a_warning():
    arguments = ("run", EARTHMOVING, "--seed", 1, "--replications", 2)
    status, output, errors = calling.call(*arguments, "--rank")
    assert (status, output, "") == calling.call(*arguments) and status == 0
    assert errors.startswith("Warning: --rank has no effect on ") and "which is a diagram" in errors
