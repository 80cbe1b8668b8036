"""The kernel is compiled once for an installation, and not once for each profile."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ezstrobe_gui
from ezstrobe_gui.engine import compiling
from ezstrobe_gui.engine.kernel.toolchain import cache
from ezstrobe_gui.files import examples

FIRST_RUN = """
import sys
from ezstrobe_gui.cli.main import main
from ezstrobe_gui.engine import compiling
compiling.aim_at_a_family_of_processors()
compiling.compile_here()
main(["run", sys.argv[1], "--seed", "5", "--format", "json"])
"""


def start(installed, profile):
    environment = os.environ | {"PYTHONPATH": str(installed), "EZSTROBE_CACHE": str(profile)}
    command = [sys.executable, "-P", "-c", FIRST_RUN, examples.paths()[0]]
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True)


def kept(folder):
    return {path.name: path.stat().st_mtime_ns for path in folder.rglob("*.nbc")}


def test_two_first_runs_at_once_serve_a_later_user_of_a_moved_copy(tmp_path):
    """The two race for the smaller entry of the kernel. The larger is copied if it is there, to save a minute."""
    package, leaving = Path(ezstrobe_gui.__file__).parent, shutil.ignore_patterns("fold_trace-*")
    shutil.copytree(package, tmp_path / "installed" / "ezstrobe_gui", ignore=leaving)
    racing = [start(tmp_path / "installed", tmp_path / "installer") for _ in range(2)]
    first, second = (process.communicate()[0] for process in racing)
    moved = (tmp_path / "installed").rename(tmp_path / "moved")
    written = kept(moved)
    later, _ = start(moved, tmp_path / "student").communicate()
    assert first == second == later and '"CurCount": 990' in later
    assert len(written) == 2 and kept(tmp_path) == written


@pytest.fixture
def places(tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_BOUNDSCHECK", raising=False)
    monkeypatch.setattr(cache, "SHARED", tmp_path / "shared")
    monkeypatch.setenv("EZSTROBE_CACHE", str(tmp_path / "own"))
    return tmp_path / "shared", tmp_path / "own"


def test_what_cannot_be_shared_is_kept_for_the_user(places):
    shared, own = places
    shared.write_text("A file is in the way.")
    cache.write("advance-1", cache.ANY_PROCESSOR, b"code")
    assert list(cache.read("advance-1", "any other")) == [b"code"] and kept(own)


def test_code_for_one_processor_is_not_given_to_another(places):
    for entry in ("advance-1", "fold_trace-1"):
        cache.write(entry, "zen", b"code")
    assert list(cache.read("advance-1", "zen")) == [b"code"]
    assert not (list(cache.read("advance-1", "atom")) or cache.is_filled() or kept(places[0]))


def test_an_old_processor_is_not_given_code_for_a_new_one(places, monkeypatch):
    monkeypatch.setattr(cache, "__cpu_features__", {"X86_V3": True})
    for entry in ("advance-1", "fold_trace-1"):
        cache.write(entry, cache.ANY_WITH_AVX2, b"code")
    assert cache.is_filled()
    monkeypatch.setattr(cache, "__cpu_features__", {"X86_V3": False})
    assert not (cache.is_filled() or list(cache.read("advance-1", "atom")))


@pytest.mark.skipif(sys.platform == "win32", reason="There, files have the rights of their folder.")
@pytest.mark.parametrize("opened", ["*", "*/*"], ids=["folder", "file"])
@pytest.mark.parametrize("mode", [0o775, 0o757])
def test_what_others_can_write_is_never_read(places, opened, mode):
    cache.write("advance-1", cache.ANY_PROCESSOR, b"code")
    assert list(cache.read("advance-1", "zen")) == [b"code"]
    next(places[0].glob(opened)).chmod(mode)
    assert list(cache.read("advance-1", "zen")) == []


def test_the_child_does_not_import_a_students_own_module(tmp_path, monkeypatch):
    (tmp_path / "random.py").write_text("raise SystemExit(3)")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cache, "is_filled", lambda: False)
    monkeypatch.setattr(compiling, "_child", None)
    compiling.begin()
    assert compiling._child.wait() == 0
