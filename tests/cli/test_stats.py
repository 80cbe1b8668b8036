import pytest

from tests.cli.calling import answer, call
from tests.studies.test_intervals import CYCLE_TIMES


@pytest.fixture
def table(tmp_path):
    def write(*lines):
        (tmp_path / "t.csv").write_text("\n".join(map(str, lines)))
        return tmp_path / "t.csv"

    return write


def test_the_lectures_example(table):
    path = table("Cycle", *CYCLE_TIMES)
    cycle = answer("stats", path, "--error", 0.1)["summary"]["Cycle"]
    assert (cycle["half_width"], cycle["prediction_half_width"]) == pytest.approx((0.6657, 1.9971), abs=5e-5)
    assert cycle["runs_needed"] == 355
    assert "needs about 355" in call("stats", path, "--error", 0.1)[1]


def test_level_and_tails(table):
    assert answer("stats", table("x", *range(1, 501)), "--level", 0.9, "--tails", 1)["empirical"] == {"x": [1, 450]}


def test_an_ambiguous_number_needs_the_decimal_option(table):
    path = table("x", "1,250", "1,750")
    status, _, errors = call("stats", path)
    assert status == 1 and "row 2, column 1" in errors and "--decimal" in errors
    assert answer("stats", path, "--decimal", "comma")["summary"]["x"]["mean"] == 1.5


def test_one_observation_has_no_interval(table):
    only = answer("stats", table("x", 4), "--error", 1)["summary"]["x"]
    assert (only["mean"], only["half_width"], only["runs_needed"]) == (4, None, None)


def test_a_heading_like_a_formula_stays_text(table):
    output = call("stats", table("=A1+B1", 1, 2), "--format", "csv")[1]
    assert output.count("=A1+B1") == output.count("'=A1+B1") > 0
