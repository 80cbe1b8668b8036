"""The warnings that only running a model can give."""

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


def run_warnings(done: "Replications", first: "Detail") -> list[str]:
    """Lists the warnings about the model, and then those about these replications. `first` is the first in full."""
    return [
        *done.program.warnings,
        *_of_the_default_limit(done),
        *_of_idling(done),
        *_of_repairs(done),
        *_of_semaphores(done, first),
        *_of_the_stop(done),
        *negative_durations(done),
        *_of_results(done),
    ]


def _among(count: int, done: "Replications") -> str:
    return f" in {count:,} of {len(done):,} replications" if len(done) > 1 else ""


def _of_the_default_limit(done: "Replications") -> Iterator[str]:
    limit = done.program.diagram.run.time_limit
    if limit is None or limit.strip():
        return
    endings = done.ledger.endings[done.stopped_by(Stop.TIME_LIMIT)]
    cut_off = int(np.count_nonzero(endings == Ending.CUT_OFF))
    if cut_off:
        yield (
            f"The default time limit of {DEFAULT_TIME_LIMIT} cut the work short{_among(cut_off, done)}. "
            "To let it finish, raise the time limit."
        )
    endless = int(np.count_nonzero(endings == Ending.OPEN))
    if endless:
        yield (
            f"The default time limit of {DEFAULT_TIME_LIMIT} ended the run{_among(endless, done)}. "
            "It would go on for ever, so set a limit of your own."
        )


def _of_idling(done: "Replications") -> Iterator[str]:
    if not done.outlasts_its_work.any():
        return
    first = int(np.argmax(done.outlasts_its_work))
    ended = moment(done.program.diagram, float(done.ledger.spent_times[first]))
    which = f" in replication {first + 1}" if len(done) > 1 else ""
    yield (
        f"The real work ended at {ended}{which}. Only {listed(done.endless_activities, 4)} kept the run going "
        "after that, so its time, rates and costs are wrong. For a shift or a break, delete that loop and use "
        "working hours. Or else stop on a Queue's content."
    )


def _of_repairs(done: "Replications") -> Iterator[str]:
    if not done.program.sealed.blueprint.breaking:
        return
    diagram = done.program.diagram
    under_way = sum(done.samples[f"{each.name}.CurInst"] for each in diagram.nodes_of(Activity))
    count = int(np.count_nonzero(done.stopped_by(Stop.NO_ACTIVITY) & (under_way > 0)))
    if count:
        crews = [node.name for node in diagram.nodes if node.key in diagram.repair_crews]
        yield (
            f"The run stopped with its work unfinished{_among(count, done)}, because a repair found nobody in "
            f"{listed(crews, 3, ' or ')}. Give the repair crew more units."
        )


def _of_semaphores(done: "Replications", first: "Detail") -> Iterator[str]:
    if first.stop_reason != Stop.NO_ACTIVITY.name.lower():
        return
    program = done.program
    for combi in program.diagram.nodes_of(Combi):
        lacks_only_its_semaphore = combi.name in first.forbidden and combi.name not in first.lacking
        if lacks_only_its_semaphore and "clock" in program.scope.at(Site(combi, "semaphore")).uses:
            yield (
                f"{combi.name} lacked only its semaphore, which reads the clock, but nothing was running to move the "
                "clock on. If it should have started later, use working hours instead."
            )


def _of_the_stop(done: "Replications") -> Iterator[str]:
    warm_up = done.program.warm_up
    too_short = int(np.count_nonzero(done.times <= warm_up))
    if done.stopped_by(Stop.INTERRUPTED).any():
        yield "The run was interrupted, so these figures cover only a part of it."
    elif warm_up and too_short:
        yield (
            f"The run stopped before the warm-up of {plain(warm_up)} was over{_among(too_short, done)}, "
            "so nothing was observed. Shorten the warm-up."
        )


def negative_durations(done: "Replications") -> Iterator[str]:
    """Yields a warning for each activity, and each resource that breaks down, that sampled a negative time."""
    built = done.program.sealed
    negatives = done.sealed.negatives
    for activity in done.program.diagram.nodes_of(Activity):
        count = negatives[built.numbering.activities[activity.key]]
        if count:
            yield negative_duration(activity.name, count)
    for route in built.blueprint.breaking:
        count = negatives[built.numbering.repairs[route.home.key]]
        if count:
            yield negative_duration(f"a repair of {route.name}, or the time between its breakdowns,", count)


def negative_duration(name: str, count: int) -> str:
    return (
        f"The duration of {name} was negative {counted(count, 'time')} and counted as 0. "
        "To avoid this, use a distribution that stays above 0, such as TruncNormal or Lognormal."
    )


def cut_short(done: int, total: int) -> list[str]:
    """Gives a warning if fewer replications are done than were asked for."""
    if done < total:
        return [f"The run was stopped after {done:,} of {total:,} replications."]
    return []


def _of_results(done: "Replications") -> Iterator[str]:
    for result in done.program.diagram.results:
        count = int(np.count_nonzero(~np.isfinite(done.samples[result.name])))
        if count:
            yield (
                f"{definition_site(result)}: It is undefined{_among(count, done)}. Look for a division by "
                "zero, an argument out of range, or a statistic with no data."
            )
