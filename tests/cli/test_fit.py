import numpy as np

from tests.cli.calling import answer, call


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
