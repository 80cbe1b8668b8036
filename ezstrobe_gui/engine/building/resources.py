"""Lays out a diagram's resources, and the samples of its waits and cycles, for the kernel."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ...datatypes import Records
from ...model import statistics
from ...model.elements import MOST_UNITS, Activity, Node, Queue
from ...model.fields import Site
from ...model.resources.asked import Asked
from ...model.resources.routes import Route
from ...model.scope import Reading, Scope
from ..kernel import records
from ..kernel.codes import BUCKETS
from .assembler import Assembler
from .rows import Row, array_of

_OF_WAITS = statistics.names(statistics.WAITS) | {statistics.WORK_WAIT.name}
_OF_CYCLES = statistics.names(statistics.OF_CYCLES)
READ_HERE = statistics.names(statistics.OF_RESOURCES) | _OF_WAITS | set(statistics.OF_THE_RUN)


class ResourceRows:
    """`node_rows` gives the row of each Queue and activity by its key, and this adds to those."""

    def __init__(
        self, scope: Scope, asked: Asked | None, index: Mapping[int, int], node_rows: Mapping[int, Row]
    ) -> None:
        self._scope = scope
        self._index = index
        self._node_rows = node_rows
        self.routes = list(asked.routes.values()) if asked else []
        self.row_of = {route.home.key: row for row, route in enumerate(self.routes)}
        self.waits: dict[int, int] = {}
        """By the key of a Queue, its row among the samples. So are the cycles."""
        self.cycles: dict[int, int] = {}
        self._samples: list[Row] = [{}]
        for queue in scope.diagram.nodes_of(Queue) if asked else ():
            if asked and asked.waits(queue):
                limit = scope.constant(Site(queue, "waits.limit"))
                self.waits[queue.key] = self._new_sample(math.inf if limit is None else limit)
                node_rows[queue.key]["waits"] = self.waits[queue.key]
            if asked and asked.upkeep(queue) and asked.routes[queue.key].is_whole:
                self.cycles[queue.key] = self._new_sample(math.inf)

    def _new_sample(self, limit: float) -> int:
        self._samples += [{"limit": limit}, {"limit": limit, "keeps_history": True}]
        return len(self._samples) - 2

    def locate(self, reading: Reading, from_start: bool) -> int:
        if reading.statistic in _OF_WAITS or reading.statistic in _OF_CYCLES:
            row = (self.waits if reading.statistic in _OF_WAITS else self.cycles).get(reading.node, 0)
            if row and from_start:
                self._samples[row]["twin"] = True
            return row and row + from_start
        return 2 * self.row_of.get(reading.node, 0) + from_start

    def prices(self, assembler: Assembler, state: Row) -> list[Row]:
        """The first part of each resource's row. The overhead goes into the state."""
        diagram = self._scope.diagram
        constant = self._scope.constant
        if diagram.overhead:
            state["overhead_formula"] = assembler.formula(Site(diagram, "overhead.cost"))
            state["overhead_per"] = constant(Site(diagram, "overhead.per"))
        return [
            {"cost": assembler.formula(Site(home, "resource.cost"), home), "per": constant(Site(home, "resource.per"))}
            if home.resource
            else {}
            for home in (route.home for route in self.routes)
        ]

    def arrays(self, resources: list[Row], state: Row, activities: Sequence[Row]) -> dict[str, Records]:
        """Once every formula is assembled."""
        numbers = {node.key: number for number, node in enumerate(self._scope.diagram.nodes)}
        places: list[Row] = []
        stops: dict[int, list[int]] = defaultdict(list)
        """By the key of a node, or by minus the row of a repair."""
        repairs: dict[int, list[int]] = defaultdict(list)
        for index, activity in enumerate(activities):
            if activity.get("crew"):
                repairs[activity["crew"]].append(index)
        for row, route in enumerate(self.routes):
            cycles = self.cycles.get(route.home.key, 0)
            resources[row] |= {"places": len(places), "is_whole": bool(cycles)}
            for node in sorted(route.places, key=lambda node: numbers[node.key]):
                stops[node.key] += [len(places)] if cycles else []
                places.append(self._place(row, route, node) | {"node": numbers[node.key]})
            for queue in route.queues if repairs else ():
                for index in repairs[self._index[queue.key]]:
                    stops[-index] += [len(places)] if cycles else []
                    place = {"resource": row, "weight": route.weights[queue.key], "index": index, "works": True}
                    places.append(place | {"node": activities[index]["node"]})
            resources[row]["places_end"] = len(places)
        listed: list[int] = []
        for key, own in stops.items():
            if own:
                stopped_at = self._node_rows[key] if key > 0 else activities[-key]
                stopped_at.update(stops=len(listed), stops_end=len(listed) + len(own))
                listed += own
        used = [row for row in range(1, len(self._samples)) if row % 2 or self._samples[row - 1].get("twin")]
        for number, row in enumerate(used):
            self._samples[row]["buckets"] = number * BUCKETS
        state["has_waits"] = bool(self.waits)
        return {
            "resources": array_of(resources, records.RESOURCE),
            "places": array_of(places, records.PLACE),
            "stops": np.array(listed, np.uint32),
            "units": np.zeros(1 + self._most_units(), records.UNIT),
            "moves": np.zeros(0, records.MOVE),
            "entries": np.zeros(len(self.waits) + 256 * bool(self.waits), records.ENTRY),
            "samples": array_of(self._samples, records.SAMPLE),
            "buckets": np.zeros(len(used) * BUCKETS, records.BUCKET),
        }

    def _place(self, resource: int, route: Route, node: Node) -> Row:
        return {
            "resource": resource,
            "weight": route.weights[node.key],
            "index": self._index[node.key],
            "is_queue": isinstance(node, Queue),
            "cycles": self.cycles.get(node.key, 0) if node is route.home else 0,
            "works": isinstance(node, Activity) and node.work,
        }

    def _most_units(self) -> int:
        queues = (queue for route in self.routes if route.home.key in self.cycles for queue in route.queues)
        initials = (self._scope.constant(Site(queue, "initial")) for queue in queues)
        return int(min(sum(MOST_UNITS if count is None else max(count, 0) for count in initials), MOST_UNITS))
