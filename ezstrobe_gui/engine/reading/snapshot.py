"""Reads what a picture of a running machine shows."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..kernel.records.machine import Machine
from ..program import Program
from ..snapshot import Counts, Snapshot, Underway

_MOST_INSTANCES = 3000


def read_snapshot(program: Program, machine: Machine, time: float) -> Snapshot:
    """Reads a machine at a time that lies between its last event and its next."""
    numbering = program.sealed.numbering
    contents = machine.queues["content"].tolist()
    running = machine.activities["running"].tolist()
    started = machine.activities["started"].tolist()
    counts = list(map(Counts, running, started))
    activities_off = machine.activities["off"].tolist()
    resources_off = machine.resources["off"].tolist()
    broken = machine.resources["broken"].tolist()
    off = {key for key, row in numbering.activities.items() if activities_off[row]}
    off |= {key for key, row in numbering.resources.items() if resources_off[row]}
    calendars = zip(program.calendars, machine.calendars["is_off"], strict=True)
    return Snapshot(
        time=time,
        hours_off=[calendar.name for calendar, is_off in calendars if is_off],
        contents={key: contents[row] for key, row in numbering.queues.items()},
        instances=_instances(program, machine, time),
        counts={key: counts[row] for key, row in numbering.activities.items()},
        off=off,
        broken={key: broken[row] for key, row in numbering.resources.items() if broken[row]},
    )


def _instances(program: Program, machine: Machine, time: float) -> dict[int, list[Underway]]:
    keys = {row: key for key, row in program.sealed.numbering.activities.items()}
    found = defaultdict(list)
    for row, instance in (*_running(machine, time), *_standing(machine)):
        if row in keys:  # A repair is no activity of the diagram.
            found[keys[row]].append(instance)
    return dict(found)


def _running(machine: Machine, time: float) -> Iterator[tuple[int, Underway]]:
    """Yields each instance in the heap, with the row of its activity."""
    running = machine.heap[: min(machine.state[0].running, _MOST_INSTANCES)]
    left = running["end"] - time
    durations = running["end"] - running["start"]
    has_job = machine.activities["has_job"][running["activity"]]
    jobs = machine.jobs[running["cargo"][has_job]]
    left[has_job] += jobs["left"]
    durations[has_job] = jobs["duration"]
    shares = map(_share_done, left.tolist(), durations.tolist())
    for row, share in zip(running["activity"].tolist(), shares, strict=True):
        yield row, Underway(share, "working")


def _standing(machine: Machine) -> Iterator[tuple[int, Underway]]:
    """Yields each instance that stands still, with the row of its activity."""
    count = min(machine.state[0].standing, _MOST_INSTANCES)
    jobs = machine.jobs[np.asarray(machine.standing[:count])]
    shares = map(_share_done, jobs["left"].tolist(), jobs["duration"].tolist())
    rows = jobs["activity"].tolist()
    for row, broken, share in zip(rows, jobs["broken"], shares, strict=True):
        yield row, Underway(share, "broken" if broken else "resting")


def _share_done(left: float, duration: float) -> float:
    if duration <= 0:
        return 1.0
    return min(max(1 - left / duration, 0.0), 1.0)
