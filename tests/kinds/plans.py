"""Builds plans from plain values, as they would stand in a file."""

import tracemalloc

import ezstrobe_gui as ez
from ezstrobe_gui import folders
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.kinds.ezs import loads
from ezstrobe_gui.kinds.registry import kind_of
from tests.builders import from_content


def plan(kind, activities, *, replications=1, parameters=None, **keys):
    keys["parameters"] = [{"name": name, "value": text} for name, text in (parameters or {}).items()]
    run = {"seed": 1, "replications": replications}
    return from_content({"format": "ezs", "version": 1, "kind": kind, "activities": activities, "run": run, **keys})


def schedule(*rows, correlations=(), **keys):
    """Each row is an id, a duration and perhaps predecessors."""
    activities = [dict(zip(("id", "duration", "predecessors"), row, strict=False)) for row in rows]
    pairs = [{"a": a, "b": b, "rho": rho} for a, b, rho in correlations]
    return plan("schedule", activities, correlations=pairs, **keys)


def repetitive(*rows, **keys):
    """Each row is an id, a rate, the work in each unit and perhaps predecessors."""
    activities = [dict(zip(("id", "rate", "work", "predecessors"), row, strict=False)) for row in rows]
    return plan("repetitive", activities, units=[f"U{n + 1}" for n in range(len(rows[0][2]))], **keys)


def design(*rows, each=None, **keys):
    """Each row is an id, a duration and perhaps what it depends on. `each` holds the keys that all share."""
    activities = [dict(zip(("id", "duration", "depends_on"), row, strict=False)) | (each or {}) for row in rows]
    return plan("design", activities, **keys)


def example(name):
    return loads((folders.resources() / "examples" / f"{name}.ezs").read_text(encoding="utf-8"))


def generated(model):
    return kind_of(model).diagram(model, Control())


def peak_bytes_of_running(model):
    tracemalloc.start()
    try:
        ez.simulate(model)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
