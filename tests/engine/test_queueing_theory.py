"""M/M/c queues against Erlang's formulas."""

import math

import pytest

import ezstrobe_gui as ez
from tests.builders import waiting_line


@pytest.mark.parametrize("classic", [False, True])
@pytest.mark.parametrize(("servers", "load"), [(1, 0.7), (2, 1.5)])
def test_waiting_line_agrees_with_theory(servers, load, classic):
    use = load / servers
    all_busy = load**servers / math.factorial(servers) / (1 - use)
    chance_of_waiting = all_busy / (all_busy + sum(load**n / math.factorial(n) for n in range(servers)))
    length = chance_of_waiting * use / (1 - use)
    theory = {
        "Line.AveCount": length,
        "Line.AveWait": 2 * length,
        "Line.SDCount": math.sqrt(length * (1 + use) / (1 - use) - length**2),
        "Servers.AveCount": servers - load,
        "Serve.AveInter": 2,
        "Arrive.SDInter": 2,
    }
    model = waiting_line(2, 2 * load, servers, run={"classic": classic})
    outcome = ez.simulate(model, seed=1, replications=30, time_limit=200_000, warm_up=1000)
    for name, expected in theory.items():
        sample = outcome.samples[name]
        error = sample.std(ddof=1) / math.sqrt(len(sample))
        assert abs(sample.mean() - expected) < 4 * error < 0.04 * expected, name
