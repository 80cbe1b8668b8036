import os
import sys

from ezstrobe_gui import folders
from tests.cli.calling import call


def test_it_passes_and_leaves_nothing_behind(qapp, private_home):
    hook = sys.excepthook
    status, output, errors = call("self-test")
    assert (status, errors, output.count(" runs\n")) == (0, "", 4)
    assert "a chart is painted" in output
    assert (list(private_home.iterdir()), os.environ["EZSTROBE_HOME"], sys.excepthook) == ([], str(private_home), hook)


def test_it_notices_a_missing_manual(qapp, monkeypatch, tmp_path):
    monkeypatch.setattr(folders, "manual", lambda: tmp_path)
    status, output, errors = call("self-test")
    assert (status, "passed" in output) == (1, False)
    assert "the manual is missing" in errors
