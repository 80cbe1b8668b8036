import gc
import os
import tempfile
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if "WINDIR" in os.environ:  # Without a screen, Qt finds no fonts there.
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["WINDIR"] + r"\Fonts")

TESTS = Path(__file__).parent
NOT_QUICK = (
    # These open the window, or start other processes.
    "ui",
    "cli",
    "reliability",
    "engine/test_library.py",
    "test_docs.py",
    "test_licences.py",
    # These try many random models, or make long runs.
    "engine/test_against_reference.py",
    "engine/test_hours_against_reference.py",
    "engine/test_resources_against_reference.py",
    "engine/test_interruptions.py",
    "engine/test_short_ways.py",
    "kinds/diagram/test_sentences.py",
    "kinds/plan/test_any_plan.py",
    "kinds/plan/test_plan_sentences.py",
    "promises/test_releases.py",
    "studies/reports/test_study_sentences.py",
    "studies/test_fitting.py",
    "studies/test_flaws.py",
    "studies/test_independence.py",
    "studies/test_search.py",
)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests, which tests/conftest.py lists")


def pytest_ignore_collect(collection_path, config):
    if config.getoption("--quick") and collection_path in [TESTS / name for name in NOT_QUICK]:
        return True
    return None


def pytest_collection_finish():
    """What is loaded by now stays, so the garbage collector need not look at it again and again."""
    gc.freeze()
    gc.set_threshold(50_000)  # The command line does the same.


@pytest.fixture(scope="session")
def homes(tmp_path_factory):
    """The homes have a folder of their own, since pytest lists all its temporary folders to number a new one."""
    return tmp_path_factory.mktemp("homes")


@pytest.fixture(autouse=True)
def private_home(homes, monkeypatch):
    """No test sees the user's settings or autosaved work, nor those of another test."""
    home = Path(tempfile.mkdtemp(dir=homes))
    monkeypatch.setenv("EZSTROBE_HOME", str(home))
    return home
