"""What a program that uses EZStrobe can see: the public Python names, and the command line's flags and JSON.

To record a release, put its examples in FOLDER/files, and run this with that release on the path:

    python tests/promises/record.py tests/promises/FOLDER
"""

import contextlib
import dataclasses
import inspect
import io
import json
import math
import re
import sys
from collections.abc import Mapping
from pathlib import Path

import ezstrobe_gui as ez
from ezstrobe_gui.cli.main import main

COMMANDS = ("run", "check", "sweep", "stats", "fit", "import", "export", "report", "examples", "self-test")


def plain(value):
    if dataclasses.is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, list | tuple):
        return list(map(plain, value))
    return None if isinstance(value, float) and math.isnan(value) else value


def printed(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.suppress(SystemExit):
        main(list(map(str, arguments)))
    return output.getvalue()


def json_of(*arguments):
    return json.loads(printed(*arguments, "--format", "json"))


def _judged_only(sweep):
    """Every scenario has every measure of a run, and the runs have those on record."""
    for scenario in [*sweep["scenarios"], *filter(None, [sweep["best"]])]:
        for part in scenario.keys() & {"summary", "samples"}:
            scenario[part] = {name: value for name, value in scenario[part].items() if name == sweep["measure"]}
    return sweep


def answers(path):
    model = ez.load(path)
    outcome = ez.simulate(model, seed=7, replications=4)
    found = {
        "model": {name: getattr(model, name) for name in ("kind", "title", "author", "description", "time_unit")},
        "class": type(outcome).__name__,
        "simulate": plain(outcome),
        "run": json_of("run", path, "--seed", 11, "--replications", 3, "--rank"),
    }
    if model.study and model.study.vary:
        found["sweep"] = _judged_only(plain(ez.sweep(model, seed=7, replications=3)))
        found["sweep command"] = _judged_only(json_of("sweep", path, "--seed", 11, "--replications", 2))
    return found


def answers_of_other_commands(folder):
    many = json_of("run", folder / "files" / "highway.ezs", folder / "no-such.ezs", "--seed", 3, "--replications", 5)
    return {
        "stats": json_of("stats", folder / "times.csv", "--error", "2%"),
        "fit": json_of("fit", folder / "times.csv"),
        "many": [entry | {"file": Path(entry["file"]).name} for entry in many["files"]],
    }


def interface():
    def arguments(thing):
        listed = inspect.signature(thing).parameters.values()
        return [{"name": each.name, "kind": each.kind.name, "default": repr(each.default)} for each in listed]

    things = {name: getattr(ez, name) for name in ez.__all__}
    errors = {name: thing for name, thing in things.items() if inspect.isclass(thing) and issubclass(thing, Exception)}
    return {
        "errors": {name: [base.__name__ for base in error.__mro__] for name, error in errors.items()},
        "arguments": {name: arguments(thing) for name, thing in things.items() if name not in errors},
        "flags": {name: sorted(set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", printed(name, "-h")))) for name in COMMANDS},
    }


def _write(path, content):
    lines = (f"{json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}" for key, value in content.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    release = Path(sys.argv[1])
    _write(release / "interface.json", interface())
    _write(release / "other-commands.json", answers_of_other_commands(release))
    for file in sorted((release / "files").glob("*.ezs")):
        _write(release / "answers" / f"{file.stem}.json", answers(file))
