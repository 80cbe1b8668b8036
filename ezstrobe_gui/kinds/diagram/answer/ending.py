"""The first sentences of an answer: whether the work was done, and how long it took."""

from collections.abc import Iterator

import numpy as np

from ....datatypes import Array
from ....engine.ledger import Ending, count_endings
from ....exhibits.tables import readable
from ....model.elements import Activity, Queue
from ....model.hours.clock import Clock, long_time
from ....model.hours.working_time import WorkingTime
from ....model.time_units import DAY, HOUR, minutes_in
from ....words import joined, plain
from ..leftovers import spare_stocks
from ..naming import amount_of, unit_of
from ..run import DiagramRun
from .figures import all_end, counts_in_working_days, durations, in_time_units, most_off, over_runs, shown
from .repeats import Repeats

_MANY_MINUTES = 600
_MANY_HOURS = 48
"""A time of so many minutes, seconds or hours is also given in larger units."""
_RAN_TO_ITS_END = ("no_activity", "time_limit")


def ending_sentences(run: DiagramRun, repeats: Repeats) -> Iterator[str]:
    if not run.model.nodes_of(Activity):
        return
    if run.stop_reason == "interrupted":
        yield f"The run was stopped by hand at time {readable(run.detail.time)}, so this is only a part of it."
    elif all_end(run, Ending.FINISHED):
        yield _duration_sentence(run, repeats)
        yield from _of_what_follows(run)
    elif run.for_studies.unfinished.any():
        yield _unfinished_sentence(run)
        yield from _of_those_that_finish(run)
    elif not all_end(run, Ending.OPEN):
        ended = count_endings(run.endings)["finished"]
        yield (
            f"{ended:,} of {run.replications:,} runs stop before the time limit of {_limit(run)}, "
            "and the others are still going then."
        )


def _limit(run: DiagramRun) -> str:
    return in_time_units(run, plain(run.done.program.time_limit or 0))


def _duration_sentence(run: DiagramRun, repeats: Repeats) -> str:
    times = durations(run)
    is_a_job = run.work.is_fixed or all(reason in _RAN_TO_ITS_END for reason in run.done.stop_reasons)
    if not is_a_job:
        return f"The stop condition ends the run after {length_of(run, times, repeats.also_called(times))}."
    if not counts_in_working_days(run):
        return f"The work takes {length_of(run, times, repeats.also_called(times))}."
    if clock := Clock.of(run.model):
        ends = "typically ends" if np.ptp(times) > 0 else "ends"
        middle = float(np.quantile(times, 0.5, method="lower"))
        when = clock.day_and_time(middle)
        if WorkingTime(run.model).is_after_hours(middle):
            when += ", after hours"
        return f"The work takes {length_of(run, times)}, and {ends} {when}."
    with_nights = in_time_units(run, shown(over_runs(run, times)))
    return f"The work takes {length_of(run, times)}, or {with_nights}{repeats.also_called(times)} with the nights."


def working_length(run: DiagramRun, times: Array) -> str:
    """Gives the mean working time up to these moments, in working days, hours and minutes."""
    site = WorkingTime(run.model)
    minutes = minutes_in(run.model.time_unit) or 1
    return long_time(float(site.until(times).mean()) * minutes, (site.day or DAY) * minutes)


def length_of(run: DiagramRun, times: Array, also_called: str = "") -> str:
    """Gives the mean of some times from time 0, with its interval, and as people would say it."""
    minutes = minutes_in(run.model.time_unit)
    if counts_in_working_days(run):
        site = WorkingTime(run.model)
        days = over_runs(run, site.until(times) / (site.day or 1))
        day = long_time((site.day or 0) * (minutes or 1), minutes_in_a_day=2 * DAY)
        return f"{working_length(run, times)} of working time ({shown(days, 3)} days of {day})"
    mean = over_runs(run, times)
    words = in_time_units(run, shown(mean)) + also_called
    if _is_long(mean.mean or 0, minutes):
        in_minutes = (mean.mean or 0) * (minutes or 1)
        words += f", or {long_time(in_minutes)}"
        if in_minutes >= DAY and not most_off(run):
            words += " round the clock"
    if run.has_hours_off or most_off(run) > 0:
        words += ", hours off included"
    return words


