"""Runs a model in the kernel and in a reference simulator, and lists where they differ."""

import json
import math
from contextlib import suppress
from functools import lru_cache

import ezstrobe_gui as ez
from tests.builders import from_content
from tests.engine.reference import Fault, Refused, TooLong, Unspecified
from tests.engine.reference_resources import SHARES
from tests.engine.reference_waits import Between


def close(expected, actual):
    return math.isclose(expected, actual, rel_tol=1e-9, abs_tol=1e-9)


def differences(expected, actual, place=""):
    if isinstance(expected, list) and isinstance(actual, list) and len(expected) == len(actual):
        expected, actual = dict(enumerate(expected)), dict(enumerate(actual))
    if isinstance(expected, dict) and isinstance(actual, dict):
        pairs = {key: (expected.get(key, "absent"), actual.get(key, "absent")) for key in expected | actual}
        return [d for key, pair in pairs.items() for d in differences(*pair, f"{place}/{key}")]
    if isinstance(actual, int | float) and isinstance(expected, Between):
        equal = close(min(max(actual, expected.low), expected.high), actual)
    elif isinstance(actual, int | float) and not isinstance(expected, str | None):
        equal = close(expected, actual)
    else:
        equal = expected == actual
    return [] if equal else [f"{place}: expected {expected}, got {actual}"]


def without(row, keys):
    return {key: value for key, value in row.items() if key not in keys}


def reported(outcome, keys):
    """The kernel's outcome in the shape of a reference's."""
    actual = {key: getattr(outcome, key) for key in keys if key not in ("SimCost", "may be work")}
    if "resources" not in keys:
        return actual | {"queues": {name: without(row, SHARES) for name, row in outcome.queues.items()}}
    actual["resources"] = {home: without(report, ["cycles_of_runs"]) for home, report in outcome.resources.items()}
    for report in actual["resources"].values():
        if "cycles" in report:
            report["cycles"] = {unit: lengths for unit, lengths in report["cycles"].items() if lengths}
    return actual | {"SimCost": outcome.summary["SimCost"].mean if "SimCost" in outcome.summary else "absent"}


def summary_differences(expected, outcome):
    """Only models without randomness have several replications here, so each must give the same figures."""
    rows = {name: without(row, ["histogram"]) for name, row in expected["queues"].items()}
    means = {name: {key: outcome.summary[f"{name}.{key}"].mean for key in row} for name, row in rows.items()}
    return differences(rows, means, "/summary")


@lru_cache(maxsize=300)  # That is enough for the models of one file of tests.
def _run_or_error(simulator, text):
    try:
        reference = simulator(json.loads(text))
        return reference, reference.outcome()
    except (Fault, Refused, TooLong, Unspecified) as error:
        return error


def reference_run(model, simulator):
    """Gives the simulator as it ended, and its outcome. Tests share both, so leave them as they are."""
    found = _run_or_error(simulator, json.dumps(model))
    if isinstance(found, Exception):
        raise found.with_traceback(None)
    return found


def disagreements(model, simulator):
    """Raises TooLong for a model that runs away, and Unspecified for one that the rules leave open."""
    try:
        _, expected = reference_run(model, simulator)
    except (Fault, Refused) as error:
        expected = error
    try:
        outcome = ez.simulate(from_content(model))
    except ez.RunError as error:
        return [] if isinstance(expected, Fault) else [f"a fault: {error}"]
    except ez.ModelError as error:
        return [] if isinstance(expected, Refused) else [f"a refusal: {error}"]
    if isinstance(expected, Exception):
        return [f"expected {expected!r}"]
    actual = reported(outcome, expected)
    homes_in_doubt = expected.get("may be work")
    expected = without(expected, ["may be work"])
    if homes_in_doubt:
        for report in (expected, actual):
            report["resources"] = without(report["resources"], homes_in_doubt)
    return differences(expected, actual) or summary_differences(expected, outcome)


def compare_all(models, simulator):
    """The disagreements on each model that can be judged, by its number."""
    found = {}
    for number, model in enumerate(models):
        with suppress(TooLong, Unspecified):
            found[number] = disagreements(model, simulator)
    return found


def broken(base, **rules):
    return type("Broken", (base,), rules)


def is_noticed(simulator, broken_rules, models):
    """Whether some model agrees with the simulator, but not once these attributes of it are replaced."""
    for model in models:
        with suppress(TooLong, Unspecified):
            if disagreements(model, broken(simulator, **broken_rules)) and not disagreements(model, simulator):
                return True
    return False
