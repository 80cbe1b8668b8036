"""What a program that uses EZStrobe can see: the public Python names, and the command line's flags and JSON.

To record a release, put its examples in FOLDER/files and a column of times in FOLDER/times.csv. Then run this with
that release on the path:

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
import tempfile
from collections.abc import Mapping
from pathlib import Path

import ezstrobe_gui as ez
from ezstrobe_gui.cli.main import COMMANDS, main

CASES = Path(__file__).parents[1] / "cases" / "answers"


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


def _with_one_measure(optimum):
    for scenario in [optimum["best"], *optimum["runners_up"]]:
        for part in scenario.keys() & {"summary", "samples"}:
            scenario[part] = {optimum["measure"]: scenario[part][optimum["measure"]]}
    return {name: value for name, value in optimum.items() if name != "trail"}


def _first_events(path):
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder) / "trace.csv"
        printed("run", path, "--seed", 5, "--replications", 1, "--trace", trace)
        return trace.read_text(encoding="utf-8-sig").splitlines()[:12]


def answers_of_studies(folder):
    """Gives what the commands and functions that came with release 2 answer."""
    pour, haul, breakdowns, line = (
        folder / "files" / f"{name}.ezs" for name in ("concrete-pour", "earthmoving", "breakdowns", "single-server")
    )
    few = ("--seed", 5, "--replications", 6)
    goal = ("--minimize", "Placed.UnitCost")
    search = ("--vary", "nTrucks=1:12", *goal, "--subject-to", "SimTime <= 400", "--runs", 400, "--seed", 5)
    model = ez.load(pour)
    optimum = ez.optimize(model, {"nTrucks": range(1, 13)}, minimize="Placed.UnitCost", runs=400, seed=5)
    return {
        "advise command": json_of("advise", pour, *goal, *few),
        "advise": plain(ez.advise(model, minimize="Placed.UnitCost", seed=5, replications=6)),
        "optimize command": _with_one_measure(json_of("optimize", pour, *search)),
        "optimize": _with_one_measure(plain(optimum)),
        "compare command": json_of("compare", haul, breakdowns, *few),
        "compare": plain(ez.compare(ez.load(haul), ez.load(breakdowns), seed=5, replications=6).differences),
        "batches": json_of("run", line, "--seed", 5, "--time-limit", 4000, "--batches", 8),
        "warm-up": json_of("warm-up", line, "--seed", 5, "--time-limit", 500, "--replications", 4),
        "trace": _first_events(pour),
    }


def statistics_of_cases():
    """Gives the mean of every measure of the models whose sentences were corrected. Their figures were right."""
    outcomes = {path.name: ez.simulate(ez.load(path), seed=1, replications=3) for path in sorted(CASES.glob("*.ezs"))}
    return {name: {measure: each.mean for measure, each in run.summary.items()} for name, run in outcomes.items()}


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
    _write(release / "studies.json", answers_of_studies(release))
    _write(release / "statistics.json", statistics_of_cases())
    for file in sorted((release / "files").glob("*.ezs")):
        _write(release / "answers" / f"{file.stem}.json", answers(file))
