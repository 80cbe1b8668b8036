"""Writes the first sentences of an answer, which say whether the work was done and how long it took."""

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
    """Says how the runs ended. There is nothing to say if all of them simply went on to the time limit."""
    if not run.model.nodes_of(Activity):
        return
    if run.stop_reason == "interrupted":
        yield f"The run was stopped by hand at time {readable(run.detail.time)}, so this is only a part of it."
    elif all_end(run, Ending.FINISHED):
        yield _duration_sentence(run, repeats)
        yield from _sentences_on_what_remains(run)
    elif run.has_unfinished_work:
        yield _unfinished_sentence(run)
        yield from _sentences_on_finished_runs(run)
    elif not all_end(run, Ending.OPEN):
        ended = count_endings(run.endings)["finished"]
        yield (
            f"{ended:,} of {run.replications:,} runs stop before the time limit of {_time_limit(run)}, "
            "and the others are still going then."
        )


def _time_limit(run: DiagramRun) -> str:
    return in_time_units(run, plain(run.done.program.time_limit or 0))


def _duration_sentence(run: DiagramRun, repeats: Repeats) -> str:
    times = durations(run)
    is_a_job = run.work.is_fixed or all(reason in _RAN_TO_ITS_END for reason in run.done.stop_reasons)
    if is_a_job and counts_in_working_days(run):
        return _working_days_sentence(run, times, repeats)
    length = length_of(run, times, repeats.also_called(times))
    if is_a_job:
        return f"The work takes {length}."
    return f"The stop condition ends the run after {length}."


def _working_days_sentence(run: DiagramRun, times: Array, repeats: Repeats) -> str:
    """Gives the working time of a job, and then the day on which it ends or else its time with the nights."""
    length = length_of(run, times)
    clock = Clock.of(run.model)
    if clock is None:
        with_nights = in_time_units(run, shown(over_runs(run, times))) + repeats.also_called(times)
        return f"The work takes {length}, or {with_nights} with the nights."
    median = float(np.quantile(times, 0.5, method="lower"))
    when = clock.day_and_time(median)
    if WorkingTime(run.model).is_after_hours(median):
        when += ", after hours"
    if np.ptp(times) > 0:
        return f"The work takes {length}, and typically ends {when}."
    return f"The work takes {length}, and ends {when}."


def working_length(run: DiagramRun, times: Array) -> str:
    """Gives the mean working time up to these moments, in working days, hours and minutes."""
    site = WorkingTime(run.model)
    minutes_in_a_unit = minutes_in(run.model.time_unit) or 1
    working_time = float(site.until(times).mean())
    working_day = site.day or DAY
    return long_time(working_time * minutes_in_a_unit, working_day * minutes_in_a_unit)


def length_of(run: DiagramRun, times: Array, also_called: str = "") -> str:
    """Gives the mean of some times from time 0, with its interval, and as people would say it."""
    if counts_in_working_days(run):
        return _length_in_working_days(run, times)
    summary = over_runs(run, times)
    words = in_time_units(run, shown(summary)) + also_called
    mean = summary.mean or 0
    minutes_in_a_unit = minutes_in(run.model.time_unit)
    if minutes_in_a_unit and _is_long(mean, minutes_in_a_unit):
        minutes = mean * minutes_in_a_unit
        words += f", or {long_time(minutes)}"
        if minutes >= DAY and not most_off(run):
            words += " round the clock"
    if run.has_hours_off or most_off(run) > 0:
        words += ", hours off included"
    return words


def _length_in_working_days(run: DiagramRun, times: Array) -> str:
    site = WorkingTime(run.model)
    days = over_runs(run, site.until(times) / (site.day or 1))
    minutes_in_a_unit = minutes_in(run.model.time_unit) or 1
    # No working day is as long as two days, so its length is always written in hours.
    one_day = long_time((site.day or 0) * minutes_in_a_unit, minutes_in_a_day=2 * DAY)
    return f"{working_length(run, times)} of working time ({shown(days, 3)} days of {one_day})"


def _is_long(time: float, minutes_in_a_unit: float) -> bool:
    """Tells whether a time is too large a number to picture in the model's own unit."""
    if minutes_in_a_unit > HOUR:
        return False
    if minutes_in_a_unit == HOUR:
        return time >= _MANY_HOURS
    return time >= _MANY_MINUTES


