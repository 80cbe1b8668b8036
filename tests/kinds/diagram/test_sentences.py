"""Each sentence of an answer is on a list, and is true of random models."""

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.exhibits.plots import Boxes
from ezstrobe_gui.kinds.diagram.gains import Gains
from ezstrobe_gui.kinds.diagram.resources import plots
from ezstrobe_gui.kinds.registry import kind_of, run_model
from ezstrobe_gui.kinds.run import RunOptions
from ezstrobe_gui.studies.sampling import Difference
from ezstrobe_gui.words import plural, singular
from tests.builders import chain, combi, cycle, diagram, from_content, link, normal, queue
from tests.cases.test_answers import CASES
from tests.claims import is_rounded, sentences_of
from tests.engine.random_hours import random_working_site
from tests.kinds.diagram.claims import CLAIMS, Trial
from tests.kinds.diagram.random_jobs import random_job

JOBS = 100
RARE = {"undecided", "durations", "pooled", "mean_of_ratios", "nothing_drawn", "together", "busiest", "left_waiting"}
"""Few random jobs have these claims, so other tests check each on a model that is made for it."""


def checks_made(seed):
    trial = Trial(random_job(seed))
    return CLAIMS.check_all(trial.outcome.answer, trial, f"Job {seed}")


def test_every_claim_about_a_random_job_is_true():
    made = {name for seed in range(JOBS) for name in checks_made(seed)}
    assert CLAIMS.names - made <= RARE


def test_the_interval_of_a_gain_covers_the_true_gain():
    def mean_duration(masons):
        """Follows the jobs by hand: each goes to the mason who is free first, and then waits for the crane."""
        times, free = np.random.default_rng(1).exponential(11, (30, 200_000)), np.zeros((masons, 200_000))
        for job in times:
            free.sort(axis=0)
            job[:] = free[0] = free[0] + job
        return (np.sort(times, axis=0) + 7 * np.arange(30, 0, -1)[:, None]).max(axis=0).mean()

    truth = 100 * (mean_duration(1) / mean_duration(2) - 1)
    model = line_of_crews(["Exponential[11]", 7], 30)
    gains = [ez.simulate(model, seed=seed).gains["Crew0"] for seed in range(1, 61)]
    assert sum(abs(gain.mean - truth) <= gain.half_width for gain in gains) >= 53


def test_a_rate_of_widely_varying_runs_is_told_from_the_mean_of_their_ratios():
    nodes = [queue("Jobs", 3), queue("Crew", 1), combi("Work", "Uniform[0.1,9]"), queue("Made", output={"unit": "m3"})]
    links = chain("Jobs", "Work", "Made") + chain("Crew", "Work", "Crew")
    model = diagram(nodes, links, results={"Rate": "Made.CurCount/SimTime"}, run={"replications": 400})
    times = ez.simulate(model, seed=1).samples["SimTime"]
    pooled, mean = re.search(r"Made is ([\d.]+) .*totals of all the runs. Rate is ([\d.]+),", said(model)).groups()
    assert is_rounded(pooled, 3 / times.mean()) and is_rounded(mean, (3 / times).mean())


def test_a_line_that_is_never_served_has_no_wait():
    nodes = [queue("Jobs", 3), queue("Crew", 1), combi("Work", 1), queue("Line", waits={})]
    model = diagram(nodes, chain("Jobs", "Work", "Line") + chain("Crew", "Work", "Crew"))
    assert "Nothing was drawn from Line, so no wait in it ended." in said(model)


def test_a_gain_within_its_own_error_names_no_bottleneck():
    run = run_model(line_of_crews([2, 2], 9))
    unclear = replace(run, gains=Gains({run.routes[0]: Difference(5.0, 9.0)}, 0, None))
    assert unclear.bottleneck is None
    assert "cannot tell whether there is a bottleneck" in " ".join(kind_of(run.model).answer(unclear))


def test_odd_models_say_only_what_is_on_the_list():
    said = set()
    for seed in range(120):
        with suppress(ez.EzstrobeError):
            run = run_model(from_content(random_working_site(seed)))
            kind_of(run.model).report(run)
            assert all("nan" not in tile.value for tile in kind_of(run.model).headlines(run))
            said.update(sentences_of(kind_of(run.model).answer(run)))
    assert len(said) > 100 and [sentence for sentence in said if not CLAIMS.find(sentence)] == []


def said(model, **options):
    return " ".join(ez.simulate(model, seed=1, **options).answer)


def test_a_stop_on_the_clock_is_not_the_length_of_the_work():
    assert said(cycle(7, run={"stop_when": "SimTime>=50"})).startswith("The stop condition ends the run after 56 units")


def test_a_guard_that_stops_some_runs_is_counted():
    model = cycle(1, parameters={"u": "Rnd[]"}, run={"stop_when": "u < 0.5", "time_limit": 9, "replications": 20})
    stopped = (ez.simulate(model, seed=1).samples["u"] < 0.5).sum()
    assert said(model).startswith(f"{stopped} of 20 runs stop before the time limit of 9 units of time")


