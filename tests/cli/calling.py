"""Calls the command line in this process."""

import contextlib
import io
import json

from ezstrobe_gui import folders
from ezstrobe_gui.cli.main import main


def example(name):
    return folders.resources() / "examples" / f"{name}.ezs"


def call(*arguments):
    """The exit status, the output and the errors."""
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.redirect_stderr(io.StringIO()) as errors:
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as leaving:
            status = leaving.code
    return status, output.getvalue(), errors.getvalue()


def answer(*arguments):
    status, output, errors = call(*arguments, "--format", "json")
    assert status == 0, errors
    return json.loads(output)
