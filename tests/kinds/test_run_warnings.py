"""A run gives each warning with the problem that it tells of."""

from ezstrobe_gui.kinds.registry import run_model
from ezstrobe_gui.model import edits
from tests.builders import cycle


def test_a_warning_comes_with_its_problem_until_that_is_dismissed_and_again_once_it_is_brought_back():
    model = cycle(crew=15, draw={"condition": ">=15"}, run={"time_limit": 10})
    run = run_model(model)
    (warning,) = run.warnings_in(model)
    assert warning.problem.code == "tests-more-than-it-takes" and run.warnings == [warning.words]

    dismissed = edits.dismiss(model, warning.problem.element.key, warning.problem.code)
    assert run.warnings_in(dismissed) == []
    (brought_back,) = run_model(dismissed).warnings_in(model)
    assert brought_back.words == warning.words and brought_back.problem.identity == warning.problem.identity


def test_a_warning_about_the_run_as_a_whole_has_no_problem():
    model = cycle("Uniform[-1,3]", run={"time_limit": 100, "seed": 1})
    assert [each.problem for each in run_model(model).warnings_in(model)][-1] is None
