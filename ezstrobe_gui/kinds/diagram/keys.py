"""Lists the keys of a diagram in an .ezs file, in the order in which they are saved."""

from dataclasses import replace
from typing import cast

from ...datatypes import Json
from ...files.codecs import (
    COORDINATE,
    FLAG,
    NUMBER,
    POINT,
    SETTING,
    SPAN,
    TEXT,
    WHOLE,
    Codec,
    Keys,
    Place,
    list_of,
    one_of,
    record,
    since,
)
from ...files.keys import ABOUT, CORRELATIONS, DISMISSED, PARAMETERS, STREAM, STUDY
from ...model import elements
from ...model.diagram import Diagram
from ...model.fields import text_at

_PLACE: Keys = {"x": COORDINATE, "y": COORDINATE, "page": TEXT}

_HISTOGRAM = record(
    elements.Histogram, {"bins": SETTING, "from": SETTING, "to": SETTING}, renamed={"from": "low", "to": "high"}
)
_INTEGRAL = record(elements.Integral, {"name": TEXT, "divisor": SETTING, "histogram": _HISTOGRAM})
_PRICE: Keys = {"cost": SETTING, "per": SETTING}
_BREAKDOWNS = record(elements.Breakdowns, {"between": SETTING, "repair": SETTING, "needs": TEXT})
_CALENDAR = record(
    elements.Calendar,
    {"name": TEXT, "off": list_of(SPAN), "period": NUMBER, "rule": one_of("finish", "pause")},
    always=("name", "off"),
)
_OF_QUEUES: Keys = {
    "resource": since(2, record(elements.Resource, _PRICE | {"hours": TEXT, "breakdowns": _BREAKDOWNS})),
    "waits": since(2, record(elements.Waits, {"limit": SETTING})),
    "output": since(2, record(elements.Output, {"unit": TEXT, "target": since(3, SETTING)})),
}
_OF_ACTIVITIES: Keys = {"work": since(2, FLAG), "hours": since(2, TEXT)}
_NODE_KEYS: dict[str, Keys] = {
    "queue": {"initial": TEXT, "label": since(3, TEXT), "histogram": _HISTOGRAM, "integral": _INTEGRAL, **_OF_QUEUES},
    "combi": {"duration": TEXT, "priority": TEXT, "semaphore": TEXT, **_OF_ACTIVITIES},
    "normal": {"duration": TEXT, **_OF_ACTIVITIES},
    "fork": {},
    "fusion": {"queue": TEXT},
}
_NODES = {
    kind: record(elements.NODE_TYPES[kind], {"name": TEXT} | keys | _PLACE | STREAM, always=("name",))
    for kind, keys in _NODE_KEYS.items()
}
_NODE_KIND = one_of(*_NODES)


def _read_node(value: object, place: Place) -> elements.Node:
    if not isinstance(value, dict):
        raise place.misfit(value, "an object in curly brackets")
    kind = _NODE_KIND.read(value.get("kind"), place.inside('"kind"'))
    fields = {key: item for key, item in value.items() if key != "kind"}
    return _NODES[kind].read(fields, place)


def _write_node(node: elements.Node) -> Json:
    fields = cast(Json, _NODES[node.kind].write(node))
    return {"kind": node.kind} | fields


_NODE = Codec(_read_node, _write_node)
_LINK = record(
    elements.Link,
    {
        "from": TEXT,
        "to": TEXT,
        "condition": TEXT,
        "amount": TEXT,
        "weight": TEXT,
        "bends": list_of(POINT),
        "label": POINT,
        **DISMISSED,
    },
    renamed={"from": "source", "to": "target"},
    always=("from", "to"),
)
_RESULT = record(elements.Result, {"name": TEXT, "formula": TEXT, "description": TEXT} | STREAM)
_NOTE = record(elements.Note, {"text": TEXT} | _PLACE, always=("x", "y"))
_RUN = record(
    elements.RunSettings,
    {
        "time_limit": replace(SETTING, nullable=True),
        "stop_activity": record(elements.ActivityStop, {"name": TEXT, "starts": SETTING}),
        "stop_queue": record(elements.QueueStop, {"name": TEXT, "content": SETTING}),
        "stop_when": TEXT,
        "seed": WHOLE,
        "replications": WHOLE,
        "warm_up": SETTING,
        "classic": FLAG,
        "hours": since(2, TEXT),
        "working_clock": since(3, FLAG),
        "starts_at": since(2, TEXT),
        **DISMISSED,
    },
)


KEYS = record(
    Diagram,
    {
        **ABOUT,
        "pages": list_of(TEXT),
        **PARAMETERS,
        "results": list_of(_RESULT),
        **CORRELATIONS,
        "overhead": since(2, record(elements.Price, _PRICE)),
        "calendars": since(2, list_of(_CALENDAR)),
        "nodes": list_of(_NODE),
        "links": list_of(_LINK),
        "notes": list_of(_NOTE),
        "run": _RUN,
        **STUDY,
    },
    always=("nodes", "links"),
)


def format_version(diagram: Diagram) -> int:
    """Gives the oldest version of the format that can hold the diagram, so that it opens in older installs."""
    if _needs_version_3(diagram):
        return 3
    if _needs_version_2(diagram):
        return 2
    return 1


def _needs_version_3(diagram: Diagram) -> bool:
    if diagram.run.working_clock:
        return True
    return any(queue.label or text_at(queue, "output.target") for queue in diagram.nodes_of(elements.Queue))


def _needs_version_2(diagram: Diagram) -> bool:
    if diagram.overhead or diagram.calendars or diagram.run.hours or diagram.run.starts_at:
        return True
    if any(queue.resource or queue.waits or queue.output for queue in diagram.nodes_of(elements.Queue)):
        return True
    return any(activity.hours or not activity.work for activity in diagram.nodes_of(elements.Activity))
