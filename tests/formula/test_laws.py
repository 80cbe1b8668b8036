"""The SciPy twins that plots and correlations use."""

import json
import math

import pytest

from ezstrobe_gui.formula.functions import FUNCTIONS
from ezstrobe_gui.formula.laws import is_discrete
from tests.formula.distributions import CONTINUOUS, DISCRETE, SHARES


def function_of(formula):
    return FUNCTIONS[formula.partition("[")[0].lower()]


def law_of(formula):
    return function_of(formula).law(*map(float, json.loads(formula[formula.index("[") :])))


@pytest.mark.parametrize("formula", CONTINUOUS)
def test_continuous_law(formula):
    assert not is_discrete(law_of(formula))
    assert law_of(formula).ppf(SHARES) == pytest.approx(CONTINUOUS[formula].ppf(SHARES), rel=1e-9, abs=0)


@pytest.mark.parametrize("formula", DISCRETE)
def test_discrete_law(formula):
    law = law_of(formula)
    assert is_discrete(law)
    assert {value: law.pmf(value) for value in DISCRETE[formula]} == pytest.approx(DISCRETE[formula])


def test_poisson_has_its_chances():
    assert law_of("Poisson[2]").pmf([0, 1, 3]) == pytest.approx([math.exp(-2) * share for share in (1, 2, 8 / 6)])


def test_lognormal_takes_the_mean_and_sd_of_the_value_itself():
    law = law_of("Lognormal[10,3]")
    assert (law.mean(), law.std()) == pytest.approx((10, 3))


def test_every_distribution_has_a_case():
    covered = {function_of(formula).name for formula in CONTINUOUS | DISCRETE} | {"Poisson"}
    assert covered == {function.name for function in FUNCTIONS.values() if function.law}
