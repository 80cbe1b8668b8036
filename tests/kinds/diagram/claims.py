"""Every sentence that an answer can print, each with a check against the runs' own figures or an experiment.

A check reads only the ordinary statistics, such as SimTime and CurCount, and never what the sentence was made from.
"""

import re
from dataclasses import replace
from functools import cache, cached_property

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.model import edits
from ezstrobe_gui.model.elements import QueueStop
from tests.builders import from_content
from tests.claims import Claims, N, is_rounded, margin, number

CLAIMS = Claims()
claim = CLAIMS.add


def minutes_in(words, day):
    sizes = {"day": day, "h": 60, "min": 1}
    return sum(number(count) * sizes[unit] for count, unit in re.findall(r"([\d,]+) (day|h|min)", words))


class Trial:
    """One random job, its outcome, and the experiments that can be made on it."""

    def __init__(self, job):
        self.job = job
        self.model = from_content(job.content)
        self.outcome = ez.simulate(self.model)
        self.samples = self.outcome.samples
        self.warm_up = job.content["run"].get("warm_up", 0)
        self.whole = ez.simulate(self.model, warm_up=0).samples
        self.made = self.whole["Made.CurCount"]
        self.is_done = self.made >= (job.total or np.inf)
        self.has_a_clock = self.model.node("Clock") is not None
        self.production = cache(self._production)

    def mean(self, measure):
        return self.outcome.summary[measure].mean

    def worked(self, times):
        return times // 1440 * self.job.day + np.minimum(times % 1440, self.job.day)

    @cached_property
    def ends(self):
        """Gives the times between which each run's work was done: its last delivery, and the end of the run."""
        run = self.model.run
        stop = QueueStop(name="Made", content=str(self.job.total or 1e9))
        stopped = replace(self.model, run=replace(run, stop_queue=stop, warm_up="0"))
        return ez.simulate(stopped).samples["SimTime"], self.whole["SimTime"]

    def home(self, who):
        return next(node.name for node in self.model.nodes if who.lower().rstrip("s") == node.name.lower())

    def without_a_clock(self):
        return edits.remove(self.model, [self.model.node("Clock").key]) if self.has_a_clock else self.model

    def _production(self, **values):
        """Gives the amount over the working time of new and many runs, with the work done or not."""
        model = self.without_a_clock()
        if self.has_a_clock and self.job.total:
            # The clock hides the last return trip from the answer, so the experiment ends at the last delivery too.
            stop = QueueStop(name="Made", content=str(self.job.total))
            model = replace(model, run=replace(model.run, stop_queue=stop))
        warm_up = 0 if self.job.total else None
        samples = ez.simulate(model, set=values, seed=999, replications=300, warm_up=warm_up).samples
        return (samples["Made.CurCount"] - samples["Made.MinCount"]).sum() / samples["WorkTime"].sum()

    def gain(self, *homes, factor=None):
        counts = {f"n{home}": self.mean(f"n{home}") for home in homes}
        more = {name: count * factor if factor else count + 1 for name, count in counts.items()}
        return 100 * (self.production(**more) / self.production() - 1)

    def crews(self):
        return [parameter.name[1:] for parameter in self.model.parameters]

    def agrees(self, figure, gain):
        return abs(number(figure) - gain) <= 2.5 * margin(figure) + 1.5 + 0.02 * abs(gain)

    def on_site(self, home, state):
        return np.mean(self.samples[f"{home}.{state}"] / (1 - self.samples[f"{home}.Off"]))


def lies_between(trial, minutes, rounding, counted=lambda times: times):
    first, last = (counted(times[trial.is_done]).mean() for times in trial.ends)
    is_plain = not trial.has_a_clock and not trial.model.node("Made").target
    assert (last if is_plain else first) - rounding <= minutes <= last + rounding
    if trial.model.node("Next"):
        assert minutes <= first + rounding


LENGTH = (
    r"(?:(?P<working><LONG>) of working time \(<FIGURE> days of <LONG>\)|<time:FIGURE><UNIT><ALSO>"
    r"(?:, or <long:LONG>(?: round the clock)?)?(?:, hours off included)?)"
)


