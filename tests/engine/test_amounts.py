"""Amounts behave as the numbers typed."""

import pytest

from tests.builders import chain, combi, fork, link, queue, run


def drained(stock, condition, amount, **keys):
    links = [link("Stock", "Use", condition=condition, amount=amount), link("Use", "Used", amount=amount)]
    nodes = [queue("Stock", stock), queue("Crew", 1), queue("Used"), combi("Use")]
    return run(nodes, links + chain("Crew", "Use", "Crew"), time_limit=None, **keys)


@pytest.mark.parametrize("comparison", [">={}", ">0"])
@pytest.mark.parametrize(
    ("stock", "amount", "draws"),
    [(0.3, 0.1, 3), (100000, 0.1, 10**6), (1, "1/3", 3), (1000, "1/7", 7000), (7e-12, 1e-12, 7), (2.1, 0.7, 3)],
)
def test_a_stock_feeds_exactly_its_draws(stock, amount, draws, comparison):
    outcome = drained(stock, comparison.format(amount), amount)
    assert outcome.activities["Use"]["TotInst"] == draws
    assert outcome.queues["Stock"]["CurCount"] == 0
    assert outcome.queues["Used"]["CurCount"] == outcome.queues["Used"]["TotCount"] == stock


def test_a_real_shortfall_is_not_rounded_away():
    outcome = drained(0.299999999999, ">=0.1", 0.1)
    assert outcome.activities["Use"]["TotInst"] == 2


def test_a_draw_takes_all_there_is_if_that_is_less():
    outcome = drained(25, ">0", 10)
    assert outcome.activities["Use"]["TotInst"] == 3
    assert outcome.queues["Stock"]["MinCount"] == 0


def test_amount_zero_tests_without_taking():
    outcome = drained(1, ">0", 0, stop_activity={"name": "Use", "starts": 5})
    assert (outcome.time, outcome.queues["Stock"]["MinCount"]) == (4, 1)


def test_a_stop_on_content_meets_a_sum_of_fractions():
    assert drained(9, ">0", 0.1, stop_queue={"name": "Used", "content": 0.8}).time == 8
    assert drained(1, ">0", 0.1, stop_queue={"name": "Stock", "content": 0.7}).time == 2


def test_a_queue_behind_forks_gets_the_amount_that_entered_them():
    nodes = [queue("Jobs", 4), combi("Work"), fork("One"), fork("Two"), queue("Done"), queue("Never")]
    links = [link("Jobs", "Work"), link("Work", "One", amount=2.5), link("One", "Never", weight=0)]
    queues = run(nodes, links + chain("One", "Two", "Done")).queues
    assert (queues["Done"]["CurCount"], queues["Never"]["CurCount"]) == (10, 0)


def test_whole_units_are_counted_as_typed():
    nodes = [queue("Stock", 0.3, integral={"name": "Loads", "divisor": 0.1})]
    assert run(nodes).integrals["Loads"]["CurVal"] == 3


@pytest.mark.parametrize(
    ("stock", "bins", "low", "high", "first_edge_above"),
    [
        (0.3, 10, 0, 1, 4),
        (0, 6, -0.3, 0.3, 4),
        (0.2999999, 10, 0, 1, 3),
        (0, 2, 1, 1e10, 0),
        (100000000.1, 10, 1e8, 1e8 + 1, 2),
    ],
)
def test_a_content_on_an_edge_of_a_histogram_is_not_below_it(stock, bins, low, high, first_edge_above):
    nodes = [queue("Stock", stock, histogram={"bins": bins, "from": low, "to": high}), queue("Go", 1)]
    rows = run([*nodes, combi("Wait", 5)], [link("Go", "Wait")]).queues["Stock"]["histogram"]
    assert [row["time"] for row in rows] == [0] * first_edge_above + [5] * (bins + 1 - first_edge_above)