def _is_long(time: float, minutes_in_a_unit: float | None) -> bool:
    if minutes_in_a_unit is None or minutes_in_a_unit > HOUR:
        return False
    return time >= (_MANY_HOURS if minutes_in_a_unit == HOUR else _MANY_MINUTES)


def _of_what_follows(run: DiagramRun) -> Iterator[str]:
    if run.done.goes_past_its_target.any():
        ends = np.where(run.done.outlasts_its_work, run.ledger.spent_times, run.done.times)
        end = in_time_units(run, readable(float(ends.mean()), 4))
        yield f"That is when the target is met. The work goes on to {end}, and the other figures cover all of it."
    if spare := spare_stocks(run):
        left = (f"{readable(run.figure(f'{stock.name}.CurCount').mean, 4)} in {stock.name}" for stock in spare)
        yield f"It ends because a stock runs out, and leaves {joined(left)}."


def _unfinished_sentence(run: DiagramRun) -> str:
    counts = count_endings(run.endings)
    total = run.replications
    finished = counts["finished"]
    stalled = counts["stalled"]
    cut_off = counts["cut_off"]
    progress = _progress(run)
    if total == 1:
        why = "it stalls" if stalled else f"the time limit of {_limit(run)} cuts it off"
        return f"The run does not finish the work: {why}{progress}."
    if counts["open"]:
        return f"The work stalls in {stalled:,} of {total:,} runs{progress}."
    reasons = []
    if stalled:
        reasons.append(f"{_how_many(stalled, total)} {'stalls' if stalled == 1 else 'stall'}")
    if cut_off:
        reasons.append(f"the time limit of {_limit(run)} cuts off {_how_many(cut_off, total)}")
    if not finished:
        return f"None of the {total:,} runs finishes the work: {joined(reasons)}{progress}."
    finish = "finishes" if finished == 1 else "finish"
    return f"Only {finished:,} of {total:,} runs {finish} the work: {joined(reasons)}{progress}."


def _how_many(count: int, total: int) -> str:
    return "all of them" if count == total else f"{count:,}"


def _progress(run: DiagramRun) -> str:
    """Says how far the unfinished runs got, as a clause that ends their sentence."""
    parts = [_done_in(run, product) for product in run.work.products[:1]]
    if not run.work.targets:
        parts += filter(None, (_left_in(run, stock) for stock in run.work.stocks[:1]))
    if not parts:
        return ""
    return f", with {joined(parts)} on average" if run.for_studies.unfinished.sum() > 1 else f", with {joined(parts)}"


def _done_in(run: DiagramRun, product: Queue) -> str:
    done = shown(over_runs(run, run.ledger.delivered_in_all[product.name][run.for_studies.unfinished]))
    if product.target and (target := run.done.program.scope.constant(product.target)) is not None:
        done = f"{done} of {plain(target)}"
    return f"{amount_of(product, done)} done" if unit_of(product) else f"{done} in {product.name}"


def _left_in(run: DiagramRun, stock: Queue) -> str | None:
    left = float(run.done.samples[f"{stock.name}.CurCount"][run.for_studies.unfinished].mean())
    if not left:
        return None
    if (initial := run.done.program.scope.constant(stock.initial)) is None:
        return f"{readable(left, 3)} left in {stock.name}"
    return f"{readable(left, 3)} of {plain(initial)} left in {stock.name}"


def _of_those_that_finish(run: DiagramRun) -> Iterator[str]:
    finished = run.endings == Ending.FINISHED
    if not finished.any():
        return
    who = "The run that finishes takes" if finished.sum() == 1 else "The runs that finish take"
    yield f"{who} {length_of(run, durations(run)[finished])}."
    if (run.endings == Ending.CUT_OFF).any():
        yield "The others would take longer, so raise the time limit to learn the true average."
