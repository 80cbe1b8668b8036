"""Finds the cells of text in which only spaces separate the numbers."""

import csv
import re

from .clocks import clock_in
from .quantities import is_measure, unit_called

_LINES_SAMPLED = 400
_FEWEST_AFTER_LABEL = 3
_WIDEST_WITH_LOOSE_HEADING = 3


def with_tabs(text: str) -> str | None:
    """The same lines with tabs between their cells. None if spaces are not what separates them."""
    lines = text.split("\n")
    sample = [line for line in lines[:_LINES_SAMPLED] if line.strip() and not line.lstrip().startswith("#")]
    widths = [len(_cells(line)) for line in sample]
    top = next((number for number, width in enumerate(widths) if width > 1), None)
    if top is None or any(is_measure(line.strip()) for line in sample[: max(top - 1, 0)]):
        return None
    # A last line may be left with one number.
    body = widths[top:-1] or widths[top:]
    if 2 * sum(width > 1 for width in body) < len(body) or any(re.search(r"[\t;|]", s.strip()) for s in sample[top:]):
        return None
    if top and is_measure(sample[top - 1].strip()) and sum(width > 1 for width in widths) < 2:
        return None
    first = lines.index(sample[top])
    rows = [[line.strip()] for line in lines[:first]]
    # Here a space separates, so 111 122 is two numbers.
    rows += [cells if len(cells := _cells(line)) > 1 else _words(line) for line in lines[first:]]
    if top:
        rows[lines.index(sample[top - 1])] = _heading(sample[top - 1], max(widths))
    return "\n".join("\t".join('"' + cell.replace('"', '""') + '"' for cell in row) for row in rows)


def _cells(line: str) -> list[str]:
    """Nothing, unless the line is numbers alone or a label and several numbers."""
    whole = " ".join(line.split())
    # 1 200 000 is a number, but 120 135 142 is three.
    if is_measure(whole) and not re.match(r"\d{3} \d{3} \d", whole):
        return [whole]
    words = _words(line)
    start = next((index for index, word in enumerate(words) if is_measure(word)), len(words))
    label = " ".join(words[:start])
    numbers = words[start:]
    if not all(map(is_measure, numbers)) or "," in label:
        return []
    if (label or "," in line) and len(numbers) < _FEWEST_AFTER_LABEL:
        return []
    return [label, *numbers] if label else numbers


def _words(line: str) -> list[str]:
    """A unit or an AM stays with its number, and a time with its date."""
    if line.lstrip().startswith("#"):
        return [line]
    words: list[str] = []
    for word in line.split():
        joined = f"{words[-1]} {word}" if words else ""
        if (unit_called(word) and is_measure(joined)) or (word[0] not in "+-" and clock_in(joined)):
            words[-1] = joined
        else:
            words.append(word)
    return words


def _heading(line: str, width: int) -> list[str]:
    """A name for each column or, if its words are not as many, a title."""
    line = line.strip()
    words = next(csv.reader([" ".join(line.split())[:1000]], delimiter=" ")) if '"' in line else []
    words = words or re.split(r"\s+(?![\s(\[])", line)
    for names in (re.split(r"\s{2,}", line), words):
        if len(names) == width:
            return names
    if len(words) > width <= _WIDEST_WITH_LOOSE_HEADING:
        return [*words[: width - 1], " ".join(words[width - 1 :])]
    return [line]
