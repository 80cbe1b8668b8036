"""The window's longest pause in the first run of a new process, which loads libraries and draws its first charts."""

import os
import subprocess
import sys
import tempfile

from ezstrobe_gui import folders
from ezstrobe_gui.ui.document.tasks import stop_all
from ezstrobe_gui.ui.results.history import ProductionPanel
from ezstrobe_gui.ui.results.plan_results import PlanResultsPanel
from ezstrobe_gui.ui.shell.app import application
from ezstrobe_gui.ui.shell.window import Window
from tests.benchmarks.comparison import ROUNDS, Ratio
from tests.benchmarks.window import longest_pause, settle

PANELS = {"earthmoving": ProductionPanel, "highway": PlanResultsPanel}


def pauses(example):
    """From F5, pressed as soon as the panel is painted, until its charts are. Then when idle."""
    application()
    window = Window()
    window.showNormal()
    window.resize(1366, 768)
    tab = window.files.open(folders.resources() / "examples" / f"{example}.ezs")
    panel = window.docks.bring_up(PANELS[example])
    longest_pause(lambda passed: passed > 0.05)
    tab.run()
    busy = max(longest_pause(lambda _: panel.exhibits.charts), longest_pause(lambda passed: passed > 0.5))
    settle(window)
    idle = longest_pause(lambda passed: passed > 1)
    window.workspace.remove(tab)
    stop_all()
    return busy, idle


def in_a_new_process(example):
    with tempfile.TemporaryDirectory() as home:
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "EZSTROBE_HOME": home}
        printed = subprocess.run(
            [sys.executable, "-m", __name__, example], env=environment, capture_output=True, check=True
        )
    return tuple(map(float, printed.stdout.split()))


def measure():
    for example in PANELS:
        pairs = [in_a_new_process(example) for _ in range(ROUNDS)]
        title = f"The longest pause from the first F5 to the charts of the {example} example, against idle"
        yield Ratio(title, "ms", 100, pairs, as_difference=True)


if __name__ == "__main__":
    print(*pauses(sys.argv[1]))
