"""Makes a busy little model from a seed, using every feature that the reference simulator has."""

import random

from ezstrobe_gui.model.statistics import ACTIVITY, INTEGRAL, QUEUE
from tests.builders import combi, content, fork, fusion, link, normal, queue

AMOUNTS = (1, 1, 1, 1, 1, 2, 0, "0.1", "0.3", "0.7", "1/3", "1.5", "Size")
DURATIONS = (1, 1, 2, 3, 0, "0.1", "0.2", "0.3", "0.7", "1/3", "2.5", -1, "Uniform[2,2]", "Normal[1,0]")
RANDOM_DURATIONS = ("Uniform[0.2,2]", "Normal[1,0.8]", "Normal[2,0.1]", "Uniform[0,Size]", "Pace")
# No statistic lands on these by chance, so rounding cannot decide a comparison with them.
ODD_NUMBERS = ("0.3183099", "0.7071068", "1.4142136", "2.7182818")


def random_model(seed, *, constant=False, classic=True):
    return Maker(seed, constant).model(classic)


def crowded(model, combis, seed):
    """Adds Combis that never start, until there are so many, to scatter the others over the order of trial."""
    chooser, nodes = random.Random(seed), [*model["nodes"], queue("Empty")]
    names = [f"Idle{number}" for number in range(combis - sum(node["kind"] == "combi" for node in nodes))]
    for name in names:
        nodes.insert(chooser.randrange(len(nodes)), combi(name, 1, priority=chooser.choice((1, 0, 0, -1))))
    return model | {"nodes": nodes, "links": [*model["links"], *(link("Empty", name) for name in names)]}


