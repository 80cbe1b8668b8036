"""The warnings that only running a model can give."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..model.elements import DEFAULT_TIME_LIMIT, Activity
from ..model.scope import definition_site
from ..words import counted, plain
from .kernel.codes import Stop

if TYPE_CHECKING:
    from .replications import Replications


def run_warnings(done: Replications) -> list[str]:
    return [*done.program.warnings, *_of_the_stop(done), *negative_durations(done), *_of_results(done)]


def _among(count: int, done: Replications) -> str:
    return f" in {count:,} of {len(done):,} replications" if len(done) > 1 else ""


def _of_the_stop(done: Replications) -> Iterator[str]:
    program = done.program
    limit = program.diagram.run.time_limit
    if limit is not None and not limit.strip() and (count := done.ended_by(Stop.TIME_LIMIT)):
        yield (
            f"The default time limit of {DEFAULT_TIME_LIMIT} cut the work short{_among(count, done)}. "
            "If the work should finish, raise the time limit. If it goes on for ever, set a limit of your own."
        )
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
