"""Evaluates formulas in the two ways that the program does."""

import re

from ezstrobe_gui.model.scope import Scope
from tests.builders import diagram, run


def folded(text):
    """The value that is worked out before the run. None if there is none."""
    return Scope(diagram()).bind(text).constant


def interpreted(*texts):
    """The values that the kernel gives when no number is known before the run. None for a fault."""
    hidden = (re.sub(r"(?<![\w.])[\d.]+(e[+-]?\d+)?", r"(\g<0>+SimTime)", text) for text in texts)
    return list(run(results={f"R{index}": text for index, text in enumerate(hidden)}).results.values())