def check_length(trial, found):
    if found["working"]:
        lies_between(trial, minutes_in(found["working"], trial.job.day), 0.51, trial.worked)
        return
    lies_between(trial, number(found["time"]), 0.51)
    if found["long"]:
        assert minutes_in(found["long"], 1440) == pytest.approx(number(found["time"]), abs=1.01)


@claim(
    rf"The work takes {LENGTH}(?:, and (?:typically )?ends on (?P<day>\w+)"
    r"(?: of week (?P<week>\d+))? at (?P<at>[\d:]+)(?P<late>, after hours)?"
    r"|, or <FIGURE><UNIT><ALSO> with the nights)?\."
)
def duration(trial, found):
    assert trial.is_done.all()
    check_length(trial, found)
    if found["day"]:
        days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"].index(found["day"][:3]) + 7 * (
            int(found["week"] or 1) - 1
        )
        time = 1440 * days + 60 * int(found["at"][:2]) + int(found["at"][3:]) - 7 * 60
        first, last = trial.ends
        assert abs(time % 1440 - trial.job.day) <= 1 or bool(found["late"]) == (time % 1440 > trial.job.day)
        assert np.mean(first <= time + 1) >= 0.5 and np.mean(last >= time - 1) >= 0.5


@claim(rf"The runs? that finish(?:es)? takes? {LENGTH}\.")
def duration_of_some(trial, found):
    check_length(trial, found)


@claim(
    r"(?:The run does not finish the work|None of the <N> runs finishes the work"
    r"|Only <done:N> of <N> runs finish(?:es)? the work): <why:ANY>(?:, with <made:FIGURE>(?: of <N>)?"
    r"(?:<UNIT> done| in \w+)(?: and <left:N>(?: of <N>)? left in \w+)?|, with <N>(?: of <N>)? left in \w+)?"
    r"(?: on average)?\."
)
def unfinished(trial, found):
    assert number(found["done"] or "0") == trial.is_done.sum() < len(trial.made)
    assert is_rounded(found["made"], trial.made[~trial.is_done].mean())
    if found["left"]:
        assert is_rounded(found["left"], trial.whole["Stock.CurCount"][~trial.is_done].mean())
    later = ez.simulate(trial.model, time_limit=40_000, warm_up=0).samples["Made.CurCount"]
    assert ("stall" in found["why"]) == (later == trial.made)[~trial.is_done].any()


@claim(r"The others would take longer, so raise the time limit to learn the true average\.")
def longer(trial, _):
    assert (trial.whole["SimTime"][~trial.is_done] == trial.job.content["run"]["time_limit"]).all()


@claim(r"That is when the target is met\.")
def target_met(trial, _):
    assert (trial.made > trial.job.total).any()


@claim(r"The work goes on to <end:N><UNIT>, and the other figures cover all of it\.")
def goes_on(trial, found):
    end = ez.simulate(trial.without_a_clock(), warm_up=0).summary["SimTime"].mean
    last_return = 6 if trial.has_a_clock else 0
    assert is_rounded(found["end"], end, last_return)


@claim(r"(?:In <ANY>|From the end of the warm-up at time <ANY>), \w+ receives <total:FIGURE><UNIT><ALSO>\.")
def total(trial, found):
    assert trial.job.total is None and found[0].startswith("From") == bool(trial.warm_up)
    assert is_rounded(found["total"], trial.mean("Made.CurCount") - trial.mean("Made.MinCount"))


