"""The kernel as the bundle has it: in a shared library, with no Numba."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ezstrobe_gui.files import examples

BUILD = Path(__file__).parents[2] / "packaging" / "build_kernel.py"
RUNS = """
import sys
from pathlib import Path
import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.engine.kernel.toolchain import native
from ezstrobe_gui.engine.program import Program
native.FOLDER = Path(sys.argv[1])
from ezstrobe_gui.engine.history import History
from ezstrobe_gui.engine.running import run_one
for model in map(ez.load, sys.argv[2:]):
    print({name: list(values) for name, values in ez.simulate(model, seed=3, replications=5).samples.items()})
    if model.kind == "diagram":
        run_one(Program(model), 3, 0, Control(), [(history := History(model)).absorb])
        print(history._curves.tolist(), history._bins.sum(), history._points.sum())
print("numba" in sys.modules)
"""


@pytest.mark.skipif(sys.platform == "win32" or not shutil.which("cc"), reason="It needs a linker.")
def test_it_gives_the_same_digits(tmp_path):
    def printed():
        return subprocess.check_output([sys.executable, "-c", RUNS, tmp_path, *examples.paths()]).splitlines()

    *expected, used_numba = printed()
    subprocess.run([sys.executable, BUILD, tmp_path, "generic"], check=True)
    assert used_numba == b"True" and printed() == [*expected, b"False"]
