"""How large a node is drawn, for where no font is at hand."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

from .elements import Activity, Fork, Fusion, Node

Size = tuple[float, float]
Measure = Callable[[Node], Size]

PAGE: Size = (1380, 760)
"""The largest drawing that a canvas of 1000 by 560 pixels shows whole at 70%."""
IN_A_CIRCLE = 11
IN_A_BOX = 22
"""The letters of a name that one line holds."""


@lru_cache(maxsize=1 << 14)
def name_lines(name: str, most: int) -> tuple[str, ...]:
    """A long name breaks after an underscore or before a capital, into lines as even as they can be."""
    most -= 2 * ("_" in name)  # Its parts read as well on two lines.
    if len(name) <= most:
        return (name,)
    words = re.split(r"(?<=_)(?=[^_])|(?<=[a-z])(?=[A-Z])", name[:80])

    def filled(room: int) -> tuple[str, ...]:
        lines = [words[0]]
        for word in words[1:]:
            lines[-1:] = [lines[-1] + word] if len(lines[-1] + word) <= room else [lines[-1], word]
        return tuple(lines)

    count = len(filled(most))
    return next(lines for room in range(1, most + 1) if len(lines := filled(room)) == count)


def estimated_size(node: Node) -> Size:
    """It errs on the large side."""
    if isinstance(node, Activity):
        lines = name_lines(node.name, IN_A_BOX)
        formula = 7.2 * len(node.duration)
        width = max(120, 9 * max(map(len, lines)) + 20, min(formula, 170) + 20)
        return width, 34 + 18 * (len(lines) + min(4, math.ceil(formula / 165)))
    if isinstance(node, Fork):
        return max(9.5 * len(node.name) + 24, 44), 44
    lines = name_lines(node.queue if isinstance(node, Fusion) else node.name, IN_A_CIRCLE)
    return (max(84, math.hypot(8.6 * max(map(len, lines)), 18 * len(lines) + 12) + 12),) * 2