class Maker:
    def __init__(self, seed, constant):
        self.random = random.Random(seed)
        self.constant = constant
        self.queues = self.names("Q", 2, 5)
        self.combis = self.names("C", 1, 5)
        self.normals = self.names("N", 0, 3)
        self.forks = [] if constant else self.names("F", 0, 2)
        self.aliases = {f"Also{name}": name for name in self.queues if self.chance(0.3)}
        self.integrals = {name: f"Whole{name}" for name in self.queues if self.chance(0.3)}

    def names(self, letter, fewest, most):
        return [f"{letter}{number}" for number in range(self.random.randint(fewest, most))]

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, *choices):
        return self.random.choice(choices)

    def any_queue(self):
        return self.pick(*self.queues, *self.aliases)

    def any_activity(self):
        return self.pick(*self.combis, *self.normals)

    def statistic(self):
        if self.integrals and self.chance(0.2):
            return f"{self.pick(*self.integrals.values())}.{self.pick(*INTEGRAL).name}"
        if self.chance(0.5):
            return f"{self.any_queue()}.{self.pick(*QUEUE).name}"
        return f"{self.any_activity()}.{self.pick(*ACTIVITY).name}"

    def test(self, depth=0):
        if depth < 2 and self.chance(0.3):
            return f"({self.test(depth + 1)} {self.pick('&', '|', '|')} {self.test(depth + 1)})"
        return self.pick(
            f"{self.any_activity()}.CurInst < {self.pick(1, 2, 3)}",
            f"{self.any_activity()}.TotInst <= {self.any_activity()}.TotInst + 2",
            f"{self.any_queue()}.CurCount {self.pick('<=', '>=', '!=')} {self.pick(1, 2, '0.3')}",
            f"{self.statistic()} {self.pick('<', '>')} {self.pick(*ODD_NUMBERS)}",
            f"{self.pick('SimTime', 'ObservedTime')} < 10 * {self.pick(*ODD_NUMBERS)}",
        )

    def amount(self):
        if self.chance(0.85):
            return self.pick(*AMOUNTS)
        varying = [f"Min[{self.any_queue()}.CurCount, 2]", f"Mod[{self.any_activity()}.TotInst, 3]", "Backlog"]
        return self.pick(*varying, *([] if self.constant else ["Int[Uniform[0,3]]"]))

    def duration(self):
        plain = DURATIONS if self.constant or self.chance(0.5) else RANDOM_DURATIONS
        if self.chance(0.75):
            return self.pick(*plain)
        return self.pick(
            f"Choose[1 + Mod[{self.any_activity()}.TotInst, 2], {self.pick(*plain)}, {self.pick(*plain)}]",
            f"{self.any_queue()}.CurCount >= 1 ? {self.pick(*plain)} : {self.pick(*plain)}",
            f"0.5 + Min[3, {self.any_activity()}.CurInst] / 10",
            f"SimTime > {self.pick(*ODD_NUMBERS)} ? 0.5 + Min[2, {self.statistic()}] : 1",
        )

    def histogram(self):
        low = self.pick(0, 0, 1, "0.1")
        return {"bins": self.pick(1, 3, 4, 10), "from": low, "to": f"{low} + {self.pick(1, 3, '0.9')}"}

    def queue(self, name):
        node = queue(name, self.pick(1, 2) if name == "Q0" else self.pick(0, 1, 2, 3, 5, "0.3", "2.1", "Size"))
        if self.chance(0.4):
            node["histogram"] = self.histogram()
        if name in self.integrals:
            node["integral"] = {"name": self.integrals[name], "divisor": self.pick(1, 2, "0.1", "1/3")}
            if self.chance(0.5):
                node["integral"]["histogram"] = self.histogram()
        return node

    def combi(self, name):
        node = combi(name, self.duration(), priority=self.pick(0, 0, 0, 1, -1, "Size", "Pace"))
        return node | ({"semaphore": self.test()} if self.chance(0.25) else {})

    def links_of(self, name):
        """A cycle that keeps the Combi at work, and other links that disturb it."""
        home, amount = "Q0" if name == "C0" else self.any_queue(), self.pick(1, 1, 1, "0.1", "0.3", "1/3")
        links = [link(home, name, condition=self.pick(">0", f">={amount}", f">={amount}"), amount=amount)]
        for _ in range(self.pick(0, 0, 0, 1) if name == "C0" else self.pick(0, 1, 1, 2)):
            threshold = self.pick(0, 1, 1, 2, 4, "0.3", "Size", f"{self.any_queue()}.CurCount", "Backlog")
            condition = f"{self.pick('<', '<=', '>', '>=', '==', '!=')}{threshold}"
            links.append(link(self.any_queue(), name, condition=condition, amount=self.amount()))
        links.append(link(name, home, amount=amount if self.chance(0.9) else self.amount()))
        return links + self.onward(name, self.normals + self.forks, self.pick(0, 1, 1, 2))

    def onward(self, name, others, count):
        targets = [self.pick(*others) if others and self.chance(0.65) else self.any_queue() for _ in range(count)]
        return [link(name, target, amount=self.amount()) for target in targets]

    def branches(self, name):
        others = self.normals + self.forks[self.forks.index(name) + 1 :]
        weights = (1, 2, "0.3", 0, f"Min[2, {self.any_queue()}.CurCount]")
        links = [link(name, self.any_queue(), weight=self.pick(1, "0.7"))]
        return links + [
            link(name, way["to"], weight=self.pick(*weights))
            for way in self.onward(name, others, self.pick(0, 1, 2, 2))
        ]

    def settings(self, classic):
        run = {"seed": self.random.randint(1, 2**31 - 2), "classic": classic}
        run["time_limit"] = self.pick(6, 9.9, 12, 20, 20.05)
        if self.chance(0.4):
            run["warm_up"] = self.pick(0.3, 1, 2, 3.3, 5.55)
        if self.chance(0.2):
            run["stop_activity"] = {"name": self.any_activity(), "starts": self.pick(1, 5, 12, 30)}
            run["time_limit"] = self.pick(None, 20, 20)
        if self.chance(0.2):
            run["stop_queue"] = {"name": self.any_queue(), "content": self.pick(0, 1, 3, 5, 8, "2.1")}
        if self.chance(0.2):
            run["stop_when"] = f"{self.any_activity()}.TotInst > {self.pick(3, 8)} & {self.test()}"
        elif self.chance(0.7):  # Many models would run away, and be of no use.
            run["stop_when"] = " + ".join(f"{name}.TotInst" for name in self.combis) + " > 80"
        return run

    def model(self, classic):
        nodes = [*map(self.queue, self.queues), *map(self.combi, self.combis), *map(fork, self.forks)]
        nodes += [normal(name, self.duration()) for name in self.normals]
        nodes += [fusion(alias, name) for alias, name in self.aliases.items()]
        links = [each for name in self.combis for each in self.links_of(name)]
        links += [each for name in self.forks for each in self.branches(name)]
        for position, name in enumerate(self.normals):
            links += self.onward(name, self.normals[position + 1 :] + self.forks, self.pick(0, 1, 1, 2))
        self.random.shuffle(nodes)
        self.random.shuffle(links)
        parameters = {"Size": self.pick(1, 2, "0.6"), "Pace": "0.9" if self.constant else "Uniform[0.5,1.5]"}
        results = {
            "Backlog": f"Min[3, Int[{self.any_queue()}.TotCount / Size]]",
            "Reading": f"{self.statistic()} + ObservedTime",
        }
        return content(nodes, links, parameters=parameters, results=results, run=self.settings(classic))
