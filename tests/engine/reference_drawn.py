"""The reference simulator with `Queue.Drawn`."""

import re
from collections import defaultdict
from fractions import Fraction

from tests.engine.reference import Refused
from tests.engine.reference_resources import SiteReference
from tests.engine.reference_routes import reachable


class DrawnReference(SiteReference):
    def __init__(self, content):
        super().__init__(content)
        self.drawn = None  # Of the instance that is starting or ending.
        self.carried = {}
        for formula, owner in self.formulas_and_owners():
            for queue in re.findall(r"(\w+)\.Drawn", str(formula)):
                if owner not in self.carriers(self.real(queue)):
                    raise Refused(f"{queue}.Drawn in {formula}")

    def formulas_and_owners(self):
        """Each formula, with the activity or Fork whose instance it may read."""
        for name, node in self.nodes.items():
            yield from ((value, name if key == "duration" else None) for key, value in node.items())
        yield from ((link, link["from"]) for link in self.links)
        yield [self.results, self.settings], None

    def carriers(self, queue):
        """The Combis that draw from a queue, and the Normals and Forks that they lead to."""
        return reachable(queue, [(link["from"], link["to"]) for link in self.links if link["to"] not in self.logs])

    def look_up(self, name):
        owner, _, figure = name.partition(".")
        return self.drawn[self.real(owner)] if figure == "Drawn" else super().look_up(name)

    def taken(self, link, before):
        return before - self.content(link["from"])

    def draw(self, link):
        before = self.content(link["from"])
        super().draw(link)
        if link["to"] in self.combis:
            self.drawn[link["from"]] += self.taken(link, before)

    def start(self, activity):
        if activity in self.combis:
            self.drawn = defaultdict(Fraction)
        super().start(activity)
        self.carried[self.running[-1]] = self.drawn

    def end(self, instance):
        self.drawn = self.carried.pop(instance, None)
        super().end(instance)
