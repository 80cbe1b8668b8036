"""Reading and writing the text of an .ezs file."""

import copy
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ezstrobe_gui as ez
from ezstrobe_gui.kinds.ezs import dumps, loads
from ezstrobe_gui.model.checks import check
from tests.builders import combi, content, diagram, fork, from_content, fusion, link, normal, queue

BINS = {"bins": 3, "from": 0.5, "to": "2*2"}
EVERYTHING = content(
    [
        queue("Kräne", "2", histogram=BINS, integral={"name": "Pairs", "divisor": 2, "histogram": BINS}),
        combi("Lift", "Pert[1, 2,3]", priority="2", semaphore="Pairs.Max<9", x=1.5, y=-2, stream="Old"),
        normal("Swing", "A", page="Yard", dismissed=["sampled-once"]),
        fork("Luck"),
        fusion("Again", "Kräne"),
    ],
    [
        link("Kräne", "Lift", condition=">=2", amount="2", bends=[[1, 2.5]], label=[0, 4]),
        link("Lift", "Swing"),
        link("Swing", "Luck", amount="2"),
        link("Luck", "Again", weight="0.3"),
    ],
    parameters={"A": "Rnd[]", "B": "Normal[0,1]"},
    results={"R": "A+B"},
    run={
        "time_limit": None,
        "stop_activity": {"name": "Lift", "starts": 5},
        "stop_queue": {"name": "Again", "content": 2.5},
        "stop_when": "SimTime>9",
        "seed": 2147483646,
        "replications": 3,
        "warm_up": 1,
        "classic": True,
    },
    kind="diagram",
    title='"吊车"\n\\',
    description="Two\nlines",
    time_unit="min",
    pages=["Yard"],
    notes=[{"text": "Note", "x": 0, "y": 3}],
    correlations=[{"a": "A", "b": "B", "rho": -0.25}],
    correlation_method="direct",
)


def test_every_key_survives_a_round_trip():
    model = from_content(EVERYTHING)
    assert model.remarks == ()
    assert json.loads(dumps(model)) == EVERYTHING
    assert loads(dumps(model)) == model


def test_each_element_has_a_line_of_its_own():
    lines = [line.strip().rstrip(",") for line in dumps(from_content(EVERYTHING)).splitlines()]
    elements = [json.loads(line) for line in lines if line.startswith('{"')]
    assert all(element in elements for element in EVERYTHING["nodes"] + EVERYTHING["links"])


def test_defaults():
    model = diagram([{"kind": "queue", "name": "Q"}, {"kind": "combi", "name": "C"}], [link("Q", "C")])
    (stock, work), (draw,), run = model.nodes, model.links, model.run
    assert (stock.initial, work.duration, work.priority, work.semaphore) == ("0", "0", "0", "")
    assert (draw.condition, draw.amount, draw.weight) == (">0", "1", "1")
    assert (run.seed, run.replications, run.warm_up, run.classic) == (None, 1, "0", False)
    assert loads('{"format": "ezs", "version": 1}') == diagram()


def test_a_misspelt_key_gets_a_warning_and_is_kept():
    model = diagram([queue("Q", intial=5)])
    assert all(word in ez.simulate(model).warnings[0] for word in ('"intial"', "(Q)", "Did you mean initial?"))
    assert json.loads(dumps(model))["nodes"][0]["intial"] == 5


def test_a_half_finished_model_saves_and_opens_but_does_not_run():
    model = diagram([combi("", "1+"), queue("2 b"), queue("2 b"), fusion("F", "")], [link("No", "where")])
    assert loads(dumps(model)) == model
    with pytest.raises(ez.ModelError):
        ez.simulate(model)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (" ", "empty"),
        ("[]", "not an .ezs"),
        ('{"version": 1}', "not an .ezs"),
        ('{"format": "ezs",\n"version" 1}', "line 2"),
        (json.dumps(content(version=4, kind="future", nodes=[7])), "newer"),
        (json.dumps(content([{"kind": "combo", "name": "Load"}])), "Load"),
        (json.dumps(content([queue("Q", x=float("nan"))])), '"x"'),
        (json.dumps(content(run={"seed": 1.5})), "whole number"),
        (json.dumps(content([{}] * 50_001)), "50,000"),
        ('{"a":' * 100_000, "nested"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_say_why(text, words):
    with pytest.raises(ez.FileError, match=words):
        loads(text)


def places(tree):
    for key, item in tree.items() if isinstance(tree, dict) else enumerate(tree):
        yield tree, key
        if isinstance(item, dict | list):
            yield from places(item)


WORDS = st.sampled_from(["name", "kind", "queue", "fork", "Lift", "Luck", "Again", "A", "R", "", "\ud800", "-1"])
JSON = st.recursive(
    WORDS | st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=4,
)


@settings(max_examples=500, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(st.integers(0, 10**6), WORDS | JSON), min_size=1, max_size=2))
def test_any_json_gives_a_file_error_or_a_model_that_can_be_checked_and_saved(changes):
    data = copy.deepcopy(EVERYTHING)
    for position, value in changes:
        found = list(places(data))[::-1]
        holder, key = found[position % len(found)]
        holder[key] = copy.deepcopy(value)
    try:
        model = from_content(data)
    except ez.FileError:
        return
    assert all(problem.message for problem in check(model))
    assert loads(dumps(model)) == model
