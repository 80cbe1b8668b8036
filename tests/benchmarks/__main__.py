"""Prints each speed ratio beside its goal: `python -m tests.benchmarks [NAME...]`.

To add one, write a module whose `measure()` gives printable results, and list it here.
"""

import importlib
import sys

NAMES = (
    "waiting_line",
    "earthmoving",
    "scaling",
    "release",
    "resources",
    "interruptions",
    "answers",
    "search",
    "start_up",
    "window",
    "first_run",
    "pauses",
    "lesson",
    "schedule",
    "repetitive",
    "design",
    "importing",
)

for name in sys.argv[1:] or NAMES:
    for result in importlib.import_module(f"tests.benchmarks.{name}").measure():
        print(result, flush=True)
