"""The options and arguments that the manual names are the ones that the commands and functions really take."""

import argparse
import inspect
import re
from pathlib import Path

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.cli.main import COMMANDS
from ezstrobe_gui.version import __version__
from tests.cli.calling import call, example

DOCS = Path(__file__).parent.parent / "docs"
PAGE = (DOCS / "command-line.md").read_text(encoding="utf-8")
FLAG = r"(?<![\w-])(--[a-z][a-z-]*|-[a-z]\b)"
FUNCTIONS = [name for name in ez.__all__ if inspect.isfunction(getattr(ez, name))]
REFUSED = {"optimize": {"--replications", "--until"}}
"""A search parses these only to say that it takes --runs instead."""


def rows_under(*headings):
    """Gives the first two cells of each row of the tables whose headings begin with these."""
    rows = []
    for table in re.findall(r"(?:^\|.*\n)+", PAGE, re.MULTILINE):
        lines = table.splitlines()
        if lines[0].startswith(f"| {' | '.join(headings)} |"):
            rows += [line.split("|")[1:3] for line in lines[2:]]
    return rows


def names_in(cell):
    return re.findall(r"`([^`]+)`", cell)


def promised_flags(command):
    flags = set()
    for options, commands in rows_under("Option", "Commands"):
        if command in names_in(commands):
            flags.update(re.findall(FLAG, options))
    return flags


def accepted_flags(command):
    parser = argparse.ArgumentParser(add_help=False)
    COMMANDS[command].declare(parser)
    return set(parser._option_string_actions) - REFUSED.get(command, set())


def test_the_manual_lists_each_command_and_no_other():
    listed = {re.match(r" `ezstrobe (\S+?)[ `]", usage)[1] for usage, _ in rows_under("Command")}
    assert listed == {"[FILE...]", *COMMANDS}
    for _, commands in rows_under("Option", "Commands"):
        assert set(names_in(commands)) <= set(COMMANDS)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_takes_exactly_the_options_that_the_manual_gives_it(command):
    assert promised_flags(command) == accepted_flags(command)


@pytest.mark.parametrize("option", [("--replications", 5), ("--until", "SimTime=1")])
def test_a_search_refuses_the_options_that_the_manual_does_not_give_it(option):
    assert call("optimize", example("precast-plant"), *option)[0] == 2


def test_no_sentence_names_an_option_that_does_not_exist():
    known = {"--help", "--version"}.union(*map(accepted_flags, COMMANDS))
    assert set(re.findall(FLAG, PAGE)) <= known


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_takes_exactly_the_arguments_that_the_manual_gives_it(name):
    [(signature, keywords)] = [row for row in rows_under("Function") if row[0].startswith(f" `{name}(")]
    positional = re.search(r"\((.*)\)", signature)[1].split(", ")
    accepted = list(inspect.signature(getattr(ez, name)).parameters)
    assert accepted[: len(positional)] == positional
    assert set(accepted[len(positional) :]) == set(names_in(keywords))


def test_the_manual_lists_each_public_class():
    listed = {name for names, _ in rows_under("Class") for name in names_in(names)}
    assert listed == set(ez.__all__) - set(FUNCTIONS)


def test_the_manual_says_which_formats_this_version_writes():
    assert call("--version")[1] == f"ezstrobe {__version__}\n"
    assert f"| This one | {__version__} |" in (DOCS / "file-format.md").read_text(encoding="utf-8")
