"""The command as a process, on a machine with no display."""

import os
import signal
import subprocess
import sys

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui import folders
from tests.builders import cycle

EARTHMOVING = folders.resources() / "examples" / "earthmoving.ezs"
SECONDS = 400


def start(*arguments):
    """It lists its imports on standard error, as it makes them."""
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-X", "importtime", "-m", "ezstrobe_gui", *map(str, arguments)]
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8")


def finish(process):
    try:
        said, complaints = process.communicate(timeout=SECONDS)
    finally:
        process.kill()
    assert "Traceback" not in complaints
    return process.returncode, said, complaints


def test_run_imports_no_qt():
    status, report, imports = finish(start("run", EARTHMOVING))
    assert status == 0 and "DumpdSoil" in report
    assert "numba" in imports and "PySide6" not in imports and "pyqtgraph" not in imports


@pytest.mark.skipif(sys.platform == "win32", reason="A child cannot be sent Ctrl+C alone")
def test_ctrl_c_ends_an_endless_run(tmp_path):
    ez.save(cycle("Exponential[1]", run={"time_limit": None}), tmp_path / "endless.ezs")
    ez.simulate(cycle())  # Until the kernel is compiled there are no results to give.
    process = start("run", tmp_path / "endless.ezs")
    next(line for line in process.stderr if line.endswith("ezstrobe_gui.engine.replications\n"))
    with pytest.raises(subprocess.TimeoutExpired):
        process.wait(6)
    process.send_signal(signal.SIGINT)
    status, report, complaints = finish(process)
    assert status == 130 and complaints.endswith("Stopped.\n")
    assert "because it was interrupted" in report


@pytest.mark.parametrize(("suffix", "mark"), [("svg", b">SoilInStkPl<"), ("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_export_needs_no_display(tmp_path, suffix, mark):
    assert finish(start("export", EARTHMOVING, tmp_path / f"drawing.{suffix}"))[0] == 0
    assert mark in (tmp_path / f"drawing.{suffix}").read_bytes()


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems always have a display")
def test_the_editor_says_that_it_has_no_display():
    status, _, complaints = finish(start(EARTHMOVING))
    assert status == 1 and "ezstrobe run FILE" in complaints
