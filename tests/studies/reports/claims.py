"""Every sentence that the answer of a study can print, with a check of what it claims."""

import math
import re

import numpy as np
from scipy import stats

from tests.claims import Claims, is_rounded, margin, number
from tests.studies.reports.random_studies import FRESH, SearchTrial, setting_in

CLAIMS = Claims()
claim = CLAIMS.add
SOME = r"(?:the run|all <N> runs|<N> of <N> runs)"
UNDONE = rf"(?P<undone>(?:{SOME} stalls?)?(?: and )?(?:{SOME} (?:is|are) cut off by the time limit)?)"
BEST = r"<setting:ANY>, with the (?P<extreme>lowest|highest) <measure:ANY>(?: where <ANY>)?: <value:FIGURE>\."


def check_endings(words, endings):
    said = {"stalled": 0, "cut_off": 0}
    for clause in words.split(" and "):
        count = re.search(r"[\d,]+", clause)
        said["stalled" if "stall" in clause else "cut_off"] = number(count[0]) if count else 1
    assert said == {name: endings[name] for name in said}


def half_width(values, level=0.95):
    values = values[np.isfinite(values)]
    return stats.t.ppf((1 + level) / 2, len(values) - 1) * stats.sem(values) if len(values) > 1 else math.nan


def is_clear(differences, level=0.95):
    return abs(np.nanmean(differences)) > half_width(differences, level) + 1e-9


def paired(trial, setting, other):
    a, b = (trial.values(each, **trial.runs_of(each)) for each in (setting, other))
    return a[: len(b)] - b[: len(a)]


def is_not_worse(trial, best, other):
    """Tells whether many fresh runs fail to show that the other is better by 2% or more."""
    own = trial.values(best, **FRESH)
    lead = trial.sign * (trial.values(other, **FRESH) - own)
    return np.nanmean(lead) + half_width(lead, 0.999) >= -0.02 * abs(np.nanmean(own))


def check_goal(trial, found):
    assert trial.measure_called(found["measure"]) == trial.measure
    assert found["extreme"] == ("lowest" if trial.sign > 0 else "highest")


def check_best(trial, best, rivals):
    assert not trial.leaves_work_undone(best, **trial.runs_of(best))
    means = [trial.sign * np.nanmean(trial.values(each, **trial.runs_of(each))) for each in (best, *rivals)]
    assert means[0] <= min(means) + 1e-9 * abs(means[0])


@claim("Best: " + BEST)
def best(trial, found):
    check_goal(trial, found)
    setting = setting_in(found["setting"])
    check_best(trial, setting, trial.rivals())
    assert is_rounded(found["value"], np.nanmean(trial.values(setting, **trial.runs_of(setting))))
    for scenario in trial.study.scenarios:
        endings = trial.outcome(scenario.set).endings
        assert scenario.feasible or trial.deadline or endings["stalled"] or endings["cut_off"]


@claim("Best found: " + BEST)
def best_found(trial, found):
    check_goal(trial, found)
    setting = setting_in(found["setting"])
    fresh = trial.outcome(setting, **FRESH)
    values = fresh.samples[trial.measure]
    assert is_rounded(found["value"], np.nanmean(values), 2.5 * margin(found["value"]) + 2 * half_width(values) + 1e-9)
    assert fresh.endings["stalled"] < 20 and (fresh.endings["cut_off"] < 20 or "Sim" not in trial.measure)


@claim(r"There, the total time is at most <N> in <chance:N>% of <runs:N> runs\.")
def chance_there(trial, found):
    fresh = trial.outcome(trial.study.best.set, **FRESH).samples
    truth = np.mean((fresh["SimTime"] <= trial.deadline) & (fresh["Finished"] == 1))
    error = 0.5 * np.sqrt(1 / number(found["runs"]) + 1 / FRESH["replications"])
    assert truth > 0.6 and abs(number(found["chance"]) / 100 - truth) <= 3.5 * error


@claim(rf"That is for the part of the work that was done: {UNDONE}\.")
def part_of_the_work(trial, found):
    check_endings(found["undone"], trial.study.best.endings)
    assert trial.outcome(trial.study.best.set, **FRESH).endings["cut_off"]


