"""The keys of a diagram in an .ezs file, in the order in which they are saved."""

from typing import Any

from ..model import elements as e
from ..model.base import Study, Variation
from ..model.diagram import Diagram
from .values import (
    COORDINATE,
    FLAG,
    NUMBER,
    POINT,
    SETTING,
    TEXT,
    WHOLE,
    Kind,
    Place,
    list_of,
    one_of,
    or_null,
    record,
)

_DISMISSED = {"dismissed": list_of(TEXT)}
_STREAM = {"stream": TEXT} | _DISMISSED
_PLACE = {"x": COORDINATE, "y": COORDINATE, "page": TEXT}

_HISTOGRAM = record(
    e.Histogram, {"bins": SETTING, "from": SETTING, "to": SETTING}, renamed={"from": "low", "to": "high"}
)
_INTEGRAL = record(e.Integral, {"name": TEXT, "divisor": SETTING, "histogram": _HISTOGRAM})
_NODE_KEYS: dict[str, dict[str, Kind]] = {
    "queue": {"initial": TEXT, "histogram": _HISTOGRAM, "integral": _INTEGRAL},
    "combi": {"duration": TEXT, "priority": TEXT, "semaphore": TEXT},
    "normal": {"duration": TEXT},
    "fork": {},
    "fusion": {"queue": TEXT},
}
_NODES = {
    kind: record(e.NODE_TYPES[kind], {"name": TEXT} | keys | _PLACE | _STREAM, always=("name",))
    for kind, keys in _NODE_KEYS.items()
}
_NODE_KIND = one_of(*_NODES)


def _read_node(value: Any, place: Place) -> e.Node:
    if not isinstance(value, dict):
        raise place.misfit(value, "an object in curly brackets")
    kind = _NODE_KIND.read(value.get("kind"), place.inside('"kind"'))
    return _NODES[kind].read({key: item for key, item in value.items() if key != "kind"}, place)


_NODE = Kind(_read_node, lambda node: {"kind": node.kind} | _NODES[node.kind].write(node))
_LINK = record(
    e.Link,
    dict.fromkeys(("from", "to", "condition", "amount", "weight"), TEXT)
    | {"bends": list_of(POINT), "label": POINT}
    | _DISMISSED,
    renamed={"from": "source", "to": "target"},
    always=("from", "to"),
)
_PARAMETER = record(e.Parameter, {"name": TEXT, "value": TEXT, "description": TEXT} | _STREAM)
_RESULT = record(e.Result, {"name": TEXT, "formula": TEXT, "description": TEXT} | _STREAM)
_CORRELATION = record(e.Correlation, {"a": TEXT, "b": TEXT, "rho": NUMBER}, always=("rho",))
_NOTE = record(e.Note, {"text": TEXT} | _PLACE, always=("x", "y"))
_RUN = record(
    e.RunSettings,
    {
        "time_limit": or_null(SETTING),
        "stop_activity": record(e.ActivityStop, {"name": TEXT, "starts": SETTING}),
        "stop_queue": record(e.QueueStop, {"name": TEXT, "content": SETTING}),
        "stop_when": TEXT,
        "seed": WHOLE,
        "replications": WHOLE,
        "warm_up": SETTING,
        "classic": FLAG,
    }
    | _DISMISSED,
)

_VARIATION = record(Variation, {"name": TEXT, "values": TEXT})
_STUDY = record(
    Study,
    {
        "vary": list_of(_VARIATION),
        "measure": TEXT,
        "goal": one_of("minimize", "maximize"),
        "constraint": TEXT,
        "replications": WHOLE,
    },
    always=("goal",),
)

ABOUT = dict.fromkeys(("title", "author", "description", "time_unit"), TEXT) | _DISMISSED
PARAMETERS = {"parameters": list_of(_PARAMETER)}
CORRELATIONS = {"correlations": list_of(_CORRELATION), "correlation_method": one_of("matched", "direct")}
STUDY = {"study": _STUDY}

DIAGRAM = record(
    Diagram,
    ABOUT
    | {"pages": list_of(TEXT)}
    | PARAMETERS
    | {"results": list_of(_RESULT)}
    | CORRELATIONS
    | {"nodes": list_of(_NODE), "links": list_of(_LINK), "notes": list_of(_NOTE), "run": _RUN}
    | STUDY,
    always=("nodes", "links"),
)
