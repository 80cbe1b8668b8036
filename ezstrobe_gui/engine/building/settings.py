"""Makes the row of the state, with the settings of the run, and the rows of the Parameters."""

import math
from collections.abc import Sequence

from ...formula.names import fold
from ...model.hours.working_time import WorkingTime
from ..kernel.records.formulas import ParameterRow
from ..kernel.records.network import ActivityRow
from ..kernel.records.state import State
from .parts import Parts


def state_row(parts: Parts, activities: Sequence[ActivityRow]) -> State:
    """Gives the state before the first replication, for a machine that has these activities."""
    blueprint, _, formulas, watchers, _ = parts
    diagram = blueprint.diagram
    run = diagram.run
    work = blueprint.work
    has_site_hours = diagram.calendar(run.hours) is not None
    has_jobs = any(activity.has_job for activity in activities)
    has_contests = any(activity.live_priority for activity in activities)
    is_careful = has_contests or bool(blueprint.drawn or blueprint.breaking)
    follows_anything = bool(blueprint.followed or blueprint.timed or blueprint.calendars)
    most_outputs = max(activity.outputs_end - activity.outputs for activity in activities)
    return State(
        is_plain=not (is_careful or has_jobs or follows_anything),
        is_careful=is_careful,
        has_contests=has_contests,
        has_jobs=has_jobs,
        has_waits=bool(blueprint.timed),
        classic=run.classic,
        most_starts=max(most_outputs, 1),
        drawn_width=len(blueprint.drawn),
        timed_watchers=watchers.of_clock.end,
        presets=len(blueprint.correlated),
        warm_up=blueprint.warm_up,
        batching=blueprint.batching,
        time_limit=math.inf if blueprint.time_limit is None else blueprint.time_limit,
        has_stops=bool(run.stop_activity or run.stop_queue or run.stop_when.strip()),
        stop_activity=_row_named(parts, run.stop_activity.name) if run.stop_activity else 0,
        stop_starts=blueprint.fixed(run, "stop_activity.starts") if run.stop_activity else 0.0,
        stop_queue=_row_named(parts, run.stop_queue.name) if run.stop_queue else 0,
        stop_content=blueprint.fixed(run, "stop_queue.content") if run.stop_queue else 0.0,
        stop_when=formulas.at(run, "stop_when"),
        pause_time=math.inf,
        pause_when=formulas.pause_when,
        has_site_hours=has_site_hours,
        working_clock=has_site_hours and run.working_clock,
        working_day=_working_day(parts) if has_site_hours else 0.0,
        overhead_formula=formulas.at(diagram, "overhead.cost"),
        overhead_per=blueprint.fixed(diagram, "overhead.per") if diagram.overhead else 0.0,
        has_stock=bool(work and work.stocks),
        has_target=bool(work and work.targets),
        is_fixed=bool(work and work.is_fixed),
    )


def _row_named(parts: Parts, name: str) -> int:
    node = parts.blueprint.diagram.real(name)
    assert node is not None
    return parts.numbering.of_node(node)


def _working_day(parts: Parts) -> float:
    return WorkingTime(parts.blueprint.diagram).day or math.nan


def parameter_rows(parts: Parts) -> list[ParameterRow]:
    """Lists the Parameters that are not constants, in the order in which they are evaluated."""
    presets = {fold(name): column for column, name in enumerate(parts.blueprint.correlated, start=1)}
    by_key = {parameter.key: parameter for parameter in parts.blueprint.diagram.parameters}
    rows = []
    for key in parts.numbering.parameters:
        parameter = by_key[key]
        formula = parts.formulas.at(parameter, "value")
        rows.append(ParameterRow(formula=formula, preset=presets.get(fold(parameter.name), 0)))
    return rows
