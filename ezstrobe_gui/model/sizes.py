"""Estimates how large a node is drawn, for where no font is at hand. All sizes are in pixels."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

from .elements import Activity, Fork, Fusion, Node

Size = tuple[float, float]
Measure = Callable[[Node], Size]
"""A function that gives the width and the height of a node."""

PAGE: Size = (1380, 760)
"""The largest drawing that a canvas of 1000 by 560 pixels shows whole at 70%."""
IN_A_CIRCLE = 11
"""The letters of a name that one line of a Queue holds."""
IN_A_BOX = 22
"""The letters of a name that one line of an activity holds."""

_BETWEEN_WORDS = re.compile(r"(?<=_)(?=[^_])|(?<=[a-z])(?=[A-Z])")
_MOST_LETTERS_SHOWN = 80
_LINE_HEIGHT = 18

_BOX_LEAST_WIDTH = 120
_BOX_SIDE_MARGINS = 20
_BOX_BARE_HEIGHT = 34
_BOX_LETTER_WIDTH = 9

_FORMULA_LETTER_WIDTH = 7.2
_FORMULA_WIDEST = 170
_FORMULA_WRAPS_AT = 165
_FORMULA_MOST_LINES = 4

_FORK_HEIGHT = 44
_FORK_SIDE_MARGINS = 24
_FORK_LETTER_WIDTH = 9.5

_CIRCLE_LEAST_DIAMETER = 84
_CIRCLE_MARGINS = 12
_CIRCLE_LETTER_WIDTH = 8.6
_CIRCLE_CONTENT_HEIGHT = 12


@lru_cache(maxsize=1 << 14)
def name_lines(name: str, most: int) -> tuple[str, ...]:
    """Breaks a name into lines of about `most` letters, which are as even as they can be.

    A line ends after an underscore, or before a capital.
    """
    if "_" in name:
        most -= 2  # Its parts read as well on two lines.
    if len(name) <= most:
        return (name,)
    words = _BETWEEN_WORDS.split(name[:_MOST_LETTERS_SHOWN])
    fewest_lines = len(_wrapped(words, most))
    room = 1
    while len(_wrapped(words, room)) > fewest_lines:
        room += 1
    return _wrapped(words, room)


def _wrapped(words: list[str], room: int) -> tuple[str, ...]:
    """Fills each line with as many words as fit into so many letters."""
    lines = [words[0]]
    for word in words[1:]:
        if len(lines[-1]) + len(word) <= room:
            lines[-1] += word
        else:
            lines.append(word)
    return tuple(lines)


def estimated_size(node: Node) -> Size:
    """Estimates the width and the height of a node, and errs on the large side."""
    if isinstance(node, Activity):
        return _size_of_box(node)
    if isinstance(node, Fork):
        width = _FORK_LETTER_WIDTH * len(node.name) + _FORK_SIDE_MARGINS
        return max(width, _FORK_HEIGHT), _FORK_HEIGHT
    return _size_of_circle(node.queue if isinstance(node, Fusion) else node.name)


def _size_of_box(activity: Activity) -> Size:
    lines = name_lines(activity.name, IN_A_BOX)
    name_width = _BOX_LETTER_WIDTH * max(map(len, lines))
    formula_length = _FORMULA_LETTER_WIDTH * len(activity.duration)
    formula_width = min(formula_length, _FORMULA_WIDEST)
    formula_lines = min(_FORMULA_MOST_LINES, math.ceil(formula_length / _FORMULA_WRAPS_AT))
    width = max(_BOX_LEAST_WIDTH, name_width + _BOX_SIDE_MARGINS, formula_width + _BOX_SIDE_MARGINS)
    height = _BOX_BARE_HEIGHT + _LINE_HEIGHT * (len(lines) + formula_lines)
    return width, height


def _size_of_circle(name: str) -> Size:
    lines = name_lines(name, IN_A_CIRCLE)
    text_width = _CIRCLE_LETTER_WIDTH * max(map(len, lines))
    text_height = _LINE_HEIGHT * len(lines) + _CIRCLE_CONTENT_HEIGHT
    diameter = max(_CIRCLE_LEAST_DIAMETER, math.hypot(text_width, text_height) + _CIRCLE_MARGINS)
    return diameter, diameter
