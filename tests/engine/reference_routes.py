"""Finds the resources of a file's content, by listing all its minimal invariants."""

import math
import re
from collections import Counter
from fractions import Fraction
from itertools import product

from tests.engine.reference import Reference, Refused, Unspecified
from tests.engine.reference_formulas import COMPARISONS
from tests.engine.reference_invariants import minimal_invariants

_CHANGING = re.compile(r"[A-Za-z_]\w*\.\w+|SimTime|ObservedTime|SimCost|(Uniform|Normal)\[")


def reachable(start, edges):
    """What one or more edges lead to."""
    found = set()
    while more := {target for source, target in edges if source == start or source in found} - found:
        found |= more
    return found


def needs(node):
    return node.get("resource", {}).get("breakdowns", {}).get("needs")


class Routes:
    """A route maps its places to their weights."""

    def __init__(self, content):
        self.model = Reference(content)
        self.formulas = self.model.results | {each["name"]: each["value"] for each in content["parameters"]}
        self.queues, self.activities = list(self.model.logs), list(self.model.starts)
        self.initial = {name: self.model.content(name) for name in self.queues}
        self.needed = {self.model.real(name) for name in map(needs, self.model.nodes.values()) if name}
        self.flows = [(link["from"], link["to"], self.amount(link)) for link in self.draws()]
        self.flows += [(name, *end) for name in self.activities for ends in self.outlets(name) for end in ends]

    def changes(self, formula):
        names = set(re.findall(r"\w+", str(formula))) & self.formulas.keys()
        return _CHANGING.search(str(formula)) or any(self.changes(self.formulas[name]) for name in names)

    def fixed(self, formula):
        return None if self.changes(formula) else self.model.value(formula)

    def amount(self, link):
        return self.fixed(link.get("amount", 1))

    def draws(self):
        return [link for link in self.model.links if link["from"] in self.queues]

    def outlets(self, activity):
        """For each link out, the (place, amount) at which it may end."""
        return [self.ends(link["to"], self.amount(link)) for link in self.model.leaving(activity)]

    def ends(self, name, amount):
        if name in self.queues:
            return [(name, amount)]
        if name in self.activities:
            return [(name, 1)]
        return [end for link in self.model.leaving(name) for end in self.ends(link["to"], amount)]

    def amounts(self, queue):
        for_repairs = [Fraction(1)] if queue in self.needed else []
        return [self.initial[queue], *for_repairs, *(amount for *places, amount in self.flows if queue in places)]

    def grain(self, queue):
        """The content is always a multiple of this."""
        amounts = self.amounts(queue)
        scale = math.lcm(*(amount.denominator for amount in amounts))
        return Fraction(math.gcd(*(int(amount * scale) for amount in amounts)), scale) or 1

    def admits(self, link, content):
        comparison, formula = re.fullmatch(r"([<>=!]+)(.*)", link.get("condition", ">0")).groups()
        threshold = self.fixed(formula)
        return threshold is None or COMPARISONS[comparison](content, threshold)

    def may_run_short(self, queue, combi):
        links = [link for link in self.model.draws(combi) if link["from"] == queue]
        grain = self.grain(queue)
        too_little = (step * grain for step in range(int(sum(map(self.amount, links)) / grain)))
        return any(all(self.admits(link, content) for link in links) for content in too_little)

    def countable(self, queue):
        if None in self.amounts(queue):
            return False
        return not any(self.may_run_short(queue, link["to"]) for link in self.model.leaving(queue))

    def equations(self):
        """An activity weighs what it draws, and what it gives out whichever way its Forks go."""
        for name in self.activities:
            sides = list(product(*self.outlets(name)))
            if name in self.model.combis:
                sides.append([(link["from"], self.amount(link)) for link in self.model.draws(name)])
            for side in sides:
                equation = Counter({name: -1})
                for place, amount in side:
                    equation[place] += amount or 0
                yield equation

    def candidates(self, home, invariants):
        reached = reachable(home, [(link["from"], link["to"]) for link in self.model.links]) | {home}
        foreign = {name for name in self.queues if self.initial[name] and self.initial[home] and name not in reached}
        return [y for y in invariants if home in y and not foreign & y.keys()]

    def shortest(self, routes):
        return [route for route in routes if len(route) == min(map(len, routes))]

    def carrying(self, route):
        return [(source, target) for source, target, amount in self.flows if amount and {source, target} <= {*route}]

    def has_cycle(self, route):
        edges = self.carrying(route)
        return any(place in reachable(place, edges) for place in route)

    def is_source(self, route):
        combis = [name for name in route if name in self.model.combis]
        if len(route) != 2 or not combis:
            return False
        return all(link["from"] in route or self.amount(link) == 0 for link in self.model.draws(combis[0]))

    def is_one_way(self, route):
        return self.carrying(route) and not self.has_cycle(route)

    def homes_in_turn(self, found):
        """Each queue that may be a home, and whether it must be one. `found` grows meanwhile."""
        yield from ((name, True) for name in self.queues if "resource" in self.model.nodes[name])
        on_keyed_routes = set().union(*found.values())
        yield from ((name, True) for name in self.queues if name in self.needed - on_keyed_routes)
        yield from ((name, False) for name in self.queues if self.initial[name] and name not in found)

    def find(self):
        """Each listed resource's route, by its home."""
        invariants = minimal_invariants([*filter(self.countable, self.queues), *self.activities], self.equations())
        found = {}
        for home, required in self.homes_in_turn(found):
            routes = self.shortest(self.candidates(home, invariants))
            new = [route for route in routes if all(route.keys() != other.keys() for other in found.values())]
            if required:
                new = [route for route in new if not self.is_one_way(route)]
                if not new:
                    raise Refused(f"{home} is no resource")
            else:
                new = [route for route in new if self.has_cycle(route) and not self.is_source(route)]
            if new and len(routes) > 1:
                raise Unspecified(f"the route of {home}")
            if new:
                found[home] = {place: weight / new[0][home] for place, weight in new[0].items()}
        return found

    def has_single_units(self, route):
        queues = [name for name in self.queues if name in route]
        return all(route[name] == 1 and all(amount % 1 == 0 for amount in self.amounts(name)) for name in queues)
