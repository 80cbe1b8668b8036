"""What the kernel draws, against SciPy."""

import math

import numpy as np
import pytest
from scipy import stats

import ezstrobe_gui as ez
from tests.builders import chain, combi, diagram, link, queue, run
from tests.formula.distributions import CONTINUOUS, DISCRETE

COUNT = 40_000
# Some 150 comparisons are made, so a sound sampler fails one of them for about 1 seed in 70.
UNLIKELY = 1e-4


def interpreted(formula):
    """The same formula with an argument that is not known before the run."""
    return formula + "+0*SimTime" if formula == "Rnd[]" else formula.replace("]", "+0*SimTime]")


@pytest.fixture(scope="module", params=["default-direct", "default-varying", "classic-direct", "classic-varying"])
def samples(request):
    formulas = [*CONTINUOUS, *DISCRETE]
    written = map(interpreted, formulas) if "varying" in request.param else formulas
    results = {f"R{index}": text for index, text in enumerate(written)}
    model = diagram(results=results, run={"classic": "classic" in request.param})
    outcome = ez.simulate(model, seed=1 + request.param_index, replications=COUNT)
    return {formula: outcome.samples[name] for formula, name in zip(formulas, results, strict=True)}


@pytest.mark.parametrize("formula", CONTINUOUS)
def test_continuous(samples, formula):
    law, sample = CONTINUOUS[formula], samples[formula]
    low, high = law.support()
    assert low - 1e-12 <= sample.min() < sample.max() <= high + 1e-12
    assert stats.kstest(sample, law.cdf, method="asymp").pvalue > UNLIKELY


@pytest.mark.parametrize("formula", DISCRETE)
def test_discrete(samples, formula):
    values, counts = np.unique(samples[formula], return_counts=True)
    assert list(values) == list(DISCRETE[formula])
    assert stats.chisquare(counts, [COUNT * share for share in DISCRETE[formula].values()]).pvalue > UNLIKELY


@pytest.mark.parametrize("mean", [0.3, 2.5, 29.9, 30, 400, 1e9])
@pytest.mark.parametrize("written", [str, interpreted])
def test_poisson(mean, written):
    sample = ez.simulate(diagram(results={"R": written(f"Poisson[{mean}]")}), seed=1, replications=COUNT).samples["R"]
    tops = np.unique(stats.poisson.ppf(np.linspace(0.002, 0.998, 60), mean))
    counts = np.bincount(np.searchsorted(tops, sample), minlength=len(tops) + 1)
    assert stats.chisquare(counts, COUNT * np.diff([0, *stats.poisson.cdf(tops, mean), 1])).pvalue > UNLIKELY


@pytest.mark.parametrize("classic", [False, True])
@pytest.mark.parametrize(
    ("formula", "law"), [("Normal[7,1]", stats.norm(7)), ("Exponential[1]", stats.expon())], ids=["norm", "expon"]
)
def test_millions_of_successive_draws_have_the_right_body_and_tails(formula, law, classic):
    draws = 3_000_000
    outcome = held_in_turn(formula, draws, classic)
    rows = outcome.queues["Level"]["histogram"]
    rows = [row for row in rows if min(law.cdf(row["below"]), law.sf(row["below"])) * draws > 100]
    counts = np.diff([0, *(row["time"] for row in rows), draws])
    expected = draws * np.diff([0, *law.cdf([row["below"] for row in rows]), 1])
    assert stats.chisquare(counts, expected).pvalue > UNLIKELY
    for end in (slice(0, 7), slice(-7, None)):
        assert abs(counts[end].sum() - expected[end].sum()) < 4 * math.sqrt(expected[end].sum())


def held_in_turn(formula, draws, classic):
    """Level holds each draw for one unit of time, so its histogram counts them."""
    nodes = [queue("Level", histogram={"bins": 280, "from": 0, "to": 14}), queue("Go", 1), queue("Wait")]
    nodes += [combi("Replace", 0), combi("Hold", 1)]
    links = [link("Level", "Replace", condition=">=0", amount=1000), link("Replace", "Level", amount=formula)]
    links += chain("Go", "Replace", "Wait", "Hold", "Go")
    return run(nodes, links, time_limit=draws, classic=classic)


@pytest.mark.parametrize("classic", [False, True])
def test_a_beta_of_tiny_shapes_lands_on_its_ends_in_proportion(classic):
    model = diagram(parameters={"X": "Beta[0.0001,0.0003]"}, run={"classic": classic})
    sample = ez.simulate(model, seed=1, replications=COUNT).samples["X"]
    assert ((sample >= 0) & (sample <= 1)).all()
    assert stats.binomtest(int((sample > 0.5).sum()), COUNT, stats.beta(1e-4, 3e-4).sf(0.5)).pvalue > UNLIKELY


@pytest.mark.parametrize("classic", [False, True])
def test_exponential_durations_have_their_mean_and_sd(classic):
    nodes, links = [queue("Jobs", COUNT), combi("Work", "Exponential[4]")], [link("Jobs", "Work")]
    work = run(nodes, links, classic=classic).activities["Work"]
    assert work["AveDur"] == pytest.approx(4, abs=4 * 4 / math.sqrt(COUNT))
    assert work["SDDur"] == pytest.approx(4, abs=4 * 4 * math.sqrt(2 / COUNT))


NO_WIDTH = (
    "Uniform[2,2] Normal[2,0] TruncNormal[2,0,1,3] TruncNormal[9,1,2,2] Triangular[2,2,2] Lognormal[2,0] "
    "ScaledBeta[2,2,1,3] Pert[2,2,2] Pertpg[2,2,2] UniformInt[2,2] Discrete[2,1,2,5] Empirical[2,2] "
    "2+Exponential[0] 2+Erlang[3,0] 2+Gamma[3,0] 2+Weibull[3,0]"
)


@pytest.mark.parametrize("formula", NO_WIDTH.split())
def test_a_distribution_of_no_width_is_a_constant_and_uses_no_number(formula):
    results = run(results={"A": formula, "B": interpreted(formula), "Next": "Rnd[]"}, classic=True).results
    assert results == {"A": 2, "B": 2, "Next": 630360016 / (2**31 - 1)}
