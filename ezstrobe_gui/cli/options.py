"""Declares and reads the options of every command that runs a model."""

import argparse
import math
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from ..kinds.run import RunOptions
from ..model.base import M, Model, Study
from ..model.elements import LARGEST_SEED
from ..model.overrides import with_overrides
from ..model.study_grid import study_for
from ..studies.precision import PILOT, Precision, Tolerance

T = TypeVar("T")


def checked(convert: Callable[[str], T], accepts: Callable[[T], object], wanted: str) -> Callable[[str], T]:
    """Makes the type of an option. It converts the text, and refuses a value that `accepts` does not.

    `wanted` completes the sentence "It is not …".
    """

    def read(text: str) -> T:
        with suppress(ValueError):
            value = convert(text)
            if accepts(value):
                return value
        raise argparse.ArgumentTypeError(f'"{text}" is not {wanted}')

    return read


def _read_limit(text: str) -> float:
    return math.inf if text.lower() in ("none", "null") else float(text)


def _read_assignment(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    return name.strip(), value.strip()


def _read_precision(text: str) -> Precision:
    measure, _, error = text.rpartition("=")
    return Precision(measure, Tolerance.parse(error))


SEED = checked(int, lambda seed: 1 <= seed <= LARGEST_SEED, f"a whole number from 1 to {LARGEST_SEED}")
COUNT = checked(int, lambda count: count >= 1, "a whole number of 1 or more")
LIMIT = checked(_read_limit, lambda time: time >= 0, "a time of 0 or more, such as 480.5, or none")
TIME = checked(float, lambda time: 0 <= time < math.inf, "a time of 0 or more, such as 480.5")
LEVEL = checked(float, lambda level: 0 < level < 1, "a fraction between 0 and 1, such as 0.95")
ASSIGNMENT = checked(_read_assignment, all, "of the form NAME=VALUE")
_PRECISION = checked(
    _read_precision,
    lambda precision: precision.measure.strip(),
    "a measure and an error above 0, such as SimTime=0.1 or SimTime=2%",
)


def declare_level(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--level", type=LEVEL, default=0.95, help="of the intervals (default: 0.95)")


def declare_model_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=SEED, metavar="N", help="the same seed gives the same run")
    parser.add_argument("--time-limit", type=LIMIT, metavar="T", help="stop at this time, or none")
    parser.add_argument(
        "--set", type=ASSIGNMENT, action="append", default=[], metavar="NAME=VALUE", help="change a Parameter (repeats)"
    )


def declare_run_options(parser: argparse.ArgumentParser) -> None:
    declare_model_options(parser)
    parser.add_argument("--replications", type=COUNT, metavar="N", help="how many times to run")
    parser.add_argument("--warm-up", type=TIME, metavar="T", help="restart the statistics at this time")
    parser.add_argument("--jobs", type=COUNT, metavar="N", help="threads to use (default: one for each core)")
    parser.add_argument(
        "--until",
        type=_PRECISION,
        metavar="MEASURE=ERROR",
        help=f"after a pilot of {PILOT}, replicate until the confidence half-width is below ERROR, such as 0.1 or 2%%",
    )
    declare_level(parser)


def overridden(model: M, options: argparse.Namespace) -> M:
    """Gives the model with the settings and the Parameters that the options change."""
    replications = options.replications
    if options.until and not replications:
        replications = PILOT
    return with_overrides(
        model,
        seed=options.seed,
        replications=replications,
        time_limit=options.time_limit,
        warm_up=options.warm_up,
        values=dict(options.set),
    )


def declare_goal(parser: argparse.ArgumentParser) -> None:
    goal = parser.add_mutually_exclusive_group()
    goal.add_argument("--minimize", metavar="MEASURE", help="a Result, a statistic, or a figure such as P90[SimTime]")
    goal.add_argument("--maximize", metavar="MEASURE")


def declare_study(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--vary",
        type=ASSIGNMENT,
        action="append",
        metavar="NAME=VALUES",
        help="a list such as 2,3,5 or first:last:step (repeats; default: the study saved in the file)",
    )
    declare_goal(parser)
    about = 'such as "Wait <= 5", or "Chance[WorkDays <= 4] >= 90%%"'
    parser.add_argument("--subject-to", metavar="CONDITION", help=about)


def study_of(model: Model, options: argparse.Namespace) -> Study:
    """Gives the study that the options describe, or else the one that is saved in the model."""
    study = study_for(
        model,
        vary=options.vary or (),
        minimize=options.minimize,
        maximize=options.maximize,
        constraint=options.subject_to,
        replications=options.replications,
        for_each=getattr(options, "for_each", None),
    )
    if not study.vary:
        options.parser.error(f"{options.file} has no saved study. Say what to vary, as in --vary nTrucks=2:8")
    return study


def run_options(options: argparse.Namespace) -> RunOptions:
    return RunOptions(options.jobs, options.level, options.until)
