"""Random models of the kinds that textbooks have, with what is known of each from the way it was built."""

import random
from typing import NamedTuple

from tests.builders import chain, combi, content, fork, link, normal, queue


class Job(NamedTuple):
    content: dict
    total: float | None
    """What the product receives once all the work is done. It is None if the work never runs out."""
    day: float
    """The working minutes in a day."""


def random_job(seed):
    return _Builder(seed).job()


class _Builder:
    """Work passes through stages, each with a crew. Trucks may carry it, and a Fork may send some back."""

    def __init__(self, seed):
        self.seed = seed
        self.random = random.Random(seed)
        self.nodes, self.links, self.parameters, self.results = [], [], {}, {}
        self.run = {"seed": seed + 1, "replications": self.pick(1, 12, 12, 25)}
        self.keys = {"time_unit": self.pick("minutes", "minutes", "minutes", "")}

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, probability):
        return self.random.random() < probability

    def duration(self, mean):
        return self.pick(mean, f"Uniform[{mean / 2},{mean * 1.5}]", f"Exponential[{mean}]")

    def crew(self, name, count):
        self.parameters[f"n{name}"] = count
        keys = {"label": name.lower()} if self.chance(0.4) else {}
        if self.chance(0.7):
            keys["resource"] = {"cost": self.pick(0, 60, 90), "per": 60}
            if self.chance(0.15):
                keys["resource"]["breakdowns"] = {"between": "Exponential[80]", "repair": 20}
        self.nodes.append(queue(name, f"n{name}", **keys))

    def source(self):
        """Gives the Queue that the first stage draws from, and the number of loads if that is fixed."""
        if self.chance(0.35):
            self.nodes += [queue("Next", 1), combi("Arrive", self.duration(self.pick(5, 8, 13))), queue("Line")]
            self.links += chain("Next", "Arrive", "Next") + chain("Arrive", "Line")
            return "Line", None
        loads = self.pick(8, 30, 70)
        self.nodes.append(queue("Stock", loads))
        return "Stock", loads

    def stages(self, first):
        before = first
        for number, crew in enumerate(["Mason", "Crane", "Pump"][: self.pick(1, 2, 2, 3)]):
            if number:
                self.nodes.append(
                    queue(before := f"Ready{number}", **({"waits": {"limit": 9}} if self.chance(0.4) else {}))
                )
                self.links.append(link(f"Step{number - 1}", before))
            step = f"Step{number}"
            self.crew(crew, self.pick(1, 1, 1, 2, 2, 3, 0 if self.chance(0.4) else 1))
            self.nodes.append(combi(step, self.duration(self.pick(3, 7, 11))))
            self.links += [link(before, step), *chain(crew, step, crew)]
        return step

    def haul(self, last):
        self.crew("Truck", self.pick(1, 2, 4))
        self.nodes.append(normal("Return", 6))
        if self.chance(0.5):
            self.nodes += [queue("Loaded"), combi("Haul", self.duration(9))]
            self.links += chain(last, "Loaded", "Haul", "Return", "Truck", "Haul")
        else:  # The last crew loads the truck.
            self.nodes.append(normal("Haul", self.duration(9)))
            self.links += chain(last, "Haul", "Return", "Truck", last)
        return "Haul"

    def hours(self):
        if not self.keys["time_unit"] or not self.chance(0.35):
            return 1440
        day = self.pick(120, 480)
        self.keys["calendars"] = [
            {"name": "Shift", "off": [[day, 1440]], "period": 1440, "rule": self.pick("finish", "pause")}
        ]
        self.run |= {"hours": "Shift", "working_clock": self.chance(0.5), "starts_at": self.pick("07:00", "07:00", "")}
        return day

    def job(self):
        first, loads = self.source()
        last, size = self.stages(first), self.pick(1, 1, 8)
        if self.chance(0.55):
            last = self.haul(last)
        if self.chance(0.2):
            self.nodes += [fork("Check"), normal("Accept", 0)]
            self.links += [link(last, "Check"), link("Check", "Accept", weight=4), link("Check", first, weight=1)]
            last = "Accept"
        output = {"unit": self.pick("m3", "pours", "")} if self.chance(0.75) else None
        total = loads and loads * size
        if output is not None and self.chance(0.25):
            total = output["target"] = (loads or 20) * size * self.pick(0.5, 1)
        self.nodes.append(queue("Made", **({} if output is None else {"output": output})))
        self.links.append(link(last, "Made", amount=size))
        day = self.hours()
        if loads is None or self.chance(0.35):
            self.run["time_limit"] = self.pick(150, 400, 3000)
        if self.chance(0.15):
            self.run["warm_up"] = 20
        if loads and "time_limit" in self.run and self.chance(0.2):
            self.nodes += [queue("Tick", 1), combi("Clock", 25)]
            self.links += chain("Tick", "Clock", "Tick")
        offered = {"Hourly": "60*Made.CurCount/SimTime", "Hours": "SimTime/60", "Total": "Made.CurCount"}
        self.results = {name: formula for name, formula in offered.items() if self.chance(0.3)}
        built = content(
            self.nodes, self.links, parameters=self.parameters, results=self.results, run=self.run, **self.keys
        )
        return Job(built, total, day)
