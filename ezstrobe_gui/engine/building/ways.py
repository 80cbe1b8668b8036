"""Lays out the ways that a diagram's work can take, by which the kernel judges how a run has ended."""

from collections.abc import Mapping, Sequence

from ...model.elements import Activity, Combi, Queue
from ...model.scope import Scope
from ...model.work import Work
from ..kernel.codes import Target
from .rows import Row


def way_rows(scope: Scope, work: Work, index: Mapping[int, int]) -> list[Row]:
    """Lists the ways of the work first, and then those of all other activities."""
    activities = {key: node for key, node in work.nodes.items() if isinstance(node, Activity)}
    activities |= {activity.key: activity for activity in scope.diagram.nodes_of(Activity)}
    last_steps = {activity.key for activity in work.last_steps}
    rows: list[Row] = []
    for key, activity in activities.items():
        if key in last_steps:
            rows.append({"activity": index[key], "target_kind": Target.END})
        for node in work.ways.fed_by(activity):
            kind = Target.QUEUE if isinstance(node, Queue) else Target.ACTIVITY
            rows.append({"activity": index[key], "target_kind": kind, "target": index[node.key]})
    return rows


def mark_draws(
    scope: Scope, work: Work, index: Mapping[int, int], activities: Sequence[Row], links: Sequence[Row]
) -> None:
    """Tells the rows of the Combis and their draw links which of them take work."""
    for combi in scope.diagram.nodes_of(Combi):
        activities[index[combi.key]]["takes_work"] = combi.key in work.nodes
        for link in scope.diagram.links_to(combi):
            links[index[link.key]]["takes_work"] = work.is_drawn_by(scope, link)
            links[index[link.key]]["is_gate"] = work.is_gate(scope, link)