@claim(
    r"(?:After the warm-up, the|The) production of \w+ is <rate:FIGURE><UNIT> per <period:ANY><ALSO>"
    r"(?:, hours off included)?(?:, at a cost of <cost:FIGURE> (?:per <ANY>|each)<ALSO>)?\."
)
def production(trial, found):
    amount = (trial.samples["Made.CurCount"] - trial.samples["Made.MinCount"]).sum()
    scale = 60 if found["period"].endswith("hour") else 1
    times = [(trial.worked(each) - trial.warm_up).clip(0).sum() for each in (*trial.ends, trial.whole["SimTime"])]
    fastest, slowest = (scale * amount / time for time in (times[0] if trial.has_a_clock else times[2], times[2]))
    assert is_rounded(found["rate"], (fastest + slowest) / 2, (fastest - slowest) / 2)
    assert ("working" in found["period"]) == (trial.whole["SimTime"].max() > trial.job.day and trial.job.day < 1440)
    assert found[0].startswith("After") == bool(trial.warm_up) and "per pours" not in found[0]
    if found["cost"]:
        assert is_rounded(found["cost"], trial.samples["SimCost"].sum() / amount)


@claim(r"That comes from the totals of all the runs\.")
def pooled(trial, _):
    assert trial.outcome.replications > 1


@claim(r"(?P<name>\w+) is <mean:N>, because it is the mean of each run's own ratio\.")
def mean_of_ratios(trial, found):
    assert is_rounded(found["mean"], trial.mean(found["name"]))


@claim(
    r"The whole (?P<what>job|run) costs <cost:FIGURE><ALSO>"
    r"(?:, of which <part:N><ALSO> falls after the warm-up at time <N>)?\."
)
def cost(trial, found):
    assert is_rounded(found["cost"], trial.whole["SimCost"].mean())
    assert found["what"] == "run" or (trial.made == trial.job.total).all()
    assert bool(found["part"]) == bool(trial.warm_up)
    assert not found["part"] or is_rounded(found["part"], trial.mean("SimCost"))


@claim(
    r"The bottleneck is (?:the number of |the )?<who:ANY>: one more"
    r"(?: <ANY>)? would raise production by <gain:FIGURE>%\."
)
def bottleneck(trial, found):
    gains = {home: trial.gain(home) for home in trial.crews()}
    assert trial.agrees(found["gain"], gains[trial.home(found["who"])]) and trial.agrees(
        found["gain"], max(gains.values())
    )


@claim(r"One more (?:in )?<who:ANY> would gain (?:about as much|<gain:FIGURE>%)\.")
def runner_up(trial, found):
    best = trial.outcome.gains[trial.outcome.bottleneck]
    figure = found["gain"] or f"{best.mean} ± {2 * best.half_width}"
    assert trial.agrees(figure, trial.gain(trial.home(found["who"])))


@claim(r"No one resource is a bottleneck: one more unit of any would raise production by less than 2%\.")
def no_bottleneck(trial, _):
    assert max(trial.gain(home) for home in trial.crews()) < 4


@claim(
    r"The trials cannot tell whether there is a bottleneck: one more <ANY> would change production by <gain:FIGURE>%\."
)
def undecided(_, found):
    assert number(found["gain"]) <= number(found["gain"].partition("± ")[2])


@claim(r"The arrivals from <ANY> set the pace\.")
def arrivals(trial, _):
    assert trial.model.node("Next") and trial.gain(*trial.crews(), factor=2) < 10


@claim(r"The resources set the pace together: twice as many of each would gain <gain:FIGURE>%\.")
def together(trial, found):
    assert trial.agrees(found["gain"], trial.gain(*trial.crews(), factor=2))


@claim(r"The busiest (?:is|are) (?P<who>\w+) \(<share:N>%\).*\.")
def busiest(trial, found):
    assert is_rounded(found["share"], 100 * trial.mean(f"{found['who']}.Utilization"))
    assert number(found["share"]) + 1 >= 90 * max(trial.mean(f"{home}.Utilization") for home in trial.crews())


@claim(r"Twice as many of each would not help either, so the durations of the activities set the pace\.")
def durations(trial, _):
    assert trial.gain(*trial.crews(), factor=2) < 4


@claim(r"<WHO> works <share:N>% of (?:its time on site|the time)<ALSO>(?:, and is broken for <down:N>%)?\.")
def works(trial, found):
    home = trial.home(found["who"])
    assert is_rounded(found["share"], 100 * trial.on_site(home, "Working"))
    assert is_rounded(found["down"] or "0", 100 * trial.on_site(home, "Down"))


