"""Draws the nodes and links of a random site, in which fleets and crews mostly keep their units."""

from fractions import Fraction

from tests.builders import link
from tests.engine.random_models import Maker


class Layout(Maker):
    def __init__(self, seed, constant):
        super().__init__(seed, constant)
        self.queues, self.combis, self.normals, self.forks = [], [], [], []
        self.aliases, self.integrals, self.initial, self.links = {}, {}, {}, []
        for _ in range(self.pick(1, 1, 2, 2, 3)):
            self.fleet()
        for _ in range(self.pick(0, 1, 1, 2, 3)):
            self.crew()
        for part, probability in (self.material, 0.6), (self.arrivals, 0.35), (self.disturbance, 0.3):
            if self.chance(probability):
                part()

    def new(self, names, word):
        names.append(f"{word}{len(names)}")
        return names[-1]

    def new_queue(self, word, initial=0):
        name = self.new(self.queues, word)
        self.initial[name] = initial
        if self.chance(0.2):
            self.aliases[f"Also{name}"] = name
        return name

    def spelling(self, name):
        return f"Also{name}" if f"Also{name}" in self.aliases and self.chance(0.5) else name

    def draw(self, queue, combi, amount):
        """Mostly safe. With `>0` that depends on the queue's other amounts."""
        condition = self.pick(*[f">={amount}"] * 12, ">0", ">0", "!=0", f">{amount}/2", f">={amount}*2")
        parts = [amount]
        if amount > 1 and self.chance(0.25):
            parts = [amount - 1, 1]
        for part in parts:
            self.links.append(link(self.spelling(queue), combi, condition=condition, amount=str(part)))
            condition = ">0"

    def release(self, source, target, amount):
        self.links.append(link(source, self.spelling(target), amount=str(amount)))

    def fleet(self):
        unit = Fraction(self.pick(*[1] * 9, "0.1", "1/3", "2.5"))
        load = self.pick(1, 1, 1, 2, 2, 3)
        home = self.new_queue("Fleet", unit * (load * self.pick(1, 2, 2, 3) + self.pick(0, 0, 1)))
        first = len(self.queues)
        for _ in range(self.pick(1, 1, 1, 2)):
            self.stage(home, 1, home, unit, load, depth=0)
            load = self.pick(1, load)
        if self.queues[first:] and self.chance(0.15):
            self.initial[self.queues[first]], self.initial[home] = self.initial[home], 0
        elif self.chance(0.1):
            # The fleet comes from a yard, to which it never returns.
            yard, combi = self.new_queue("Yard", 2 * unit), self.new(self.combis, "Bring")
            self.draw(yard, combi, unit)
            self.release(combi, home, unit)

    def stage(self, queue, scale, home, unit, load, depth):
        """A Combi takes `load` units, each `scale` times as large in this queue as at home, and sends them on."""
        combi = self.new(self.combis, "Do")
        self.draw(queue, combi, unit * load * scale)
        self.send(combi, home, unit, load, depth)

    def send(self, source, home, unit, load, depth):
        from_fork = source in self.forks
        if load > 1 and not from_fork and self.chance(0.4):
            self.send(source, home, unit, 1, depth + 1)
            load -= 1
        way = self.pick("normal", "normal", "queue", "queue", "fork", *["home"] * (1 + depth * depth))
        if way == "home" or depth > 3:
            self.release(source, home, unit * load)
        elif way == "normal":
            normal = self.new(self.normals, "Go")
            self.links.append(link(source, normal))
            self.send(normal, home, unit, load, depth + 1)
        elif way == "queue":
            scale = 1 if from_fork else Fraction(self.pick(*[1] * 8, 2, 15, "0.5"))
            queue = self.new_queue("Stop", unit * scale * self.pick(0, 0, 0, 0, 1, 2))
            self.release(source, queue, unit * load * scale)
            self.stage(queue, scale, home, unit, self.pick(load, load, 1, 1, 2), depth + 1)
        else:
            fork = self.new(self.forks, "Or")
            self.release(source, fork, unit * load)
            self.send(fork, home, unit, load, depth + 1)
            if source in self.normals and self.chance(0.3):
                self.links.append(link(fork, source))
            else:
                self.send(fork, home, unit, load, depth + 1)

    def downstream(self, activity):
        """This activity, or one that follows it with no Fork between."""
        targets = [each["to"] for each in self.links if each["from"] == activity]
        later = [name for name in targets if name in self.normals]
        later += [each["to"] for each in self.links if each["from"] in targets and each["to"] in self.combis]
        return self.pick(*later) if later and self.chance(0.35) else activity

    def crew(self):
        size = self.pick(1, 1, 2, 2, 3, 4)
        home = self.new_queue("Crew", "Size" if size == 1 and self.chance(0.2) else size)
        for combi in self.random.sample(self.combis, min(len(self.combis), self.pick(1, 2, 2, 3))):
            amount = min(size, Fraction(self.pick(1, 1, 1, 1, 1, 2, 2, 3, "0.5")))
            self.draw(home, combi, amount)
            last = self.downstream(combi)
            if self.chance(0.2):
                self.links.append(link(last, last := self.new(self.normals, "Walk")))
            self.release(last, home, amount)

    def material(self):
        amount, combi = Fraction(self.pick(1, 15, "2.5", "0.3", "0.1")), self.pick(*self.combis)
        stock = self.new_queue("Soil", amount * self.pick(4, 12, 100, 100, Fraction("7.5")))
        self.draw(stock, combi, amount)
        self.release(self.downstream(combi), self.new_queue("Done", self.pick(0, 0, 0, 2)), amount)

    def arrivals(self):
        served_by = self.pick(*self.combis)
        source, arrive = self.new_queue("Source", 1), self.new(self.combis, "Arrive")
        line = self.new_queue("Line", self.pick(0, 0, 2, "0.7"))
        self.links += [link(source, arrive), link(arrive, source), link(arrive, line, amount=self.amount())]
        self.links.append(link(line, served_by, amount=self.amount()))
        if self.chance(0.3):
            self.links.append(link(line, arrive, condition="<4", amount=self.pick(0, 0, "0.1")))

    def disturbance(self):
        """A link that may spoil a route, or only look as if it did."""
        queue, amount = self.any_queue(), self.pick(0, self.amount())
        if self.chance(0.5):
            self.links.append(link(self.any_activity(), queue, amount=amount))
        else:
            self.links.append(link(queue, self.pick(*self.combis), condition=self.pick(">=0", ">0"), amount=amount))
