import subprocess
import sys

import pytest

# Forking one prepared process makes a hundred kills cheap.
KILLER = """
import os, random, signal, sys, time
from dataclasses import replace
from pathlib import Path
import ezstrobe_gui as ez
from ezstrobe_gui.files import disk, examples
from ezstrobe_gui.kinds import ezs

path = Path(sys.argv[1])
models = [replace(ez.load(examples.paths()[0]), description=text) for text in ("a" * 10**6, "b" * 10**5)]
whole = [ezs.dumps(model).encode() for model in models]
ez.save(models[0], path)
random.seed(1)
caught = 0
while caught < 100:
    ready, say_ready = os.pipe()
    if (child := os.fork()) == 0:
        os.write(say_ready, b"!")
        while True:
            for model in models:
                ez.save(model, path)
    os.read(ready, 1)
    time.sleep(random.uniform(0, 0.02))
    while random.random() < 0.999 and len(os.listdir(path.parent)) == 1:
        pass
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    os.close(ready), os.close(say_ready)
    assert path.read_bytes() in whole, "a damaged file was left"
    for draft in path.parent.glob(".*"):  # It shows that the kill came in the middle of writing.
        draft.unlink()
        caught += 1
print(caught)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it forks")
def test_a_hundred_kills_in_the_middle_of_a_save_never_damage_the_file(tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", KILLER, tmp_path / "work.ezs"], capture_output=True, text=True, timeout=900
    )
    assert (done.returncode, done.stdout.strip()) == (0, "100"), done.stderr