@claim(r"<WHO> waits <share:N>% of its time on site\.")
def waits_on_site(trial, found):
    assert is_rounded(found["share"], 100 * trial.on_site(trial.home(found["who"]), "Waiting"))


@claim(r"<WHO> spends <share:N>% of the time(?: in \w+)? waiting for <ANY>\.")
def waits_for(trial, found):
    assert number(found["share"]) <= 100 * trial.mean(f"{trial.home(found['who'])}.Waiting") + 0.5


@claim(
    r"What comes to (?P<line>\w+) waits there <wait:N><UNIT> on average for <ANY>(?P<nights>, hours off included)?\."
)
def line_wait(trial, found):
    assert is_rounded(found["wait"], trial.mean(f"{found['line']}.AveWait"))
    assert bool(found["nights"]) == (trial.mean("WorkTime") < trial.mean("SimTime") - trial.warm_up - 1e-6)


@claim(
    r"The wait in (?P<line>\w+) is <wait:FIGURE><UNIT> on average<ALSO>(?:, and 90% wait at most <most:N><UNIT>"
    r"(?:, hours off included)?)?\."
)
def timed_wait(trial, found):
    on_the_working_clock = replace(trial.model, run=replace(trial.model.run, working_clock=True))
    assert is_rounded(found["wait"], ez.simulate(on_the_working_clock).summary[f"{found['line']}.ServedWait"].mean)
    assert not found["most"] or is_rounded(found["most"], trial.mean(f"{found['line']}.Wait90"))


def means_named(trial, statistic):
    return [trial.mean(name) for name in trial.samples if name.endswith(statistic) and trial.mean(name) is not None]


@claim(r"With the hours off counted, 90% wait at most <most:N><UNIT>\.")
def with_nights(trial, found):
    assert not trial.model.run.working_clock
    assert any(is_rounded(found["most"], mean) for mean in means_named(trial, ".Wait90"))


@claim(r"<share:FIGURE>% wait more than <N><UNIT>\.")
def over_the_limit(trial, found):
    assert any(is_rounded(found["share"], 100 * mean) for mean in means_named(trial, ".OverLimit"))


@claim(r"This leaves out the <left:N> still waiting at the end\.")
def left_waiting(trial, found):
    assert any(is_rounded(found["left"], mean) for mean in means_named(trial, ".CurCount"))


@claim(r"Nothing was drawn from (?P<line>\w+), so no wait in it ended\.")
def nothing_drawn(trial, found):
    assert trial.mean(f"{found['line']}.TotCount") == trial.mean(f"{found['line']}.CurCount")


@claim(r"The line in (?P<line>\w+) keeps growing, so it has no average wait\.")
def growing(trial, found):
    def content(limit):
        return ez.simulate(trial.model, time_limit=limit, replications=8).summary[f"{found['line']}.AveCount"].mean

    assert content(400_000) > 2 * content(25_000)


@claim(
    r"(?:The|For the work that was done by the time limit, the"
    r"|With the statistics restarted after the warm-up, the) Results? (?:is|are) <figures:ANY>\."
)
def results(trial, found):
    for name, figure in re.findall(rf"(\w+) = ({N})", found["figures"]):
        assert is_rounded(figure, trial.mean(name))
        assert name != "Hours" or trial.mean("Finished") == 1


SELDOM = [
    r"The run was stopped by hand at time <N>, so this is only a part of it\.",
    rf"The stop condition ends the run after {LENGTH}\.",
    r"<N> of <N> runs stop before the time limit of <ANY>, and the others are still going then\.",
    r"The work stalls in <N> of <N> runs.*\.",
    r"It ends because a stock runs out, and leaves <ANY>\.",
    r"<WHO> is in use <N>% of the time\.",
    r"Only the <N> likeliest of the <N> resources were tried\.",
    r"The run is long, so the trials cover only its start, up to time <N>\.",
]
"""No random job has these. `test_sentences.py` checks each on a model of its own."""
for template in SELDOM:
    claim(template)(None)
