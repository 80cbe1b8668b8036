"""Offers to mend a formula, and the report's headings in formulas."""

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.formula.guesses import with_usual_signs
from ezstrobe_gui.kinds.registry import kind_of
from ezstrobe_gui.model import statistics
from ezstrobe_gui.model.checks import check
from ezstrobe_gui.model.checks.offers import with_offers
from ezstrobe_gui.model.checks.problem import error
from ezstrobe_gui.model.scope import Scope
from ezstrobe_gui.model.typing_help import assess_label, completions
from ezstrobe_gui.studies.summary import measure_name
from tests.builders import cycle
from tests.cli.calling import answer, call, example
from tests.kinds.plans import schedule

KNOWN = {"a": 1, "b": 0, "trucks": 3}


def offered(model):
    return [offer.parameter or offer.text for problem in kind_of(model).check(model) for offer in problem.offers]


@pytest.mark.parametrize(
    ("typed", "offers"),
    [
        ("4,5,9", ["Triangular[4,5,9]"]),
        ("(0.5, 1, 2.5)", ["Triangular[0.5,1,2.5]"]),
        ("4,9", ["Uniform[4,9]", "4.9"]),
        ("9,4", ["9.4"]),
        ("1,05", ["1.05"]),
        ("4-9", ["Uniform[4,9]"]),
        ("4 to 9", ["Uniform[4,9]"]),
        ("9-4", []),
        ("9,5,4", []),
        ("a or b", ["a | b"]),
        ("=2*a", ["2*a"]),
        ("a or pumps", ["a | pumps"]),
        ("2*pumps", ["pumps"]),
        ("2*truck", ["2*trucks", "truck"]),
        ("Normal", []),
        ("2*", []),
    ],
)
def test_a_duration_gets_the_same_offers_in_a_diagram_and_a_plan(typed, offers):
    assert offered(schedule(("A", typed), parameters=KNOWN)) == offers
    assert offered(cycle(typed, parameters=KNOWN)) == offers


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("a AND not b", "a & !b"),
        ("not a > 3 or b = 1", "!(a > 3) | b == 1"),
        ("not(a or b)", "!(a | b)"),
        ("Max[not Q.Cur<>2, 1]", "Max[!(Q.Cur!=2), 1]"),
        ("a>=1 && b=>2", "a>=1 & b>=2"),
        ("or or and", "or | and"),
        ("not + 1", "not + 1"),
    ],
)
def test_words_become_signs_and_keep_their_meaning(typed, meant):
    assert with_usual_signs(typed) == meant


def test_no_distribution_is_offered_where_chance_is_not_allowed():
    assert offered(cycle(run={"time_limit": "4,9"})) == ["4.9"]


def test_an_offer_for_a_label_keeps_its_other_part():
    model = cycle()
    problem = assess_label(Scope(model), model.links[0], "condition", "=2 , 2")
    assert [offer.text for offer in problem.offers] == ["==2 , 2"]


def test_the_message_words_the_offer():
    assert str(check(cycle("4,5,9"))[0]).endswith("A comma cannot stand here. Did you mean Triangular[4,5,9]?")


def test_headings_read_the_statistics_under_them():
    """Two of a crew start at 0, 3, 6 and 9, and never wait."""
    results = {"First": "Work.1stSt+1", "Last": "work.lstst", "Starts": "Work.Tot", "Busy": "Work.Cur-Crew.Cur"}
    outcome = ez.simulate(cycle(3, crew=2, results=results, run={"time_limit": 10}))
    assert [outcome.results[name] for name in results] == [1, 9, 8, 2]


def test_every_classic_heading_is_a_name_and_a_measure():
    scope = Scope(cycle())
    tables = {"Crew": statistics.QUEUE, "Work": statistics.ACTIVITY}
    known = [f"{owner}.{each.name}" for owner, table in tables.items() for each in table]
    for owner, table in tables.items():
        for name, heading, _ in table:
            assert [use.statistic for use in scope.bind(f"{owner}.{heading}").uses] == [name]
            assert measure_name(known, f"{owner}.{heading}") == f"{owner}.{name}"
    assert completions(scope, "Crew.AvC", 8).words == ["AvCont"]


def test_the_command_line_takes_headings():
    sweep = ("sweep", example("earthmoving"), "--vary", "nTrucks=2,8", "--replications", 3, "--seed", 1)
    by_heading = answer(*sweep, "--minimize", "TrkWtLd.AvWait", "--subject-to", "Load.1stSt<1")
    assert by_heading == answer(*sweep, "--minimize", "TrkWtLd.AveWait", "--subject-to", "Load.1stSt<1")
    assert call("run", example("earthmoving"), "--until", "TrkWtLd.AvCont=50%")[0] == 0
    assert "Did you mean 1<2 | 2<1?" in call(*sweep, "--minimize", "SimTime", "--subject-to", "1<2 or 2<1")[2]


def test_a_parameter_that_is_yet_to_be_added_gets_one_plain_error():
    [problem] = check(cycle(crew="nCrew"))
    assert str(problem).endswith("Nothing is called nCrew. Add a Parameter with that name, or correct the spelling.")


def test_an_offer_takes_the_place_of_the_remedy_and_keeps_the_whole_diagnosis():
    model = cycle()
    problem = error("formula", model, "It is odd. It is long too.").with_remedy("Shorten it.")
    assert problem.message == "It is odd. It is long too. Shorten it."
    offering = with_offers(problem, "4,5,9", None, suits=lambda _: True)
    assert offering.message.startswith("It is odd. It is long too. Did you mean Triangular[4,5,9]")
