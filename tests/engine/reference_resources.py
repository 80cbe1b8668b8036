"""The reference simulator with resources, costs, waits and cycles."""

import json
import math
import re
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from tests.engine import reference_statistics as statistics
from tests.engine import reference_waits as waits
from tests.engine.reference import Reference, Refused, Unspecified
from tests.engine.reference_routes import Routes
from tests.engine.reference_units import Units
from tests.engine.reference_waits import PERCENTILES, Between

STATES = ("Working", "Off", "Down", "Waiting")
SHARES = (*STATES, "Units", "Utilization")
# Each group comes with a queue's key, or when a formula names one of its figures.
GROUPS = {
    "resource": ("Cost", "AveCycle", "SDCycle", "MinCycle", "MaxCycle", "Failures"),
    "waits": ("ServedWait", "MaxWait", *PERCENTILES, "OverLimit"),
    "output": ("Rate", "UnitCost", "WorkRate"),
}


class Spell(NamedTuple):
    """One unit between two moves of the clock; or, with `unit` None, all that one queue or instance holds."""

    start: float
    end: float
    unit: int | None
    amount: Fraction
    place: str
    state: str


class SiteReference(Reference):
    routes_type, units_type = Routes, Units

    def __init__(self, content):
        finder = self.routes_type(content)
        self.routes = finder.find()
        super().__init__(content)
        self.text = json.dumps([content["nodes"], content["links"], content["run"], list(self.results.values())])
        self.mentions = {(self.real(a), b) for a, b in re.findall(r"(\w+)\.(\w+)", self.text) if a in self.nodes}
        self.check_mentions()
        self.overhead = content.get("overhead")
        self.rates = {home: self.rate(self.nodes[home].get("resource", {})) for home in self.routes}
        self.overhead_rate = self.rate(self.overhead or {})
        self.units = {
            home: self.units_type(route, self.initial_contents(route))
            for home, route in self.routes.items()
            if self.wants(home, "resource") and finder.has_single_units(route)
        }
        self.spells = {home: [] for home in self.routes}
        self.cycle_cuts = {}
        self.bound = "low"
        self.closures = []
        """The spans in which the site was closed."""

    def mentioned(self, queue, figures):
        return any((queue, figure) in self.mentions for figure in figures)

    def wants(self, queue, key):
        return key in self.nodes[queue] or self.mentioned(queue, GROUPS[key])

    def is_drawn(self, queue):
        return bool(self.leaving(queue))

    def check_mentions(self):
        for queue in self.logs:
            if self.mentioned(queue, SHARES + GROUPS["resource"]) and queue not in self.routes:
                raise Refused(f"{queue} is no home")
            if self.mentioned(queue, GROUPS["waits"]) and not self.is_drawn(queue):
                raise Refused(f"nothing draws from {queue}")
            if self.mentioned(queue, ["OverLimit"]) and "limit" not in self.nodes[queue].get("waits", {}):
                raise Refused(f"{queue} has no limit")

    def rate(self, keys):
        return self.needed(keys.get("cost", 0)) / self.needed(keys.get("per", 1))

    def initial_contents(self, route):
        return {name: log[0][1] for name, log in self.logs.items() if name in route}

    def value(self, formula):
        """A percentile is known only within 1%, so a formula that reads one is tried at both ends."""
        if not any(name in str(formula) for name in PERCENTILES):
            return super().value(formula)
        ends = []
        for self.bound in Between._fields:
            ends.append(super().value(formula))
        if ends[0] == ends[1]:
            return ends[0]
        if not self.reporting:
            raise Unspecified(formula)
        return Between(*sorted(ends))

    def look_up(self, name):
        if name == "SimCost" and name not in self.parameters | self.results:
            return Fraction(self.total_cost())
        owner, _, figure = name.partition(".")
        tables = {SHARES: self.of_states, **{GROUPS[key]: table for key, table in self.group_tables().items()}}
        for figures, table in tables.items():
            if figure in figures:
                value = table(self.real(owner))[figure]
                value = getattr(value, self.bound) if isinstance(value, Between) else value
                return None if value is None else Fraction(value)
        return super().look_up(name)

    def draw(self, link):
        queue, before = link["from"], self.content(link["from"])
        super().draw(link)
        for home, units in self.units.items():
            for unit in units.draw(queue, before - self.content(queue)):
                if self.is_departure(home, queue):
                    units.depart(unit, self.clock)

    def is_departure(self, home, queue):
        return queue == home

    def start(self, activity):
        super().start(activity)
        for units in self.units.values():
            units.start(self.running[-1])

    def end(self, instance):
        for units in self.units.values():
            units.end(instance)
        super().end(instance)

    def arrive(self, name, amount):
        for units in self.units.values():
            units.release(name, amount)
        super().arrive(name, amount)

    def restart(self, time):
        super().restart(time)
        self.cycle_cuts = {home: len(units.cycles) for home, units in self.units.items()}

    def is_site_closed(self):
        return False

    def worked(self, start, end):
        """Gives the site's working time between two moments."""
        return max(end - start - math.fsum(max(min(b, end) - max(a, start), 0) for a, b in self.closures), 0)

    def on_the_clock(self, start, end):
        return self.worked(start, end) if self.settings.get("working_clock") else end - start

    def in_working_time(self, name, spans):
        """Gives the weighted mean working time of some spans, where the usual figures count the hours off."""
        if "hours" not in self.settings or self.settings.get("working_clock"):
            return {}
        total = sum(weight for _, _, weight in spans)
        return {name: math.fsum(self.worked(a, b) * weight for a, b, weight in spans) / total if total else None}

    def move_clock(self, time):
        if self.is_site_closed():
            self.closures.append((self.clock, time))
        for home, spells in self.spells.items():
            for unit, amount, place, instance in self.holdings(home):
                spells.append(Spell(self.clock, time, unit, amount, place, self.state(home, unit, instance)))
        super().move_clock(time)

    def holdings(self, home):
        if home in self.units:
            return [(unit, 1, place, instance) for unit, place, instance in self.units[home].whereabouts()]
        route = self.routes[home]
        queued = [(None, route[name] * self.content(name), name, None) for name in self.logs if name in route]
        return queued + [(None, route[i.activity], i.activity, i) for i in self.running if i.activity in route]

    def is_work(self, instance):
        return self.nodes[instance.activity].get("work", True)

    def state(self, home, unit, instance):
        return "Working" if instance and self.is_work(instance) else "Waiting"

    def since(self):
        return self.warm_up if self.reporting else 0.0

    def observed(self):
        return self.clock - self.since()

    def first_entry(self, queue):
        return self.cuts.get(queue, 1) if self.reporting else 1

    def total_units(self, home):
        route = self.routes[home]
        return sum(route[name] * content for name, content in self.initial_contents(route).items())

    def areas(self, home, field):
        """Units × time, for each value of a field of the spells."""
        areas, since = defaultdict(list), self.since()
        for spell in self.spells[home]:
            areas[getattr(spell, field)].append(float(spell.amount) * max(0, spell.end - max(spell.start, since)))
        return defaultdict(float, {key: math.fsum(parts) for key, parts in areas.items()})

    def shares(self, home, field, keys):
        areas, whole = self.areas(home, field), self.total_units(home) * self.observed()
        return {key: areas[key] / whole if whole else None for key in keys}

    def of_states(self, home):
        row = self.shares(home, "state", STATES)
        on_duty = sum(row[state] or 0 for state in STATES if state != "Off")
        return row | {"Units": self.total_units(home), "Utilization": row["Working"] / on_duty if on_duty else None}

    def cost(self, home):
        return self.rates[home] * (self.total_units(home) * self.observed() - self.areas(home, "state")["Off"])

    def total_cost(self):
        return sum(self.cost(home) for home in self.routes if self.rates[home]) + self.overhead_rate * self.observed()

    def cycles(self, home):
        return [(unit, self.on_the_clock(start, end)) for unit, start, end in self.rounds(home)]

    def rounds(self, home):
        first = self.cycle_cuts.get(home, 0) if self.reporting else 0
        return self.units[home].cycles[first:] if home in self.units else []

    def of_resource(self, home):
        lengths = [length for _, length in self.cycles(home)]
        working = self.in_working_time("WorkCycle", [(start, end, 1) for _, start, end in self.rounds(home)])
        return {"Cost": self.cost(home), **statistics.of_sample("Cycle", lengths), **working, "Failures": 0}

    def served(self, queue):
        return waits.served(self.logs[queue], self.first_entry(queue))

    def is_overdue(self, wait, limit):
        return not self.reached(wait.left, wait.entered + limit)

    def of_waits(self, queue):
        served, limit = self.served(queue), self.nodes[queue].get("waits", {}).get("limit")
        working = self.in_working_time("WorkWait", served)
        served = [wait._replace(left=wait.entered + self.on_the_clock(wait.entered, wait.left)) for wait in served]
        overdue = None if limit is None else [wait for wait in served if self.is_overdue(wait, limit)]
        return waits.of_waits(served, overdue) | working

    def released(self, queue):
        held = self.held(queue)
        return statistics.of_queue(held)["TotCount"] - held[0][0]

    def of_output(self, queue):
        amount, time = self.released(queue), self.observed()
        worked = self.worked(self.since(), self.clock)
        return {
            "Rate": amount / time if time else None,
            "UnitCost": self.total_cost() / amount if amount else None,
            "WorkRate": amount / worked if worked > 1e-9 else None,
        }

    def group_tables(self):
        return {"resource": self.of_resource, "waits": self.of_waits, "output": self.of_output}

    def route_report(self, home):
        report = {"places": self.shares(home, "place", self.routes[home])}
        if home in self.units:
            report["cycles"] = {}
            for unit, length in self.cycles(home):
                report["cycles"].setdefault(str(unit), []).append(length)
        return report

    def may_be_work(self, home):
        """Tells whether its units can end in a Queue for good. It then has statistics, but may not be listed."""
        ends = [name for name in self.routes[home] if name in self.logs and not self.is_drawn(name)]
        return bool(ends) and "resource" not in self.nodes[home]

    def reports_cost(self):
        asked = any("resource" in self.nodes[queue] or self.wants(queue, "output") for queue in self.logs)
        return asked or self.overhead is not None or "SimCost" in self.text

    def outcome(self):
        outcome = super().outcome()
        for queue, row in outcome["queues"].items():
            if queue in self.routes:
                row |= self.of_states(queue)
            for key, table in self.group_tables().items():
                if self.wants(queue, key):
                    row |= table(queue)
        outcome["resources"] = {home: self.route_report(home) for home in self.routes}
        outcome["may be work"] = [home for home in self.routes if self.may_be_work(home)]
        has_cost = self.reports_cost() or "SimCost" in self.parameters | self.results
        outcome["SimCost"] = self.look_up("SimCost") if has_cost else "absent"
        return outcome