def _sentences_on_what_remains(run: DiagramRun) -> Iterator[str]:
    """Says whether the work goes on after its target, and whether it leaves some stock unused."""
    if run.done.goes_past_its_target.any():
        ends = np.where(run.done.outlasts_its_work, run.ledger.spent_times, run.done.times)
        end = in_time_units(run, readable(float(ends.mean()), 4))
        yield f"That is when the target is met. The work goes on to {end}, and the other figures cover all of it."
    leftovers = []
    for stock in spare_stocks(run):
        left = run.figure(f"{stock.name}.CurCount").mean
        leftovers.append(f"{readable(left, 4)} in {stock.name}")
    if leftovers:
        yield f"It ends because a stock runs out, and leaves {joined(leftovers)}."


def _unfinished_sentence(run: DiagramRun) -> str:
    counts = count_endings(run.endings)
    total = run.replications
    finished = counts["finished"]
    stalled = counts["stalled"]
    progress = _progress_clause(run)
    if total == 1:
        if stalled:
            return f"The run does not finish the work: it stalls{progress}."
        return f"The run does not finish the work: the time limit of {_time_limit(run)} cuts it off{progress}."
    if counts["open"]:
        return f"The work stalls in {stalled:,} of {total:,} runs{progress}."
    reasons = _reasons_clause(run, stalled, counts["cut_off"])
    if finished == 0:
        return f"None of the {total:,} runs finishes the work: {reasons}{progress}."
    if finished == 1:
        return f"Only 1 of {total:,} runs finishes the work: {reasons}{progress}."
    return f"Only {finished:,} of {total:,} runs finish the work: {reasons}{progress}."


def _reasons_clause(run: DiagramRun, stalled: int, cut_off: int) -> str:
    """Says how many of several runs stall, and how many are cut off."""

    def how_many(count: int) -> str:
        return "all of them" if count == run.replications else f"{count:,}"

    reasons = []
    if stalled == 1:
        reasons.append("1 stalls")
    elif stalled:
        reasons.append(f"{how_many(stalled)} stall")
    if cut_off:
        reasons.append(f"the time limit of {_time_limit(run)} cuts off {how_many(cut_off)}")
    return joined(reasons)


def _progress_clause(run: DiagramRun) -> str:
    """Says how far the unfinished runs got, as a clause that ends their sentence."""
    work = run.work
    parts = []
    if work.products:
        parts.append(_amount_done(run, work.products[0]))
    if work.stocks and not work.targets:
        left = _amount_left(run, work.stocks[0])
        if left:
            parts.append(left)
    if not parts:
        return ""
    if run.for_studies.unfinished.sum() > 1:
        return f", with {joined(parts)} on average"
    return f", with {joined(parts)}"


def _amount_done(run: DiagramRun, product: Queue) -> str:
    """Says how much the unfinished runs delivered, as in "12 of 14 pours done"."""
    amounts = run.ledger.delivered_in_all[product.name]
    done = shown(over_runs(run, amounts[run.for_studies.unfinished]))
    target = run.scope.constant(product.target) if product.target else None
    if target is not None:
        done = f"{done} of {plain(target)}"
    if unit_of(product):
        return f"{amount_of(product, done)} done"
    return f"{done} in {product.name}"


def _amount_left(run: DiagramRun, stock: Queue) -> str | None:
    """Says how much the unfinished runs left in a stock, or gives None if they left nothing."""
    contents = run.done.samples[f"{stock.name}.CurCount"]
    left = float(contents[run.for_studies.unfinished].mean())
    if not left:
        return None
    initial = run.scope.constant(stock.initial)
    if initial is None:
        return f"{readable(left, 3)} left in {stock.name}"
    return f"{readable(left, 3)} of {plain(initial)} left in {stock.name}"


def _sentences_on_finished_runs(run: DiagramRun) -> Iterator[str]:
    """Says how long the work took in the runs that finished, where others did not."""
    finished = run.endings == Ending.FINISHED
    if not finished.any():
        return
    length = length_of(run, durations(run)[finished])
    if finished.sum() == 1:
        yield f"The run that finishes takes {length}."
    else:
        yield f"The runs that finish take {length}."
    if (run.endings == Ending.CUT_OFF).any():
        yield "The others would take longer, so raise the time limit to learn the true average."
