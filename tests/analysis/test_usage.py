import pytest

from ezstrobe_gui.analysis.runs import run_diagram
from ezstrobe_gui.analysis.usage import resource_use
from tests.builders import waiting_line


def test_only_the_servers_are_a_resource_and_their_use_is_the_traffic_intensity():
    run = run_diagram(waiting_line(1, 1.2, servers=2, run={"seed": 1}), with_history=True)
    assert resource_use(run) == {"Servers": pytest.approx(0.6, abs=0.015)}
