"""How the cost of a start grows with the model, and memory with the length of a run."""

import subprocess
import sys
import time

from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.engine.program import Program
from ezstrobe_gui.engine.running import run_one
from tests.benchmarks.comparison import Ratio, in_turn
from tests.builders import chain, combi, diagram, queue

_PEAK = """
import pathlib, sys
from ezstrobe_gui.kinds.diagram.running import run_diagram
from ezstrobe_gui.kinds.run import RunOptions
from ezstrobe_gui.model.overrides import with_overrides
from tests.builders import waiting_line
model = with_overrides(waiting_line(1.0, 0.8), time_limit=float(sys.argv[1]))
run_diagram(model, options=RunOptions(with_history=True, wanted=sys.argv[2:]))
# Not getrusage, whose peak starts at that of the parent process.
print(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
"""


def ring(nodes, **keys):
    """Stations in a circle, each a waiting Queue, a Combi, its server and a second Combi, so all work at once."""
    count = nodes // 4
    made, links = [], []
    for n in range(count):
        x, y = 700 * (n % 16), 340 * (n // 16)
        made += [queue(f"Wait{n}", 2, x=x, y=y), combi(f"Work{n}", "Exponential[1]", x=x + 230, y=y)]
        made += [queue(f"Crew{n}", 1, x=x + 230, y=y + 170), combi(f"Rest{n}", "Exponential[1]", x=x + 460, y=y + 170)]
        links += chain(f"Wait{n}", f"Work{n}", f"Wait{(n + 1) % count}") + chain(f"Crew{n}", f"Work{n}", f"Crew{n}")
        links += chain(f"Crew{n}", f"Rest{n}", f"Crew{n}")
    return diagram(made, links, **keys)


def cost_of_a_start(nodes):
    program = Program(ring(nodes, run={"time_limit": 16_000_000 // nodes}))

    def nanoseconds():
        start = time.process_time()
        detail, _ = run_one(program, 1, 0, Control())
        return 1e9 * (time.process_time() - start) / sum(figures["TotInst"] for figures in detail.activities.values())

    return nanoseconds


def peak_memory(time_limit, is_followed=False):
    wanted = ["Line.Wait90", "Servers.AveCycle"] * is_followed
    done = subprocess.run([sys.executable, "-c", _PEAK, str(time_limit), *wanted], capture_output=True, check=True)
    return int(done.stdout) / 2**10


def measure():
    yield Ratio("A start at 2,000 nodes against 20", "ns", 3, in_turn(cost_of_a_start(2000), cost_of_a_start(20)))
    if sys.platform == "linux":
        pairs = in_turn(lambda: peak_memory(3_000_000), lambda: peak_memory(300_000), 1)
        yield Ratio("Peak memory of a run with its charts, ten times as long", "MB", 1.1, pairs)
