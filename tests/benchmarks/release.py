"""A model that asks for nothing new, against the releases. They are taken from the repository's history."""

import contextlib
import io
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from tests.benchmarks.comparison import Ratio, in_turn

ROOT = Path(__file__).parents[2]
RELEASES = {"release 1": "40696be", "release 2": "8ea314a"}
_FILES = ROOT / "tests" / "promises" / "release-1" / "files"
PLAIN_EARTHMOVING = _FILES / "earthmoving.ezs"
_JOBS = {
    "M/M/1": (_FILES / "single-server.ezs", "time_limit=1e6"),
    "Earthmoving": (PLAIN_EARTHMOVING, "replications=20_000"),
    "The precast plant": (_FILES / "precast-plant.ezs", "replications=1000"),
}
_WORKER = """
import os, sys, time
import ezstrobe_gui as ez
if hasattr(os, "sched_setaffinity"):  # Two cores of a shared machine differ by more than the goal.
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
for line in sys.stdin:
    start = time.process_time()
    eval(line)
    print(time.process_time() - start, flush=True)
"""


@contextlib.contextmanager
def worker(folder):
    """Gives a function that times a call in a process that imports the program from this folder."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", _WORKER], cwd=folder, **pipes) as process:

        def timed(call):
            print(call, file=process.stdin, flush=True)
            return float(process.stdout.readline())

        yield timed


def against(release, commit):
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        with worker(ROOT) as now, worker(folder) as before:
            for name, (path, size) in _JOBS.items():
                call = f"ez.simulate(ez.load({str(path)!r}), seed=1, jobs=1, {size})"
                pairs = in_turn(lambda call=call: now(call), lambda call=call: before(call), 31)
                yield Ratio(f"{name}, against {release}", "s", 1.05, pairs)


def measure():
    for release, commit in RELEASES.items():
        yield from against(release, commit)
