"""Lays out the ways that a diagram's work can take, by which the kernel judges how a run has ended."""

from ...model.elements import Activity, Queue
from ..kernel.codes import Target
from ..kernel.records.network import WayRow
from .blueprint import Blueprint
from .numbering import Numbering


def way_rows(blueprint: Blueprint, numbering: Numbering) -> list[WayRow]:
    """Lists the ways of the work first, and then those of all other activities."""
    work = blueprint.work
    if work is None:
        return []
    activities = {key: node for key, node in work.nodes.items() if isinstance(node, Activity)}
    activities |= {activity.key: activity for activity in blueprint.diagram.nodes_of(Activity)}
    last_steps = {activity.key for activity in work.last_steps}
    rows = []
    for key, activity in activities.items():
        row = numbering.activities[key]
        if key in last_steps:
            rows.append(WayRow(activity=row, target_kind=Target.END))
        for node in work.ways.fed_by(activity):
            kind = Target.QUEUE if isinstance(node, Queue) else Target.ACTIVITY
            rows.append(WayRow(activity=row, target_kind=kind, target=numbering.of_node(node)))
    return rows
