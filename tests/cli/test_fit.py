import numpy as np
import pytest

from tests.cli.calling import answer, call
from tests.studies.test_flaws import CASES, case


def table(folder, **columns):
    np.savetxt(folder / "t.csv", np.c_[*columns.values()], "%.4f", ",", header=",".join(columns), comments="")
    return folder / "t.csv"


def test_a_column_that_numbers_the_rows_is_passed_over(tmp_path):
    gaps = np.random.default_rng(1).exponential(12, 300).round(4)
    found = answer("fit", table(tmp_path, No=np.arange(1, 301), Gap=gaps))
    assert (found["column"], found["fits"][0]["formula"]) == ("Gap", f"Exponential[{gaps.mean():.4g}]")


def test_of_several_columns_one_must_be_chosen(tmp_path):
    draw = np.random.default_rng(1)
    path = table(tmp_path, Load=draw.normal(10, 1, 200), Haul=draw.uniform(3, 7, 200))
    status, _, errors = call("fit", path)
    assert status == 1 and '--column: "Load", "Haul"' in errors
    assert answer("fit", path, "--column", "haul")["fits"][0]["formula"].startswith("Uniform[")


def test_it_says_when_nothing_fits(tmp_path):
    two_kinds = np.random.default_rng(1).normal([5, 20], 1, (100, 2)).ravel()
    assert "None of these fits well" in call("fit", table(tmp_path, Load=two_kinds))[1]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("drift", "a rising trend"),
        ("learning", "a learning curve"),
        ("dependent", "depends on the previous one"),
        ("two-humps", "two humps: 15 values"),
        ("typo", "observation 40 is 50. The others lie between 4.24 and 6.28."),
    ],
)
@pytest.mark.parametrize("command", ["fit", "stats"])
def test_a_flaw_is_told_in_the_text_and_in_the_json(command, name, words):
    path = CASES / f"{name}.csv"
    warning = answer(command, path)["warnings"][0]
    assert words in warning
    assert f"Warning: {warning}" in call(command, path)[1]


def test_the_advice_guesses_no_other_flaw(tmp_path):
    values = np.tile(case("two-humps"), 10) + np.random.default_rng(1).normal(0, 0.3, 300)
    text = call("fit", table(tmp_path, Load=np.random.default_rng(1).permutation(values)))[1]
    assert "two humps" in text and "None of these fits well" in text
    assert "mistyped" not in text


def test_stats_names_the_column_that_has_the_flaw(tmp_path):
    path = table(tmp_path, Load=np.random.default_rng(1).normal(5, 1, 60), Haul=case("drift"))
    (warning,) = answer("stats", path)["warnings"]
    assert warning.startswith('"Haul" has a rising trend.')
