"""The kernel equals the plain reference simulator on random models."""

from collections import Counter

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.engine.comparison import disagreements, is_noticed, reference_run
from tests.engine.random_models import crowded, random_model
from tests.engine.reference import Fault, Reference, TooLong


@pytest.mark.parametrize(("constant", "classic"), [(False, True), (True, True), (True, False)])
@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(seed=st.integers(0, 2**32))
def test_kernel_equals_reference(constant, classic, seed):
    try:
        assert disagreements(random_model(seed, constant=constant, classic=classic), Reference) == []
    except TooLong:
        assume(False)


def finished_models(seeds):
    for seed in seeds:
        model = random_model(seed, constant=seed % 2, classic=seed % 4 != 1)
        try:
            _, outcome = reference_run(model, Reference)
        except (TooLong, Fault):
            continue
        yield model, outcome


def test_the_random_models_are_busy_and_stop_in_every_way():
    outcomes = [outcome for _, outcome in finished_models(range(200))]
    starts = [sum(row["TotInst"] for row in outcome["activities"].values()) for outcome in outcomes]
    reasons = Counter(outcome["stop_reason"] for outcome in outcomes)
    assert len(outcomes) >= 150
    assert sum(count >= 20 for count in starts) >= 80
    assert len(reasons) == 5
    assert min(reasons.values()) >= 3


@pytest.mark.parametrize("combis", [64, 65, 128, 260])
def test_kernel_equals_reference_beyond_one_word_of_marks(combis):
    """The kernel marks the Combis to try in words of 64 bits."""
    for seed, (model, _) in enumerate(finished_models(range(25))):
        assert disagreements(crowded(model, combis, seed), Reference) == []


BROKEN_RULES = {
    "priority": lambda self, combi: 0,
    "same_instant": lambda self, a, b: a == b,
    "due": lambda self: next((i for i in self.running[::-1] if self.reached(i.end, self.clock)), None),
    "leaving": lambda self, name: Reference.leaving(self, name)[::-1],
    "draw": lambda self, link: self.change(link["from"], -self.amount(link)),
    "amount": lambda self, link: float(Reference.amount(self, link)),
    "branch": lambda self, fork: self.leaving(fork)[0]["to"],
    "restart": lambda self, time: Reference.restart(self, self.clock),
    "side_of": lambda self, stop: min(0, Reference.side_of(self, stop)),
}
WITNESSES = {"priority": 3, "same_instant": 35, "due": 192, "leaving": 37, "draw": 3, "amount": 8, "branch": 80}
"""The model of this seed has shown the broken rule before, so it is tried first."""


@pytest.mark.parametrize("rule", BROKEN_RULES)
def test_the_comparison_notices_a_broken_rule(rule):
    models = (model for model, _ in finished_models([WITNESSES.get(rule, 0), *range(200)]))
    assert is_noticed(Reference, {rule: BROKEN_RULES[rule]}, models)
