"""Where each numbered unit of one resource is, in the reference simulator."""

from itertools import count


class Units:
    def __init__(self, route, contents):
        """`contents` has the route's queues in file order."""
        numbers = count(1)
        self.route = route
        self.queued = {name: [next(numbers) for _ in range(int(content))] for name, content in contents.items()}
        self.held = {}
        self.moving = []
        self.last_departure = {}
        self.cycles = []

    def pick_up(self, units, amount):
        picked = units[: int(amount)]
        del units[: int(amount)]
        return picked

    def draw(self, queue, amount):
        units = self.pick_up(self.queued.get(queue, []), amount)
        self.moving += units
        return units

    def depart(self, unit, time):
        if unit in self.last_departure:
            self.cycles.append((unit, self.last_departure[unit], time))
        self.last_departure[unit] = time

    def start(self, instance):
        self.held[instance] = self.pick_up(self.moving, self.route.get(instance.activity, 0))

    def end(self, instance):
        self.moving += self.held.pop(instance)

    def release(self, queue, amount):
        if queue in self.queued:
            self.queued[queue] += self.pick_up(self.moving, amount)

    def whereabouts(self):
        """Each unit, with its place and the instance that holds it."""
        for queue, units in self.queued.items():
            yield from ((unit, queue, None) for unit in units)
        for instance, units in self.held.items():
            yield from ((unit, instance.activity, instance) for unit in units)
