"""Every sentence that the results of a plan can print, with a check of what it claims."""

import re
from itertools import pairwise

import numpy as np
import pytest
from scipy import stats

from tests.claims import Claims, is_rounded, number
from tests.kinds.referees import SixRules

CLAIMS = Claims()
claim = CLAIMS.add
TIME = r"<FIGURE> (?:units? of time|\w+)"
MOMENT = r"(?P<point>\w+) <day:N>"


def timed(name):
    return f"(?P<{name}>{TIME})"


def agrees(trial, text, truth):
    """Tells whether a mean time is in the plan's unit, and within the runs' error of the referee's mean."""
    unit = re.search(r"[a-z][a-z ]+$", text)[0]
    is_named = unit.replace("s ", " ").removesuffix("s") == (trial.unit.removesuffix("s") or "unit of time")
    error = np.std(truth) * np.sqrt(1 / trial.replications + 1 / len(truth))
    return is_named and is_rounded(text, np.mean(truth), 4.5 * error + 1e-6)


def is_plausible(trial, share, truth):
    """Tells whether a share of the runs could have come from the referee's chance."""
    chance = np.clip(np.mean(truth), 0.01, 0.99)
    return abs(share - chance) <= 4.5 * np.sqrt(chance * (1 - chance) / trial.replications) + 0.03


def day_of(trial, found):
    assert found["point"] == (trial.unit.removesuffix("s") or "time")
    return number(found["day"]) + 1e-9


@claim(rf"The project takes {timed('time')} on average\.")
def mean_duration(trial, found):
    assert is_rounded(found["time"], trial.durations.mean()) and agrees(trial, found["time"], trial.truth)
    error = stats.t.ppf(0.975, trial.replications - 1) * stats.sem(trial.durations)
    assert is_rounded(found["time"].partition("± ")[2], error)


@claim(rf"In this one run, the project takes {timed('time')}\.")
def one_run(trial, found):
    assert trial.replications == 1 and agrees(trial, found["time"], trial.truth)


@claim(rf"The project takes {timed('time')} in every run\.")
def every_run(trial, found):
    assert np.ptp(trial.durations) < 1e-9 and agrees(trial, found["time"], trial.truth)


@claim(rf"The chance of finishing by {MOMENT} is <chance:N>%\.")
def chance_of_a_day(trial, found):
    day = day_of(trial, found)
    assert is_rounded(found["chance"], 100 * np.mean(trial.durations <= day))
    assert is_plausible(trial, number(found["chance"]) / 100, trial.truth <= day)


@claim(rf"(?P<how_many>All|None of the) <runs:N> runs finish(?:es)? by {MOMENT}\.")
def all_or_none(trial, found):
    expected = number(found["runs"]) if found["how_many"] == "All" else 0
    assert np.sum(trial.durations <= day_of(trial, found)) == expected


@claim(rf"To be <share:N>% sure, promise {MOMENT}\.")
def promise(trial, found):
    share, day = number(found["share"]) / 100, day_of(trial, found)
    assert np.mean(trial.durations <= day) >= share - 1 / trial.replications - 0.005
    assert np.mean(trial.durations < day * 0.998) <= share + 1 / trial.replications
    assert np.mean(trial.truth <= day) >= share or is_plausible(trial, share, trial.truth <= day)


@claim(r"That is rough, since it comes from only <runs:N> runs\.")
def rough(trial, found):
    assert number(found["runs"]) == trial.replications < 100


@claim(r"The skewness is <skewness:N>, and the kurtosis is <kurtosis:N>\.")
def shape(trial, found):
    assert is_rounded(found["skewness"], stats.skew(trial.durations))
    assert is_rounded(found["kurtosis"], stats.kurtosis(trial.durations, fisher=False))


@claim(r"The fitted curve is ScaledBeta\[<parts:ANY>\]\.")
def fitted(trial, found):
    low, high, a, b = map(float, found["parts"].split(","))
    law = stats.beta(a, b, low, high - low)
    assert law.mean() == pytest.approx(trial.durations.mean(), abs=0.05 * trial.durations.std())
    assert law.std() == pytest.approx(trial.durations.std(), rel=0.03)


@claim(r"PERT looks only at the path <path:ANY>, and takes its length for a bell curve\.")
def pert(trial, found):
    rows = [int(row) for row in re.findall(r"A(\d+)", found["path"])]
    means = np.mean(trial.laws, axis=1)
    assert all(before in trial.sources[after] for before, after in pairwise(rows))
    assert means[rows].sum() == pytest.approx(trial.length(means))


