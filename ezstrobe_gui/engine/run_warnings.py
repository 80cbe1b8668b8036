"""The warnings that only running a model can give."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..model.elements import DEFAULT_TIME_LIMIT, Activity, Combi
from ..model.fields import Site
from ..model.hours.clock import moment
from ..model.scope import definition_site
from ..words import counted, listed, plain
from .kernel.codes import Ending, Stop

if TYPE_CHECKING:
    from .detail import Detail
    from .replications import Replications


def run_warnings(done: Replications, first: Detail) -> list[str]:
    stalls = [*_of_the_time_limit(done), *_of_stalls(done, first)]
    return [*done.program.warnings, *stalls, *_of_the_stop(done), *negative_durations(done), *_of_results(done)]


def _among(count: int, done: Replications) -> str:
    return f" in {count:,} of {len(done):,} replications" if len(done) > 1 else ""


def _of_the_time_limit(done: Replications) -> Iterator[str]:
    program = done.program
    endings = done.ledger.endings
    at_the_limit = done.stops == Stop.TIME_LIMIT
    limit = program.diagram.run.time_limit
    is_default = limit is not None and not limit.strip()
    reached = f"The default time limit of {DEFAULT_TIME_LIMIT}"
    if is_default and (count := int(np.count_nonzero(at_the_limit & (endings == Ending.CUT_OFF)))):
        yield f"{reached} cut the work short{_among(count, done)}. To let it finish, raise the time limit."
    if is_default and (count := int(np.count_nonzero(at_the_limit & (endings == Ending.OPEN)))):
        yield f"{reached} ended the run{_among(count, done)}. It would go on for ever, so set a limit of your own."
    if (idling := np.flatnonzero(done.outlasts_its_work)).size:
        ended = moment(program.diagram, float(done.ledger.spent_times[idling[0]]))
        which = f" in replication {idling[0] + 1}" if len(done) > 1 else ""
        yield (
            f"The real work ended at {ended}{which}. Only {listed(done.endless_activities, 4)} kept the run going "
            "after that, so its time, rates and costs are wrong. For a shift or a break, delete that loop and use "
            "working hours. Or else stop on a Queue's content."
        )


def _of_stalls(done: Replications, first: Detail) -> Iterator[str]:
    program = done.program
    diagram = done.program.diagram
    if program.interruptions.repairs:
        unfinished = sum(done.samples[f"{each.name}.CurInst"] for each in diagram.nodes_of(Activity))
        crews = [node.name for node in diagram.nodes if node.key in diagram.repair_crews]
        if count := int(np.count_nonzero((done.table[:, 0] == Stop.NO_ACTIVITY) & (unfinished > 0))):
            yield (
                f"The run stopped with its work unfinished{_among(count, done)}, because a repair found nobody in "
                f"{listed(crews, 3, ' or ')}. Give the repair crew more units."
            )
    for combi in diagram.nodes_of(Combi) if first.stop_reason == "no_activity" else ():
        needs = first.waiting.get(combi.name, [""])
        if needs[0].startswith("its semaphore") and "clock" in program.scope.at(Site(combi, "semaphore")).uses:
            yield (
                f"{combi.name} lacked only its semaphore, which reads the clock, but nothing was running to move the "
                "clock on. If it should have started later, use working hours instead."
            )


def _of_the_stop(done: Replications) -> Iterator[str]:
    program = done.program
    if done.ended_by(Stop.INTERRUPTED):
        yield "The run was interrupted, so these figures cover only a part of it."
    elif program.warm_up and (count := int(np.count_nonzero(done.table[:, 1] <= program.warm_up))):
        yield (
            f"The run stopped before the warm-up of {plain(program.warm_up)} was over{_among(count, done)}, "
            "so nothing was observed. Shorten the warm-up."
        )


def negative_durations(done: Replications) -> Iterator[str]:
    for activity in done.program.diagram.nodes_of(Activity):
        if count := done.negatives[done.program.index[activity.key]]:
            yield negative_duration(activity.name, count)
    for route in done.program.resources.routes:
        if (row := done.program.interruptions.repairs.get(route.home.key)) and (count := done.negatives[row]):
            yield negative_duration(f"a repair of {route.name}, or the time between its breakdowns,", count)


def negative_duration(name: str, count: int) -> str:
    return (
        f"The duration of {name} was negative {counted(count, 'time')} and counted as 0. "
        "To avoid this, use a distribution that stays above 0, such as TruncNormal or Lognormal."
    )


def cut_short(done: int, total: int) -> list[str]:
    return [f"The run was stopped after {done:,} of {total:,} replications."] if done < total else []


def _of_results(done: Replications) -> Iterator[str]:
    # The Results are the columns after the Stop and the clock.
    for column, result in enumerate(done.program.diagram.results, start=2):
        if count := int(np.count_nonzero(~np.isfinite(done.table[:, column]))):
            yield (
                f"{definition_site(result)}: It is undefined{_among(count, done)}. Look for a division by "
                "zero, an argument out of range, or a statistic with no data."
            )
