"""The kernel's hours, breakdowns, `Drawn` and changing priorities equal the plain reference's on random sites."""

from collections import Counter
from contextlib import suppress
from functools import cache

import pytest

from tests.builders import chain, combi, content, normal, queue
from tests.engine.comparison import compare_all, is_noticed, reference_run, without
from tests.engine.random_hours import random_working_site
from tests.engine.reference import Fault, Refused, TooLong, Unspecified
from tests.engine.reference_breakdowns import BreakdownReference, Repair
from tests.engine.reference_calendars import Calendar

COUNT = 240
WEARING = {"breakdowns": {"between": 25, "repair": 5}}


@pytest.mark.parametrize(
    ("rule", "resource", "ends", "figures"),
    [
        ("finish", {}, [10, 20, 30, 50, 60, 70], {"Working": 60 / 70, "Off": 10 / 70, "Utilization": 1}),
        ("pause", {}, [10, 20, 45, 55, 65, 75], {"Off": 15 / 75}),
        (None, WEARING, [10, 20, 35, 45, 55, 70], {"Failures": 2, "Down": 10 / 70}),
        ("pause", WEARING, [10, 20, 50, 60, 70, 85], {"Off": 15 / 85, "Down": 10 / 85}),
    ],
)
def test_the_reference_gives_the_known_answers(rule, resource, ends, figures):
    model = content(
        [queue("Machine", 1, resource=resource), queue("Orders", 6), queue("Done"), combi("Job", 10)],
        chain("Machine", "Job", "Machine") + chain("Orders", "Job", "Done"),
        calendars=[{"name": "Break", "off": [[25, 40]], "rule": rule}],
        run={"seed": 1, "classic": False, "time_limit": None} | ({"hours": "Break"} if rule else {}),
    )
    reference = BreakdownReference(model)
    machine = reference.outcome()["queues"]["Machine"]
    assert [time for time, _ in reference.logs["Done"][1:]] == ends
    assert {name: machine[name] for name in figures} == pytest.approx(figures)


@cache
def site(seed):
    return random_working_site(seed, constant=seed % 2, classic=seed % 4 != 1)


def repair_and_instance_end_together():
    """Both take a random number at time 2, so their order shows. Random sites seldom come to this."""
    machine = {"breakdowns": {"between": "Machine.Failures ? Uniform[1,3] : 1", "repair": 1}}
    return content(
        [
            queue("Machine", 1, resource=machine),
            queue("Slab", 1),
            combi("Job", 5),
            combi("Pour", 2),
            normal("Cure", "Uniform[1,3]"),
        ],
        chain("Machine", "Job", "Machine") + chain("Slab", "Pour", "Cure"),
        run={"seed": 1, "classic": True, "time_limit": 10},
        version=2,
    )


def sites(count=COUNT):
    return [*map(site, range(count)), repair_and_instance_end_together()]


def test_kernel_equals_reference():
    found = compare_all(sites(), BreakdownReference)
    assert {seed: lines for seed, lines in found.items() if lines} == {}
    assert len(found) >= 0.85 * COUNT


def features(model):
    try:
        reference, outcome = reference_run(model, BreakdownReference)
    except Refused:
        return {"refusal": True}
    rows, spells = outcome["queues"].values(), [spell for each in reference.spells.values() for spell in each]
    repairs = {spell.state for spell in spells if spell.place not in reference.nodes}
    return {
        "busy": sum(row["TotInst"] for row in outcome["activities"].values()) >= 20,
        "off and down": any(row.get("Off") and row.get("Down") for row in rows),
        "two resources fail": len(set(reference.failures)) >= 2,
        "a crew repairs": "Working" in repairs,
        "a repair pauses": bool(repairs - {"Working"}),
        "stuck for lack of a crew": outcome["stop_reason"] == "no_activity" and bool(reference.running),
    }


def test_the_random_sites_are_varied():
    seen = Counter()
    for model in sites(180):
        with suppress(Fault, TooLong, Unspecified):
            seen.update(features(model))
    assert seen["busy"] >= 70
    assert min(seen.values()) >= 3, seen


def _only_the_first_has_a_crew(self, unit):
    return unit == self.unserved[0] and BreakdownReference.has_crew(self, unit)


def _down_before_off(self, home, unit, instance):
    return "Down" if (home, unit) in self.broken else BreakdownReference.state(self, home, unit, instance)


def _repairs_end_first(self):
    due = [instance for instance in self.running if not self.has_time_left(instance)]
    return max(due, key=lambda instance: isinstance(instance, Repair), default=None)


def _no_failure_while_standing(self, instance):
    return BreakdownReference.lets_fail(self, instance) and not self.stands_still(instance)


BROKEN_RULES = {
    "nothing pauses": {"is_paused": lambda self, instance: False},
    "everything pauses": {"is_paused": lambda self, instance: not self.is_open(instance.activity)},
    "a resource's hours bind no activity": {"resources_in": lambda self, place: []},
    "only the site's hours are Off": {"is_off": lambda self, home: any(c.off for c in self.with_site([]))},
    "calendars do not repeat": {"calendar_type": staticmethod(lambda keys: Calendar(without(keys, ["period"])))},
    "a run ends in a break": {"could_start_at_other_hours": lambda self: False},
    "units wear while waiting": {"wears": lambda self, instance: not self.stands_still(instance)},
    "no failure while standing": {"lets_fail": _no_failure_while_standing},
    "failures in reverse": {"due_failures": lambda self: BreakdownReference.due_failures(self)[::-1]},
    "repairs in reverse": {"possible_repairs": lambda self: BreakdownReference.possible_repairs(self)[::-1]},
    "one repair holds up the rest": {"has_crew": _only_the_first_has_a_crew},
    "repairs end first": {"due": _repairs_end_first},
    "Down comes before Off": {"state": _down_before_off},
    "Drawn is what was asked for": {"taken": lambda self, link, before: self.amount(link)},
    "a lone Combi's priority is evaluated": {"winner": lambda self, rivals: max(rivals, key=self.priority)},
    "ties go to the last": {"winner": lambda self, rivals: BreakdownReference.winner(self, rivals[::-1])},
}
WITNESSES = {
    "nothing pauses": 8,
    "everything pauses": 6,
    "a resource's hours bind no activity": 10,
    "only the site's hours are Off": 10,
    "calendars do not repeat": 8,
    "a run ends in a break": 18,
    "units wear while waiting": 13,
    "failures in reverse": 36,
    "repairs in reverse": 36,
    "one repair holds up the rest": 38,
    "repairs end first": COUNT,
    "Down comes before Off": 17,
    "Drawn is what was asked for": 8,
    "a lone Combi's priority is evaluated": 12,
    "ties go to the last": 5,
}
"""The site of this number has shown the broken rule before, so it is tried first."""


@pytest.mark.parametrize("rule", BROKEN_RULES)
def test_the_comparison_notices_a_broken_rule(rule):
    witness = sites()[WITNESSES.get(rule, 0)]
    assert is_noticed(BreakdownReference, BROKEN_RULES[rule], [witness, *sites()])
