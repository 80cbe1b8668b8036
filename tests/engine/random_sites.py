"""Makes a random site from a seed: a layout with costs, waits, outputs and formulas that read their figures."""

from tests.builders import combi, content, fork, fusion, normal, queue
from tests.engine.random_layouts import Layout
from tests.engine.random_models import ODD_NUMBERS
from tests.engine.reference import Refused, Unspecified
from tests.engine.reference_resources import GROUPS, SHARES
from tests.engine.reference_routes import Routes
from tests.engine.reference_waits import PERCENTILES


def random_site(seed, *, constant=False, classic=True):
    return Site(seed, constant).model(classic)


def _routes(model):
    try:
        return Routes(model).find()
    except (Refused, Unspecified):
        return {}


class Site(Layout):
    def figure(self, *, exact=False):
        """A figure's name in a formula, and a test after which it is likely to be defined."""
        drawn = [name for name in self.queues if any(each["from"] == name for each in self.links)]
        group = self.pick("shares", "shares", "resource", "resource", "waits", "waits", "output", "cost")
        if group == "waits" and drawn:
            name = self.pick(*drawn)
            figures = [each for each in GROUPS["waits"] if not (exact and each in PERCENTILES)]
            if name not in self.limited and self.chance(0.9):
                figures.remove("OverLimit")
            return f"{self.spelling(name)}.{self.pick(*figures)}", f"{name}.TotCount > {name}.CurCount + 0.01"
        if group in ("shares", "resource") and self.homes:
            name, figure = self.pick(*self.homes), self.pick(*GROUPS.get(group, SHARES))
            ready = f"{name}.TotCount > {name}.CurCount + {name}.Units + 2.01" if "Cycle" in figure else "SimTime > 0"
            return f"{self.spelling(name)}.{figure}", ready
        if group == "output":
            name = self.pick(*self.queues)
            ready = f"SimTime > 0 & {name}.TotCount > {self.initial[name]} + 0.01"
            return f"{self.spelling(name)}.{self.pick(*GROUPS['output'])}", ready
        return "SimCost", "1"

    def comparison(self):
        return f"{self.figure()[0]} {self.pick('<', '>')} {self.pick(*ODD_NUMBERS)}"

    def site_duration(self):
        if self.chance(0.07):
            figure, ready = self.figure(exact=True)
            # A duration that is steep in the figure would magnify rounding with each round.
            return f"{ready} ? 0.5 + {self.pick(*ODD_NUMBERS)} / (2 + {figure}) : 1"
        plain = (1, 1, 2, 3, 0, "0.1", "0.2", "0.3", "0.7", "1/3", "2.5")
        if self.constant or self.chance(0.4):
            return self.pick(*plain, f"Choose[1 + Mod[{self.any_activity()}.TotInst, 2], 0.4, 1.7]")
        return self.pick("Uniform[0.2,2]", "Normal[1,0.8]", "Uniform[0,3]", "Pace")

    def dress(self, node):
        node["duration"] = self.site_duration()
        if self.chance(0.2):
            node["work"] = self.chance(0.15)
        if node["kind"] == "combi":
            node["priority"] = self.pick(0, 0, 0, 1, -1)
            if self.chance(0.15):
                node["semaphore"] = f"{node['name']}.TotInst < {self.pick(2, 5)} | {self.comparison()}"

    def weigh(self, name):
        """Without randomness the branches take turns, so that the two simulators need share no stream."""
        turn = f"Mod[{self.pick(*self.combis)}.TotInst, 2]"
        for position, branch in enumerate(each for each in self.links if each["from"] == name):
            branch.pop("amount", None)
            branch["weight"] = f"{turn} == {position}" if self.constant else self.pick(1, 2, "0.3")

    def price(self):
        keys = {"cost": self.pick(0, 1, 90, "2.5", "Size * 40", "Pace"), "per": self.pick(1, 60, 60, 0.5)}
        return {key: value for key, value in keys.items() if self.chance(0.8)}

    def add_keys(self, queues, routes):
        for home, route in routes.items():
            if self.chance(0.6):
                name = home if self.chance(0.7) else self.pick(*(name for name in queues if name in route))
                queues[name]["resource"] = self.price()
        if self.chance(0.12):
            self.pick(*queues.values())["resource"] = self.price()
        for name, node in queues.items():
            if not name.startswith("Done") and self.chance(0.35):
                node["waits"] = {"limit": self.pick(0, 0.1, 0.3, 0.7, 1, 2)} if self.chance(0.7) else {}
            if self.chance(0.6 if name.startswith("Done") else 0.04):
                node["output"] = {"unit": "m³"}
        self.limited = [name for name, node in queues.items() if node.get("waits")]

    def site_settings(self, classic):
        run = self.settings(classic) | {"replications": 2 if self.constant else 1}
        enough = " + ".join(f"{name}.TotInst" for name in self.combis + self.normals) + " > 120"
        early = f"{self.any_activity()}.TotInst > 6 & {self.comparison()}"
        return run | {"stop_when": f"{enough} | {early}" if self.chance(0.15) else enough}

    def model(self, classic):
        queues = {name: queue(name, str(self.initial[name])) for name in self.queues}
        activities = [*map(combi, self.combis), *map(normal, self.normals)]
        nodes = [*queues.values(), *activities, *map(fork, self.forks)]
        nodes += [fusion(alias, name) for alias, name in self.aliases.items()]
        self.random.shuffle(nodes)
        self.random.shuffle(self.links)
        for name in self.forks:
            self.weigh(name)
        parameters = {"Size": self.pick(1, 2, 2, "1.5"), "Pace": "0.9" if self.constant else "Uniform[0.5,1.5]"}
        if self.chance(0.03):
            parameters["SimCost"] = 7
        results = {"Backlog": f"Min[3, Int[{self.any_queue()}.TotCount / Size]]"}
        bare = content(nodes, self.links, parameters=parameters, results=results, run={"seed": 1})
        self.add_keys(queues, _routes(bare))
        self.homes = list(_routes(bare))
        for node in activities:
            self.dress(node)
        results |= {f"Reading{number}": self.figure()[0] for number in range(self.pick(0, 1, 2, 3))}
        if self.chance(0.04):
            results["Doubtful"] = f"{self.any_queue()}.{self.pick('Utilization', 'AveCycle', 'MaxWait')}"
        keys = {"version": 2} | ({"overhead": self.price()} if self.chance(0.3) else {})
        run = self.site_settings(classic)
        return content(nodes, self.links, parameters=parameters, results=results, run=run, **keys)
