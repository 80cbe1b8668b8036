"""The kernel's resources, costs, waits and cycles equal those of the plain reference simulator on random sites."""

from collections import Counter
from contextlib import suppress
from functools import cache

import pytest

from tests.engine import reference_waits
from tests.engine.comparison import broken, compare_all, is_noticed, reference_run
from tests.engine.random_sites import random_site
from tests.engine.reference import Fault, Refused, TooLong, Unspecified
from tests.engine.reference_resources import SiteReference
from tests.engine.reference_routes import Routes
from tests.engine.reference_units import Units

COUNT = 240


@cache
def site(seed):
    return random_site(seed, constant=seed % 2, classic=seed % 4 != 1)


def sites(count=COUNT):
    return map(site, range(count))


def test_kernel_equals_reference():
    found = compare_all(sites(), SiteReference)
    assert {seed: lines for seed, lines in found.items() if lines} == {}
    assert len(found) >= 0.85 * COUNT


def features(model):
    try:
        reference, outcome = reference_run(model, SiteReference)
    except Refused:
        return {"refusal": True}
    rows, routes = outcome["queues"].values(), reference.routes
    return {
        "busy": sum(row["TotInst"] for row in outcome["activities"].values()) >= 20,
        "three resources": len(routes) >= 3,
        "weighted queue": any(route.get(name, 1) != 1 for route in routes.values() for name in reference.logs),
        "empty home": any(reference.logs[home][0][1] == 0 for home in routes),
        "uneven cycles": any(row.get("SDCycle") for row in rows),
        "some waits too long": any(0 < (row.get("OverLimit") or 0) < 1 for row in rows),
        "unit cost": any(row.get("UnitCost") for row in rows),
        "warm-up": 0 < reference.warm_up < reference.clock,
    }


def test_the_random_sites_are_varied():
    seen = Counter()
    for model in sites(120):
        with suppress(Fault, TooLong, Unspecified):
            seen.update(features(model))
    assert seen["busy"] >= 50
    assert min(seen.values()) >= 5, seen


def _release_to_front(self, queue, amount):
    if queue in self.queued:
        self.queued[queue][:0] = self.pick_up(self.moving, amount)


BROKEN_RULES = {
    "every activity is work": {"state": lambda self, home, unit, instance: "Working" if instance else "Waiting"},
    "shares ignore the warm-up": {"since": lambda self: 0.0},
    "waits ignore the warm-up": {"first_entry": lambda self, queue: 1},
    "last in, first served": {
        "served": lambda self, queue: reference_waits.served(self.logs[queue], self.first_entry(queue), next_out=-1)
    },
    "the limit itself is over": {"is_overdue": lambda self, wait, limit: wait.length >= limit},
    "any draw is a departure": {"is_departure": lambda self, home, queue: True},
    "initial content is output": {"released": lambda self, queue: self.statistics(queue)["TotCount"]},
    "cost ignores per": {"rate": lambda self, keys: self.needed(keys.get("cost", 0))},
    "units return to the front": {"units_type": broken(Units, release=_release_to_front)},
    "no draw runs short": {"routes_type": broken(Routes, may_run_short=lambda self, queue, combi: False)},
    "sources are resources": {"routes_type": broken(Routes, is_source=lambda self, route: False)},
    "material is a resource": {"routes_type": broken(Routes, has_cycle=lambda self, route: True)},
}


@pytest.mark.parametrize("rule", BROKEN_RULES)
def test_the_comparison_notices_a_broken_rule(rule):
    assert is_noticed(SiteReference, BROKEN_RULES[rule], sites())