@claim(r"At 95% confidence, these cannot be told from it: <ties:ANY>\.")
def ties(trial, found):
    best = trial.study.best.set
    for tie in filter(None, map(setting_in, found["ties"].split("; "))):
        if isinstance(trial, SearchTrial):
            assert is_not_worse(trial, best, tie) or not trial.study.is_selected
        else:
            assert not is_clear(paired(trial, tie, best), 1 - 0.05 / (len(trial.rivals()) - 1))


@claim(r"At 95% confidence, it beats every other(?P<running> that is in the running)?\.")
def beats_all(trial, found):
    best, rivals = trial.study.best.set, trial.rivals()
    assert bool(found["running"]) == (len(rivals) < len(trial.study.scenarios))
    for other in (each for each in rivals if each != best):
        assert is_clear(paired(trial, other, best)) and is_not_worse(trial, best, other)


@claim(r"At 95% confidence, it beats the <count:N> other finalists?\.")
def beats_the_finalists(trial, found):
    assert number(found["count"]) == len(trial.study.runners_up)
    finalists_are_no_better(trial, found)


@claim(r"None of the finalists is better by more than <N>%, at that confidence\.")
def finalists_are_no_better(trial, _):
    assert all(is_not_worse(trial, trial.study.best.set, other.set) for other in trial.study.runners_up)


@claim(
    r"The search ran <tried:N> of the <all:N> combinations, in <runs:N> runs, and says nothing sure of the rest\."
    r"|All <every:N> combinations were tried, in <spent:N> runs\."
)
def effort(trial, found):
    assert number(found["all"] or found["every"]) == math.prod(map(len, trial.vary.values()))
    assert number(found["tried"] or found["every"]) == len(trial.study.trail.visits)
    assert number(found["runs"] or found["spent"]) <= 700


@claim(
    r"With <setting:ANY>, <measure:ANY> is <gap:FIGURE> (?P<side>higher|lower)"
    r"(?:, and (?:each unit of |each |the )?(?P<who>\w+) works only <share:N>% of its time instead of <usual:N>%)?\."
)
def one_step_aside(trial, found):
    best = trial.study.best.set
    other = best | setting_in(found["setting"])
    gap = np.nanmean(paired(trial, other, best))
    assert is_rounded(found["gap"], abs(gap)) and (gap > 0) == (found["side"] == "higher") and trial.sign * gap > 0
    if found["who"]:
        measure = f"{found['who'].capitalize()}.Utilization"
        for words, setting in ((found["share"], other), (found["usual"], best)):
            assert is_rounded(words, 100 * np.nanmean(trial.values(setting, measure, **trial.runs_of(setting))))


def rivals_at(trial, value):
    return [each for each in trial.rivals() if each[trial.study.for_each] == value]


@claim(r"Best for each \w+, with the (?P<extreme>lowest|highest) <measure:ANY>(?: where <ANY>)?: <clauses:ANY>\.")
def best_for_each(trial, found):
    check_goal(trial, found)
    covered = []
    for clause in found["clauses"].split("; "):
        choice, _, span = clause.partition(" for ")
        ends = [int(value) for value in re.findall(r"\d+", span)]
        for value in range(ends[0], ends[-1] + 1):
            covered.append(value)
            if choice == "none":
                assert not rivals_at(trial, value)
            else:
                (best,) = (each for each in rivals_at(trial, value) if setting_in(choice).items() <= each.items())
                check_best(trial, best, rivals_at(trial, value))
    assert covered == [1, 2, 3, 4]


@claim(r"The lines of <before:ANY> and <after:ANY> cross at about \w+ = <at:N>\.")
def crossing(trial, found):
    def line(choice):
        settings = [each.set for each in trial.study.scenarios if setting_in(choice).items() <= each.set.items()]
        return np.array([np.nanmean(trial.values(each, **trial.runs_of(each))) for each in settings])

    gaps = line(found["before"]) - line(found["after"])
    around = np.interp(number(found["at"]) + np.array([-0.006, 0, 0.006]), [1, 2, 3, 4], np.nan_to_num(gaps))
    assert around.min() <= 1e-9 and around.max() >= -1e-9


