"""Random networks of fixed durations, against a plain critical path."""

import random
import re

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.errors import ModelError
from tests.kinds.plans import generated, schedule
from tests.kinds.referees import critical_path


def network(seed, kinds, lags):
    rng = random.Random(seed)
    durations = [rng.choice([0, 1, 2, 3, 5, 8.5]) for _ in range(rng.randint(1, 12))]
    order = rng.sample(range(len(durations)), len(durations))
    pairs = [(a, b) for place, b in enumerate(order) for a in order[:place] for _ in "12" if rng.random() < 0.17]
    links = [(a, b, rng.choice(kinds), rng.choice(lags)) for a, b in pairs]
    rows = [
        (str(row), duration, ", ".join(f"{a}{kind}{lag:+}" for a, b, kind, lag in links if b == row))
        for row, duration in enumerate(durations)
    ]
    return schedule(*rows), critical_path(durations, links)


@pytest.mark.parametrize("seed", range(40))
def test_all_four_link_types_with_leads_and_lags(seed):
    plan, (starts, floats, end) = network(seed, ["FS", "SS", "FF", "SF"], [0, 0, 2, 4.5, -1, -6])
    outcome = ez.simulate(plan)
    found = list(outcome.details["activities"].values())
    assert outcome.summary["Duration"].mean == outcome.details["pert"]["mean"] == end
    assert [each["start"] for each in found] == starts
    assert [each["float"] for each in found] == floats
    assert [each["criticality"] for each in found] == [slack == 0 for slack in floats]


@pytest.mark.parametrize("seed", range(25))
def test_the_generated_diagram_takes_as_long(seed):
    plan, (_, _, end) = network(seed, ["FS", "SS"], [0, 0, 2, 4.5])
    assert ez.simulate(generated(plan)).results["Duration"] == end


@pytest.mark.parametrize("link", ["AFF", "ASF+2", "AFS-1", "ASS-1"])
def test_a_link_that_needs_foresight_is_refused_by_name(link):
    with pytest.raises(ModelError, match=re.escape(f"{link} before activity B")):
        generated(schedule(("A", 3), ("B", 2, link)))


def test_pert_leaves_out_a_duration_that_the_path_only_touches():
    """B ends with A, however long it takes, and D follows."""
    pert = ez.simulate(schedule(("A", "Normal[20,3]"), ("B", "Normal[5,1]", "AFF"), ("D", "Normal[9,4]", "B")))
    assert (pert.details["pert"]["mean"], pert.details["pert"]["sd"]) == (29, 5)
