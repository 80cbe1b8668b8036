"""The manual's commands and Python examples run, and its links lead somewhere.

Each page starts in a folder of the examples. A block marked `csv name=FILE` is written to that file, the `ezstrobe`
lines of an `sh` block are run, and `python` blocks share their variables. A `console` block is never run.
"""

import re
import shlex
from pathlib import Path

import pytest

from ezstrobe_gui.cli.main import COMMANDS
from tests.cli.calling import call

ROOT = Path(__file__).parent.parent
BLOCK = re.compile(r"^```([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
every_page = pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.name
)


def run_command(line):
    arguments, redirected = shlex.split(line, comments=True)[1:], None
    if arguments[-2:-1] == [">"]:
        *arguments, _, redirected = arguments
    if not arguments or (arguments[0] not in COMMANDS and Path(arguments[0]).suffix):
        return  # It opens the editor.
    status, output, errors = call(*arguments)
    assert status == 0, f"{line}\n{errors}"
    if redirected:
        Path(redirected).write_text(output, encoding="utf-8")


@every_page
def test_its_examples_run(page, qapp, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_command("ezstrobe examples .")
    variables = {"__name__": "__main__"}
    for info, code in BLOCK.findall(page.read_text(encoding="utf-8")):
        if named := re.search(r"\bname=(\S+)", info):
            Path(named[1]).write_text(code, encoding="utf-8")
        elif info == "python":
            exec(compile(code, page.name, "exec"), variables)
        elif info == "sh":
            for line in re.findall(r"^ezstrobe .*", code.replace("\\\n", " "), re.MULTILINE):
                run_command(line)


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@every_page
def test_it_has_a_title_and_its_links_resolve(page):
    assert prose(page).startswith("# ")
    for target in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        name, _, anchor = target.partition("#")
        path = page.parent / name if name else page
        assert path.exists(), target
        assert not anchor or anchor in anchors(path), target
