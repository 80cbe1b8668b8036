"""Makes a model of any kind many times as large, as copies of itself side by side."""

import json
import re

from ezstrobe_gui.kinds.ezs import dumps, loads


def larger(model, times=10):
    content = json.loads(dumps(model))
    add_copy = _add_activities if "activities" in content else _add_nodes
    original = json.loads(dumps(model))
    for number in range(1, times):
        add_copy(content, original, number)
    return loads(json.dumps(content))


def _renamed(items, names, number):
    pattern = re.compile(rf"(?<![\w.])({'|'.join(map(re.escape, names))})(?!\w)")
    return json.loads(pattern.sub(rf"\g<1>_{number}", json.dumps(items, ensure_ascii=False)))


def _add_nodes(content, original, number):
    names = [node["name"] for node in original["nodes"]]
    names += [node["integral"]["name"] for node in original["nodes"] if "integral" in node]
    heights = [node.get("y", 0) for node in original["nodes"]]
    shift = number * (max(heights) - min(heights) + 250)
    for node in _renamed(original["nodes"], names, number):
        content["nodes"].append(node | {"y": node.get("y", 0) + shift})
    for link in _renamed(original["links"], names, number):
        content["links"].append(link | {"bends": [[x, y + shift] for x, y in link.get("bends", ())]})


def _add_activities(content, original, number):
    ids = [activity["id"] for activity in original["activities"]]
    for activity in original["activities"]:
        tied = {key: activity[key] for key in ("id", "predecessors", "depends_on") if key in activity}
        content["activities"].append(activity | _renamed(tied, ids, number))
