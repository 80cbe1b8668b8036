"""Builds small models from plain dictionaries, as they would stand in a file."""

import json

import ezstrobe_gui as ez
from ezstrobe_gui.kinds.ezs import loads


def queue(name, initial=0, **keys):
    return {"kind": "queue", "name": name, "initial": initial, **keys}


def combi(name, duration=1, **keys):
    return {"kind": "combi", "name": name, "duration": duration, **keys}


def normal(name, duration=1, **keys):
    return {"kind": "normal", "name": name, "duration": duration, **keys}


def fork(name, **keys):
    return {"kind": "fork", "name": name, **keys}


def fusion(name, of, **keys):
    return {"kind": "fusion", "name": name, "queue": of, **keys}


def link(source, target, **keys):
    return {"from": source, "to": target, **keys}


def chain(*names):
    """Plain links from each name to the next."""
    return [link(names[i], names[i + 1]) for i in range(len(names) - 1)]


def content(nodes=(), links=(), *, parameters=None, results=None, run=None, **keys):
    """A file's content. `parameters` and `results` map names to formulas."""
    return {
        "format": "ezs",
        "version": 1,
        "parameters": [{"name": name, "value": text} for name, text in (parameters or {}).items()],
        "results": [{"name": name, "formula": text} for name, text in (results or {}).items()],
        "nodes": list(nodes),
        "links": list(links),
        "run": run or {},
        **keys,
    }


def from_content(data):
    return loads(json.dumps(data))


def diagram(nodes=(), links=(), **keys):
    return from_content(content(nodes, links, **keys))


def cycle(duration=1, *, crew=1, draw=None, release=None, **keys):
    """The Combi Work takes from the Queue Crew and gives back to it."""
    links = [link("Crew", "Work", **(draw or {})), link("Work", "Crew", **(release or {}))]
    return diagram([queue("Crew", crew), combi("Work", duration)], links, **keys)


def run(nodes=(), links=(), *, parameters=None, results=None, **settings):
    """The outcome of a model whose run settings are the remaining keywords."""
    settings = {"seed": 1} | settings
    return ez.simulate(diagram(nodes, links, parameters=parameters, results=results, run=settings))


def waiting_line(arrival_mean, service_mean, servers=1, **keys):
    """An M/M/c queue."""
    return diagram(
        [
            queue("Source", 1),
            queue("Line"),
            queue("Servers", servers),
            combi("Arrive", f"Exponential[{arrival_mean}]"),
            combi("Serve", f"Exponential[{service_mean}]"),
        ],
        chain("Source", "Arrive", "Source") + chain("Arrive", "Line", "Serve", "Servers", "Serve"),
        **keys,
    )