@claim(r"The project's duration is the same in every run, so no activity makes it vary\.")
def nothing_varies(trial, _):
    assert np.ptp(trial.durations) < 1e-9


def correlations(trial):
    """Gives the referee's correlation of each random duration with the project's."""
    varying = [durations for durations, law in zip(trial.drawn, trial.laws, strict=True) if law.low < law.high]
    return np.array([np.corrcoef(durations, trial.truth)[0, 1] for durations in varying])


@claim(r"These runs cannot tell any activity's effect from chance\.|Run more replications\.")
def too_few_for_a_tornado(trial, _):
    assert trial.replications < 100


@claim(r"The tornado shows the 12 strongest of the <count:N> activities with an effect\.")
def strongest(trial, found):
    assert 12 < number(found["count"]) <= np.sum(correlations(trial) > 0.05)


@claim(r"The tornado leaves out <count:N> activit(?:y|ies) with no effect that these runs can tell from chance\.")
def left_out(trial, found):
    assert 0 < number(found["count"]) <= np.sum(correlations(trial) < 7 / np.sqrt(trial.replications))


@claim(rf"The project takes {timed('time')}, and holding crews back does not change that\.")
def no_trade(trial, found):
    assert agrees(trial, found["time"], trial.truth) and agrees(trial, found["time"], trial.earliest.duration)


@claim(
    rf"With the crews held back, the project takes {timed('time')}, and they stand idle for {timed('idle')} in all\."
)
def held_back(trial, found):
    assert agrees(trial, found["time"], trial.truth)
    assert agrees(trial, found["idle"], trial.held_back.idle.sum(axis=0)) or trial.replications < 100


@claim(
    rf"If each starts as early as it can \(CPM\), it takes {timed('time')}, "
    rf"and they stand idle between units for {timed('lags')}\."
)
def earliest(trial, found):
    assert agrees(trial, found["time"], trial.earliest.duration)
    assert agrees(trial, found["lags"], trial.earliest.lags.sum(axis=0))


@claim(rf"With hindsight \(RSM\), it would take {timed('time')}\.")
def hindsight(trial, found):
    assert agrees(trial, found["time"], trial.times(lambda _, idle: idle).duration)


@claim(r"These figures are of one run only\.|This comes from one run only\.")
def of_one_run(trial, _):
    assert trial.replications == 1


@claim(r"This comes from the first <N> replications\.")
def of_the_first(trial, _):
    assert len(trial.run.kept) < trial.replications


def never_idle(trial, found):
    """Checks the day of a piece of advice, and tells in which of the referee's runs the crew does not wait."""
    crew = int(found["crew"])
    assert is_rounded(found["day"], trial.run.steps[-1].lead_times[crew]) and day_of(trial, found) >= 0
    return trial.held_back.idle[crew] < 1e-6


BRING = rf"Bring crew A(?P<crew>\d) on {MOMENT}: "


@claim(BRING + "it never has to wait")
def never_waits(trial, found):
    assert never_idle(trial, found).all()


@claim(BRING + "(?:(?P<over>over 99)|<chance:N>)% chance of no idle time")
def chance_of_no_idling(trial, found):
    share = 0.995 if found["over"] else number(found["chance"]) / 100
    assert share < 1 and is_plausible(trial, share, never_idle(trial, found))


@claim(BRING + "no idle time in (?:this one run|any of the <runs:N> runs)")
def no_idling_seen(trial, found):
    assert number(found["runs"] or "1") == trial.replications
    assert trial.run.steps[-1].idle[:, int(found["crew"])].max() < 1e-6
    assert never_idle(trial, found).mean() > 1 - 9 / trial.replications


@claim(
    r"This is the mean idle time of each crew from its arrival, after each step\."
    r"|The first table has the mean idle time between units after each step\."
    r"|The second has the lead times and the mean duration\."
)
def tables_by_step(trial, _):
    last = trial.run.steps[-1]
    assert len(trial.run.steps) == 1 + max(steps_of(trial.sources))
    assert (last.idle >= last.lags - 1e-6).all()


def steps_of(network):
    steps = []
    for sources in network:
        steps.append(1 + max((steps[source] for source in sources), default=-1))
    return steps


@claim(r"Each line is a confidence level\.|From its top left, each step holds more crews back\.")
def lines_of_trade(trial, _):
    for line in trial.run.trade_off:
        assert line[0].lags.sum() >= line[-1].lags.sum() - 1e-6 or line[0].confidence < 1
        assert line[0].duration.mean() <= line[-1].duration.mean() + 1e-6


