"""Makes a random site from a seed, with calendars, breakdowns, `Queue.Drawn` and priorities that change."""

from tests.builders import link
from tests.engine.random_models import ODD_NUMBERS
from tests.engine.random_sites import Site
from tests.engine.reference_routes import reachable


def random_working_site(seed, *, constant=False, classic=True):
    return _WorkingSite(seed, constant).model(classic)


class _WorkingSite(Site):
    def __init__(self, seed, constant):
        super().__init__(seed, constant)
        self.working_clock = seed % 2 == 1
        self.calendars = [self.calendar(f"Hours{number}") for number in range(self.pick(0, 1, 1, 2, 2, 3))]
        if self.chance(0.4):
            self.tally()
        for _ in range(self.pick(0, 1, 1, 2)):
            self.new_queue("Mechanic", self.pick(1, 1, 1, 1, 2, 2, 0, "1.5"))

    def calendar(self, name):
        """In tenths, so that its changes often meet other events. Spans may touch, overlap or fill the period."""
        period = self.pick(9, 25, 30, 40, 40, 60, 80)
        spans = []
        for _ in range(self.pick(1, 1, 2, 3)):
            length = self.pick(1, 3, 5, period // 4, period // 3)
            start = self.pick(0, period - length, *range(3, period, 7), *range(10, period, 10), *(b for _, b in spans))
            spans.append((start % period, min(period, start % period + length)))
        if self.chance(0.04):
            spans.append((self.pick(0, 1), period))
        keys = {"name": name, "off": [[start / 10, end / 10] for start, end in spans]}
        if self.chance(0.7):
            keys["period"] = period / 10
        return keys | self.pick({}, {"rule": "finish"}, *[{"rule": "pause"}] * 3)

    def hours(self, probability):
        if self.chance(0.002):
            return {"hours": "Unknown"}
        return {"hours": self.pick(*self.calendars)["name"]} if self.calendars and self.chance(probability) else {}

    def tally(self):
        """A stock that runs short, and a Normal after two activities that passes on what they drew."""
        combi, tidy = self.pick(*self.combis), self.new(self.normals, "Tidy")
        stock, done = self.new_queue("Sand", self.pick(4, "7.3", 30)), self.new_queue("Done")
        for _ in range(self.pick(1, 1, 2)):
            self.links.append(link(self.spelling(stock), combi, condition=">=0", amount=self.pick(1, "0.7", "2.5")))
        self.links += [link(combi, tidy), link(self.pick(*self.combis, *self.normals[:-1]), tidy)]
        self.release(tidy, done, f"{self.spelling(stock)}.Drawn")
        self.release(self.pick(combi, tidy), done, self.pick(1, f"2 * {self.drawn(combi)}"))

    def drawn(self, name):
        """`Drawn` of a queue upstream of an activity or Fork; now and then of any queue."""
        edges = [(self.aliases.get(each["from"], each["from"]), each["to"]) for each in self.links]
        edges = [(source, target) for source, target in edges if target not in (*self.queues, *self.aliases)]
        queues = [queue for queue in self.queues if name in reachable(queue, edges)]
        return f"{self.spelling(self.pick(*(self.queues if self.chance(0.015) else queues)))}.Drawn"

    def weigh(self, name):
        super().weigh(name)
        if self.chance(0.25):
            test = f"{self.drawn(name)} > {self.pick(*ODD_NUMBERS)}"
            for position, branch in enumerate(each for each in self.links if each["from"] == name):
                branch["weight"] = f"({test}) == {position}"

    def changing_priority(self, name):
        plain = (
            f"-{name}.TotInst",
            f"Mod[{self.any_activity()}.TotInst, 3] - 1",
            f"Int[{self.any_queue()}.CurCount / {self.pick(*ODD_NUMBERS)}]",
            f"{self.pick(*ODD_NUMBERS)} - SimTime / 5",
            "Backlog",
        )
        if self.chance(0.03):
            return f"{self.any_activity()}.LastStart > 0.3183099"
        return self.pick(*plain, *([] if self.constant else ["Uniform[-1,2]", "Normal[0,1]", "Pace"]))

    def dress(self, node):
        super().dress(node)
        node |= {"hours": "always"} if self.chance(0.1) else self.hours(0.15)
        if self.chance(0.12):
            node["duration"] = f"Min[3, {self.drawn(node['name'])} * {self.pick('0.2', 1)}]"
        if node["kind"] == "combi" and self.chance(0.3):
            node["priority"] = self.changing_priority(node["name"])

    def breakdowns(self, home, routes):
        between = (1, 1, 2, 3, "0.3", "0.7", "2.5", f"Mod[{home}.Failures, 3]")
        repair = (1, 2, 2, 3, 0, "0.1", "0.3", "0.5", f"Mod[{home}.Failures, 3] / 2 - 0.2")
        if not self.constant:
            between += ("Uniform[0.5,4]", "Normal[1.5,1.5]") * 3
            repair += ("Uniform[0,3]", "Normal[0.4,0.5]") * 3
        keys = {"between": self.pick(*between), "repair": self.pick(*repair)}
        mechanics = [name for name in self.queues if name.startswith("Mechanic")]
        crews = self.pick(*[mechanics] * 16, *[list(routes)] * 10, self.queues)
        return keys | ({"needs": self.spelling(self.pick(*crews))} if crews and self.chance(0.8) else {})

    def looks_whole(self, route):
        """Whether its units can probably be told apart."""
        queues = [name for name in self.queues if name in route]
        spellings = {*queues, *(f"Also{name}" for name in queues)}
        amounts = [each.get("amount", 1) for each in self.links if spellings & {each["from"], each["to"]}]
        amounts += [self.initial[name] for name in queues]
        return all(route[name] == 1 for name in queues) and all(str(amount).isdigit() for amount in amounts)

    def add_keys(self, queues, routes):
        super().add_keys(queues, routes)
        for name, node in queues.items():
            route = routes.get(name, {})
            is_unclaimed = route and not any("resource" in queues.get(place, {}) for place in route)
            if (is_unclaimed or name.startswith("Mechanic")) and self.chance(0.6):
                node["resource"] = self.price()
            if "resource" in node:
                node["resource"] |= self.hours(0.8 if name.startswith("Mechanic") else 0.3)
                if self.chance(0.8 if route and self.looks_whole(route) else 0.04):
                    node["resource"]["breakdowns"] = self.breakdowns(name, routes)

    def site_settings(self, classic):
        run = super().site_settings(classic) | self.hours(0.5)
        if self.working_clock:
            run["working_clock"] = True
        if self.homes and self.chance(0.15):
            run["stop_when"] += f" | {self.pick(*self.homes)}.Failures >= {self.pick(2, 5)}"
        return run

    def model(self, classic):
        return super().model(classic) | {"calendars": self.calendars}