def test_endless_work_that_sometimes_stalls_is_counted():
    model = cycle(1, crew="UniformInt[0,1]", run={"time_limit": 9, "replications": 20})
    idle = (ez.simulate(model, seed=1).samples["Work.TotInst"] == 0).sum()
    assert said(model) == f"The work stalls in {idle} of 20 runs."


def test_a_run_that_is_stopped_by_hand_says_so():
    control = Control(lambda _: control.stop())
    run = run_model(cycle("Exponential[1]", run={"time_limit": None}), control)
    assert kind_of(run.model).answer(run)[0].startswith("The run was stopped by hand")


def test_a_form_is_in_use_while_its_panel_cures():
    outcome = ez.simulate(ez.load(CASES / "forms.ezs"), seed=1)
    in_use = 1 - outcome.summary["Forms.AveCount"].mean / 6
    assert in_use > 0.9 and f"Each unit of Forms is in use {in_use:.0%} of the time." in outcome.answer[2]


def line_of_crews(durations, jobs):
    nodes, links = [queue("Q0", jobs)], []
    for n, duration in enumerate(durations):
        nodes += [queue(f"Crew{n}", 1), combi(f"Step{n}", duration), queue(f"Q{n + 1}")]
        links += chain(f"Q{n}", f"Step{n}", f"Q{n + 1}") + chain(f"Crew{n}", f"Step{n}", f"Crew{n}")
    return diagram(nodes, links)


def test_in_a_large_model_only_the_likeliest_are_tried():
    outcome = ez.simulate(line_of_crews([2] * 9 + [5] + [2] * 20, 50))
    assert (
        outcome.bottleneck == "Crew9" and "Only the 12 likeliest of the 30 resources were tried." in outcome.answer[1]
    )


def test_the_trials_of_a_long_run_cover_its_start_and_say_so():
    outcome = ez.simulate(line_of_crews([2, 5, 2], 200_000), time_limit=2e6)
    assert outcome.gains["Crew1"].mean == pytest.approx(100, abs=0.1)
    assert re.search(r"trials cover only its start, up to time \d+", outcome.answer[1])


def test_two_crews_that_are_equally_slow_set_the_pace_together():
    words = said(line_of_crews([5, 5], 400))
    assert f"twice as many of each would gain {100 * (401 / 201 - 1):.3g}%" in words
    assert "The busiest are Crew0 (100%) and Crew1 (100%)." in words


@pytest.mark.parametrize(
    ("seed", "claim"),
    [
        pytest.param(271, "together", id="arrivals that the crews cannot keep up with"),
        pytest.param(573, "goes_on", id="a target that the last delivery before the limit meets"),
        pytest.param(343, "bottleneck", id="a small job that ends long before its drawn clock"),
    ],
)
def test_a_job_that_invites_a_false_claim(seed, claim):
    assert claim in checks_made(seed)


def test_where_nothing_is_short_the_durations_set_the_pace():
    nodes = [queue("Slabs", 2), queue("Crew", 5), combi("Cast", 1), normal("Cure", 99), queue("Done")]
    words = said(diagram(nodes, [*chain("Slabs", "Cast", "Cure", "Done"), link("Crew", "Cast"), link("Cast", "Crew")]))
    assert "the durations of the activities set the pace" in words


def test_the_same_seed_gives_the_same_trials_on_any_number_of_threads():
    model = from_content(random_job(3).content)
    gains = [run_model(model, options=RunOptions(jobs=jobs)).gains for jobs in (1, 2)]
    assert gains[0].by_route and list(gains[0].by_route.values()) == list(gains[1].by_route.values())


def test_a_night_flattens_no_histogram_and_makes_no_sawtooth():
    run = run_model(ez.load(CASES / "haul-in-shifts.ezs"), options=RunOptions(with_history=True))
    chart = plots.cycles_plot(run, "Trucks")
    (bars,) = (mark for mark in chart.marks if isinstance(mark, Boxes))
    assert max(bars.right) < 60 and sum(bars.top) == pytest.approx(95, abs=1) and "span hours off" in chart.x_label
    rates = plots.rate_plot(run, "Dumped").marks[0].y
    assert 90 < min(rates[len(rates) // 4 :]) <= max(rates) < 110


@pytest.mark.parametrize(
    ("one", "many"),
    [("pour", "pours"), ("lorry", "lorries"), ("batch", "batches"), ("cubic foot", "cubic feet"), ("m3", "m3"),
     ("tonne of asphalt", "tonnes of asphalt"), ("kg", "kg"), ("m³", "m³"), ("truss", "trusses")],
)  # fmt: skip
def test_the_students_words_take_their_plurals(one, many):
    assert (plural(one), plural(many), singular(many), singular(one)) == (many, many, one, one)
