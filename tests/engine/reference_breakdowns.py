"""The reference simulator with breakdowns and repairs. A repair runs among the instances, as an unlisted activity."""

from dataclasses import dataclass
from typing import NamedTuple

from tests.engine.reference import Instance, Refused, TooLong
from tests.engine.reference_hours import HoursReference
from tests.engine.reference_routes import needs

MOST_FAILURES = 200


class Unit(NamedTuple):
    home: str
    number: int


@dataclass(eq=False)
class Repair(Instance):
    unit: Unit


def repair_of(home):
    return f"repair of {home}"


class BreakdownReference(HoursReference):
    def __init__(self, content):
        super().__init__(content)
        self.breakdowns = {home: keys for home in self.logs if (keys := self.resource(home).get("breakdowns"))}
        for home in self.breakdowns:
            if home not in self.units:
                raise Refused(f"the units of {home} cannot be told apart")
            for route in self.routes.values():
                if self.crew(home) in route:
                    route[repair_of(home)] = route[self.crew(home)]
            self.check_working_time(repair_of(home), self.over(repair_of(home)))
        self.failures, self.failures_cut = [], 0
        self.broken, self.unserved = set(), []
        self.worn_at = {}  # The clock at which each unit would be worn out, if it worked from now on.
        for home in self.breakdowns:
            for number in range(1, int(self.total_units(home)) + 1):
                self.renew(Unit(home, number))

    def crew(self, home):
        name = needs(self.nodes[home])
        return name and self.real(name)

    def is_drawn(self, queue):
        return super().is_drawn(queue) or queue in map(self.crew, self.logs)

    def sample(self, unit, key):
        return max(0.0, float(self.needed(self.breakdowns[unit.home][key])))

    def renew(self, unit):
        self.worn_at[unit] = self.clock + self.sample(unit, "between")

    def held_by(self, instance):
        return [Unit(home, number) for home in self.breakdowns for number in self.units[home].held[instance]]

    def is_work(self, instance):
        return isinstance(instance, Repair) or super().is_work(instance)

    def is_broken_down(self, instance):
        return not self.broken.isdisjoint(self.held_by(instance))

    def is_held_up(self, instance):
        return super().is_held_up(instance) or self.is_broken_down(instance)

    def state(self, home, unit, instance):
        state = super().state(home, unit, instance)
        return "Down" if state == "Waiting" and (home, unit) in self.broken else state

    def lets_fail(self, instance):
        return self.is_work(instance) and not isinstance(instance, Repair) and self.has_time_left(instance)

    def wears(self, instance):
        return self.is_work(instance) and not self.stands_still(instance)

    def due_failures(self):
        at_risk = [unit for instance in filter(self.lets_fail, self.running) for unit in self.held_by(instance)]
        return [unit for unit in at_risk if unit not in self.broken and self.reached(self.worn_at[unit], self.clock)]

    def fail(self, unit):
        if len(self.failures) >= MOST_FAILURES:
            raise TooLong
        self.failures.append(unit.home)
        self.broken.add(unit)
        self.unserved.append(unit)

    def has_crew(self, unit):
        crew = self.crew(unit.home)
        return not crew or self.content(crew) >= 1

    def possible_repairs(self):
        return [unit for unit in self.unserved if self.has_crew(unit) and self.is_open(repair_of(unit.home))]

    def begin_repair(self, unit):
        self.unserved.remove(unit)
        if crew := self.crew(unit.home):
            self.draw({"from": crew, "to": repair_of(unit.home)})
        self.running.append(Repair(repair_of(unit.home), self.clock + self.sample(unit, "repair"), unit))
        for units in self.units.values():
            units.start(self.running[-1])

    def begin_next(self):
        if failures := self.due_failures():
            self.fail(failures[0])
        elif repairs := self.possible_repairs():
            self.begin_repair(repairs[0])
        else:
            return super().begin_next()
        return True

    def end(self, instance):
        super().end(instance)
        if isinstance(instance, Repair):
            self.broken.remove(instance.unit)
            self.renew(instance.unit)
            if crew := self.crew(instance.unit.home):
                self.arrive(crew, 1)

    def is_alive(self):
        can_go_on = not all(map(self.is_broken_down, self.running))
        return can_go_on or any(map(self.has_crew, self.unserved)) or self.could_start_at_other_hours()

    def coming_instants(self):
        exposed = [instance for instance in self.running if self.lets_fail(instance) and self.wears(instance)]
        times = [self.worn_at[unit] for instance in exposed for unit in self.held_by(instance)]
        return super().coming_instants() + [time for time in times if not self.reached(time, self.clock)]

    def move_clock(self, time):
        wearing = {unit for instance in filter(self.wears, self.running) for unit in self.held_by(instance)}
        for unit in self.worn_at.keys() - wearing:
            self.worn_at[unit] += time - self.clock
        super().move_clock(time)

    def restart(self, time):
        super().restart(time)
        self.failures_cut = len(self.failures)

    def of_resource(self, home):
        failures = self.failures[self.failures_cut if self.reporting else 0 :]
        return super().of_resource(home) | {"Failures": failures.count(home)}

    def route_report(self, home):
        report = super().route_report(home)
        return report | {"places": {name: share for name, share in report["places"].items() if name in self.nodes}}
