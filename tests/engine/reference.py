"""A slow, plain simulator, written from the rules of a diagram without sight of the engine.

It reads a file's content and shares no code with the program. Amounts are exact fractions,
every Combi is tried at every turn, and statistics come from a full log. Its random numbers are classic.
"""

import math
import re
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from tests.engine import reference_statistics as statistics
from tests.engine.reference_formulas import COMPARISONS, ClassicStream, evaluate

MOST_STARTS = 200


class TooLong(Exception):
    pass


class Fault(Exception):
    pass


class Refused(Exception):
    """The model has an error, and must not run."""


class Unspecified(Exception):
    """The rules allow more than one outcome."""


@dataclass(eq=False)
class Instance:
    activity: str
    end: float


class Reference:
    def __init__(self, content):
        self.nodes = {node["name"]: node for node in content["nodes"]}
        self.links = [
            link | {"from": self.real(link["from"]), "to": self.real(link["to"])} for link in content["links"]
        ]
        self.links_to, self.links_from = defaultdict(list), defaultdict(list)
        for link in self.links:
            self.links_to[link["to"]].append(link)
            self.links_from[link["from"]].append(link)
        self.settings = content["run"]
        self.results = {result["name"]: result["formula"] for result in content["results"]}
        self.integrals = {n["integral"]["name"]: n for n in content["nodes"] if "integral" in n}
        self.stream = ClassicStream(self.settings["seed"])
        self.clock = 0.0
        self.running = []
        self.warm_up = float(self.settings.get("warm_up", 0))
        self.cuts = None if self.warm_up else {}
        self.reporting = False
        self.side = 0
        self.parameters = {}
        for parameter in content["parameters"]:
            self.parameters[parameter["name"]] = self.needed(parameter["value"])
        self.logs = {name: [(0.0, self.needed(self.nodes[name]["initial"]))] for name in self.named("queue")}
        self.starts = {name: [] for name in self.named("combi", "normal")}
        self.combis = self.named("combi")
        if stop := self.settings.get("stop_queue"):
            self.side = self.side_of(stop)

    def real(self, name):
        return self.nodes[name].get("queue", name)

    def named(self, *kinds):
        return [name for name, node in self.nodes.items() if node["kind"] in kinds]

    def value(self, formula):
        return evaluate(formula, self.look_up, self.stream.sample)

    def needed(self, formula):
        value = self.value(formula)
        if value is None:
            raise Fault(formula)
        return value

    def look_up(self, name):
        if name in self.parameters:
            return self.parameters[name]
        if name in self.results:
            return self.value(self.results[name])
        if name in ("SimTime", "ObservedTime"):
            return Fraction(self.clock - (self.warm_up if self.reporting and name != "SimTime" else 0))
        owner, statistic = name.split(".")
        value = self.content(self.real(owner)) if statistic == "CurCount" else self.statistics(owner)[statistic]
        return None if value is None else Fraction(value)

    def content(self, queue):
        return self.logs[queue][-1][1]

    def change(self, queue, amount):
        self.logs[queue].append((self.clock, self.content(queue) + amount))

    def held(self, name):
        if name in self.integrals:
            queue = self.integrals[name]
            divisor = self.value(queue["integral"]["divisor"])
            return [(math.trunc(value / divisor), length) for value, length in self.held(queue["name"])]
        log = self.logs[name]
        if self.reporting and self.cuts:
            log = [(self.warm_up, log[self.cuts[name] - 1][1]), *log[self.cuts[name] :]]
        return statistics.spells(log, self.clock)

    def statistics(self, name):
        if name in self.integrals:
            return statistics.of_integral(self.held(name))
        if name not in self.starts:
            return statistics.of_queue(self.held(self.real(name)))
        first = self.cuts.get(name, 0) if self.reporting else 0
        running = sum(instance.activity == name for instance in self.running)
        return statistics.of_activity(self.starts[name][first:], running)

    def same_instant(self, a, b):
        return math.isclose(a, b, rel_tol=1e-12)

    def reached(self, time, now):
        return now >= time or self.same_instant(now, time)

    def move_clock(self, time):
        if self.cuts is None and self.reached(self.warm_up, time):
            self.restart(time if self.same_instant(time, self.warm_up) else self.warm_up)
        self.clock = time

    def restart(self, time):
        self.warm_up = time
        self.cuts = {name: len(log) for name, log in (self.logs | self.starts).items()}

    def draws(self, combi):
        return self.links_to[combi]

    def can_start(self, combi):
        for link in self.draws(combi):
            comparison, formula = re.fullmatch(r"([<>=!]+)(.*)", link.get("condition", ">0")).groups()
            threshold = self.value(formula)
            if threshold is None or not COMPARISONS[comparison](self.content(link["from"]), threshold):
                return False
        return bool(self.value(self.nodes[combi].get("semaphore", 1)))

    def priority(self, combi):
        return self.needed(self.nodes[combi].get("priority", 0))

    def winner(self, rivals):
        return max(rivals, key=self.priority) if rivals[1:] else rivals[0]

    def amount(self, link):
        amount = self.needed(link.get("amount", 1))
        if amount < 0:
            raise Fault(link["amount"])
        return amount

    def draw(self, link):
        self.change(link["from"], -min(self.amount(link), self.content(link["from"])))

    def start(self, activity):
        if sum(map(len, self.starts.values())) >= MOST_STARTS:
            raise TooLong
        for link in self.draws(activity) if activity in self.combis else ():
            self.draw(link)
        duration = max(0.0, float(self.needed(self.nodes[activity]["duration"])))
        self.starts[activity].append((self.clock, duration))
        self.running.append(Instance(activity, self.clock + duration))

    def due(self):
        """The oldest instance that ends now."""
        return next((instance for instance in self.running if self.reached(instance.end, self.clock)), None)

    def end(self, instance):
        self.running.remove(instance)
        for link in self.leaving(instance.activity):
            self.arrive(link["to"], 0 if link["to"] in self.starts else self.amount(link))

    def leaving(self, name):
        return self.links_from[name]

    def arrive(self, name, amount):
        if name in self.logs:
            self.change(name, amount)
        elif name in self.starts:
            self.start(name)
        else:
            self.arrive(self.branch(name), amount)

    def branch(self, fork):
        branches = self.leaving(fork)
        weights = [self.needed(link.get("weight", 1)) for link in branches]
        left = self.stream.uniform() * sum(weights)
        for link, weight in zip(branches, weights, strict=True):
            left -= weight
            if left < 0:
                return link["to"]
        raise Fault(fork)

    def side_of(self, stop):
        difference = self.content(self.real(stop["name"])) - self.value(stop["content"])
        return (difference > 0) - (difference < 0)

    def other_stop(self):
        stop = self.settings.get("stop_activity")
        if stop and len(self.starts[stop["name"]]) >= self.value(stop["starts"]):
            return "activity_starts"
        if stop := self.settings.get("stop_queue"):
            self.side = self.side or self.side_of(stop)
            if self.side * self.side_of(stop) <= 0:
                return "queue_content"
        return "condition" if self.value(self.settings.get("stop_when", 0)) else None

    def begin_next(self):
        """Whether anything could begin."""
        if rivals := list(filter(self.can_start, self.combis)):
            self.start(self.winner(rivals))
        return bool(rivals)

    def is_alive(self):
        return bool(self.running)

    def coming_instants(self):
        return [instance.end for instance in self.running]

    def run_until_stop(self):
        limit = self.settings["time_limit"] or math.inf
        while True:
            while self.begin_next():
                if reason := self.other_stop():
                    return reason
            if not self.is_alive():
                return "no_activity"
            earliest = min(self.coming_instants())
            if not self.reached(earliest, limit) and not self.settings["classic"]:
                self.move_clock(limit)
                return "time_limit"
            self.move_clock(earliest)
            while instance := self.due():
                self.end(instance)
            if reason := self.other_stop():
                return reason
            if self.reached(limit, self.clock):
                return "time_limit"

    def table(self, name, keys):
        row = self.statistics(name)
        if bins := keys.get("histogram"):
            shape = (self.value(bins[key]) for key in ("bins", "from", "to"))
            row["histogram"] = statistics.histogram(self.held(name), *shape)
        return row

    def outcome(self):
        reason = self.run_until_stop()
        if self.cuts is None:
            self.restart(self.clock)
        self.reporting = True
        return {
            "stop_reason": reason,
            "time": self.clock,
            "queues": {name: self.table(name, self.nodes[name]) for name in self.logs},
            "activities": {name: self.statistics(name) for name in self.starts},
            "integrals": {name: self.table(name, node["integral"]) for name, node in self.integrals.items()},
            "parameters": self.parameters,
            "results": {name: self.value(formula) for name, formula in self.results.items()},
        }
