"""What is said when the system is not fit for the program. Windows and pip are imitated."""

import ctypes
import importlib
import os
import runpy
import subprocess
import sys
import uuid
from pathlib import Path
from unittest.mock import MagicMock

import pytest

from ezstrobe_gui.files import registration
from tests.cli.calling import call, example

ROOT = Path(__file__).parents[2]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="It imitates other systems on Linux.")


@pytest.fixture
def windows(monkeypatch, tmp_path):
    """Gives a Windows that records its calls, with a Python that is not from the Store."""
    system = MagicMock()
    system.windll.kernel32.GetCurrentPackageFullName.return_value = 15700
    system.WINFUNCTYPE.return_value = lambda place, _: getattr(system.com, f"method{place}")
    for name in ("windll", "oledll", "WINFUNCTYPE", "HRESULT"):
        monkeypatch.setattr(ctypes, name, getattr(system, name), raising=False)
    monkeypatch.setitem(sys.modules, "winreg", system.winreg)
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(sys, "platform", "win32")
    module = importlib.import_module(f"{registration.__name__}.windows")
    yield system
    del sys.modules[module.__name__], registration.windows


@on_linux
@pytest.mark.parametrize("flags", [[], ["--remove"]])
def test_the_stores_python_is_told_that_it_cannot_register(windows, flags):
    windows.windll.kernel32.GetCurrentPackageFullName.return_value = 122
    status, output, said = call("register", *flags)
    assert (status, output) == (1, "")
    assert "Microsoft Store" in said and "python.org" in said
    assert not windows.winreg.SetValue.called


@on_linux
def test_the_shortcut_has_the_windows_identity_before_it_is_saved(windows):
    assert call("register")[0] == 0
    *_, set_value, commit, _, save = windows.com.mock_calls
    assert [each[0] for each in (set_value, commit, save)] == ["method6", "method7", "method6"]
    _, key, value = set_value.args
    assert key == uuid.UUID("9f4c2855-9f79-4b39-a8d0-e1d42de1d5f3").bytes_le + b"\5\0\0\0"
    variant = bytes(value._obj)
    assert (len(variant), variant[:2]) == (24, b"\x1f\0")
    assert ctypes.wstring_at(int.from_bytes(variant[8:16], "little")) == "EZStrobe"


NO_VERSION = "ERROR: Could not find a version that satisfies the requirement numba (from versions: {})\n"
NO_MATCH = "ERROR: No matching distribution found for numba\n"
RETRY = "WARNING: Retrying (Retry(total=0)) after connection broken by 'NewConnectionError'\n"


@on_linux
@pytest.mark.parametrize(
    ("pip_says", "words"),
    [
        (RETRY + NO_VERSION.format("none") + NO_MATCH, "Check the network"),
        (NO_VERSION.format("none") + NO_MATCH, "no version for"),
        (RETRY + NO_VERSION.format("0.60.0") + NO_MATCH, "no version for"),
        ("ERROR: Failed building wheel for llvmlite\n", "no version for"),
        ("ERROR: [Errno 28] No space left on device\n", "disk is full"),
        ("ERROR: Something else\n", "message above"),
    ],
)
def test_a_failed_installation_is_blamed_on_its_cause(tmp_path, capfd, pip_says, words):
    (tmp_path / "pip.py").write_text(f"import sys\nif 'install' in sys.argv:\n    sys.exit({pip_says!r})\n")
    install = runpy.run_path(str(ROOT / "packaging" / "start.py"))["install_python_packages"]
    imitation = [sys.executable, str(tmp_path / "pip.py")]
    install.__globals__.update(VENV=tmp_path, PYTHON=Path(sys.executable), MODULE=imitation)
    with pytest.raises(SystemExit, match=words) as caught:
        install(False)
    assert ("network" in str(caught.value)) == ("network" in words)
    assert pip_says in capfd.readouterr().err


def without_library(library, folder, platform, *arguments):
    """Runs the program where an empty file hides a library, so that it cannot be loaded."""
    (folder / library).touch()
    (folder / "apt-get").touch(0o755)
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    environment |= {"LD_LIBRARY_PATH": str(folder), "PATH": str(folder), "QT_QPA_PLATFORM": platform}
    command = [sys.executable, "-m", "ezstrobe_gui", *arguments]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, timeout=120)


@on_linux
def test_the_editor_names_the_package_of_a_missing_library(tmp_path):
    ended = without_library("libxcb-cursor.so.0", tmp_path, "xcb")
    assert ended.returncode == 1
    assert "apt-get install" in ended.stderr and "libxcb-cursor0" in ended.stderr


@on_linux
def test_an_export_needs_only_the_libraries_that_it_uses(tmp_path):
    export = ("export", example("earthmoving"), tmp_path / "a.svg")
    assert without_library("libxcb-cursor.so.0", tmp_path, "xcb", *export).returncode == 0
    ended = without_library("libEGL.so.1", tmp_path, "xcb", *export)
    assert "libegl1" in ended.stderr and "libxcb-cursor0" not in ended.stderr


@on_linux
def test_the_start_script_names_the_same_packages(monkeypatch, tmp_path, capsys):
    def load(library):
        if library == "libxcb-cursor.so.0":
            raise OSError

    (tmp_path / "dnf").touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(ctypes, "CDLL", load)
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    assert not runpy.run_path(str(ROOT / "packaging" / "start.py"))["install_system_packages"](False)
    assert "sudo dnf install -y xcb-util-cursor" in capsys.readouterr().err
