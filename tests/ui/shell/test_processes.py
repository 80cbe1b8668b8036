"""What only a whole process shows: its exit status, its death, and a real display."""

import json
import os
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest

import ezstrobe_gui as ez
from tests.builders import cycle

ROOT = Path(__file__).parents[3]
SECONDS = 400


@contextmanager
def started(*command, **options):
    """It is killed at the end, or when it has taken too long."""
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, **options) as process:
        deadline = threading.Timer(SECONDS, process.kill)
        deadline.start()
        try:
            yield process
        finally:
            deadline.cancel()
            process.kill()


def visit(*arguments):
    return started(sys.executable, "-m", "tests.ui.visit", *map(str, arguments), stderr=subprocess.PIPE)


def test_closing_in_mid_run_exits_cleanly(tmp_path):
    ez.save(cycle("Exponential[1]", run={"time_limit": None}), tmp_path / "endless.ezs")
    with visit("close_in_mid_run", tmp_path / "endless.ezs") as editor:
        said, complaints = editor.communicate()
    assert (editor.returncode, said) == (0, "running\n"), complaints
    assert "Traceback" not in complaints


def test_closing_with_nodes_on_the_clipboard_exits_cleanly(tmp_path):
    ez.save(cycle(), tmp_path / "lab.ezs")
    with visit("copy_and_close", tmp_path / "lab.ezs") as editor:
        said, complaints = editor.communicate()
    assert editor.returncode == 0 and "Crew" in said, complaints


def test_unsaved_work_is_recovered_once_after_a_kill(tmp_path):
    path = tmp_path / "lab.ezs"
    ez.save(cycle(), path)
    before = path.read_bytes()
    with visit("leave_work_unsaved", path) as editor:
        assert editor.stdout.readline() == "waiting\n"
    for expected in ({"lab.ezs": [["Crew", "Work", "Queue1"], True], "Untitled": [["Queue1"], True]}, {}):
        with visit("list_tabs") as editor:
            assert json.loads(editor.communicate()[0]) == expected
    assert path.read_bytes() == before


@pytest.mark.skipif(sys.platform != "linux", reason="Xvfb is for Linux")
def test_figure_2_on_a_real_x_server():
    assert shutil.which("Xvfb"), "Install Xvfb: the package is xvfb on Debian and Ubuntu."
    with started("Xvfb", "-displayfd", "1", "-screen", "0", "1400x800x24", "-nolisten", "tcp") as server:
        display = {"DISPLAY": f":{int(server.stdout.readline())}", "QT_QPA_PLATFORM": "xcb"}
        command = (sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "tests/ui/diagram/test_figure_2.py")
        with started(*command, env=os.environ | display, stderr=subprocess.STDOUT) as test:
            said = test.communicate()[0]
        server.terminate()  # A killed server leaves its socket behind.
        server.wait()
    assert test.returncode == 0 and "1 passed" in said, said
