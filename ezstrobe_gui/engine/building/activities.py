"""Makes the rows of the Combis, the Normals, the repairs and the Forks."""

from ...model.elements import Activity, Calendar, Combi, Fork, Queue
from ...model.fields import REPAIR, Site
from ..kernel.records.network import ActivityRow, ForkRow
from .parts import Parts


def activity_rows(parts: Parts) -> list[ActivityRow]:
    """Lists the blank row, the Combis and Normals, the repairs, and the twins."""
    blueprint = parts.blueprint
    wearing = _wearing_activities(parts)
    rows = [ActivityRow()]
    rows += [_activity_row(parts, each, each.key in wearing) for each in blueprint.diagram.nodes_of(Activity)]
    rows += [_repair_row(parts, route.home) for route in blueprint.breaking]
    rows += [ActivityRow(keeps_history=True) for _ in parts.formulas.twins.activities]
    return rows


def fork_rows(parts: Parts) -> list[ForkRow]:
    rows = []
    for fork in parts.blueprint.diagram.nodes_of(Fork):
        node = parts.numbering.nodes[fork.key]
        stream = parts.formulas.fork_streams[fork.key]
        branches = parts.numbering.outputs[fork.key]
        rows.append(ForkRow(node=node, stream=stream, branches=branches.first, branches_end=branches.end))
    return rows


def ranked_combis(parts: Parts) -> list[int]:
    """Lists the rows of the Combis by their constant priorities, so that the kernel has little left to sort."""
    scope = parts.blueprint.scope

    def priority(combi: Combi) -> float:
        return scope.constant(Site(combi, "priority")) or 0

    combis = sorted(scope.diagram.nodes_of(Combi), key=priority, reverse=True)
    return [parts.numbering.activities[combi.key] for combi in combis]


def _wearing_activities(parts: Parts) -> set[int]:
    """Gives the keys of the activities in which a unit can break down."""
    keys = set()
    for route in parts.blueprint.breaking:
        keys |= {place.key for place in route.places if isinstance(place, Activity) and place.work}
    return keys


def _activity_row(parts: Parts, activity: Activity, wears_units: bool) -> ActivityRow:
    blueprint, numbering, formulas, _, places = parts
    row = numbering.activities[activity.key]
    outputs = numbering.outputs[activity.key]
    watchers = parts.watchers.of(activity)
    followed = places.followed_in_activity(row)
    calendars: list[Calendar] = blueprint.hours.of_activity(activity) if blueprint.calendars else []
    may_pause = any(calendar.rule == "pause" for calendar in calendars)
    is_combi = isinstance(activity, Combi)
    semaphore = formulas.at(activity, "semaphore")
    priority = formulas.at(activity, "priority")
    has_live_priority = is_combi and blueprint.scope.is_live(Site(activity, "priority"))
    return ActivityRow(
        node=numbering.nodes[activity.key],
        duration=formulas.at(activity, "duration"),
        draws=numbering.inputs[activity.key].first,
        outputs=outputs.first,
        outputs_end=outputs.end,
        watchers=watchers.first,
        watchers_end=watchers.end,
        followed=followed.first,
        followed_end=followed.end,
        twin=formulas.twins.activities.get(row, 0),
        semaphore=semaphore,
        priority_formula=0 if has_live_priority else priority,
        live_priority=priority if has_live_priority else 0,
        is_gated=is_combi and bool(semaphore or calendars),
        has_job=wears_units or may_pause or bool(blueprint.drawn),
        works=activity.work,
        takes_work=is_combi and blueprint.work is not None and activity.key in blueprint.work.nodes,
    )


def _repair_row(parts: Parts, home: Queue) -> ActivityRow:
    numbering = parts.numbering
    crew = parts.blueprint.diagram.crew_for(home)
    followed = parts.places.followed_in_activity(numbering.repairs[home.key])
    return ActivityRow(
        node=numbering.nodes[home.key],
        duration=parts.formulas.at(home, REPAIR),
        crew=numbering.queues[crew.key] if crew else 0,
        followed=followed.first,
        followed_end=followed.end,
        is_repair=True,
        has_job=True,
        works=True,
    )
