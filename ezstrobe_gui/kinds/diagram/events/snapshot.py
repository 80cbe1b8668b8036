"""One moment of an animation, as much as a picture of it needs."""

from collections import defaultdict
from typing import TYPE_CHECKING, Literal, NamedTuple

from ....engine.kernel.codes import NODE_BITS, NUMBER_BITS
from ....model.elements import Activity, Queue
from ....model.hours.clock import Clock

if TYPE_CHECKING:
    from ....engine.playback import Playback

State = Literal["working", "resting", "broken"]
_MOST_INSTANCES = 3000


class Snapshot(NamedTuple):
    """Nodes go by their keys."""

    clock: str
    hours_off: list[str]
    contents: dict[int, float]
    instances: dict[int, list[tuple[float, State]]]
    """How far each has come, from 0 to 1."""
    counts: dict[int, tuple[int, int]]
    """Of an activity's instances: those under way, and all that have started."""
    off: set[int]
    broken: dict[int, int]


def snapshot(playback: "Playback") -> Snapshot:
    program = playback.program
    machine = playback.machine
    now = playback.time
    diagram = program.diagram
    index = program.index
    clock = Clock.of(program.diagram)
    activities = {each.key: machine.activities[index[each.key]] for each in diagram.nodes_of(Activity)}
    resources = {route.home.key: row for route, row in zip(program.resources.routes, machine.resources, strict=True)}
    calendars = zip(program.interruptions.calendars, machine.calendars["is_off"], strict=True)
    return Snapshot(
        clock=clock.reading(now).capitalize() if clock else f"{now:.1f} {diagram.time_unit}".strip(),
        hours_off=[calendar.name for calendar, is_off in calendars if is_off],
        contents={each.key: float(machine.queues["content"][index[each.key]]) for each in diagram.nodes_of(Queue)},
        instances=_instances(playback),
        counts={key: (int(row["running"]), int(row["started"])) for key, row in activities.items()},
        off={key for key, row in (activities | resources).items() if row["off"]},
        broken={key: int(row["broken"]) for key, row in resources.items() if row["broken"]},
    )


def _instances(playback: "Playback") -> dict[int, list[tuple[float, State]]]:
    machine = playback.machine
    found = defaultdict[int, list[tuple[float, State]]](list)

    def note(row: int, left: float, duration: float, state: State) -> None:
        if not machine.activities["repairs"][row]:
            key = playback.program.diagram.nodes[machine.activities["node"][row]].key
            found[key].append((min(max(1 - left / duration, 0.0), 1.0) if duration > 0 else 1.0, state))

    for end, start, order, number in machine.heap[: min(machine.state[0]["running"], _MOST_INSTANCES)].tolist():
        row = order & ((1 << NODE_BITS) - 1)
        job = machine.jobs[number >> NUMBER_BITS] if machine.activities["has_job"][row] else None
        left, duration = (0, end - start) if job is None else (job["left"], job["duration"])
        note(row, end - playback.time + left, duration, "working")
    for job in machine.jobs[machine.standing[: min(machine.state[0]["standing"], _MOST_INSTANCES)]]:
        note(job["activity"], job["left"], job["duration"], "broken" if job["broken"] else "resting")
    return dict(found)


def unit_colours(playback: "Playback") -> dict[int, int]:
    """By the key of each node and link on a route, the number of its resource. The longest wins a shared place."""
    program = playback.program
    routes = sorted(program.resources.routes[:40], key=lambda route: -len(route.places))
    return {
        key: number for number, route in reversed(list(enumerate(routes))) for key in route.drawn_by(program.diagram)
    }
