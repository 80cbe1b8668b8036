import pytest

from ezstrobe_gui.kinds.diagram.run import run_diagram
from ezstrobe_gui.kinds.diagram.usage import resource_use
from ezstrobe_gui.kinds.run import RunOptions
from tests.builders import waiting_line


def test_only_the_servers_are_a_resource_and_their_use_is_the_traffic_intensity():
    run = run_diagram(waiting_line(1, 1.2, servers=2, run={"seed": 1}), options=RunOptions(with_history=True))
    assert resource_use(run) == {"Servers": pytest.approx(0.6, abs=0.015)}