@claim(r"No crew waits between units even if each starts as early as it can, so there is nothing to trade\.")
def nothing_to_trade(trial, _):
    assert np.mean(trial.earliest.lags.sum(axis=0) > 1e-6) < 9 / trial.replications


@claim(r"Give the crews an idle cost, and the project a cost for each day, to find the cheapest confidence\.")
def unpriced(trial, _):
    assert not trial.idle_cost and not trial.day_cost


def costs_at(trial, confidence):
    times = trial.times(lambda _, idle: np.quantile(idle, confidence))
    return trial.idle_cost * times.idle.sum(axis=0) + trial.day_cost * times.duration


@claim(r"Of the levels in the table, <level:N>% has the least expected cost, <cost:N>\.")
def cheapest(trial, found):
    if trial.replications < 100:
        assert is_rounded(found["cost"], min(map(sum, trial.run.costs.values())))
        return
    own = costs_at(trial, number(found["level"]) / 100)
    leeway = 5 * own.std() / np.sqrt(trial.replications)
    assert is_rounded(found["cost"], own.mean(), leeway + 1e-6)
    assert own.mean() <= min(costs_at(trial, level).mean() for level in (0.1, 0.3, 0.5, 0.7, 0.9)) + leeway + 1e-6


@claim(r"The expected cost is <cost:N> at every level of confidence\.")
def one_cost(trial, found):
    assert all(is_rounded(found["cost"], sum(parts), 0.01) for parts in trial.run.costs.values())


def reworked(referee):
    return sum(end - start for (_, phase), (start, end) in referee.times.items() if phase == "rework")


@claim(rf"Rework adds up to {timed('mean')} on average\.|In this one run, rework adds up to {timed('one')}\.")
def rework(trial, found):
    assert bool(found["one"]) == (trial.replications == 1)
    assert agrees(trial, found["one"] or found["mean"], [reworked(trial.referee)])


@claim(r"The coupled blocks are <blocks:ANY>\.|Nothing is coupled\.")
def coupled(trial, found):
    behind = {job: trial.referee.behind(job) for job in trial.referee.jobs}
    blocks = {frozenset(other for other in behind[job] if job in behind[other]) for job in behind} - {frozenset()}
    named = re.findall(r"\((.*?)\)", found["blocks"] or "")
    assert {frozenset(block.split(", ")) for block in named} == blocks


def unestimated(trial, **changes):
    return SixRules([job | {"estimable": False} | changes for job in trial.jobs], {})


@claim(
    r"There is rework even with nothing estimable, because of feedback: activit(?:y|ies) <who:ANY> (?:needs|each need) "
    r"a value from a later activity in the same coupled block, and must begin on an assumption\."
)
def feedback(trial, found):
    assert reworked(unestimated(trial)) > 0
    assert re.findall(r"J\d", found["who"]) == [job for job, marks in trial.referee.feedback.items() if marks]


@claim(r"Any activity that uses such a result before it is confirmed may be reworked too\.")
def spreading_rework(trial, _):
    referee = unestimated(trial, rework_probability=1)
    for job, sources in referee.sources.items():
        began = referee.times[job, "analysis"][0]
        if any(referee.times[source, "confirmation"][0] > began for source in sources):
            assert (job, "rework") in referee.times


@claim(r"Only a plan with no feedback marks is free of this\.")
def free_of_rework(trial, _):
    jobs = [job | {"depends_on": trial.referee.sources[job["id"]], "estimable": False} for job in trial.jobs]
    assert reworked(SixRules(jobs, {})) == 0


@claim(r"To try other sizes, vary a pool in a study of scenarios\.")
def pools(trial, _):
    assert trial.pools


def awaited(trial):
    return {source for sources in trial.referee.sources.values() for source in sources}


@claim(r"No activity waits for another, so an estimate would save nothing\.")
def nothing_awaited(trial, _):
    assert SixRules([job | {"estimable": True} for job in trial.jobs], {}).now == trial.referee.now


@claim(r"Every activity that another waits for is estimable already\.")
def all_estimable(trial, _):
    assert awaited(trial) and all(trial.referee.jobs[job]["estimable"] for job in awaited(trial))


@claim(r"The ranking was stopped before it had tried any activity\.|Run the plan, and rank it again\.")
def ranking_stopped(trial, _):
    assert any("stopped after 0" in warning for warning in trial.run.warnings)