@claim(r"At 95% confidence, another choice cannot be told from the best for \w+ = <values:ANY>\.")
def close_for_some(trial, found):
    for value in map(int, re.findall(r"\d+", found["values"])):
        best, rivals = trial.study.best_for_each[value - 1].set, rivals_at(trial, value)
        level = 1 - 0.05 / (len(rivals) - 1)
        assert any(not is_clear(paired(trial, other, best), level) for other in rivals if other != best)


@claim(rf"As it is, {UNDONE}, so <measure:ANY> would mislead\.")
def misleading(trial, found):
    check_endings(found["undone"], trial.outcome({}).endings)


@claim(r"As it is, <measure:ANY> is <value:FIGURE>\.")
def as_it_is(trial, found):
    assert trial.measure_called(found["measure"]) == trial.measure and not trial.leaves_work_undone({})
    assert is_rounded(found["value"], np.nanmean(trial.values({})))


@claim(rf"That is for the part of the work done by the time limit: {UNDONE}\.")
def until_the_limit(trial, found):
    check_endings(found["undone"], trial.outcome({}).endings)


def effect(trial, changed):
    return changed.samples[trial.measure] - trial.values({})


def is_whole(outcome):
    return not outcome.endings["stalled"] and not outcome.endings["cut_off"]


@claim(r"None of these changes measurably helps\.")
def nothing_helps(trial, _):
    for changed in filter(is_whole, trial.changes()):
        assert not is_clear(effect(trial, changed)) or trial.sign * np.nanmean(effect(trial, changed)) > 0


@claim(r"<change:ANY> makes no measurable difference\.")
def no_difference(trial, found):
    assert not is_clear(effect(trial, trial.changed(found["change"])))


@claim(r"<change:ANY> (?P<verb>lowers|raises) <ANY> by <gap:FIGURE>\.")
def helps(trial, found):
    changed = trial.changed(found["change"])
    gap = np.nanmean(effect(trial, changed))
    assert is_rounded(found["gap"], abs(gap)) and (gap < 0) == (found["verb"] == "lowers") and trial.sign * gap < 0
    assert not changed.endings["stalled"]


@claim(r"<change:ANY> (?:cures the stall|(?P<all>lets every run finish)), and <ANY> is then <value:N>\.")
def cure(trial, found):
    changed = trial.changed(found["change"])
    assert not changed.endings["stalled"] and (is_whole(changed) or not found["all"])
    assert is_rounded(found["value"], np.nanmean(changed.samples[trial.measure]))


@claim(r"No one of these changes cures the stall\.|Run the model by itself to see what holds it up\.")
def no_cure(trial, _):
    assert all(changed.endings["stalled"] for changed in trial.changes())


@claim(r"No one of these changes lets every run finish\.|Raise the time limit, and ask again\.")
def never_finished(trial, _):
    assert not any(map(is_whole, trial.changes()))


@claim(rf'In "(?P<model>[AB])", {UNDONE}\.')
def unfinished_model(trial, found):
    check_endings(found["undone"], trial.outcome(trial.settings[found["model"]]).endings)


@claim(r"Work that was left undone takes no time and costs nothing, so their totals cannot be compared\.")
def totals_withheld(trial, _):
    assert not all(is_whole(trial.outcome(setting)) for setting in trial.settings.values())


def b_less_a(trial, words):
    measure = trial.measure_called(words)
    if measure in ("SimTime", "SimCost", "WorkTime", "FinishTime"):
        assert all(is_whole(trial.outcome(setting)) for setting in trial.settings.values())
    return trial.values(trial.settings["B"], measure) - trial.values({}, measure)


@claim(r'(?:In "B", )?<measure:ANY> is <gap:FIGURE> (?P<side>lower|higher)(?: than in "A")?\.')
def differs(trial, found):
    differences = b_less_a(trial, found["measure"])
    gap = np.nanmean(differences)
    assert gap and is_rounded(found["gap"], abs(gap)) and (gap < 0) == (found["side"] == "lower")
    assert is_clear(differences) or trial.replications == 1


@claim(r"The two do not measurably differ in <measure:ANY>\.")
def alike(trial, found):
    assert not is_clear(b_less_a(trial, found["measure"]))


@claim(r"With one replication, chance cannot be told from a real difference\.|Use 10 or more\.")
def one_run(trial, _):
    assert trial.replications == 1
