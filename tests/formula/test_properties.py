"""What holds for any formula, and for any text."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ezstrobe_gui as ez
from ezstrobe_gui.formula.functions import FUNCTION_NAMES
from ezstrobe_gui.model.checks import check
from tests.builders import cycle
from tests.formula.evaluation import folded, interpreted

NUMBERS = ["0", "1", "2", "3", "0.5", "2.675", "10", "1e308", "1e-320"]
OPERATORS = ["+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=", "&", "|"]
FORMS = [f"({{}}{operator}{{}})" for operator in OPERATORS] + ["(-{})", "(-{})", "(!{})", "({}?{}:{})"]
FORMS += [f"{name}[{{}}]" for name in ("Abs", "Int", "Round", "Sqrt", "Exp", "Ln", "Log", "Sin", "Cos", "Tan")]
FORMS += ["Round[{},{}]", "Mod[{},{}]", "Min[{},{},{}]", "Max[{},{}]", "Choose[{},{},{}]"]
PIECES = NUMBERS + OPERATORS + FUNCTION_NAMES + [*"()[],.?:! ", "Crew", "Work", "AveDur", "SimTime", "R"]


def random_formula(chooser, depth, forms=FORMS):
    if depth == 0 or chooser.random() < 0.15:
        return chooser.choice(NUMBERS)
    return chooser.choice(forms).format(*(random_formula(chooser, depth - 1, forms) for _ in range(4)))


def test_folding_equals_the_interpreter():
    chooser = random.Random(1)
    texts = [random_formula(chooser, 1 + n % 3) for n in range(2000)]
    expected = dict(zip(texts, map(folded, texts), strict=True))
    assert 0.5 < sum(value is not None for value in expected.values()) / len(expected) < 0.95
    for text, value in zip(texts, interpreted(*texts), strict=True):
        assert value == expected[text] or value == pytest.approx(expected[text], rel=1e-12, abs=0), text


CALLS = [f"{name}[{','.join(['{}'] * count)}]" for name in FUNCTION_NAMES for count in (1, 2, 2, 3, 4)]
TEXTS = (
    st.text(max_size=20)
    | st.lists(st.sampled_from(PIECES), max_size=8).map("".join)
    | st.integers().map(lambda seed: random_formula(random.Random(seed), 3))
    | st.integers().map(lambda seed: random_formula(random.Random(seed), 1, CALLS))
)


@settings(max_examples=600, derandomize=True, deadline=None, database=None)
@given(TEXTS)
def test_any_text_gives_a_value_or_a_clear_error(text):
    model = cycle(results={"R": text})
    try:
        outcome = ez.simulate(model, seed=1, time_limit=3)
    except ez.ModelError as error:
        problem = check(model)[0]
        assert str(error).startswith("Result R")
        assert problem.message.endswith((".", "?"))
        assert 0 <= problem.span[0] <= problem.span[1] <= len(text)
    else:
        assert outcome.warnings if outcome.results["R"] is None else math.isfinite(outcome.results["R"])
