"""The reference simulator with working hours."""

from tests.engine.reference import Refused
from tests.engine.reference_calendars import Calendar, leave_working_time
from tests.engine.reference_drawn import DrawnReference


class HoursReference(DrawnReference):
    calendar_type = Calendar

    def __init__(self, content):
        super().__init__(content)
        defined = {keys["name"]: keys for keys in content.get("calendars", [])}
        users = [self.settings, *self.nodes.values(), *map(self.resource, self.routes)]
        names = {keys["hours"] for keys in users if "hours" in keys} - {"always"}
        if names - defined.keys():
            raise Refused("an unknown calendar")
        self.calendars = {name: self.calendar_type(defined[name]) for name in names}
        for name in self.starts:
            self.check_working_time(name, [c for c in self.over(name) if c.pauses or name in self.combis])

    def resource(self, home):
        return self.nodes[home].get("resource", {})

    def check_working_time(self, activity, calendars):
        if not leave_working_time(calendars):
            raise Refused(f"{activity} has no working time")

    def with_site(self, users):
        return [self.calendars[keys["hours"]] for keys in (self.settings, *users) if "hours" in keys]

    def resources_in(self, place):
        return [self.resource(home) for home, route in self.routes.items() if place in route]

    def over(self, activity):
        node = self.nodes.get(activity, {})
        return [] if node.get("hours") == "always" else self.with_site([node, *self.resources_in(activity)])

    def is_open(self, activity):
        return not any(calendar.off for calendar in self.over(activity))

    def can_start(self, combi):
        return self.is_open(combi) and super().can_start(combi)

    def has_time_left(self, instance):
        return not self.reached(instance.end, self.clock)

    def is_paused(self, instance):
        return any(calendar.off and calendar.pauses for calendar in self.over(instance.activity))

    def is_held_up(self, instance):
        return self.is_paused(instance)

    def stands_still(self, instance):
        return self.has_time_left(instance) and self.is_held_up(instance)

    def is_site_closed(self):
        return any(calendar.off for calendar in self.with_site([]))

    def is_off(self, home):
        return any(calendar.off for calendar in self.with_site([self.resource(home)]))

    def state(self, home, unit, instance):
        if instance and self.is_work(instance) and not self.stands_still(instance):
            return "Working"
        return "Off" if self.is_off(home) else "Waiting"

    def could_start_at_other_hours(self):
        return any(DrawnReference.can_start(self, combi) for combi in self.combis)

    def is_alive(self):
        return bool(self.running) or self.could_start_at_other_hours()

    def coming_instants(self):
        ends = [instance.end for instance in self.running if not self.stands_still(instance)]
        return ends + [calendar.next_change for calendar in self.calendars.values()]

    def move_clock(self, time):
        standing, step = list(filter(self.stands_still, self.running)), time - self.clock
        super().move_clock(time)
        for instance in standing:
            instance.end += step
        for calendar in self.calendars.values():
            while self.reached(calendar.next_change, time):
                calendar.turn()
